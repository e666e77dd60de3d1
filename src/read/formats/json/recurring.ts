import { MOST_SURE_DIGITS } from '../../../base/compact-json.js';
import { ExactNumber, isIndexKey, type Json, type JsonObject } from '../../../base/json.js';
import { tryParseJson } from '../../../base/parse-json.js';
import type { Members } from '../../fields/usual.js';
import { SHORTEST_LITERAL, addLiteral, findLiteral, literalAt, type Literal } from './literals.js';

/** What is known of a key. */
interface Member {
  key: string;
  /** The keys that have come after it, and those that have come first in its value. */
  next: Literal<Member>[];
  first: Literal<Member>[];
  /** The strings that it has had, for as long as they mostly recur. */
  strings: Literal<string>[];
  doubt: number;
}

const NEWLINE = 0xa;
const SPACE = 0x20;
const QUOTE = 0x22;
const COMMA = 0x2c;
const POINT = 0x2e;
const ZERO = 0x30;
const NINE = 0x39;
const OPEN_LIST = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_LIST = 0x5d;
const OPEN = 0x7b;
const CLOSE = 0x7d;

export const LONGEST_PIECE = 256 * 1024;
const DEEPEST = 16;
const MOST_KEYS = 4096;
const LONGEST_LITERAL = 100;
/** A new string adds so much to the doubt about a key, and a known one takes 1 away. */
const DOUBT_OF_NEW = 4;
const MOST_DOUBT = 128;
const POWERS = Array.from({ length: MOST_SURE_DIGITS }, (_, power) => Number(`1e${power}`));

const KEY = /"([^"\\\0-\x1f]{1,100})":/y;
const ESCAPED_STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*){1,5000}"/y;
const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;

const bytes = Buffer.allocUnsafeSlow(2 * (LONGEST_PIECE + SHORTEST_LITERAL));
const units = new DataView(bytes.buffer);
const codes = new Uint16Array(bytes.buffer);
/** On a big-endian machine no line starts with a brace, so all are left to `parseJson`. */
const unitAt = (at: number): number => codes[at] as number;

const newMember = (key: string): Member => ({ key, next: [], first: [], strings: [], doubt: 0 });

/**
 * Reads the objects of JSON Lines quicker than `parseJson` does, by expecting the keys and strings
 * that earlier lines had. It gives what `parseJson` would, or nothing: errors and all that is unusual
 * are left to that. Its strings are slices, which keep the whole piece in memory.
 */
export class RecurringJson {
  /** Where the last value that was read ends. */
  end = 0;
  readonly members: Members = { keys: [], values: [], length: 0 };
  private text = '';
  private root = newMember('');
  private readonly keys = new Map<string, Literal<Member>>();

  /** The piece that the next lines are in. All readers share the room for it. */
  load(text: string): void {
    this.text = text;
    bytes.write(text, 'utf16le');
    if (this.keys.size < MOST_KEYS) return;
    this.keys.clear();
    this.root = newMember('');
  }

  /** Reads into `members` the object that fills a line, which has to end within the piece. */
  line(start: number): boolean {
    this.members.length = 0;
    const isObject = unitAt(start) === OPEN && this.addMembers(start, this.root, 0);
    return isObject && unitAt(this.end) === NEWLINE;
  }

  /** The members as an object, from the `first` on. */
  record(first = 0): JsonObject {
    const { keys, values, length } = this.members;
    const record: JsonObject = {};
    for (let at = first; at < length; at++) record[keys[at] as string] = values[at] as Json;
    return record;
  }

  /** Its members stand after those of the objects around it, until it is whole. */
  private object(start: number, parent: Member, depth: number): JsonObject | undefined {
    const first = this.members.length;
    const object = this.addMembers(start, parent, depth) ? this.record(first) : undefined;
    this.members.length = first;
    return object;
  }

  private addMembers(start: number, parent: Member, depth: number): boolean {
    const { members } = this;
    let expected = parent.first;
    let at = start + 1;
    if (unitAt(at) !== CLOSE) {
      for (;;) {
        const key = findLiteral(units, at, expected) ?? this.newKey(at, expected);
        if (key === undefined) return false;
        const value = this.value(pastSpace(at + key.length), key.value, depth);
        if (value === undefined) return false;
        members.keys[members.length] = key.value.key;
        members.values[members.length++] = value;
        expected = key.value.next;
        if (unitAt((at = this.end)) !== COMMA) break;
        at = pastSpace(at + 1);
      }
    }
    this.end = at + 1;
    return unitAt(at) === CLOSE;
  }

  private newKey(at: number, expected: Literal<Member>[]): Literal<Member> | undefined {
    KEY.lastIndex = at;
    const name = KEY.exec(this.text)?.[1];
    if (name === undefined || name === '__proto__' || isIndexKey(name)) return undefined;
    let key = this.keys.get(name);
    if (!key) {
      // The key of an object is no slice.
      const [own = ''] = Object.keys({ [name]: true });
      this.keys.set(own, (key = literalAt(units, at, KEY.lastIndex, newMember(own))));
    }
    addLiteral(expected, key);
    return key;
  }

  private value(at: number, member: Member, depth: number): Json | undefined {
    const unit = unitAt(at);
    if (unit === QUOTE) {
      return member.doubt < MOST_DOUBT ? this.recurringString(at, member) : this.string(at);
    }
    if (unit >= ZERO && unit <= NINE) return this.number(at);
    if (depth === DEEPEST) return undefined;
    if (unit === OPEN) return this.object(at, member, depth + 1);
    return unit === OPEN_LIST ? this.list(at, member, depth + 1) : this.scalar(at);
  }

  private list(start: number, member: Member, depth: number): Json[] | undefined {
    const items: Json[] = [];
    let at = start + 1;
    if (unitAt(at) !== CLOSE_LIST) {
      for (;;) {
        const item = this.value(at, member, depth);
        if (item === undefined) return undefined;
        items.push(item);
        if (unitAt((at = this.end)) !== COMMA) break;
        at = pastSpace(at + 1);
      }
    }
    this.end = at + 1;
    return unitAt(at) === CLOSE_LIST ? items : undefined;
  }

  private recurringString(at: number, member: Member): string | undefined {
    const known = findLiteral(units, at, member.strings);
    if (known !== undefined) {
      if (member.doubt > 0) member.doubt--;
      this.end = at + known.length;
      return known.value;
    }
    member.doubt += DOUBT_OF_NEW;
    const text = this.string(at);
    const length = this.end - at;
    if (text === undefined || length < SHORTEST_LITERAL || length > LONGEST_LITERAL) return text;
    const copy = JSON.parse(this.text.slice(at, this.end)) as string;
    addLiteral(member.strings, literalAt(units, at, this.end, copy));
    return copy;
  }

  private string(start: number): string | undefined {
    let at = start + 1;
    for (let unit; (unit = unitAt(at)) !== QUOTE; at++) {
      if (unit < SPACE || unit === BACKSLASH) {
        return this.byPattern(ESCAPED_STRING, start) as string | undefined;
      }
    }
    this.end = at + 1;
    return this.text.slice(start + 1, at);
  }

  /** The short way is for a number that JavaScript spells just so. */
  private number(start: number): Json | undefined {
    let at = start;
    let point = 0;
    let digits = 0;
    let unit = unitAt(at);
    for (; ; unit = unitAt(++at)) {
      if (unit >= ZERO && unit <= NINE) digits = digits * 10 + (unit - ZERO);
      else if (unit === POINT && point === 0) point = at;
      else break;
    }
    const isEnded = unit === COMMA || unit === CLOSE || unit === CLOSE_LIST;
    const isPadded = unitAt(start) === ZERO && at > start + 1 && point !== start + 1;
    if (!isEnded || isPadded || at - start > MOST_SURE_DIGITS) return this.scalar(start);
    this.end = at;
    if (point === 0) return digits;
    const number = digits / (POWERS[at - point - 1] as number);
    return unitAt(at - 1) > ZERO && number >= 1e-6 ? number : this.scalar(start);
  }

  private scalar(at: number): Json | undefined {
    SCALAR.lastIndex = at;
    const spelled = SCALAR.exec(this.text)?.[0];
    if (spelled === undefined) return undefined;
    this.end = SCALAR.lastIndex;
    if (unitAt(at) > NINE) return spelled === 'null' ? null : spelled === 'true';
    return String(Number(spelled)) === spelled ? Number(spelled) : new ExactNumber(spelled);
  }

  private byPattern(pattern: RegExp, start: number): Json | undefined {
    pattern.lastIndex = start;
    if (!pattern.test(this.text)) return undefined;
    return tryParseJson(this.text.slice(start, (this.end = pattern.lastIndex)));
  }
}

function pastSpace(at: number): number {
  return unitAt(at) === SPACE ? at + 1 : at;
}
