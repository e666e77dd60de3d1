import { findAcrossBrackets } from './brackets.js';
import { isSecretUnder } from './names.js';
import { Needles } from './literal-set.js';
import { RUN_LENGTH } from './random-parts.js';
import { SecretPieces } from './secret-pieces.js';
import type { Finder, Span } from './span.js';
import { isWorthHiding, spellings } from './spellings.js';

/** A variable is only guessed to be secret, and `PASSWORD=test` must not blank every "test". */
const SHORTEST_GUESSED = 6;
/** Room for some 100,000 tokens. */
const MOST_BYTES = { whole: 128 * 1024 * 1024, pieces: 224 * 1024 * 1024 };
const FILE_PATH = /^(?:[/~.]|[A-Za-z]:\\)[\w ./\\~-]*\.\w{2,5}$/;
/** Before the host, or before the query of a URL that has no host. A port is no password. */
const URL_PASSWORD = /^[\w+:]{1,40}:\/\/[^\s/:]*:([^\s/]+(?=@)|(?!\d{1,5}\b)[^\s/?@]+(?=\?\w+=))/;
/** A proxy needs no scheme, and its password may hold any character up to the last `@`. */
const PROXY_PASSWORD = /^(?:[\w+.-]+:\/\/|(?![\w+.-]+:\/\/))[^:]*:(.+)@/s;

/** A line that could be a number, or enough digits in a row to be a piece that is hidden. */
const NUMERIC = new RegExp(String.raw`^[ \t]*[\d.-]+[ \t]*$|[\d.-]{${RUN_LENGTH}}`, 'm');

export function secretsInEnvironment(env: NodeJS.ProcessEnv): string[] {
  return Object.entries(env).flatMap(([name, value = '']) => {
    if (value.length < SHORTEST_GUESSED) return [];
    if (/^(?:https?|all|ftp)_proxy$/i.test(name)) {
      return spellingsOf(PROXY_PASSWORD.exec(value)?.[1]);
    }
    return isSecretUnder(name, value) && !FILE_PATH.test(value) ? [value] : passwordOfUrl(value);
  });
}

/** A program that is given DATABASE_URL may print its password alone. A plain word is a dummy. */
function passwordOfUrl(value: string): string[] {
  return spellingsOf(URL_PASSWORD.exec(value)?.[1]);
}

function spellingsOf(password: string | undefined): string[] {
  if (!password || password.length < SHORTEST_GUESSED || /^[a-z_-]+$/.test(password)) return [];
  return [password, password.replace(/%[2-7][\da-f]/gi, decodeURIComponent)];
}

/**
 * Finds secrets as literal text, in each spelling that programs commonly give them: each secret
 * whole, and any long enough piece of its random parts.
 */
export class SecretValues {
  /** Whether a value could be found in a JSON number. If not, numbers need not be searched. */
  canMatchNumber = false;
  private readonly needles = new Needles();
  private readonly words = new Needles();
  private readonly pieces = new SecretPieces();

  get isFull(): boolean {
    const wholeBytes = this.needles.bytes + this.words.bytes;
    return wholeBytes > MOST_BYTES.whole || this.pieces.bytes > MOST_BYTES.pieces;
  }

  add(secret: string): void {
    for (const whole of new Set([secret, ...passwordOfUrl(secret)])) {
      const spelled = spellings(whole);
      for (const spelling of spelled) this.needles.add(spelling);
      this.pieces.add(whole, spelled);
      this.canMatchNumber ||= [whole, ...spelled].some((form) => NUMERIC.test(form));
    }
  }

  /**
   * The runner hides a mask however short it is, even inside other words. One that is too common
   * for that is hidden here where it stands alone.
   */
  addMask(mask: string): void {
    this.add(mask);
    if (!isWorthHiding(mask) && mask.trim()) this.words.add(mask.trim());
  }

  find(text: string, spans: Span[]): void {
    this.findUnbroken(text, spans);
    this.words.find(text, spans, standsAlone);
    findAcrossBrackets(text, spans, this.findUnbroken);
  }

  private readonly findUnbroken: Finder = (text, spans) => {
    this.needles.find(text, spans);
    this.pieces.find(text, spans);
  };
}

function standsAlone(text: string, start: number, end: number): boolean {
  return !/[A-Za-z0-9]/.test(text.charAt(start - 1) + text.charAt(end));
}
