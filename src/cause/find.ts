import type { Cause } from '../event/event.js';
import type { Redacted } from '../redact/redactor.js';
import { endOf, linesAbout, render } from './excerpt.js';
import type { Candidate } from './candidate.js';
import { candidatesIn } from './search.js';
import { Log } from './log.js';
import { scoreOf } from './rank.js';
import { SCORES, SURE, isClosing, isTest } from './rules/rule.js';
import { sourceOf, type Locate } from './source.js';
import { wordingOf } from './cause-text.js';

export interface Diagnosis {
  /** The likeliest first. */
  causes: Cause[];
  output: string | undefined;
}

export interface DiagnosisOptions {
  locate?: Locate;
  /** The output of a passing run. */
  baseline?: Redacted<string> | readonly Redacted<string>[];
  /** The command was stopped (time-out, cancel): what ran last matters most. */
  stopped?: boolean;
}

const MOST_CAUSES = 10;
/** With a lower score, a line does not look like a cause. */
const LEAST = 36;
/** Where the likeliest is in doubt, so many others are shown without being called causes. */
const RUNNERS_UP = 3;
/** How much of the end is shown where there is no cause. */
const END_LINES = { failed: 10, stopped: 20 };

/** Finds why a command failed. Between two parts, output was not kept. */
export function diagnose(
  parts: readonly Redacted<string>[],
  { locate, baseline, stopped }: DiagnosisOptions = {},
): Diagnosis {
  const log = new Log(parts);
  const candidates = candidatesIn(log, baseline === undefined ? undefined : [baseline].flat());
  const likely = stopped ? [] : likelyOf(candidates);
  const [best] = likely;
  if (!best) {
    const end = endOf(log, stopped ? END_LINES.stopped : END_LINES.failed);
    const earlier = candidates.filter(
      ({ strength, rule }) => strength >= SURE || (!stopped && rule.role === 'warning'),
    );
    const lines = new Set([...end, ...linesAbout(log, [], earlier.slice(0, RUNNERS_UP), locate)]);
    return { causes: [], output: render(log, [...lines]) };
  }
  return {
    causes: likely.map((candidate) => causeOf(log, candidate, locate)),
    output: render(log, linesAbout(log, likely, runnersUpTo(likely, best, candidates), locate)),
  };
}

function likelyOf(candidates: readonly Candidate[]): Candidate[] {
  const warnings = candidates.filter(({ rule }) => rule.role === 'warning');
  const [best, ...others] = candidates.filter(({ rule }) => rule.role !== 'warning');
  if (!best || scoreOf(best) < LEAST) return [];
  const isPeer = (candidate: Candidate): boolean =>
    best.strength >= SURE
      ? candidate.strength >= SURE
      : candidate.rule === best.rule && scoreOf(candidate) === scoreOf(best);
  const blamed = best.rule.options.blamesWarnings
    ? warnings.sort((a, b) => a.line.index - b.line.index)
    : [];
  const likely = [best, ...others.filter(isPeer)];
  return (isClosing(best.rule) && blamed.length > 0 ? blamed : [...likely, ...blamed]).slice(
    0,
    MOST_CAUSES,
  );
}

/** Beside a failed test, an error is as a rule one that another test logged, unless it came after the run. */
function runnersUpTo(
  likely: readonly Candidate[],
  best: Candidate,
  candidates: readonly Candidate[],
): Candidate[] {
  const closings = candidates.filter(({ rule }) => rule.role === 'summary');
  const endOfRun = Math.max(best.line.index, ...closings.map(({ line }) => line.index));
  const leastFor = ({ line }: Candidate): number => {
    if (best.strength < SCORES.exception) return SCORES.hint;
    return isTest(best.rule) && line.index < endOfRun ? SCORES.exception + 1 : SCORES.error;
  };
  const isMoreOfTheSame = ({ rule }: Candidate): boolean =>
    likely.length === MOST_CAUSES && likely.some((each) => each.rule === rule);
  return candidates
    .filter((each) => !likely.includes(each) && !isClosing(each.rule) && !isMoreOfTheSame(each))
    .filter((each) => each.strength >= leastFor(each))
    .slice(0, RUNNERS_UP);
}

function causeOf(log: Log, candidate: Candidate, locate: Locate | undefined): Cause {
  const located = locate && sourceOf(log, candidate, locate);
  const text = wordingOf(candidate, located?.spelled);
  if (!located) return { text };
  const {
    file,
    spelled: { line },
  } = located;
  return { text, source: line === undefined ? { file } : { file, line } };
}
