// The words that show a failure to be the infrastructure's, or one of access. They are looked for
// only in the statement that ended the step.
import type { CauseKind } from '../event/event.js';

/** One sort of trouble. The tests check the pattern against the sample. */
export type Sign = readonly [what: string, pattern: RegExp, sample: string];

/** An HTTP status counts only beside a word that shows it to be one. */
function status(codes: string): string {
  const word = String.raw`(?:HTTP(?:\/[\d.]+)?|status(?:_?code)?|code|error|returned|got|responded|response|received)`;
  const link = String.raw`\W{0,4}(?:(?:with|of|was|is|an?)\W{1,3}){0,2}`;
  return String.raw`(?:\b${word}${link}|\bE|_)(?:${codes})(?![\w/-]|\.\d| ?ms| [a-z]+s\b)`;
}

function anyOf(...sources: (string | RegExp)[]): RegExp {
  return new RegExp(
    sources.map((each) => (typeof each === 'string' ? each : each.source)).join('|'),
    'i',
  );
}

/** Trouble of the machine that runs the job. */
export const MACHINE_SIGNS: readonly Sign[] = [
  [
    'a full disk',
    /no space left on device|not enough space on the disk|disk quota exceeded/i,
    'cp: error writing: No space left on device',
  ],
];

export const RUNNER_LOST =
  /^The runner has received a shutdown signal|runner.* lost communication with the server/;

/** Trouble of another host, or of the way to it. */
export const NETWORK_SIGNS: readonly Sign[] = [
  [
    'a server in trouble',
    anyOf(
      status(String.raw`50[0234]|52\d`),
      /\b50[0234]\W{1,3}(?:server error|internal|bad gateway|service|gateway|for url)|\b(?:bad gateway|service (?:temporarily )?unavailable|gateway time-?out|internal server error)\b/,
    ),
    'The requested URL returned error: 503',
  ],
  [
    'a rate limit',
    anyOf(
      status('429'),
      /too ?many ?requests|rate limit (?:exceeded|reached)|exceeded a .{0,20}rate limit/,
    ),
    '429 Too Many Requests',
  ],
  [
    'a broken connection',
    /connection (?:was )?(?:reset|aborted|closed (?:by|before|unexpectedly))|ECONNRESET|socket hang up|remote end (?:hung up unexpectedly|closed connection)|empty reply from server|\bearly EOF|transfer closed with|recv failure|IncompleteRead|https?:\S+ (?:unexpected )?EOF/i,
    'read ECONNRESET',
  ],
  [
    'a time-out',
    /(?:connect(?:ion)?|read|socket|handshake|i\/o|request|download(?: has)?) ?(?:timed? ?out)|(?:connect|read|reason:) ETIMEDOUT|ESOCKETTIMEDOUT|^curl: \(28\)|Client\.Timeout|HttpClient\.Timeout|Timeout was reached/i,
    'dial tcp 140.82.113.3:443: i/o timeout',
  ],
  [
    'a name that does not resolve',
    /could ?n[o']t resolve (?:host|proxy)|unable to resolve host|temporary failure (?:in name resolution|resolving)|name or service not known|\bEAI_AGAIN|getaddrinfo ENOTFOUND|: no such host|UnknownHostException|failed to lookup address|server misbehaving/i,
    'curl: (6) Could not resolve host: packages.example.com',
  ],
];

/** The job's own server may be in trouble too. These show that the other host is not that one. */
export const DOWNLOAD_SIGN =
  /^(?:curl|wget|gh|npm|E|Err)\b|\b(?:(?:down|up)load|fetch|clon|pull|publish|install)\w*|\b(?:registry|repositor\w+|mirror|daemon|remote end|RPC failed|Unexpected HTTP response|rate limit|too ?many ?requests|name resolution|Invoke-(?:WebRequest|RestMethod))\b|ERR_PNPM|\/simple\//im;

/** Nothing listens. That is the network's trouble only if the text names a public host. */
const REFUSED =
  /connection refused|ECONNREFUSED|(?:failed|unable|attempts|could ?n[o']t) (?:to )?connect to|network is unreachable|no route to host/i;

export const ACCESS_SIGNS: readonly Sign[] = [
  [
    'a request that was turned down',
    anyOf(
      status('40[13]'),
      /\b40[13]\W{1,3}(?:client error|unauthori[sz]ed|forbidden|for url)|(?:unauthori[sz]ed|forbidden)\W{1,3}40[13]\b/,
    ),
    'GET /repos: 403 Forbidden',
  ],
  [
    'a missing permission',
    /resource not accessible by|not authori[sz]ed to (?:perform|access)|permission to \S+ denied|\bdenied: (?:requested access|permission_denied|installation)|insufficient[_ ](?:scopes?|permissions?)|\bAccessDenied\b|^access denied(?! for user)|\bPERMISSION_DENIED:|(?:write )?access to repository not granted|refusing to allow an? \w+ App|\(Forbidden\)/i,
    'Resource not accessible by integration',
  ],
  [
    'credentials that are wrong',
    /bad credentials|(?<!password )authentication (?:failed|(?:is )?required)|unable to authenticate|permission denied \(publickey|\bunauthorized(?::|$)|(?:invalid|expired|revoked) (?:\w+ )?(?:credentials|(?:access|auth\w*|api) (?:token|key))|(?:credentials?|(?:access|auth\w*|api|security) (?:token|key))\b.{0,40} (?:is |has |are )?(?:invalid|expired|revoked)/i,
    'fatal: Authentication failed',
  ],
  [
    'a missing token',
    /could not read (?:Username|Password) for|ENEEDAUTH|requires you to be logged in|(?:unable to locate|could not load|no) credentials|(?:[Nn]o|[Mm]issing) (?:GitHub|auth\w*|access|API|npm) token|Input required and not supplied: [\w-]*(?:token|key|password)|(?:[Mm]issing|[Ss]et(?: in)?(?: the)?|[Nn]o) (?:environment variable:? )?\W?[A-Z_]*(?:_TOKEN|_API_KEY|_SECRET)\b|[A-Z_]*(?:_TOKEN|_API_KEY|_SECRET)\W{0,2} (?:environment variable )?(?:is |was )?(?:not set|missing|empty|required|must be set)/,
    'To use GitHub CLI, set the GH_TOKEN environment variable.',
  ],
  [
    'a spending limit',
    /spending limit|account payments have failed|402 Payment Required|storage quota has been hit/i,
    'Your spending limit needs to be increased.',
  ],
];

/** With these words, a failure is the code's, whatever else it says. */
export const CODE_SIGN = anyOf(
  status('404|410'),
  // One of a checker's numbered findings, such as a dead link.
  /^\d+\. /,
  /\b404\W{1,3}not found|cannot publish over|already exists|\bassert|\bexpected\b|(?:Type|Reference|Name|Key|Attribute|Syntax)Error\b/,
);

/** A host that the job itself runs: loopback, a private address, or a service container's plain name. */
export const LOCAL_HOST =
  /\blocalhost\b|\b(?:127|10)(?:\.\d{1,3}){3}\b|\b(?:192\.168|172\.(?:1[6-9]|2\d|3[01]))(?:\.\d{1,3}){2}\b|\b0\.0\.0\.0\b|(?<![\w:])::1\b|\.sock\b|\bunix:|\.(?:local|internal|test)(?=[:/\s'"]|$)|:\/\/(?:[^\s/@]*@)?[\w-]+(?:[:/\s'"]|$)(?![^\s/]*@)|(?:ENOTFOUND|EAI_AGAIN|[Hh]ost:|lookup|connect to(?! (?:server|host|the|remote|proxy)\b)|host=')\s?[\w-]+(?:$|[\s:'])/;

/** A name with dots, where a host is expected. */
export const PUBLIC_HOST =
  /(?:\/\/|(?:connect(?:ing|ion)? to(?: host)?|tcp|ECONNREFUSED|host[=:]?) ?['"]?)[\w-]+(?:\.[\w-]+)+/i;

/** What a tool says next about the same trouble. */
const SAME_TROUBLE =
  /\b(?:(?:fetch|download|upload|install|resolv|connect|clon|pull|push|publish|retr|authenticat|authori[sz]|transfer|attempt)\w*|giv(?:ing|e) up|gave up|network|proxy|repositor\w+|registry|remote|server|mirror|index|distribution|dependenc\w+|artifacts?|logg?(?:ing)? ?in|token|credentials?|permissions?|access|disk)\b|https?:/i;
/** A file, a package or a version that does not exist, or versions that do not fit together. */
const UNKNOWN_NAME =
  /(?:resolve|find|locate) (?:a version|module|package|['"])|no such|not found|lock ?file|conflict|ERESOLVE|missing|no solution|unknown|rejected/i;

const shows = (text: string, signs: readonly Sign[]): boolean =>
  signs.some(([, pattern]) => pattern.test(text));

/** A rate limit may come as a 403, so the network's signs are tried first. */
export function kindOfWords(text: string): CauseKind | undefined {
  if (shows(text, NETWORK_SIGNS) || (REFUSED.test(text) && PUBLIC_HOST.test(text))) {
    return 'infrastructure';
  }
  return shows(text, ACCESS_SIGNS) ? 'access' : undefined;
}

export const isMachineTrouble = (text: string): boolean => shows(text, MACHINE_SIGNS);

export const hasKind = (text: string): boolean =>
  kindOfWords(text) !== undefined || isMachineTrouble(text);

/** Whether a line below one that has a kind is about the same trouble. */
export function continuesTrouble(text: string): boolean {
  if (CODE_SIGN.test(text)) return false;
  return hasKind(text) || (SAME_TROUBLE.test(text) && !UNKNOWN_NAME.test(text));
}
