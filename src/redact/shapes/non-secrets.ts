// Recognises text that appears where a secret could, but is not one.
import { isTrivial } from '../value-kinds.js';
import { classifyName } from '../names.js';
import { looksRandom } from '../random.js';

/** $TOKEN, ${token}, $(cat f), $1, $env:TOKEN, $password, %TOKEN%, {{ token }}, {token} or %s */
const VARIABLE =
  /^(?:\$[{(](?:[{< ]|[a-z_][\w./-]*(?:[ :})]|$))|\{\{|`[a-z]{2,12}$|(?:\$(?:env:)?[A-Z_]+|\$\d|\$[a-z_]{0,24}(?:token|pass(?:word)?|secret|key)|%\w+%|\{[A-Za-z_.]*\}|%[#+]?[qsv])$)/i;
/** A blank such as `<your token>`, or the mark left by some tool's redaction. */
const BLANK_OR_REDACTED =
  /^(?:\*\*\*|\(sensitive|(?:<[\w .|/=-]*>|<[a-z-]+|x{6,}|[[(]?redacted[\])]?|[[(](?:masked|filtered|secure|hidden|protected)[\])])$)/i;

export function isPlaceholder(value: string): boolean {
  return VARIABLE.test(value) || BLANK_OR_REDACTED.test(value);
}

/** Whether a value is neither trivial nor a placeholder. */
export function isRealValue(value: string): boolean {
  return !isTrivial(value) && !isPlaceholder(value);
}

/** Words that follow the name of a secret in a sentence, a help text or a declaration. */
const ORDINARY_WORDS = new Set(
  `a an the this that it its your you no not and or but if in of on at to for from by as with without
   is are was were be been has have does can can't cannot could may must should will when before
   because instead too please enter required requires missing invalid incorrect wrong bad expired
   empty blank unset unknown changed updated denied failed failure error rejected forbidden
   unauthorized accepted valid provided specified found needs expected mismatch undefined
   option options flag flags argument arguments parameter parameters switch prompt value field header
   authentication string number boolean object optional inherit enabled disabled`.split(/\s+/),
);

export function isOrdinaryWord(word: string): boolean {
  return ORDINARY_WORDS.has(word.toLowerCase().replace(/[.,:;!)]$/, ''));
}

/** getToken(, os.environ[, Option< or p[ */
const CALLEE = /^(?=[a-z][.[]|[\w.:]{0,60}(?:[A-Za-z][a-z]{2}|[_.]))[A-Za-z_][\w.:?]{0,80}[([<{]/;
/**
 * A call's arguments start with a quote, end with a closing bracket, or continue on the next line.
 */
const ARGUMENTS = /^(?:b?["'/]|r["']|.*(?:[)\]>}](?![\w@#%^*])|[(,]$)|$)/;
/** Python's f'…{name}…', JavaScript's `…${name}…`, or Go's []byte */
const TEMPLATE = /^(?:r?f["']|`.{0,40}\$\{|\[\][A-Za-z]{3})/;
/** AppWindowToken{9f4ef63 */
const PRINTED_OBJECT = /^(?:[A-Z][a-z]{2,12}){1,6}\{\w*$/;
/** self.token or process.env.S3_SECRET */
const MEMBER = /^[A-Za-z_$][\w$]{0,30}(?:\??\.[A-Za-z_$][\w$]{0,40}){1,8}$/;
const OBJECT = /^(?:self|this|process|req|request|config|settings|options|props|args)\./;
/** android.os.BinderProxy@3f2b8c1 or com.acme.worker/4505 */
const COMPONENT =
  /^[a-z]{2,12}(?:\.[A-Za-z][a-z_]{0,24}\d?){1,8}(?:\.[A-Za-z$]+)?(?:@[\da-f]+|\/[\w.$]+)$/;

/** Whether an unquoted value is a source code expression or a printed object. */
export function isCode(value: string, after: string): boolean {
  if (PRINTED_OBJECT.test(value) || TEMPLATE.test(value)) return true;
  const callee = CALLEE.exec(value)?.[0];
  if (callee) {
    const isName = !/\d[A-Za-z].*\d/.test(callee);
    return isName && ARGUMENTS.test((value.slice(callee.length, 512) + after).trimEnd());
  }
  if (!MEMBER.test(value)) return COMPONENT.test(value);
  const last = value.slice(value.lastIndexOf('.') + 1);
  return !looksRandom(last) && (OBJECT.test(value) || classifyName(last) === 'secret');
}
