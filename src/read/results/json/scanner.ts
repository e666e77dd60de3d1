// Reads a JSON document as a stream, so that a report of any size takes bounded memory, even if it
// is all on one line. The scanner only follows the structure, and leaves each value to `JSON.parse`.
//
// @streamparser/json (0.0.26) cannot replace this file. It builds every string, wanted or not, and
// has no limit on size: skipping one string of 200 MB takes it 380 MiB or more, against 60 MiB here.
// It is also three to four times as slow on a Jest report of 256 MiB.
import type { Json } from '../../../base/json.js';

/** A path looks like `runs[].tool.driver`. The path of the whole document is the empty string. */
export interface JsonVisitor {
  /**
   * Decides what happens to an object or an array: `enter` visits its members one by one, `parse`
   * passes all of it to `onValue`, and `skip` drops it. A scalar always goes to `onValue`.
   */
  chooseAction(path: string): 'enter' | 'parse' | 'skip';
  onValue(path: string, value: Json): void;
  /** Called when an object or an array that was entered ends. */
  onClose?(path: string): void;
  /** Called in place of `onValue` for a value that is over the limit. */
  onTooLarge?(): void;
}

/** How much text of a token is kept. A skipped value is still validated if it is within its limit. */
const MAX_TOKEN_LENGTH = { key: 1024 * 1024, skip: 1024 * 1024, parse: 32 * 1024 * 1024 };
const WHITE_SPACE = ' \n\t\r';
/** A number, `true`, `false` or `null` has no closing character, and ends before one of these. */
const AFTER_LITERAL = `,]}${WHITE_SPACE}`;
const SPECIAL_IN_STRING = /["\\\n]/g;

/** A key or a whole value that is being collected. It may span several pieces of text. */
interface Token {
  purpose: keyof typeof MAX_TOKEN_LENGTH;
  /** Undefined once the token is over its limit. */
  text: string | undefined;
  /** How many objects and arrays are open inside the token. */
  depth: number;
  position: 'outside string' | 'in string' | 'after backslash';
}

export class JsonScanner {
  state: 'open' | 'complete' | 'malformed' = 'open';
  /** The objects and arrays that have been entered, outermost first. */
  private readonly containers: { path: string; closer: '}' | ']' }[] = [];
  private expected: 'value' | 'key' | 'colon' | 'comma' = 'value';
  /** Whether the innermost container may end here, in place of what is expected. */
  private mayClose = false;
  /** The path of the current value. */
  private path = '';
  private token?: Token;

  constructor(private readonly visitor: JsonVisitor) {}

  /** Returns how much of the text was read, which is all of it while the document is open. */
  push(text: string): number {
    let at = 0;
    while (at < text.length && this.state === 'open') {
      if (this.token) {
        at = this.readToken(this.token, text, at);
        continue;
      }
      const char = text.charAt(at);
      if (!WHITE_SPACE.includes(char)) this.readStructure(char);
      // A character that begins a token is read again, as part of the token.
      if (!this.token && !this.isMalformed) at++;
    }
    return at;
  }

  /** Closes the containers of an incomplete document, so that the visitor reports what it has read. */
  closeAll(): void {
    for (const { path } of this.containers.splice(0).reverse()) this.visitor.onClose?.(path);
  }

  private get isMalformed(): boolean {
    return this.state === 'malformed';
  }

  private readStructure(char: string): void {
    const { expected, mayClose } = this;
    const container = this.containers.at(-1);
    this.mayClose = false;
    if (mayClose && char === container?.closer) {
      this.containers.pop();
      this.visitor.onClose?.(container.path);
      this.endValue();
    } else if (expected === 'comma' && char === ',') this.expectMember();
    else if (expected === 'colon' && char === ':') this.expected = 'value';
    else if (expected === 'key' && char === '"') this.beginToken('key');
    else if (expected === 'value') this.beginValue(char);
    else this.state = 'malformed';
  }

  private beginValue(char: string): void {
    const isContainer = char === '{' || char === '[';
    const action = isContainer ? this.visitor.chooseAction(this.path) : 'parse';
    if (action !== 'enter') return this.beginToken(action);
    this.containers.push({ path: this.path, closer: char === '{' ? '}' : ']' });
    this.expectMember();
    this.mayClose = true;
  }

  private expectMember(): void {
    const container = this.containers.at(-1);
    if (container?.closer === ']') {
      this.expected = 'value';
      this.path = `${container.path}[]`;
    } else this.expected = 'key';
  }

  private endValue(): void {
    this.expected = 'comma';
    this.mayClose = true;
    if (this.containers.length === 0) this.state = 'complete';
  }

  private beginToken(purpose: Token['purpose']): void {
    this.token = { purpose, text: '', depth: 0, position: 'outside string' };
  }

  /** Returns the index at which the token ends, or the length of the text if the token goes on. */
  private readToken(token: Token, text: string, from: number): number {
    let at = from;
    let hasEnded = false;
    while (at < text.length && !hasEnded) {
      if (token.position === 'in string') {
        at = skipPlainText(text, at);
        if (at === text.length) break;
        if (text.charAt(at) === '\n') {
          this.state = 'malformed';
          return at;
        }
      }
      const char = text.charAt(at);
      const isInLiteral = token.depth === 0 && token.position === 'outside string';
      if (isInLiteral && AFTER_LITERAL.includes(char)) hasEnded = true;
      else {
        hasEnded = advanceToken(token, char);
        at++;
      }
    }
    if (token.text !== undefined) {
      const fits = token.text.length + at - from <= MAX_TOKEN_LENGTH[token.purpose];
      token.text = fits ? token.text + text.slice(from, at) : undefined;
    }
    if (hasEnded) this.endToken(token);
    return at;
  }

  private endToken({ purpose, text }: Token): void {
    this.token = undefined;
    let value: Json;
    try {
      value = text === undefined ? '' : (JSON.parse(text) as Json);
    } catch {
      this.state = 'malformed';
      return;
    }
    if (purpose === 'key') {
      const parent = this.containers.at(-1)?.path;
      this.path = parent ? `${parent}.${value as string}` : (value as string);
      this.expected = 'colon';
      return;
    }
    if (purpose === 'parse' && text === undefined) this.visitor.onTooLarge?.();
    else if (purpose === 'parse') this.visitor.onValue(this.path, value);
    this.endValue();
  }
}

/** Returns the index of the next quote, backslash or line break, or else the length of the text. */
function skipPlainText(text: string, from: number): number {
  SPECIAL_IN_STRING.lastIndex = from;
  return SPECIAL_IN_STRING.test(text) ? SPECIAL_IN_STRING.lastIndex - 1 : text.length;
}

/** Tracks the strings and brackets inside a token. Returns true if `char` is its last character. */
function advanceToken(token: Token, char: string): boolean {
  if (token.position === 'after backslash') token.position = 'in string';
  else if (token.position === 'in string') {
    if (char === '\\') token.position = 'after backslash';
    else if (char === '"') {
      token.position = 'outside string';
      return token.depth === 0;
    }
  } else if (char === '"') token.position = 'in string';
  else if (char === '{' || char === '[') token.depth++;
  else if (char === '}' || char === ']') return --token.depth === 0;
  return false;
}
