// The entry to the cause finder. Its steps are:
// 1. Match each line against the rules (log.ts, rules/), and rank the matches (rank.ts).
// 2. Add the lines that count for where they stand, such as the last one (position.ts).
// 3. Give each match the lines that explain it, and drop duplicates (search.ts).
// 4. Choose the causes (choose.ts), and find the place (source.ts) and the kind (kind.ts) of each.
// 5. Cut an excerpt of the log around them (excerpt.ts).
import { MAX_CAUSES, type Cause } from '../event/event.js';
import type { Redacted } from '../redact/redactor.js';
import { Baseline } from './baseline.js';
import { onlyTellsOutcome, type Candidate } from './candidate.js';
import { describeCause } from './cause-text.js';
import { chooseCauses, chooseClues, chooseRunnersUp } from './choose.js';
import { pickEnd, pickExcerpt, pickShortLog, renderExcerpt } from './excerpt.js';
import { WorkingFolders } from './folders.js';
import { createKindFinder, lostItsRunner } from './kind.js';
import { Log, type Line } from './log.js';
import { explainRanking, type RankedLine } from './ranking.js';
import { findCandidates } from './search.js';
import { findSource, type Locate } from './source.js';

export interface FoundCause {
  cause: Cause;
  /**
   * It says nothing of its own, as `make: *** [test] Error 2`. Two runs that share such a cause may
   * have failed for quite different reasons.
   */
  isVague: boolean;
}

export interface Diagnosis {
  /** The causes to show, the likeliest first. */
  causes: Cause[];
  /** The same, followed by those that are not shown. */
  found: FoundCause[];
  /** False if the output has a gap, or too many failures, so that it may hold further causes. */
  isComplete: boolean;
  /** An excerpt of the log. */
  output: string | undefined;
  /** The best candidates, if `why` asked for them. */
  ranking?: RankedLine[];
}

export interface DiagnosisOptions {
  locate?: Locate;
  /** What was run. It shows which tool is speaking, and which host it spoke to. */
  command?: string;
  /** The output of a passing run. What that run printed too is not a cause. */
  baseline?: Redacted<string> | readonly Redacted<string>[];
  /** The command timed out or was cancelled, so what it printed is no cause, and its end is shown. */
  stopped?: boolean;
  why?: boolean;
}

/** How much of the log's end is shown if there is no cause. */
const END_LINES = { failed: 10, stopped: 20 };

/** Finds why a command failed. `parts` is its output, split wherever some was not kept. */
export function diagnose(
  parts: readonly Redacted<string>[],
  options: DiagnosisOptions = {},
): Diagnosis {
  const { command, baseline, stopped, why } = options;
  const log = new Log(parts, command);
  const passing = baseline === undefined ? undefined : new Baseline([baseline].flat());
  const { candidates, isComplete } = findCandidates(log, passing);
  const causes = stopped ? candidates.filter(lostItsRunner).slice(0, 1) : chooseCauses(candidates);
  const found = describeCauses(log, causes, candidates, options.locate);
  return {
    causes: found.slice(0, MAX_CAUSES).map(({ cause }) => cause),
    found,
    isComplete: isComplete && !log.hasGap,
    output: renderExcerpt(log, pickShortLog(log) ?? pickLines(log, causes, candidates, options)),
    ...(why && { ranking: explainRanking(causes, candidates) }),
  };
}

function describeCauses(
  log: Log,
  causes: readonly Candidate[],
  candidates: readonly Candidate[],
  locate: Locate | undefined,
): FoundCause[] {
  const folders = new WorkingFolders(log);
  const findKind = createKindFinder(log, candidates);
  return causes.map((candidate) => {
    const kind = findKind(candidate);
    const place = locate && findSource({ log, folders, locate }, candidate, kind === undefined);
    const line = place?.printed.line;
    const cause: Cause = {
      text: describeCause(candidate, place?.printed),
      ...(place && { source: { file: place.file, ...(line !== undefined && { line }) } }),
      ...(kind && { kind }),
    };
    const isVague = onlyTellsOutcome(candidate) || candidate.rule.type === 'lastStatement';
    return { cause, isVague };
  });
}

function pickLines(
  log: Log,
  causes: readonly Candidate[],
  candidates: readonly Candidate[],
  { locate, stopped = false }: DiagnosisOptions,
): Line[] {
  if (causes.length > 0 && !stopped) {
    const runnersUp = chooseRunnersUp(causes, candidates);
    return pickExcerpt(log, causes.slice(0, MAX_CAUSES), runnersUp, locate);
  }
  const end = pickEnd(log, stopped ? END_LINES.stopped : END_LINES.failed);
  const clues = pickExcerpt(log, [], chooseClues(candidates, stopped), locate);
  return [...new Set([...end, ...clues])];
}
