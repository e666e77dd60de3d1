import { lastGroup, matchAt } from '../match.js';
import { looksRandom } from '../random.js';
import { isRealValue } from './non-secrets.js';
import type { Rule } from './rule.js';

const WORD = String.raw`(?:'([^'\n]{1,512})'|"([^"\n]{1,512})"|([^\s|"']{1,16384}))`;
const ECHO = String.raw`(?:echo(?: -n)?|printf(?: ["']?%s(?:\\n)?["']?)?) ${WORD}`;
const COMMAND = String.raw`[^|\n]{0,200}`;

/** `echo … | command`, PowerShell's `"…" | command`, and `command <<< …` */
const IN_LINE = new RegExp(
  String.raw`(?<=(?:${ECHO}|["']([^"'\n]{1,512})["'](?= \| ConvertTo)) ?\|${COMMAND})|${COMMAND}<<< ?${WORD}`,
  'dy',
);
/** `set -x` prints each side of a pipe on a line of its own, and either may come first. */
const TRACED = [
  new RegExp(String.raw`(?<=\+ ${ECHO}\r?\n\+{1,9} ${COMMAND})`, 'dy'),
  new RegExp(String.raw`(?<=\+ ${COMMAND})${COMMAND}\n\+{1,9} ${ECHO}(?=\r?\n|$)`, 'dy'),
];
/** The neighbouring line may instead echo a message, such as "Logging in" or "done". */
const MESSAGE = /^[A-Za-z]+ [\w .:/-]+$|^[A-Z]?[a-z]{1,6}\W*$|^::/;

/** Finds what is piped to a command that reads a secret. */
export const pipedSecret: Rule = {
  hints: [
    '--password-stdin',
    '--with-token',
    '--passphrase-fd',
    'sudo -S',
    'chpasswd',
    'ConvertTo-SecureString',
    'gh secret set',
    'base64 -d',
    'base64 --decode',
  ],
  find(text, at, spans) {
    if (text.startsWith('sudo -s', at)) return at;
    for (const pattern of [IN_LINE, ...TRACED]) {
      const match = matchAt(pattern, text, at);
      if (!match) continue;
      const span = lastGroup(match);
      const value = text.slice(...span);
      if (text.startsWith('base64', at) && !looksRandom(value)) continue;
      if (isRealValue(value) && (pattern === IN_LINE || !MESSAGE.test(value))) spans.push(span);
    }
    return at;
  },
};
