// The rules that know a line by where it stands, whatever its words are. Each sample is a whole log.
import type { Rule } from './rule.js';
import { SCORES, type RuleType } from './types.js';

function defineRule(name: string, type: RuleType, sample: string): Rule {
  return { name, type, score: SCORES[type], sample };
}

export const BY_POSITION = {
  // A script stops at its first failing command, so the last thing that it said is often why.
  lastComplaint: defineRule(
    'last-complaint',
    'lastComplaint',
    'Reading\nde.json lacks the key pay',
  ),
  // With no sign of a complaint, the last thing said may only be what the script was doing.
  lastStatement: defineRule('last-statement', 'lastStatement', 'Reading\nThe branch is main'),
  // Under `set -x`, the last command is the one that failed.
  silentCommand: defineRule('silent-command', 'silentCommand', '+ cd web\n+ test -f index.js'),
  // The same, if the command printed something that no rule knows.
  lastCommand: defineRule('last-command', 'lastComplaint', '+ cd web\n+ ./verify.sh\nThree to go'),
  // What a passing run did not print is what differs. The baseline of this sample is `a\nb\nc\nd`.
  newLine: defineRule('new-line', 'newLine', 'a\nb\nThe total is 81\nc\nd'),
  // Whatever an arrow to a code frame follows is a finding.
  aboveCodeFrame: defineRule('above-code-frame', 'finding', 'The file is untidy\n --> cart.py:4:2'),
  // A warning is the cause if the tool says that it failed for it, or said nothing more.
  fatalWarning: defineRule('fatal-warning', 'finding', 'cart.c:2:7: warning: unused variable'),
} satisfies Record<string, Rule>;
