import { stripAnsi } from './ansi.js';
import { Pieces } from './piece-index.js';
import { randomParts, RUN_LENGTH } from './random-parts.js';
import type { Span } from './span.js';
import { longestSpellings } from './spellings.js';

/** How many characters of spellings may wait for the table, and how many may be searched without it. */
const MOST_WAITING = 400_000;
const MOST_SEARCHED = 1024;
// Every run holds a whole sample, even without the last three characters of padded base64, in which
// the spelling of a random part may differ from that of its secret.
const SAMPLE = 6;
const SAMPLE_STEP = RUN_LENGTH - 3 - SAMPLE + 1;

/**
 * Finds pieces of the random parts of known secrets, in each spelling. Building the table would add
 * a tenth to a usual step, so it waits until a text has something in common with a secret.
 */
export class SecretPieces {
  private readonly pieces = new Pieces();
  private readonly parts = new Set<string>();
  private readonly waiting: string[] = [];
  private waitingSpellings = '';
  private searched = 0;

  /** Roughly the memory in use. */
  get bytes(): number {
    return this.pieces.bytes;
  }

  /** `spellings` are those of the whole secret. */
  add(secret: string, spellings: readonly string[]): void {
    if (secret.length < RUN_LENGTH) return;
    this.waiting.push(secret);
    this.waitingSpellings += spellings.join('\n');
    if (this.waitingSpellings.length > MOST_WAITING) this.build();
  }

  find(text: string, spans: Span[]): void {
    if (text.length < RUN_LENGTH) return;
    if (this.waiting.length > 0 && this.needsTable(text)) this.build();
    this.pieces.find(text, spans);
  }

  private needsTable(text: string): boolean {
    this.searched += text.length;
    if (this.searched > MOST_SEARCHED) return true;
    for (let at = 0; at + SAMPLE <= text.length; at += SAMPLE_STEP) {
      if (this.waitingSpellings.includes(text.slice(at, at + SAMPLE))) return true;
    }
    return false;
  }

  private build(): void {
    for (const part of this.waiting.splice(0).flatMap((secret) => randomParts(stripAnsi(secret)))) {
      if (this.parts.has(part)) continue;
      this.parts.add(part);
      for (const spelling of longestSpellings(part)) this.pieces.add(spelling);
    }
    this.waitingSpellings = '';
  }
}
