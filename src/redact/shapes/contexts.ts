import { isEncodedLogin } from '../value-kinds.js';
import { matchEnd, lastGroup, matchAt } from '../match.js';
import { looksRandom } from '../random.js';
import { isRealValue } from './non-secrets.js';
import type { Rule } from './rule.js';

/** A secret that is recognised by the text around it. */
interface SecretContext {
  /** Separated by commas. */
  hints: string;
  /** Matched at a hint. Its last group is the secret. Only its last part may be unbounded. */
  pattern: RegExp;
  accept?: (value: string) => boolean;
  /**
   * An example for the tests, with SECRET in place of the secret. LOGIN, PAIR, DIGITS and WALLET
   * stand for secrets that must have that form.
   */
  sample: string;
}

export const CONTEXTS: readonly SecretContext[] = [
  {
    hints: 'bearer ',
    pattern: /\bbearer (?=[\w.~+/-]{0,64}\d)([\w.~+/-]{16}[\w.~+/=-]*)/diy,
    sample: 'sent Bearer SECRET to the API',
  },
  {
    hints: 'sig=,signature=,hmac=',
    pattern:
      /(?<=(?:[?&~]|&amp;|\\u0026)(?:[a-z]{1,8}[-_]){0,3})(?:sig|signature|hmac)=([\w%+/=~.-]{8}[\w%+/=~.-]*)/diy,
    sample: 'GET https://files.example/a.zip?X-Amz-Expires=300&X-Amz-Signature=SECRET&x-id=Get',
  },
  {
    hints: '?code=,&code=,&assertion=,?jwt=,&jwt=',
    pattern: /.\w+=([\w%+/=~.-]+)/dy,
    accept: looksRandom,
    sample: 'POST https://app.example/api/deploy?code=SECRET',
  },
  {
    // Vault's tokens before 1.10. The prefix is too short to be looked for everywhere.
    hints: ' s.,=s.,"s.',
    pattern: /.(s\.(?=[A-Za-z]{0,23}\d)[A-Za-z0-9]{24})(?![\w(])/dy,
    accept: looksRandom,
    sample: 'renewing s.SECRET failed',
  },
  {
    // A wallet's key looks like a hash. It is shown only if its line mentions a hash or it is
    // padded.
    hints: ' 0x,=0x,:0x,"0x,\'0x',
    pattern:
      /(?<!(?:hash|digest|sha\d*|keccak|tx|transaction|block|root|topics?|slot|salt|data|receipt|id)[^\n]{0,200}).(0x(?!0{6})[\da-f]{64})(?!\w)/diy,
    sample: 'funding the wallet WALLET',
  },
  {
    hints: 'pass=,pw=',
    pattern:
      /(?<![\w-])(?:PASS|PW|(?:pass|pw)(?==[^\s&]{0,32}\d))=(?!\d+\b)(?:'([^'\r\n]{1,256})'|"([^"\r\n]{1,256})"|([^\s"'&;,]{6}[^\s"'&;]*))/dy,
    sample: '+ PASS=SECRET',
  },
  {
    // `set -x` puts the quotes around the whole word.
    hints: "export ',-e ',--env ',-arg ',-var ',--set ', '--, '-D",
    pattern:
      /(?:[\w-]{2,6} '| '-)[\w.-]{0,64}(?:pass(?:word|wd|phrase)?|pwd|secret)=((?:'\\''|[^'\r\n]){1,1024})'/diy,
    sample: "+ export 'DB_PASSWORD=SECRET'",
  },
  {
    hints: '-auth ,-auth=',
    pattern: /(?<=\s-(?:-basic)?)-auth[ =]["']?[\w.@-]{1,80}:(?!\/)([^\s"']+)/dy,
    sample: './deploy --auth ci:SECRET',
  },
  {
    hints: '@tcp(,@unix(',
    pattern: /(?<=(?:^|[\s"'=])[\w.-]{1,64}:([^\s"']{1,128}))@/dy,
    sample: 'dial app:SECRET@tcp(db:3306)/shop',
  },
  {
    hints: 'jdbc:oracle:,sqlplus ',
    pattern: /(?:jdbc:oracle:\w{1,8}:|sqlplus (?:-\w{1,8} ){0,4})\w{1,64}\/([^\s@]{1,128})@/dy,
    sample: 'jdbc:oracle:thin:app/SECRET@db:1521/shop',
  },
  {
    hints: 'identified ',
    pattern: /identified (?:with \w{1,40} )?by ["']([^"'\r\n]{1,256})["']/diy,
    sample: "CREATE USER app IDENTIFIED BY 'SECRET';",
  },
  {
    hints: "password '",
    pattern:
      /(?<=\b(?:with|login|encrypted|superuser|(?:create|alter) (?:user|role) \S{1,64}) )password '([^'\r\n]{1,256})'/diy,
    sample: "ALTER ROLE app WITH PASSWORD 'SECRET';",
  },
  {
    hints: 'ConvertTo-SecureString',
    pattern:
      /ConvertTo-SecureString(?: -(?:AsPlainText|Force|String)){0,3} (?:'([^'\r\n]{1,256})'|"([^"\r\n]{1,256})"|([^\s$("'-][^\s)]*)(?= -))/diy,
    sample: "ConvertTo-SecureString 'SECRET' -AsPlainText -Force",
  },
  {
    hints: 'issecret=true',
    pattern: /(?<=##vso\[[^\]\n]{0,200})issecret=true[^\]\n]{0,200}\]([^\r\n"']+)/diy,
    sample: '##vso[task.setvariable variable=pin;issecret=true]SECRET',
  },
  {
    hints: 'basic ',
    pattern: /\bbasic ([A-Za-z0-9+/=]+)/diy,
    accept: isEncodedLogin,
    sample: 'AUTH_HEADER: Basic LOGIN',
  },
  {
    hints: 'x-jfrog-art-api,x-hub-signature',
    pattern: /[\w-]{15,19}["']?: ?["']?(?:sha\d{1,3}=)?([\w+/=-]+)/dy,
    accept: looksRandom,
    sample: 'X-JFrog-Art-Api: SECRET',
  },
  {
    hints: 'jsessionid=,phpsessid=',
    pattern: /\w{9,10}=([\w.!-]+)/dy,
    accept: looksRandom,
    sample: 'GET /cart;jsessionid=SECRET?page=2',
  },
  {
    hints: 'ed cookie ',
    pattern: /(?<=Add|Replac)ed cookie [\w.$-]{1,128}="([^"\r\n]+)/dy,
    sample: '* Added cookie sid="SECRET" for domain app.example',
  },
  {
    hints: 'proxy=,proxy ,-x ',
    pattern: /(?:proxy[= ]|(?<=\s)-x )["']?[\w.%\\-]{1,80}:(?!\/\/)([^\s"']{1,256})@[\w.-]/diy,
    sample: 'HTTPS_PROXY=ci:SECRET@proxy.example:3128',
  },
  {
    hints: 'sonar.login,sonar_login',
    pattern: /sonar.login ?(?::{0,3}|\?)[=:] ?["']?([^\s"']+)/diy,
    accept: looksRandom,
    sample: 'mvn verify sonar:sonar -Dsonar.login=SECRET',
  },
  {
    hints: '--otp ,--otp=',
    pattern: /--otp[ =](\d{6,64})/dy,
    sample: 'npm publish --otp DIGITS',
  },
  {
    hints: 'BUNDLE_,bundle config ',
    pattern:
      /(?:BUNDLE_\w{1,80}__[A-Z]{2,12}(?: ?= ?|: )|bundle config (?:set |--\w{1,8} ){0,2}[\w:/-]{1,80}\.[\w./-]{1,80} )["']?([^\s:"']{1,80}:(?!\/\/)[^\s"']+)/dy,
    sample: 'BUNDLE_GEMS__EXAMPLE__COM=PAIR',
  },
  {
    hints: '-oauth":,-token":',
    pattern: /(?<="git(?:hub|lab))-\w{5}":\s{0,8}\{\s{0,40}"[\w.-]{1,80}": ?"([^"\r\n]+)/dy,
    sample: '{"github-oauth": {"github.com": "SECRET"}}',
  },
  {
    hints: 'password ',
    pattern:
      /(?<=\b(?:machine [\w.:-]{1,128}|default)\s{1,16}(?:login \S{1,128}\s{1,16}|(?=password \S{1,128}\s{1,16}login )))password ([^\s"']+)/dy,
    sample: 'machine git.example login ci password SECRET',
  },
  {
    hints: ':5432:,:*:*:',
    pattern:
      /(?<=(?:^|[\s"'])[\w.*-]{1,128}):(?:5432|\*):[A-Za-z*][\w-]{0,63}:[\w.@*-]{1,64}:([^\s"']+)/dy,
    sample: 'db.example:5432:shop:app:SECRET',
  },
  {
    hints: '-pass',
    pattern: /-pass(?:in|out|word)?["']?(?:[ =]|, ?)(?:["']pass:([^"'\r\n]+)|pass:([^\s"']+))/dy,
    sample: 'openssl pkcs12 -in app.p12 -passin pass:SECRET -nodes',
  },
  {
    hints: ' /user:',
    pattern: /(?<=\bnet use [^\n]{1,200}) \/user:\S{1,128} (?![/*])"?([^\s"]+)/diy,
    sample: 'net use Z: \\\\files\\share /user:ci SECRET',
  },
  {
    hints: 'unseal key ,recovery key ',
    pattern: /\w{6,8} key \d{1,2}: (\S+)/diy,
    accept: looksRandom,
    sample: 'Unseal Key 1: SECRET',
  },
  {
    hints: 'password is generated',
    pattern: /password is generated for \S{1,128}: (\S+)/dy,
    sample: 'A temporary password is generated for root@localhost: SECRET',
  },
  {
    hints: 'password) to ',
    pattern: /password\) to ([^\r\n]+)/dy,
    sample: 'Setting --password (password) to SECRET',
  },
  {
    hints: 'stored cookie ',
    pattern: /Stored cookie [^\r\n]{1,400}?\[expiry [^\]\r\n]{1,40}\] \S{1,128} (\S+)/dy,
    sample: 'Stored cookie app.example 443 / <session> <secure> [expiry none] sid SECRET',
  },
  {
    hints: '"keyName"',
    pattern: /"keyName":[^{}]{1,200}?"value": ?"([^"\r\n]+)/dy,
    accept: looksRandom,
    sample: '{"keyName": "key1", "permissions": "FULL", "value": "SECRET"}',
  },
];

export function contextRule({ hints, pattern, accept }: SecretContext): Rule {
  return {
    hints: hints.split(','),
    find(text, at, spans) {
      const match = matchAt(pattern, text, at);
      if (!match) return at;
      const span = lastGroup(match);
      const value = text.slice(...span);
      if (isRealValue(value) && (accept?.(value) ?? true)) spans.push(span);
      return matchEnd(match);
    },
  };
}
