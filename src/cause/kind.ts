// Says whether a cause is the infrastructure's, or one of access. Excusing a real failure is the
// worst mistake here, so whatever is in doubt has no kind, which means the code.
import type { CauseKind } from '../event/event.js';
import { CODE_FRAME_LINE } from '../trace/code-frames.js';
import { onlyTellsOutcome, type Candidate } from './candidate.js';
import {
  CODE_SIGN,
  DOWNLOAD_SIGN,
  LOCAL_HOST,
  PUBLIC_HOST,
  RUNNER_LOST,
  continuesTrouble,
  hasKind,
  isMachineTrouble,
  kindOfWords,
} from './kind-signs.js';
import { findLastCommand } from './last-command.js';
import { saysNothing } from './last-statement.js';
import type { Line, Log } from './log.js';
import { adjust } from './match.js';
import {
  CONCLUSIVE_SCORE,
  SCORES,
  isClosing,
  isConclusive,
  isError,
  isErrorHeading,
  isNeverCause,
  isPass,
  isTest,
} from './rules/types.js';

/** For trouble with a download, after which the run went on and failed for something else. */
const OVERCOME_PENALTY = 40;
/** How many lines above a cause may show the host that it is about. */
const MAX_HOST_DISTANCE = 6;
/** How many lines below a cause are searched for a sign that a later attempt worked. */
const MAX_RETRY_DISTANCE = 20;
const MAX_FOLLOW_UP_DISTANCE = 8;
/** How many of the last lines may lie between a cause and the end of the step. */
const MAX_END_DISTANCE = 150;
const MAX_LINES_AFTER_VERDICT = 12;

const WORKED =
  /^\W{0,4}(?:downloaded|fetched|saved|installed|added \d|successfully|cloned|pulled)\b|\bsaved \[|: OK$|\b200 OK\b|attempt \d+ succeeded/i;
/** If no further failure follows this, the next attempt worked. */
const RETRY = /\b(?:retrying|will retry|trying again)\b/i;
const SCRIPT = /\.(?:sh|bash)$/;
/** Python and Node give a failure's reason in a trace, whose other lines only quote the source. */
const QUOTES_SOURCE = /^(?:raise|throw)\b/;

export const lostItsRunner = ({ line }: Candidate): boolean => RUNNER_LOST.test(line.text);

/** Returns a function that gives a cause's kind, if that cause is what ended the step. */
export function createKindFinder(
  log: Log,
  candidates: readonly Candidate[],
): (cause: Candidate) => CauseKind | undefined {
  return (cause) => {
    if (lostItsRunner(cause)) return 'infrastructure';
    const kind = readKind(log, cause);
    return kind && endedStep(log, cause, candidates) ? kind : undefined;
  };
}

/** Lowers the errors of downloads that the run got past, so that the error which ended it leads. */
export function lowerOvercomeErrors(log: Log, candidates: readonly Candidate[]): void {
  for (const candidate of candidates) {
    if (lostItsRunner(candidate) || !readKind(log, candidate)) continue;
    if (wasOvercome(log, candidate, candidates)) {
      adjust(candidate, -OVERCOME_PENALTY, 'the run got past this trouble');
    }
  }
}

/** The kind that a candidate's own words show. */
function readKind(log: Log, candidate: Candidate): CauseKind | undefined {
  const { rule, line } = candidate;
  if (isTest(rule)) return undefined;
  const text = listStatedLines(candidate)
    .map(({ text }) => text)
    .join('\n');
  if (isMachineTrouble(text)) return CODE_SIGN.test(text) ? undefined : 'infrastructure';
  const kind = kindOfWords(text);
  if (!kind || CODE_SIGN.test(text)) return undefined;
  const host = findHost(log, line, text);
  if (host === 'local') return undefined;
  const isDownload = host === 'public' || DOWNLOAD_SIGN.test(`${line.label} ${text}`.trim());
  if (kind === 'infrastructure' && !isDownload) return undefined;
  // A compiler or a linter may quote any word of the source. Go's also reports a failed download.
  const isAboutSource =
    candidate.strength >= CONCLUSIVE_SCORE || (line.location && !SCRIPT.test(line.location.file));
  const isRequest = /https?:\/\//.test(text) && !(isConclusive(rule) && line.location);
  return isAboutSource && !isRequest ? undefined : kind;
}

/** The quoted lines, with those that are indented below them and are not a trace or source. */
function listStatedLines({ title, reason, block }: Candidate): Line[] {
  const last = (reason ?? title).line;
  const below = block
    .slice(block.indexOf(title.line) + 1)
    .filter(({ indent, frame, text }) => indent > title.line.indent && !frame && text !== '')
    .filter(({ text }) => !CODE_FRAME_LINE.test(text) && !QUOTES_SOURCE.test(text));
  return [...new Set([...title.lines, ...(reason?.lines ?? [last]), ...below])];
}

/** A message such as curl's may name no host. Then the lines above it and the command may. */
function findHost(log: Log, line: Line, text: string): 'local' | 'public' | undefined {
  const above = [...log.above(line, MAX_HOST_DISTANCE)].map((each) => each.text);
  for (const words of [text, ...above, log.command]) {
    // The resolver that Go names is always a local one.
    if (LOCAL_HOST.test(words.replace(/ on \S+:53\b/g, ''))) return 'local';
    if (PUBLIC_HOST.test(words)) return 'public';
  }
  return undefined;
}

const lastIndexOf = ({ title, reason }: Candidate): number =>
  Math.max(...[...title.lines, ...(reason?.lines ?? [])].map(({ index }) => index));

/** Whether a later attempt worked, or an error of another sort followed. */
function wasOvercome(log: Log, trouble: Candidate, candidates: readonly Candidate[]): boolean {
  const end = lastIndexOf(trouble);
  const lastAttempt = Math.max(end, findLastRepeat(log, trouble).index);
  const isOtherError = (each: Candidate): boolean =>
    each.line.index > end &&
    each.strength >= SCORES.lastComplaint &&
    !isAboutSameTrouble(log, each, lastAttempt) &&
    each.line.text !== trouble.line.text;
  if (candidates.some(isOtherError)) return true;
  const next = [...log.below(log.at(lastAttempt), MAX_RETRY_DISTANCE)];
  const verdict = next.findIndex(({ text, rule }) => isClosing(rule) || kindOfWords(text));
  return next
    .slice(0, verdict < 0 ? undefined : verdict)
    .some(
      ({ text, rule }) =>
        isPass(rule) ||
        WORKED.test(text) ||
        (verdict < 0 && isNeverCause(rule) && RETRY.test(text)),
    );
}

/** What a tool adds to its own error comes right after it, and names no place in the code. */
function isAboutSameTrouble(log: Log, candidate: Candidate, troubleIndex: number): boolean {
  if (onlyTellsOutcome(candidate) || readKind(log, candidate)) return true;
  const { line, rule, title, reason, block } = candidate;
  const text = `${title.text} ${reason?.text ?? ''}`;
  const namesPlace = block.some(({ location, frame }) => location ?? frame?.userLocation);
  if (namesPlace || isConclusive(rule) || rule.type === 'finding') return false;
  const isNear = line.index - troubleIndex <= MAX_FOLLOW_UP_DISTANCE;
  return isNear && continuesTrouble(text);
}

/** The last of several equal lines, which are one candidate. */
function findLastRepeat(log: Log, { line }: Candidate): Line {
  const start = Math.max(line.index, log.raw.length - MAX_END_DISTANCE);
  const offset = log.raw.slice(start).findLastIndex((raw) => raw.includes(line.text));
  return offset < 0 ? line : log.at(start + offset);
}

/** Whether nothing that was said after a cause is about something else. */
function endedStep(log: Log, cause: Candidate, candidates: readonly Candidate[]): boolean {
  if (wasOvercome(log, cause, candidates)) return false;
  const end = Math.max(lastIndexOf(cause), findLastRepeat(log, cause).index);
  const { command, end: scriptEnd = log.raw.length } = findLastCommand(log) ?? {};
  if (scriptEnd - end > MAX_END_DISTANCE || (command && command.index > end)) return false;
  const after = log.raw.slice(end + 1, scriptEnd).map((_, offset) => log.at(end + 1 + offset));
  const isAboutElse = (line: Line): boolean => {
    const isPartOfCause = cause.block.includes(line) && line.indent > cause.line.indent;
    const hasSameLabel = line.label.startsWith('npm') && line.label === cause.line.label;
    const isOfOtherTask = line.stream !== cause.line.stream && line.stream !== '';
    if (isPartOfCause || hasSameLabel || isOfOtherTask || saysNothing(line)) return false;
    return !continuesTrouble(line.text);
  };
  // Once a wrapper has said that the command failed, it may add a few lines of its own.
  const verdict = after.find(({ rule }) => isClosing(rule))?.index ?? Infinity;
  const isNewError = ({ index, rule, text }: Line): boolean =>
    index > verdict && (isError(rule) || isErrorHeading(rule)) && !hasKind(text);
  if (after.some(isNewError)) return false;
  const others = after.filter(isAboutElse);
  return others.length <= MAX_LINES_AFTER_VERDICT && others.every(({ index }) => index > verdict);
}
