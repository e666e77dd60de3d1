// A rule recognises one sort of line in a command's output. The other files in this folder define
// the rules, each with a comment on why it exists, and table.ts puts them in order.
import type { Tool } from './tool-signs.js';
import { SCORES, type RuleType } from './types.js';

/** The named groups that a rule's pattern may have. */
export interface Groups {
  /** What to quote instead of the whole line, such as the name of a test. */
  name?: string;
  /** Why a test failed, where that is on the same line as its name. */
  reason?: string;
  file?: string;
  line?: string;
}

/** A line's block is the line with those that explain it, such as a code frame or a stack trace. */
export interface RuleOptions {
  /** The line must start with a `file:line:`, and the pattern is tested against what follows. */
  afterLocation?: true;
  /** The line must not start with a `file:line:`. */
  withoutLocation?: true;
  /** A further test of the line, for what a pattern cannot say. */
  when?: (text: string) => boolean;
  /** The rule applies only where the command or the output shows that this tool is speaking. */
  tool?: Tool;
  /** The line's label, such as `npm error`, must match this. */
  label?: RegExp;
  /** If a line shortly above matches this, the block starts there. */
  above?: RegExp;
  /** The nearest line above that matches this names the file, in its group `file`. */
  fileHeader?: RegExp;
  /** The block ends before the first line that matches this, however the lines are indented. */
  until?: RegExp;
  /**
   * The test's output may be above the line, starting at one that matches this. If this has a group
   * `name`, that must be the name of the same test.
   */
  outputStart?: RegExp;
  /** The lines of the block that give the reason, best first. The group `name` is what to quote. */
  reasons?: readonly RegExp[];
  /** The line above gives the reason, if it and this line together match this. */
  reasonAbove?: RegExp;
  /** The tool gives one reason for all the lines of this rule, in a later line that matches this. */
  sharedReason?: RegExp;
  /** Ordinary text has such lines too, so the line counts only if those below it show a failure. */
  isAmbiguous?: true;
  /** The error fails a run in which every test passed. */
  failsPassingRun?: true;
  /** A unified diff may follow the line. Its first change is the reason. */
  showsDiff?: true;
  /** The block quotes the output of another run, so a summary in it does not end it. */
  quotesRun?: true;
  /** The line ends one failed task, after which others may run. */
  endsTask?: true;
  /** The line names a check, and the output of the check's own tool follows. */
  wrapsTool?: true;
  /** The line shows that the tool failed because of its warnings. */
  failsOnWarnings?: true;
  /** The section lists tests that failed and then passed. */
  listsFlakyTests?: true;
}

export interface Rule extends RuleOptions {
  /** Unique among all rules. */
  name: string;
  type: RuleType;
  /** Only for ranking. To learn what sort of line a rule matches, ask for its type. */
  score: number;
  /** What this rule matches and no earlier rule does. The tests check that. */
  sample: string;
}

/** A rule that knows a line by its words. Those in by-position.ts know it by where it stands. */
export interface LineRule extends Rule {
  /** It is tested against a line without its prefixes and its indent. */
  pattern: RegExp;
}

/** Makes rules of one type from definitions by name, in the order in which they are written. */
export function defineRules(
  type: RuleType,
  definitions: Record<string, Omit<LineRule, 'name' | 'type' | 'score'>>,
): LineRule[] {
  const score = SCORES[type];
  return Object.entries(definitions).map(([name, rule]) => ({ name, type, score, ...rule }));
}

/** A label that marks an error. */
export const ERROR_LABEL = /err|fatal|^e:|❌/i;

/** As a rule's `until`, this keeps every line below out of the block. */
export const NEXT_LINE = /^/;
