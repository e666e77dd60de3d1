import type { Span } from './span.js';

/** A node of a radix tree. Its label continues its parent's, and siblings start differently. */
interface Branch {
  label: string;
  endsNeedle: boolean;
  next?: Map<number, Branch>;
}

/** Which triples of characters occur among the first `stride` triples of some needle. */
interface Sieve {
  stride: number;
  triples: Uint8Array;
}

type Accept = (text: string, start: number, end: number) => boolean;

/** A longer needle is searched for in pieces, which bounds the work at each position. */
const LONGEST_PIECE = 256;
const STRIDES = [16, 4, 1];
const BYTES_PER_BRANCH = 120;
/** How many needles may wait for the tree, and how many characters may be searched without it. */
const MOST_WAITING = 2000;
const MOST_SEARCHED = 1024;

/** A set of literal texts to search for. Neither adding nor searching slows as it grows. */
export class Needles {
  /** Roughly the memory in use. */
  bytes = 0;
  private readonly root: Branch = { label: '', endsNeedle: false };
  private readonly sieves: Sieve[] = [];
  private hasTiny = false;
  /** Most steps search a few short texts and find nothing, which takes less time than a tree does. */
  private readonly waiting: string[] = [];
  private searched = 0;

  add(needle: string): void {
    for (let at = 0; at < needle.length; at += LONGEST_PIECE) {
      const piece = needle.slice(0, at + LONGEST_PIECE).slice(-LONGEST_PIECE);
      if (this.waiting.push(piece) > MOST_WAITING) this.plant();
    }
  }

  /** A long needle covers one of every few positions, so most positions are never looked at. */
  find(text: string, spans: Span[], accept?: Accept): void {
    if (this.waiting.length > 0 && this.needsTree(text)) this.plant();
    if (this.hasTiny) return this.match(text, 0, text.length, spans, accept);
    for (const { stride, triples } of this.sieves) {
      for (let at = stride - 1; at + 3 <= text.length; at += stride) {
        if (triples[tripleAt(text, at)]) this.match(text, at - stride + 1, at + 1, spans, accept);
      }
    }
  }

  private needsTree(text: string): boolean {
    this.searched += text.length + 1;
    return this.searched > MOST_SEARCHED || this.waiting.some((piece) => text.includes(piece));
  }

  private plant(): void {
    for (const piece of this.waiting.splice(0)) {
      this.insert(piece);
      this.sift(piece);
    }
  }

  private match(text: string, from: number, to: number, spans: Span[], accept?: Accept): void {
    for (let start = from; start < to; start++) {
      let end = start;
      let branch = this.root.next?.get(text.charCodeAt(start));
      while (branch && text.startsWith(branch.label, end)) {
        end += branch.label.length;
        if (branch.endsNeedle && (!accept || accept(text, start, end))) join(spans, start, end);
        branch = branch.next?.get(text.charCodeAt(end));
      }
    }
  }

  private insert(needle: string): void {
    let parent = this.root;
    for (let at = 0; at < needle.length; at += parent.label.length) {
      const children = (parent.next ??= new Map<number, Branch>());
      const first = needle.charCodeAt(at);
      let child = children.get(first);
      if (!child) {
        child = { label: needle.slice(at), endsNeedle: false };
        this.bytes += BYTES_PER_BRANCH + needle.length;
      } else if (!needle.startsWith(child.label, at)) {
        let shared = 1;
        while (child.label[shared] === needle[at + shared]) shared++;
        const rest = { ...child, label: child.label.slice(shared) };
        const next = new Map([[rest.label.charCodeAt(0), rest]]);
        child = { label: child.label.slice(0, shared), endsNeedle: false, next };
        this.bytes += BYTES_PER_BRANCH;
      }
      children.set(first, child);
      parent = child;
    }
    parent.endsNeedle = true;
  }

  private sift(needle: string): void {
    const stride = STRIDES.find((length) => length + 2 <= needle.length);
    if (!stride) {
      this.hasTiny = true;
      return;
    }
    let sieve = this.sieves.find((each) => each.stride === stride);
    if (!sieve) this.sieves.push((sieve = { stride, triples: new Uint8Array(1 << 16) }));
    for (let at = 0; at < stride; at++) sieve.triples[tripleAt(needle, at)] = 1;
  }
}

function tripleAt(text: string, at: number): number {
  return (
    (text.charCodeAt(at) * 1601 + text.charCodeAt(at + 1) * 41 + text.charCodeAt(at + 2)) & 0xffff
  );
}

/** A needle that overlaps itself, as `aaa` does, would otherwise give a span for each character. */
function join(spans: Span[], start: number, end: number): void {
  const last = spans.at(-1);
  if (last && last[0] <= start && start <= last[1]) last[1] = Math.max(last[1], end);
  else spans.push([start, end]);
}
