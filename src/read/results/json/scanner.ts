import type { Json } from '../../../base/json.js';

/** A path is spelled `runs[].tool.driver`, and that of the whole document is empty. */
export interface Visitor {
  /** What to do with an object or an array. Scalars are always taken. */
  meet(path: string): 'enter' | 'take' | 'skip';
  take(path: string, value: Json): void;
  leave?(path: string): void;
  tooLarge?(): void;
}

/** What is skipped is still checked, as long as that takes little memory. */
const LIMITS = { key: 1024 * 1024, skip: 1024 * 1024, take: 32 * 1024 * 1024 };
const SPACE = ' \n\t\r';
const IN_STRING = /["\\\n]/g;

interface Token {
  use: keyof typeof LIMITS;
  /** Undefined once it is past its limit. */
  text: string | undefined;
  depth: number;
  isQuoted: boolean;
  isEscaped: boolean;
}

/**
 * Walks one JSON document a piece at a time, down the paths that its visitor enters, and leaves
 * each value there to `JSON.parse`. So a report of any size, even on one line, takes flat memory.
 */
export class JsonScanner {
  state: 'open' | 'complete' | 'malformed' = 'open';
  private readonly frames: { path: string; closer: string }[] = [];
  private expected: 'value' | 'key' | 'colon' | 'comma' = 'value';
  private mayClose = false;
  private path = '';
  private token?: Token;

  constructor(private readonly visitor: Visitor) {}

  /** Returns how much of the text it read, which is all of it while the document is open. */
  push(text: string): number {
    let at = 0;
    while (at < text.length && this.state === 'open') {
      if (this.token) at = this.scan(this.token, text, at);
      else if (SPACE.includes(text.charAt(at)) || this.step(text.charAt(at))) at++;
    }
    return at;
  }

  /** Leaves what is still open, so that the visitor gives up what it holds. */
  abandon(): void {
    for (const { path } of this.frames.splice(0).reverse()) this.visitor.leave?.(path);
  }

  /** Returns whether the character was used up. */
  private step(char: string): boolean {
    const { expected, mayClose } = this;
    const frame = this.frames.at(-1);
    this.mayClose = false;
    if (mayClose && char === frame?.closer) {
      this.frames.pop();
      this.visitor.leave?.(frame.path);
      this.endValue();
    } else if (expected === 'comma' && char === ',') this.expectMember();
    else if (expected === 'colon' && char === ':') this.expected = 'value';
    else if (expected === 'key' && char === '"') return this.beginToken('key');
    else if (expected === 'value' && (char === '{' || char === '[')) {
      const use = this.visitor.meet(this.path);
      if (use !== 'enter') return this.beginToken(use);
      this.frames.push({ path: this.path, closer: char === '{' ? '}' : ']' });
      this.expectMember();
      this.mayClose = true;
    } else if (expected === 'value') return this.beginToken('take');
    else {
      this.state = 'malformed';
      return false;
    }
    return true;
  }

  private expectMember(): void {
    const frame = this.frames.at(-1);
    this.expected = frame?.closer === ']' ? 'value' : 'key';
    if (frame?.closer === ']') this.path = `${frame.path}[]`;
  }

  private endValue(): void {
    this.expected = 'comma';
    this.mayClose = true;
    if (this.frames.length === 0) this.state = 'complete';
  }

  private beginToken(use: Token['use']): false {
    this.token = { use, text: '', depth: 0, isQuoted: false, isEscaped: false };
    return false;
  }

  /** Returns where the token, or else the text, ends. */
  private scan(token: Token, text: string, from: number): number {
    let at = from;
    let isDone = false;
    while (at < text.length && !isDone) {
      if (token.isQuoted && !token.isEscaped) {
        IN_STRING.lastIndex = at;
        at = IN_STRING.test(text) ? IN_STRING.lastIndex - 1 : text.length - 1;
      }
      const char = text.charAt(at++);
      if (token.isEscaped) token.isEscaped = false;
      else if (char === '"') isDone = !(token.isQuoted = !token.isQuoted) && token.depth === 0;
      else if (token.isQuoted && char === '\n') {
        this.state = 'malformed';
        return at - 1;
      } else if (token.isQuoted) token.isEscaped = char === '\\';
      else if (char === '{' || char === '[') token.depth++;
      else if (token.depth > 0) isDone = (char === '}' || char === ']') && --token.depth === 0;
      // A number or a word ends only with what follows it.
      else if ((isDone = ',]}'.includes(char) || SPACE.includes(char))) at--;
    }
    if (token.text !== undefined) {
      const fits = token.text.length + at - from <= LIMITS[token.use];
      token.text = fits ? token.text + text.slice(from, at) : undefined;
    }
    if (isDone) this.finish(token);
    return at;
  }

  private finish({ use, text }: Token): void {
    this.token = undefined;
    let value: Json;
    try {
      value = text === undefined ? '' : (JSON.parse(text) as Json);
    } catch {
      this.state = 'malformed';
      return;
    }
    if (use === 'key') {
      const parent = this.frames.at(-1)?.path;
      this.path = parent ? `${parent}.${value as string}` : (value as string);
      this.expected = 'colon';
      return;
    }
    if (use === 'take' && text === undefined) this.visitor.tooLarge?.();
    else if (use === 'take') this.visitor.take(this.path, value);
    this.endValue();
  }
}
