import { lineBefore, matchAt, matchesAt } from '../../match.js';
import { NAME_HINTS, secrecyOf, type Secrecy } from '../../names.js';
import type { Span } from '../../span.js';
import { assignmentsAt, type Assignment } from './values.js';
import { isSecret } from './is-secret.js';
import { LINKS } from './separators.js';
import type { Rule } from '../rule.js';

/** The rest of a name, and how every sign starts. Most words of a path or a trace fail here. */
const REST_OF_NAME = /[\w-]{1,64}(?=[\s"'=:<>,\]\\]|[?+.]=)/y;
/** A word in the middle of a sentence: `refreshed the token for user 7`. */
const IN_SENTENCE = /(?<= )[A-Za-z][a-z]{2,15} (?!is |was |provided|used|str)[a-z]{1,15} /y;
/** A key by itself is mostly an index. Not so in `?key=`, `API key:` and `signing.key=`. */
const TELLING = /(?<=[?&]|&amp;|\b(?:api|access|secret|private|signing|encryption|license)[ .])/iy;
/** `"value": "…", "name": "` */
const VALUE_FIRST = /\b[Vv]alue"?(?:=|: ?)"([^"]+)",? ?"?(?:[Nn]ame|[Kk]ey)"?(?:=|: ?)"[\w.]*$/d;
/** `pass` is mostly a test's, but not as the switch `/pass:` or after `user: ci`. */
const BEFORE_PASS = /(?<= \/|\buser(?:name)?["']?[:=] ?\S{1,64}[,;&\s]\s{0,40}["']?)/y;
const LONGEST_NAME = 48;
const LONGEST_READ_TWICE = 128;
const MOST_REMEMBERED = 1024;

/** Finds the values in `password=…`, `"apiKey": "…"`, `--token …` and `<secret>…</secret>`. */
export const assignment: Rule = {
  hints: NAME_HINTS,
  appliesAt(text, at) {
    const name = nameAround(text, at);
    return Boolean(
      name && !matchesAt(IN_SENTENCE, text, name[0]) && secrecyAt(text, name) !== 'none',
    );
  },
  find(text, at, spans) {
    const name = nameAround(text, at);
    if (!name) return at;
    const secrecy = secrecyAt(text, name);
    let end = name[1];
    for (const found of assignedTo(text, name)) {
      if (isSecret(found, secrecy)) spans.push(found.span);
      end = found.span[1];
    }
    // A long value is never read twice, which keeps the time linear.
    return end - name[1] > LONGEST_READ_TWICE ? end : name[1];
  },
};

function nameAround(text: string, at: number): Span | undefined {
  if (!matchesAt(REST_OF_NAME, text, at)) return undefined;
  const end = REST_OF_NAME.lastIndex;
  let start = at;
  while (at - start < LONGEST_NAME && matchesAt(/(?<=[\w-])(?<!\\[nrt])/y, text, start)) start--;
  return [start, end];
}

function secrecyAt(text: string, [start, end]: Span): Secrecy {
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
    return matchesAt(TELLING, text, start) ? 'if random' : 'none';
  }
  return rememberedSecrecy(name);
}

const secrecies = new Map<string, Secrecy>();

/** A log has few names, and repeats them. */
function rememberedSecrecy(name: string): Secrecy {
  let secrecy = secrecies.get(name);
  if (secrecy) return secrecy;
  if (secrecies.size >= MOST_REMEMBERED) secrecies.clear();
  // A copy, since a slice would keep its whole text in memory.
  secrecies.set(Buffer.from(name).toString(), (secrecy = secrecyOf(name)));
  return secrecy;
}

function assignedTo(text: string, [start, end]: Span): Assignment[] {
  const name = text.slice(start, end);
  const before = lineBefore(text, start);
  const link = LINKS.find(
    (each) => matchesAt(each.sign, text, end) && (each.before?.test(before) ?? true),
  );
  const earlier =
    link?.form !== 'sibling' &&
    text[end] === '"' &&
    before.includes('alue') &&
    VALUE_FIRST.exec(before);
  if (earlier) {
    const [from = 0, to = 0] = earlier.indices?.[1] ?? [];
    const span: Span = [start - before.length + from, start - before.length + to];
    const value = text.slice(...span);
    return [{ name, form: 'sibling', before, sign: '', span, value, delimited: true, after: '' }];
  }
  if (!link) return [];
  const sign = matchAt(link.sign, text, end)?.[0] ?? '';
  return assignmentsAt(text, end + sign.length, { name, form: link.form, before, sign });
}
