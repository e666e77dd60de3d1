// How the formats list failures and warnings. The texts are plain, and each format escapes them.
import { formatCount } from '../../base/words.js';
import type { Source } from '../../event/event.js';
import type { RunContext } from '../../github/run-context.js';
import { formatSource } from '../../render/cause.js';
import { clip } from '../../render/clip.js';
import { splitLines } from '../../render/inert.js';
import type { Finding } from '../findings.js';
import { MAX_PATH_LENGTH, sourceUrl } from '../links.js';
import type { Report } from '../model.js';

/** A `recovered` finding is a failure that went away when the command or the job was run again. */
export type FindingKind = 'failed' | 'unfinished' | 'recovered' | 'warned';

export interface ListedFinding {
  finding: Finding;
  kind: FindingKind;
  /** Text that follows the message. */
  suffix: string;
}

export function failuresTitle({ verdict }: Report): string {
  return verdict === 'unfinished' ? 'Unfinished' : 'Failures';
}

export function listFailures({ failures }: Report, maxCount: number): ListedFinding[] {
  return failures.slice(0, maxCount).map((finding) => ({
    finding,
    kind: finding.event.unfinished ? 'unfinished' : 'failed',
    suffix: '',
  }));
}

/** Failures that went away are listed with the warnings, and come first. */
export function listWarnings({ retried, rerun, warnings }: Report): ListedFinding[] {
  const list = (findings: readonly Finding[], kind: FindingKind, suffix = ''): ListedFinding[] =>
    findings.map((finding) => ({ finding, kind, suffix }));
  return [
    ...list(retried, 'recovered', ' passed only after a retry'),
    ...list(rerun, 'recovered'),
    ...list(warnings, 'warned'),
  ];
}

/** For example, `3 times`. Undefined if it happened only once on each leg. */
export function describeRepeats({ count, legs }: Finding): string | undefined {
  return count > legs.size ? `${formatCount(count)} times` : undefined;
}

/** The event's source. Undefined if the finding has causes, because the first cause shows it. */
export function sourceWithoutCause({ event, causes }: Finding): Source | undefined {
  return causes.size === 0 ? event.source : undefined;
}

export function describeSource(run: RunContext, source: Source): { text: string; url?: string } {
  const text = formatSource({ ...source, file: clip(source.file, MAX_PATH_LENGTH) });
  return { text, url: sourceUrl(run, source) };
}

/** The message without its first line, which is shown as the title. */
export function messageBody({ event }: Finding): string {
  return splitLines(event.message.trim()).slice(1).join('\n');
}

/** The distinct outputs. `legName` is empty unless there are several, which need a caption each. */
export function listOutputs({ outputs }: Finding): { text: string; legName: string }[] {
  return [...outputs.values()].map(({ text, leg }) => ({
    text,
    legName: outputs.size > 1 ? leg.name : '',
  }));
}

export function describeOtherAttempt(number: number): string {
  return `Attempt ${number} failed differently`;
}
