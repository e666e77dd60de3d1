// The HTML for one failure or warning.
import { plural } from '../../../../base/words.js';
import type { Source } from '../../../../event/event.js';
import type { RunContext } from '../../../../github/run-context.js';
import { clip, clipMiddle } from '../../../../render/clip.js';
import type { Finding } from '../../../findings.js';
import type { Entry } from '../../../leg.js';
import { logUrl } from '../../../links.js';
import {
  causesOf,
  namedLegs,
  notesOf,
  otherAttemptsOf,
  remarksOf,
  titleOf,
  type ShownCause,
} from '../../../finding-text.js';
import {
  describeOtherAttempt,
  describeRepeats,
  listOutputs,
  messageBody,
  sourceWithoutCause,
  type FindingKind,
  type ListedFinding,
} from '../../findings.js';
import { joinContent, link, span, tag, type Content } from '../element.js';
import { displayName } from '../jobs.js';
import { linkedSource } from '../rows.js';
import { folded, note, omittedNote, splitForFolding } from './section.js';

const MAX_LEGS = 50;
const MAX_OPEN_LEGS = 4;
const MAX_OPEN_CAUSES = 3;
const MAX_TEXT_LENGTH = 2000;
const MAX_OUTPUT_LENGTH = 16_000;

const OUTPUT_LABELS: Record<FindingKind, string> = {
  failed: 'Output',
  unfinished: 'Last output',
  recovered: 'Failed attempt',
  warned: 'Details',
};

/** A failure starts with its causes, and a warning with its message. */
export function renderFinding(run: RunContext, { finding, suffix }: ListedFinding): Content {
  const { event } = finding;
  const title = span(
    'what',
    tag('b', {}, displayName(event.component)),
    ' ',
    clip(titleOf(finding), MAX_TEXT_LENGTH) + suffix,
  );
  const facts = tag(
    'div',
    { class: 'facts' },
    joinContent([title, ...renderFacts(run, finding)], ' '),
  );
  const causes = renderCauses(run, finding);
  const attempts = otherAttemptsOf(finding).map(({ number, event: { causes: [cause] = [] } }) =>
    note(describeOtherAttempt(number), cause ? [': ', renderCause(run, cause)] : '.'),
  );
  const notes = notesOf(finding).map((text) => note(text));
  return [event.level === 'ERR' ? [causes, facts] : [facts, causes], attempts, notes];
}

function renderCauses(run: RunContext, finding: Finding): Content {
  const all = causesOf(finding).map((cause) =>
    tag('p', { class: 'cause' }, renderCause(run, cause)),
  );
  const [open, rest] = splitForFolding(all, MAX_OPEN_CAUSES);
  return [open, rest.length > 0 && folded(plural(rest.length, 'more cause'), rest)];
}

function renderCause(run: RunContext, { text, source, only }: ShownCause): Content {
  const parts = [
    source && sourceLink(run, source),
    tag('code', {}, clip(text, MAX_TEXT_LENGTH)),
    only && span('aside', `in ${clip(only, MAX_TEXT_LENGTH)}`),
  ];
  return joinContent(parts, ' ');
}

/** Whether the finding is new, how often and where it happened, and its fields. */
function renderFacts(run: RunContext, finding: Finding): Content[] {
  const repeats = describeRepeats(finding);
  const source = sourceWithoutCause(finding);
  return [
    ...remarksOf(finding).map(({ text, url, strong }) =>
      span(strong ? 'remark strong' : 'remark', link(url, displayName(text))),
    ),
    repeats && span('remark', repeats),
    source && sourceLink(run, source),
    renderLegs(run, namedLegs(finding)),
    renderFields([...finding.details]),
  ];
}

function renderLegs(run: RunContext, entries: readonly Entry[]): Content {
  const count = entries.length;
  if (count === 0) return undefined;
  const links = entries.slice(0, MAX_LEGS).map((entry) => legLink(run, entry));
  const list = joinContent(links, ', ');
  return count > MAX_OPEN_LEGS
    ? folded(`in ${plural(count, 'job')}`, list, omittedNote(count - MAX_LEGS, 'job'))
    : span('aside', 'in ', list);
}

/** There are several variants if the fields differ between the finding's events. */
function renderFields(variants: readonly string[]): Content {
  const render = (text: string): Content =>
    tag('code', { class: 'aside' }, clip(text, MAX_TEXT_LENGTH));
  if (variants.length <= 1) return variants[0] && render(variants[0]);
  const paragraphs = variants.map((text) => tag('p', {}, render(text)));
  return folded('fields', paragraphs);
}

export function legLink(run: RunContext, { leg, step }: Pick<Entry, 'leg' | 'step'>): Content {
  return link(logUrl(run, leg.ci, step), displayName(leg.name) || 'job');
}

function sourceLink(run: RunContext, source: Source): Content {
  const { text, url } = linkedSource(run, source);
  return tag('code', { class: 'place' }, link(url, text));
}

/** The rest of the message, each distinct output, and the output of other attempts. */
export function renderOutput({ finding, kind }: ListedFinding, isOpen: boolean): Content {
  const block = (text: string | undefined, caption?: string): Content =>
    text && [
      caption && note(caption),
      tag('pre', { tabindex: 0 }, clipMiddle(text.trimEnd(), MAX_OUTPUT_LENGTH)),
    ];
  const blocks = [
    block(messageBody(finding)),
    ...listOutputs(finding).map(({ text, legName }) =>
      block(text, legName && `In ${displayName(legName)}:`),
    ),
    ...otherAttemptsOf(finding).map(({ number, event }) =>
      block(event.output, `Attempt ${number}:`),
    ),
  ].filter(Boolean);
  if (blocks.length === 0) return undefined;
  const summary = tag('summary', {}, OUTPUT_LABELS[kind]);
  return tag('details', { class: 'output', open: isOpen }, summary, blocks);
}
