/**
 * - `test`: opens the report of a failed test. Its block holds the reason.
 * - `listed`: names a failed test in a list, where a reason may or may not follow.
 * - `error`: says what went wrong.
 * - `heading`: announces an error that a later line of its block states.
 * - `warning`: a cause only where a tool says that it failed for its warnings.
 * - `relay`: says that a program failed, which has said why itself.
 * - `summary`: counts the failures, or says that all is over. It closes an excerpt.
 * - `passed`: a test or a step went well, so what it logged is harmless.
 * - `allPassed`: a whole run went well.
 * - `aside`: opens output that was only logged, or a list of what does not count.
 * - `epilogue`: what a tool prints after every failure. Never a cause.
 * - `noise`: a progress line, an echoed command, or a note. Never a cause.
 */
export type Role =
  | 'test'
  | 'listed'
  | 'error'
  | 'heading'
  | 'warning'
  | 'relay'
  | 'summary'
  | 'passed'
  | 'allPassed'
  | 'aside'
  | 'epilogue'
  | 'noise';

/** What a row's pattern may pick out of a line, as named groups. */
export interface Groups {
  /** What to quote instead of the whole line, such as the name of a test. */
  name?: string;
  reason?: string;
  file?: string;
  line?: string;
}

export interface Options {
  /** Tests the pattern against what follows a leading `file:line:`. */
  afterPlace?: true;
  /** What the line's label must be. */
  label?: RegExp;
  /** Such a line shortly above belongs to the block, with the lines between. */
  above?: RegExp;
  /** The nearest such line above names the file, in its group `file`. */
  under?: RegExp;
  /** The block runs up to such a line, whatever the indent. */
  until?: RegExp;
  /** The block is above, from such a line. If that has a group `name`, it must be the same test. */
  opening?: RegExp;
  /** Lines of the block that give the reason, the best first. The group `name` is what to quote. */
  reasons?: readonly RegExp[];
  /** The tool gives one reason for all such lines, in this line below them. */
  verdict?: RegExp;
  /** Prose has such lines too, so the lines below must show trouble. */
  isAmbiguous?: true;
  /** It fails a run whose tests all pass. */
  despitePasses?: true;
  /** The tool failed because of its warnings. */
  blamesWarnings?: true;
  /** The aside lists tests that failed and then passed. */
  listsFlaky?: true;
}

/**
 * The pattern is tested against a line without its decoration and indent. The sample is a line
 * that this row matches, and no row before it.
 */
export type Row = readonly [tool: string, pattern: RegExp, sample: string, options?: Options];

export interface Rule {
  tool: string;
  pattern: RegExp;
  sample: string;
  options: Options;
  role: Role;
  score: number;
}

/** How much a kind of line says, before its position and its rarity count. */
export const SCORES = {
  failedTest: 95,
  diagnostic: 90,
  listedTest: 88,
  annotation: 86,
  crash: 80,
  toolError: 72,
  exception: 66,
  error: 60,
  complaint: 48,
  logged: 38,
  summary: 34,
  hint: 26,
  none: 0,
} as const;

/** From this score on, a tool is known to fail for such a line. */
export const SURE = SCORES.annotation;

export function rules(role: Role, kind: keyof typeof SCORES, rows: readonly Row[]): Rule[] {
  const score = SCORES[kind];
  return rows.map(([tool, pattern, sample, options = {}]) => {
    return { tool, pattern, sample, options, role, score };
  });
}

export const isTest = ({ role }: Rule): boolean => role === 'test' || role === 'listed';
export const isClosing = ({ role }: Rule): boolean => role === 'summary' || role === 'relay';

export const isNoise = (rule: Rule | undefined): boolean =>
  rule?.role === 'noise' || rule?.role === 'epilogue';

/** A label that marks an error. */
export const ERROR_LABEL = /err|fatal|^e:|❌/i;
/** For a line that nothing below it explains. */
export const ALONE: Options = { until: /^/ };
/** For a tool that may fail for its warnings. */
export const STRICT: Options = { blamesWarnings: true };
