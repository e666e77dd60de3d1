import { lineBefore, matchAt, matchesAt } from '../../match.js';
import { NAME_HINTS, classifyName, type Secrecy } from '../../names.js';
import type { Span } from '../../span.js';
import { assignmentsAt, type Assignment } from './values.js';
import { isSecretAssignment } from './is-secret.js';
import { SEPARATORS } from './separators.js';
import type { Rule } from '../rule.js';

/** The rest of a name, if a separator could follow it. Most words in paths and traces fail this. */
const REST_OF_NAME = /[\w-]{1,64}(?=[\s"'=:<>,\]\\]|[?+.]=)/y;
/** A word in the middle of a sentence: `refreshed the token for user 7`. */
const IN_SENTENCE = /(?<= )[A-Za-z][a-z]{2,15} (?!is |was |provided|used|str)[a-z]{1,15} /y;
/**
 * The word `key` alone usually means an index, except in `?key=`, `API key:` and `signing.key=`.
 */
const BEFORE_SECRET_KEY =
  /(?<=[?&]|&amp;|\b(?:api|access|secret|private|signing|encryption|license)[ .])/iy;
/** `"value": "…", "name": "` */
const VALUE_FIRST = /\b[Vv]alue"?(?:=|: ?)"([^"]+)",? ?"?(?:[Nn]ame|[Kk]ey)"?(?:=|: ?)"[\w.]*$/d;
/** `pass` is usually a test result, except as the switch `/pass:` or after `user: ci`. */
const BEFORE_PASS = /(?<= \/|\buser(?:name)?["']?[:=] ?\S{1,64}[,;&\s]\s{0,40}["']?)/y;
const MAX_NAME_LENGTH = 48;
const MAX_REREAD_LENGTH = 128;
const MAX_CACHED_NAMES = 1024;

/** Finds the values in `password=…`, `"apiKey": "…"`, `--token …` and `<secret>…</secret>`. */
export const assignment: Rule = {
  hints: NAME_HINTS,
  appliesAt(text, at) {
    const name = nameAround(text, at);
    return Boolean(
      name && !matchesAt(IN_SENTENCE, text, name[0]) && classifyNameAt(text, name) !== 'none',
    );
  },
  find(text, at, spans) {
    const name = nameAround(text, at);
    if (!name) return at;
    const secrecy = classifyNameAt(text, name);
    let end = name[1];
    for (const found of readAssignments(text, name)) {
      if (isSecretAssignment(found, secrecy)) spans.push(found.span);
      end = found.span[1];
    }
    // A long value is never read twice, which keeps the time linear.
    return end - name[1] > MAX_REREAD_LENGTH ? end : name[1];
  },
};

function nameAround(text: string, at: number): Span | undefined {
  if (!matchesAt(REST_OF_NAME, text, at)) return undefined;
  const end = REST_OF_NAME.lastIndex;
  let start = at;
  while (at - start < MAX_NAME_LENGTH && matchesAt(/(?<=[\w-])(?<!\\[nrt])/y, text, start)) start--;
  return [start, end];
}

function classifyNameAt(text: string, [start, end]: Span): Secrecy {
  const name = text.slice(start, end);
  if (name === 'Pwd' || name === '_auth') return 'secret';
  // PWD is the working directory, except in a connection string.
  if (name === 'PWD' || name === 'pwd') {
    return matchesAt(/(?<=; ?)/y, text, start) ? 'secret' : 'none';
  }
  if (name === 'pass' && matchesAt(BEFORE_PASS, text, start)) return 'secret';
  // In source code, `pat` is short for pattern.
  if (name === '--key' || name.endsWith('_pat')) return 'if random';
  if (name === 'key' || name === 'Key') {
    return matchesAt(BEFORE_SECRET_KEY, text, start) ? 'if random' : 'none';
  }
  return classifyNameCached(name);
}

const secrecyCache = new Map<string, Secrecy>();

/** Cached, because a log repeats the same few names. */
function classifyNameCached(name: string): Secrecy {
  let secrecy = secrecyCache.get(name);
  if (secrecy) return secrecy;
  if (secrecyCache.size >= MAX_CACHED_NAMES) secrecyCache.clear();
  // Copy the name, because a slice would keep the whole text in memory.
  secrecyCache.set(Buffer.from(name).toString(), (secrecy = classifyName(name)));
  return secrecy;
}

function readAssignments(text: string, [start, end]: Span): Assignment[] {
  const name = text.slice(start, end);
  const before = lineBefore(text, start);
  const separator = SEPARATORS.find(
    (each) => matchesAt(each.sign, text, end) && (each.before?.test(before) ?? true),
  );
  const earlier = separator?.form !== 'sibling' && text[end] === '"' && VALUE_FIRST.exec(before);
  if (earlier) {
    const [from = 0, to = 0] = earlier.indices?.[1] ?? [];
    const span: Span = [start - before.length + from, start - before.length + to];
    const value = text.slice(...span);
    return [{ name, form: 'sibling', before, sign: '', span, value, delimited: true, after: '' }];
  }
  if (!separator) return [];
  const sign = matchAt(separator.sign, text, end)?.[0] ?? '';
  return assignmentsAt(text, end + sign.length, { name, form: separator.form, before, sign });
}
