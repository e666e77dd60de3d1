import { findAcrossBrackets } from './brackets.js';
import { isSecretValue } from './names.js';
import { LiteralSet } from './literal-set.js';
import { MIN_PIECE_LENGTH } from './random-parts.js';
import { SecretPieces } from './secret-pieces.js';
import type { Finder, Span } from './span.js';
import { isWorthHiding, spellings } from './spellings.js';

/**
 * A variable is only guessed to be secret, so short values are ignored: `PASSWORD=test` must not
 * hide every "test".
 */
const MIN_GUESSED_LENGTH = 6;
/** Enough for about 100,000 tokens. */
const MAX_BYTES = { whole: 128 * 1024 * 1024, pieces: 224 * 1024 * 1024 };
const FILE_PATH = /^(?:[/~.]|[A-Za-z]:\\)[\w ./\\~-]*\.\w{2,5}$/;
/** The password ends at the host, or at the query if there is no host. A port does not count. */
const URL_PASSWORD = /^[\w+:]{1,40}:\/\/[^\s/:]*:([^\s/]+(?=@)|(?!\d{1,5}\b)[^\s/?@]+(?=\?\w+=))/;
/** A proxy needs no scheme, and its password may hold any character up to the last `@`. */
const PROXY_PASSWORD = /^(?:[\w+.-]+:\/\/|(?![\w+.-]+:\/\/))[^:]*:(.+)@/s;

/** A line that could be a number, or enough digits in a row to be a piece that is hidden. */
const NUMERIC = new RegExp(String.raw`^[ \t]*[\d.-]+[ \t]*$|[\d.-]{${MIN_PIECE_LENGTH}}`, 'm');

export function secretsInEnvironment(env: NodeJS.ProcessEnv): string[] {
  return Object.entries(env).flatMap(([name, value = '']) => {
    if (value.length < MIN_GUESSED_LENGTH) return [];
    if (/^(?:https?|all|ftp)_proxy$/i.test(name)) {
      return passwordForms(PROXY_PASSWORD.exec(value)?.[1]);
    }
    return isSecretValue(name, value) && !FILE_PATH.test(value) ? [value] : passwordOfUrl(value);
  });
}

/** A program that is given DATABASE_URL may print just the password. */
function passwordOfUrl(value: string): string[] {
  return passwordForms(URL_PASSWORD.exec(value)?.[1]);
}

/** A short password or a plain word, such as `postgres`, is taken for a dummy and ignored. */
function passwordForms(password: string | undefined): string[] {
  if (!password || password.length < MIN_GUESSED_LENGTH || /^[a-z_-]+$/.test(password)) return [];
  return [password, password.replace(/%[2-7][\da-f]/gi, decodeURIComponent)];
}

/**
 * Finds known secrets in each encoding that programs commonly print: the whole secret, and any long
 * enough piece of its random parts.
 */
export class SecretValues {
  /** Whether a value could be found in a JSON number. If not, numbers need not be searched. */
  canMatchNumber = false;
  private isEmpty = true;
  private readonly literals = new LiteralSet();
  private readonly wholeWords = new LiteralSet();
  private readonly pieces = new SecretPieces();

  get isFull(): boolean {
    const wholeBytes = this.literals.bytes + this.wholeWords.bytes;
    return wholeBytes > MAX_BYTES.whole || this.pieces.bytes > MAX_BYTES.pieces;
  }

  add(secret: string): void {
    this.isEmpty &&= secret === '';
    for (const whole of new Set([secret, ...passwordOfUrl(secret)])) {
      const spelled = spellings(whole);
      for (const spelling of spelled) this.literals.add(spelling);
      this.pieces.add(whole, spelled);
      this.canMatchNumber ||= [whole, ...spelled].some((form) => NUMERIC.test(form));
    }
  }

  /**
   * The runner hides a mask however short it is, even inside other words. Here, a mask that is very
   * short or very common is hidden only where it is a whole word.
   */
  addMask(mask: string): void {
    this.add(mask);
    if (!isWorthHiding(mask) && mask.trim()) this.wholeWords.add(mask.trim());
  }

  find(text: string, spans: Span[]): void {
    if (this.isEmpty) return;
    this.findContiguous(text, spans);
    this.wholeWords.find(text, spans, standsAlone);
    findAcrossBrackets(text, spans, this.findContiguous);
  }

  private readonly findContiguous: Finder = (text, spans) => {
    this.literals.find(text, spans);
    this.pieces.find(text, spans);
  };
}

function standsAlone(text: string, start: number, end: number): boolean {
  return !/[A-Za-z0-9]/.test(text.charAt(start - 1) + text.charAt(end));
}
