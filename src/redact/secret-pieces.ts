import { stripAnsi } from './ansi.js';
import { PieceIndex } from './piece-index.js';
import { randomParts, MIN_PIECE_LENGTH } from './random-parts.js';
import type { Span } from './span.js';
import { spellingsForPieces } from './spellings.js';

/** The index is built once this many characters are pending, or this many have been searched. */
const MAX_PENDING_LENGTH = 400_000;
const MAX_SEARCHED_UNINDEXED = 1024;
// Texts are sampled so that every piece contains a whole sample, even without its last three
// characters. In padded base64, those can differ between a random part and the whole secret.
const SAMPLE_LENGTH = 6;
const SAMPLE_STEP = MIN_PIECE_LENGTH - 3 - SAMPLE_LENGTH + 1;

/**
 * Finds pieces of the random parts of known secrets, in each encoding. Building the index would add
 * a tenth to the time of a typical step, so it is put off until a text shares a sample with a
 * secret.
 */
export class SecretPieces {
  private readonly pieces = new PieceIndex();
  private readonly parts = new Set<string>();
  private readonly pending: string[] = [];
  private pendingSpellings = '';
  private searchedLength = 0;

  /** Roughly the memory in use. */
  get bytes(): number {
    return this.pieces.bytes;
  }

  /** `spellings` are those of the whole secret. */
  add(secret: string, spellings: readonly string[]): void {
    if (secret.length < MIN_PIECE_LENGTH) return;
    this.pending.push(secret);
    this.pendingSpellings += spellings.join('\n');
    if (this.pendingSpellings.length > MAX_PENDING_LENGTH) this.indexPending();
  }

  find(text: string, spans: Span[]): void {
    if (text.length < MIN_PIECE_LENGTH) return;
    if (this.pending.length > 0 && this.needsIndex(text)) this.indexPending();
    this.pieces.find(text, spans);
  }

  private needsIndex(text: string): boolean {
    this.searchedLength += text.length;
    if (this.searchedLength > MAX_SEARCHED_UNINDEXED) return true;
    for (let at = 0; at + SAMPLE_LENGTH <= text.length; at += SAMPLE_STEP) {
      if (this.pendingSpellings.includes(text.slice(at, at + SAMPLE_LENGTH))) return true;
    }
    return false;
  }

  private indexPending(): void {
    for (const part of this.pending.splice(0).flatMap((secret) => randomParts(stripAnsi(secret)))) {
      if (this.parts.has(part)) continue;
      this.parts.add(part);
      for (const spelling of spellingsForPieces(part)) this.pieces.add(spelling);
    }
    this.pendingSpellings = '';
  }
}
