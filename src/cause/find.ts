// The entry to the cause finder. Its steps are:
// 1. Match each line against the rules (log.ts, rules/), and rank the matches (rank.ts).
// 2. Give each match the lines that explain it, and drop duplicates (search.ts).
// 3. Choose the causes (here), and find the file and line of each (source.ts).
// 4. Cut an excerpt of the log around them (excerpt.ts).
import { MAX_CAUSES, type Cause } from '../event/event.js';
import type { Redacted } from '../redact/redactor.js';
import type { Candidate } from './candidate.js';
import { describeCause } from './cause-text.js';
import { pickEnd, pickExcerpt, renderExcerpt } from './excerpt.js';
import { Log } from './log.js';
import { totalScore } from './rank.js';
import { CONCLUSIVE_SCORE, SCORES, isClosing, isSummary, isTest } from './rules/types.js';
import { findCandidates } from './search.js';
import { findSource, type Locate } from './source.js';

export interface Diagnosis {
  /** The likeliest first. */
  causes: Cause[];
  /** An excerpt of the log. */
  output: string | undefined;
}

export interface DiagnosisOptions {
  locate?: Locate;
  /** The output of a passing run. What that run printed too is not a cause. */
  baseline?: Redacted<string> | readonly Redacted<string>[];
  /** The command timed out or was cancelled, so there is no cause, and what ran last is shown. */
  stopped?: boolean;
}

const MIN_CAUSE_SCORE = 36;
/** A runner-up is a candidate that the excerpt shows although it is not called a cause. */
const MAX_RUNNERS_UP = 3;
/** How much of the log's end is shown if there is no cause. */
const END_LINES = { failed: 10, stopped: 20 };

/** Finds why a command failed. `parts` is its output, split wherever some was not kept. */
export function diagnose(
  parts: readonly Redacted<string>[],
  { locate, baseline, stopped }: DiagnosisOptions = {},
): Diagnosis {
  const log = new Log(parts);
  const candidates = findCandidates(log, baseline === undefined ? undefined : [baseline].flat());
  const causes = stopped ? [] : chooseCauses(candidates);
  const [best] = causes;
  if (!best) {
    const end = pickEnd(log, stopped ? END_LINES.stopped : END_LINES.failed);
    const runnersUp = candidates
      .filter(
        ({ strength, rule }) =>
          strength >= CONCLUSIVE_SCORE || (!stopped && rule.type === 'warning'),
      )
      .slice(0, MAX_RUNNERS_UP);
    const lines = new Set([...end, ...pickExcerpt(log, [], runnersUp, locate)]);
    return { causes: [], output: renderExcerpt(log, [...lines]) };
  }
  const runnersUp = chooseRunnersUp(causes, best, candidates);
  return {
    causes: causes.map((candidate) => toCause(log, candidate, locate)),
    output: renderExcerpt(log, pickExcerpt(log, causes, runnersUp, locate)),
  };
}

/** The best candidate with those that are as likely, and the warnings if a tool failed for them. */
function chooseCauses(candidates: readonly Candidate[]): Candidate[] {
  const warnings = candidates.filter(({ rule }) => rule.type === 'warning');
  const [best, ...others] = candidates.filter(({ rule }) => rule.type !== 'warning');
  if (!best || totalScore(best) < MIN_CAUSE_SCORE) return [];
  const isAsLikely = (candidate: Candidate): boolean =>
    best.strength >= CONCLUSIVE_SCORE
      ? candidate.strength >= CONCLUSIVE_SCORE
      : candidate.rule === best.rule && totalScore(candidate) === totalScore(best);
  const fatalWarnings = best.rule.failsOnWarnings
    ? warnings.sort((a, b) => a.line.index - b.line.index)
    : [];
  const causes =
    isClosing(best.rule) && fatalWarnings.length > 0
      ? fatalWarnings
      : [best, ...others.filter(isAsLikely), ...fatalWarnings];
  return causes.slice(0, MAX_CAUSES);
}

function chooseRunnersUp(
  causes: readonly Candidate[],
  best: Candidate,
  candidates: readonly Candidate[],
): Candidate[] {
  const summaries = candidates.filter(({ rule }) => isSummary(rule));
  const endOfRun = Math.max(best.line.index, ...summaries.map(({ line }) => line.index));
  const minStrength = ({ line }: Candidate): number => {
    if (best.strength < SCORES.exception) return SCORES.errorWord;
    // If a test failed, an exception during the run was probably only logged by another test.
    return isTest(best.rule) && line.index < endOfRun ? SCORES.exception + 1 : SCORES.genericError;
  };
  const isSurplusCause = ({ rule }: Candidate): boolean =>
    causes.length === MAX_CAUSES && causes.some((each) => each.rule === rule);
  return candidates
    .filter((each) => !causes.includes(each) && !isClosing(each.rule) && !isSurplusCause(each))
    .filter((each) => each.strength >= minStrength(each))
    .slice(0, MAX_RUNNERS_UP);
}

function toCause(log: Log, candidate: Candidate, locate: Locate | undefined): Cause {
  const source = locate && findSource(log, candidate, locate);
  const text = describeCause(candidate, source?.printed);
  if (!source) return { text };
  const { file, printed } = source;
  return { text, source: printed.line === undefined ? { file } : { file, line: printed.line } };
}
