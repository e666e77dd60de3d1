import { grouped } from '../../../base/words.js';
import type { Source } from '../../../event/event.js';
import type { Run } from '../../../github/run.js';
import { placeOf } from '../../../render/cause.js';
import { clip, clipMiddle } from '../../../render/clip.js';
import { splitLines } from '../../../render/inert.js';
import { bold, code, fenced, folded, link, prose } from '../../../render/markdown.js';
import type { Entry } from '../../leg.js';
import type { Finding } from '../../findings.js';
import { PATH_LENGTH, logUrl, sourceUrl } from '../../links.js';
import {
  causesOf,
  namedLegs,
  notesOf,
  otherAttemptsOf,
  remarksOf,
  titleOf,
  type ToldCause,
} from '../../story.js';
import { NAME_LENGTH, more, type Limits } from './limits.js';

export interface Look {
  run: Run;
  limits: Limits;
  mark: string;
  /** Follows the message. */
  suffix?: string;
}

export function legLink(run: Run, { leg, step }: Pick<Entry, 'leg' | 'step'>): string {
  return link(prose(clip(leg.name, NAME_LENGTH)) || 'job', logUrl(run, leg.ci, step));
}

function sourceLink(run: Run, source: Source): string {
  const place = placeOf({ ...source, file: clip(source.file, PATH_LENGTH) });
  return link(code(place), sourceUrl(run, source));
}

export function causeAsMarkdown(
  run: Run,
  { text, source, only }: ToldCause,
  length: number,
): string {
  const where = only && `(in ${prose(clip(only, 3 * NAME_LENGTH))})`;
  return [source && sourceLink(run, source), code(clip(text, length)), where]
    .filter(Boolean)
    .join(' ');
}

/** A failure opens with its cause, and the other causes follow as a list. */
export function failureBlocks(finding: Finding, look: Look): string[] {
  const { run, limits, mark } = look;
  const causes = causesOf(finding);
  const [lead, ...others] = causes
    .slice(0, limits.causes)
    .map((cause) => causeAsMarkdown(run, cause, limits.textLength));
  const [what, where] = [whatOf(finding, look), whereOf(finding, look)];
  const lines = lead ? [lead, [what, where].filter(Boolean).join(' · ')] : [what, where];
  const left = more(causes.length - limits.causes, 'cause');
  return [
    `${mark} ${[...lines, ...afterwords(finding, look)].filter(Boolean).join('<br>')}`,
    [...others, left].flatMap((item) => (item ? `- ${item}` : [])).join('\n'),
  ];
}

/** A warning takes one line, and its cause another. */
export function warningBlock(finding: Finding, look: Look): string {
  const { run, limits, mark } = look;
  const [cause] = causesOf(finding);
  const line = [whatOf(finding, look), whereOf(finding, look)].filter(Boolean).join(' · ');
  const why = cause && causeAsMarkdown(run, cause, limits.textLength);
  return `${mark} ${[line, why, ...afterwords(finding, look)].filter(Boolean).join('<br>')}`;
}

function whatOf(finding: Finding, { limits, suffix = '' }: Look): string {
  const parts = [
    bold(clip(finding.event.component, NAME_LENGTH)),
    prose(clip(titleOf(finding), limits.textLength)),
  ];
  return parts.filter(Boolean).join(' — ') + suffix;
}

function whereOf(finding: Finding, { run, limits }: Look): string {
  const { event, count, causes, details } = finding;
  const legs = namedLegs(finding);
  const named = legs.slice(0, limits.legs).map((entry) => legLink(run, entry));
  if (legs.length > named.length) named.push(`${grouped(legs.length - named.length)} more`);
  return [
    ...remarksOf(finding).map(({ text, url, strong }) =>
      link((strong ? bold : prose)(clip(text, NAME_LENGTH)), url),
    ),
    count > finding.legs.size && `${grouped(count)} times`,
    legs.length > 0 && `in ${named.join(', ')}`,
    causes.size === 0 && event.source && sourceLink(run, event.source),
    [...details].map((detail) => code(clip(detail, limits.textLength))).join(' '),
  ]
    .filter(Boolean)
    .join(' · ');
}

function afterwords(finding: Finding, { run, limits }: Look): string[] {
  const attempts = otherAttemptsOf(finding).map(({ number, event: { causes: [cause] = [] } }) => {
    const why = cause ? `: ${causeAsMarkdown(run, cause, limits.textLength)}` : '.';
    return `Attempt ${number} failed differently${why}`;
  });
  return [...attempts, ...notesOf(finding).map((note) => prose(clip(note, 500)))];
}

/** The further lines of the message, then each different output. Past `openLines` they are folded. */
export function outputBlock(
  finding: Finding,
  limits: Limits,
  summary: string,
  openLines = 0,
): string {
  const { event, outputs } = finding;
  const text = (output: string): string => fenced(clipMiddle(output, limits.outputLength));
  const further = splitLines(event.message.trim()).slice(1).join('\n');
  const shown = [...outputs.values()].slice(0, limits.outputs);
  const attempts = otherAttemptsOf(finding).flatMap(({ number, event: { output } }) =>
    output ? [`Attempt ${number}:`, text(output)] : [],
  );
  const markdown = [
    further && text(further),
    ...shown.flatMap(({ text: output, leg }) => [
      outputs.size > 1 && leg.name ? `In ${prose(`${clip(leg.name, NAME_LENGTH)}:`)}` : '',
      text(output),
    ]),
    more(outputs.size - shown.length, 'output'),
    ...attempts,
  ]
    .filter(Boolean)
    .join('\n\n');
  // Two of the lines are the fence.
  const isShort = markdown.split('\n', openLines + 3).length <= openLines + 2;
  return !markdown || isShort ? markdown : folded(summary, markdown);
}
