import { grouped, plural } from '../../../../base/words.js';
import type { Source } from '../../../../event/event.js';
import type { Run } from '../../../../github/run.js';
import { clip, clipMiddle } from '../../../../render/clip.js';
import { splitLines } from '../../../../render/inert.js';
import type { Entry } from '../../../leg.js';
import type { Finding } from '../../../findings.js';
import { logUrl } from '../../../links.js';
import {
  causesOf,
  namedLegs,
  notesOf,
  otherAttemptsOf,
  remarksOf,
  titleOf,
  type ToldCause,
} from '../../../story.js';
import { joined, link, span, tag, type Content } from '../element.js';
import { nameOf } from '../jobs.js';
import { mark, type Mark } from '../marks.js';
import { more, note, type Page, type Section } from './section.js';
import { sourcePlace } from '../rows.js';

const MOST_FINDINGS = 1000;
/** The later ones have their output among the events. */
const MOST_EXPLAINED = 100;
const MOST_LEGS = 50;
const OPEN_FAILURES = 8;
const OPEN_WARNINGS = 4;
const OPEN_CAUSES = 3;
const OPEN_LEGS = 4;
const OPEN_LINES = 12;
const TEXT_LENGTH = 2000;
const OUTPUT_LENGTH = 16_000;

interface Told {
  finding: Finding;
  mark: Mark;
  /** Follows the message. */
  suffix?: string;
  /** What its output is called. */
  summary: string;
  isOpen?: boolean;
}

export function failuresSection({ report }: Page): Section | undefined {
  const { failures, verdict, run } = report;
  if (failures.length === 0) return undefined;
  const all = failures.map((finding): Told => {
    const isOpen = opensOutput(finding, failures.length);
    return finding.event.unfinished
      ? { finding, isOpen, mark: 'unfinished', summary: 'Last output' }
      : { finding, isOpen, mark: 'failed', summary: 'Output' };
  });
  return {
    id: 'failures',
    title: verdict === 'unfinished' ? 'Unfinished' : 'Failures',
    count: all.length,
    content: list(run, all, 'failure', OPEN_FAILURES),
  };
}

/** The first screen is for causes. Output stands open only where it adds to them and pushes none away. */
function opensOutput({ causes, event }: Finding, failureCount: number): boolean {
  if (causes.size === 0) return failureCount <= 2;
  const lines = splitLines(event.output?.trim() ?? '').length;
  return failureCount === 1 && lines > 1 && lines <= OPEN_LINES;
}

export function warningsSection({ report }: Page): Section | undefined {
  const recovered = { mark: 'recovered', summary: 'Failed attempt' } as const;
  const suffix = ' passed only after a retry';
  const all: Told[] = [
    ...report.retried.map((finding) => ({ finding, ...recovered, suffix })),
    ...report.rerun.map((finding) => ({ finding, ...recovered })),
    ...report.warnings.map((finding): Told => ({ finding, mark: 'warned', summary: 'Details' })),
  ];
  if (all.length === 0) return undefined;
  const content = list(report.run, all, 'warning', OPEN_WARNINGS);
  return { id: 'warnings', title: 'Warnings', count: all.length, content };
}

function folded(summary: string, ...content: Content[]): Content {
  return tag('details', {}, tag('summary', {}, summary), content);
}

function list(run: Run, all: readonly Told[], noun: string, open: number): Content {
  const items = all.slice(0, MOST_FINDINGS).map((told, index) => {
    const body = [storyOf(run, told), index < MOST_EXPLAINED && outputOf(told)];
    return tag('li', {}, mark(told.mark), tag('div', {}, body));
  });
  const later = items.splice(items.length > open + 1 ? open : items.length);
  return [
    tag(
      'div',
      { class: 'box findings' },
      tag('ul', {}, items),
      later.length > 0 && folded(plural(later.length, `more ${noun}`), tag('ul', {}, later)),
    ),
    more(all.length - MOST_FINDINGS, noun, 'Look for them among the events.'),
  ];
}

function sourceLink(run: Run, source: Source): Content {
  const { text, url } = sourcePlace(run, source);
  return tag('code', { class: 'place' }, link(url, text));
}

function causeOf(run: Run, { text, source, only }: ToldCause): Content {
  const parts = [
    source && sourceLink(run, source),
    tag('code', {}, clip(text, TEXT_LENGTH)),
    only && span('aside', `in ${clip(only, TEXT_LENGTH)}`),
  ];
  return joined(parts, ' ');
}

/** A failure opens with its cause, and a warning with its message. */
function storyOf(run: Run, { finding, suffix = '' }: Told): Content {
  const { event } = finding;
  const causes = causesOf(finding).map((cause) =>
    tag('p', { class: 'cause' }, causeOf(run, cause)),
  );
  const later = causes.splice(causes.length > OPEN_CAUSES + 1 ? OPEN_CAUSES : causes.length);
  const what = span(
    'what',
    tag('b', {}, nameOf(event.component)),
    ' ',
    clip(titleOf(finding), TEXT_LENGTH) + suffix,
  );
  const attempts = otherAttemptsOf(finding).map(({ number, event: { causes: [cause] = [] } }) =>
    note(`Attempt ${number} failed differently`, cause ? [': ', causeOf(run, cause)] : '.'),
  );
  const facts = tag('div', { class: 'facts' }, joined([what, ...whereOf(run, finding)], ' '));
  const why = [causes, later.length > 0 && folded(plural(later.length, 'more cause'), later)];
  const notes = notesOf(finding).map((text) => note(text));
  return [event.level === 'ERR' ? [why, facts] : [facts, why], attempts, notes];
}

export function legLink(run: Run, { leg, step }: Pick<Entry, 'leg' | 'step'>): Content {
  return link(logUrl(run, leg.ci, step), nameOf(leg.name) || 'job');
}

function whereOf(run: Run, finding: Finding): Content[] {
  const { event, count, causes } = finding;
  const [detail = '', ...otherDetails] = finding.details;
  const fieldsOf = (text: string): Content =>
    tag('code', { class: 'aside' }, clip(text, TEXT_LENGTH));
  const legs = namedLegs(finding);
  const links = joined(
    legs.slice(0, MOST_LEGS).map((entry) => legLink(run, entry)),
    ', ',
  );
  return [
    ...remarksOf(finding).map(({ text, url, strong }) =>
      span(strong ? 'remark strong' : 'remark', link(url, nameOf(text))),
    ),
    count > finding.legs.size && span('remark', `${grouped(count)} times`),
    causes.size === 0 && event.source && sourceLink(run, event.source),
    legs.length > OPEN_LEGS
      ? folded(`in ${plural(legs.length, 'job')}`, links, more(legs.length - MOST_LEGS, 'job'))
      : legs.length > 0 && span('aside', 'in ', links),
    otherDetails.length > 0
      ? folded(
          'fields',
          [detail, ...otherDetails].map((each) => tag('p', {}, fieldsOf(each))),
        )
      : detail && fieldsOf(detail),
  ];
}

/** The further lines of the message, each different output, and those of the other attempts. */
function outputOf({ finding, summary, isOpen }: Told): Content {
  const { event, outputs } = finding;
  const block = (text: string | undefined, caption?: string): Content =>
    text && [
      caption && note(caption),
      tag('pre', { tabindex: 0 }, clipMiddle(text.trimEnd(), OUTPUT_LENGTH)),
    ];
  const blocks = [
    block(splitLines(event.message.trim()).slice(1).join('\n')),
    ...[...outputs.values()].map(({ text, leg }) =>
      block(text, outputs.size > 1 && leg.name !== '' ? `In ${nameOf(leg.name)}:` : undefined),
    ),
    ...otherAttemptsOf(finding).map(({ number, event }) =>
      block(event.output, `Attempt ${number}:`),
    ),
  ].filter(Boolean);
  return (
    blocks.length > 0 &&
    tag('details', { class: 'output', open: isOpen }, tag('summary', {}, summary), blocks)
  );
}
