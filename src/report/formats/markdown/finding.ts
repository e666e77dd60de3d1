// The Markdown for one failure or warning.
import { formatCount } from '../../../base/words.js';
import type { Source } from '../../../event/event.js';
import type { RunContext } from '../../../github/run-context.js';
import { clip, clipMiddle } from '../../../render/clip.js';
import { code, fenced, folded, link, prose } from '../../../render/markdown.js';
import type { Finding } from '../../findings.js';
import type { Entry } from '../../leg.js';
import { logUrl } from '../../links.js';
import {
  causesOf,
  namedLegs,
  notesOf,
  otherAttemptsOf,
  remarksOf,
  titleOf,
  type ShownCause,
} from '../../finding-text.js';
import {
  describeOtherAttempt,
  describeRepeats,
  describeSource,
  listOutputs,
  messageBody,
  sourceWithoutCause,
  type FindingKind,
  type ListedFinding,
} from '../findings.js';
import { MAX_NAME_LENGTH, omittedNote, renderBoldName, renderName, type Limits } from './limits.js';
import { FINDING_MARKS } from './marks.js';

const MAX_LEG_LIST_LENGTH = 3 * MAX_NAME_LENGTH;
const MAX_NOTE_LENGTH = 500;
/** The lines that open and close a code block. */
const FENCE_LINES = 2;

const OUTPUT_LABELS: Record<FindingKind, string> = {
  failed: 'Output',
  unfinished: 'Last output',
  recovered: 'The attempt that failed',
  warned: 'Details',
};

/** A failure starts with its likeliest cause. The other causes follow as a list. */
export function failureBlocks(run: RunContext, item: ListedFinding, limits: Limits): string[] {
  const causes = causesOf(item.finding);
  const [firstCause, ...otherCauses] = causes
    .slice(0, limits.causes)
    .map((cause) => renderCause(run, cause, limits));
  const title = renderTitle(item, limits);
  const facts = renderFacts(run, item.finding, limits);
  const lines = firstCause ? [firstCause, joinWithDots([title, facts])] : [title, facts];
  const listItems = [...otherCauses, omittedNote(causes.length - limits.causes, 'cause')];
  return [
    findingParagraph(run, item, lines, limits),
    listItems.flatMap((text) => (text ? `- ${text}` : [])).join('\n'),
  ];
}

/** A warning takes one line, and its likeliest cause another. */
export function warningBlock(run: RunContext, item: ListedFinding, limits: Limits): string {
  const [cause] = causesOf(item.finding);
  const lines = [joinWithDots([renderTitle(item, limits), renderFacts(run, item.finding, limits)])];
  if (cause) lines.push(renderCause(run, cause, limits));
  return findingParagraph(run, item, lines, limits);
}

/** The mark and `lines`, followed by the other attempts and the notes. */
function findingParagraph(
  run: RunContext,
  { finding, kind }: ListedFinding,
  lines: readonly string[],
  limits: Limits,
): string {
  const attempts = otherAttemptsOf(finding).map(({ number, event }) => {
    const cause = event.causes?.[0];
    return describeOtherAttempt(number) + (cause ? `: ${renderCause(run, cause, limits)}` : '.');
  });
  const notes = notesOf(finding).map((note) => prose(clip(note, MAX_NOTE_LENGTH)));
  const allLines = [...lines, ...attempts, ...notes].filter(Boolean);
  return `${FINDING_MARKS[kind]} ${allLines.join('<br>')}`;
}

function renderTitle({ finding, suffix }: ListedFinding, limits: Limits): string {
  const parts = [
    renderBoldName(finding.event.component),
    prose(clip(titleOf(finding), limits.textLength)),
  ];
  return parts.filter(Boolean).join(' — ') + suffix;
}

/** Whether the finding is new, how often and where it happened, and its fields. */
function renderFacts(run: RunContext, finding: Finding, limits: Limits): string {
  const entries = namedLegs(finding);
  const legs = entries.slice(0, limits.legs).map((entry) => legLink(run, entry));
  if (entries.length > legs.length) legs.push(`${formatCount(entries.length - legs.length)} more`);
  const source = sourceWithoutCause(finding);
  return joinWithDots([
    ...remarksOf(finding).map(({ text, url, strong }) =>
      link(strong ? renderBoldName(text) : renderName(text), url),
    ),
    describeRepeats(finding),
    legs.length > 0 && `in ${legs.join(', ')}`,
    source && sourceLink(run, source),
    [...finding.details].map((fields) => code(clip(fields, limits.textLength))).join(' '),
  ]);
}

function joinWithDots(parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' · ');
}

function renderCause(run: RunContext, { text, source, only }: ShownCause, limits: Limits): string {
  const parts = [
    source && sourceLink(run, source),
    code(clip(text, limits.textLength)),
    only && `(in ${prose(clip(only, MAX_LEG_LIST_LENGTH))})`,
  ];
  return parts.filter(Boolean).join(' ');
}

export function legLink(run: RunContext, { leg, step }: Pick<Entry, 'leg' | 'step'>): string {
  return link(renderName(leg.name) || 'job', logUrl(run, leg.ci, step));
}

function sourceLink(run: RunContext, source: Source): string {
  const { text, url } = describeSource(run, source);
  return link(code(text), url);
}

/**
 * The rest of the message, each distinct output, and the output of other attempts. They are folded
 * if they take more than `maxOpenLines`.
 */
export function outputBlock(
  { finding, kind }: ListedFinding,
  limits: Limits,
  maxOpenLines: number,
): string {
  const renderOutput = (text: string): string => fenced(clipMiddle(text, limits.outputLength));
  const body = messageBody(finding);
  const outputs = listOutputs(finding);
  const blocks = [
    body && renderOutput(body),
    ...outputs
      .slice(0, limits.outputs)
      .flatMap(({ text, legName }) => [
        legName && `In ${prose(`${clip(legName, MAX_NAME_LENGTH)}:`)}`,
        renderOutput(text),
      ]),
    omittedNote(outputs.length - limits.outputs, 'output'),
    ...otherAttemptsOf(finding).flatMap(({ number, event: { output } }) =>
      output ? [`Attempt ${number}:`, renderOutput(output)] : [],
    ),
  ];
  const markdown = blocks.filter(Boolean).join('\n\n');
  const maxLines = maxOpenLines + FENCE_LINES;
  const isShort = markdown.split('\n', maxLines + 1).length <= maxLines;
  return isShort ? markdown : folded(OUTPUT_LABELS[kind], markdown);
}
