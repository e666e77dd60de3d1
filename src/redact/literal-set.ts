import type { Span } from './span.js';

/** A node of a radix tree. Its children are indexed by the first character of their labels. */
interface TreeNode {
  label: string;
  endsLiteral: boolean;
  next?: Map<number, TreeNode>;
}

/**
 * Marks the hashes of the first `stride` trigrams (three characters) of each literal. A search then
 * has to test only one position in every `stride`, and still meets one of them.
 */
interface TrigramFilter {
  stride: number;
  trigrams: Uint8Array;
}

type Accept = (text: string, start: number, end: number) => boolean;

/** A longer literal is split into chunks, which limits the work at each position. */
const MAX_CHUNK_LENGTH = 256;
const STRIDES = [16, 4, 1];
const BYTES_PER_NODE = 120;
/** The tree is built once this many literals are pending, or this many characters were searched. */
const MAX_PENDING = 2000;
const MAX_SEARCHED_UNINDEXED = 1024;

/** A set of literal strings to search for. Adding and searching do not slow down as it grows. */
export class LiteralSet {
  /** Roughly the memory in use. */
  bytes = 0;
  private readonly root: TreeNode = { label: '', endsLiteral: false };
  private readonly filters: TrigramFilter[] = [];
  private hasUnfilteredLiteral = false;
  /** Not in the tree yet. Most steps search a few short texts, for which `includes` is cheaper. */
  private readonly pending: string[] = [];
  private searchedLength = 0;

  add(literal: string): void {
    for (let at = 0; at < literal.length; at += MAX_CHUNK_LENGTH) {
      const chunk = literal.slice(0, at + MAX_CHUNK_LENGTH).slice(-MAX_CHUNK_LENGTH);
      if (this.pending.push(chunk) > MAX_PENDING) this.indexPending();
    }
  }

  find(text: string, spans: Span[], accept?: Accept): void {
    if (this.pending.length > 0 && this.needsIndex(text)) this.indexPending();
    if (this.hasUnfilteredLiteral) return this.match(text, 0, text.length, spans, accept);
    for (const { stride, trigrams } of this.filters) {
      for (let at = stride - 1; at + 3 <= text.length; at += stride) {
        if (trigrams[hashTrigram(text, at)]) {
          this.match(text, at - stride + 1, at + 1, spans, accept);
        }
      }
    }
  }

  private needsIndex(text: string): boolean {
    this.searchedLength += text.length + 1;
    return (
      this.searchedLength > MAX_SEARCHED_UNINDEXED ||
      this.pending.some((chunk) => text.includes(chunk))
    );
  }

  private indexPending(): void {
    for (const chunk of this.pending.splice(0)) {
      this.insert(chunk);
      this.addToFilter(chunk);
    }
  }

  private match(text: string, from: number, to: number, spans: Span[], accept?: Accept): void {
    for (let start = from; start < to; start++) {
      let end = start;
      let node = this.root.next?.get(text.charCodeAt(start));
      while (node && text.startsWith(node.label, end)) {
        end += node.label.length;
        if (node.endsLiteral && (!accept || accept(text, start, end))) {
          addOrExtendSpan(spans, start, end);
        }
        node = node.next?.get(text.charCodeAt(end));
      }
    }
  }

  private insert(literal: string): void {
    let parent = this.root;
    for (let at = 0; at < literal.length; at += parent.label.length) {
      const children = (parent.next ??= new Map<number, TreeNode>());
      const first = literal.charCodeAt(at);
      let child = children.get(first);
      if (!child) {
        child = { label: literal.slice(at), endsLiteral: false };
        this.bytes += BYTES_PER_NODE + literal.length;
      } else if (!literal.startsWith(child.label, at)) {
        let shared = 1;
        while (child.label[shared] === literal[at + shared]) shared++;
        const rest = { ...child, label: child.label.slice(shared) };
        const next = new Map([[rest.label.charCodeAt(0), rest]]);
        child = { label: child.label.slice(0, shared), endsLiteral: false, next };
        this.bytes += BYTES_PER_NODE;
      }
      children.set(first, child);
      parent = child;
    }
    parent.endsLiteral = true;
  }

  private addToFilter(literal: string): void {
    const stride = STRIDES.find((length) => length + 2 <= literal.length);
    if (!stride) {
      this.hasUnfilteredLiteral = true;
      return;
    }
    let filter = this.filters.find((each) => each.stride === stride);
    if (!filter) this.filters.push((filter = { stride, trigrams: new Uint8Array(1 << 16) }));
    for (let at = 0; at < stride; at++) filter.trigrams[hashTrigram(literal, at)] = 1;
  }
}

function hashTrigram(text: string, at: number): number {
  return (
    (text.charCodeAt(at) * 1601 + text.charCodeAt(at + 1) * 41 + text.charCodeAt(at + 2)) & 0xffff
  );
}

/**
 * Without merging, a literal that overlaps itself, such as `aaa`, would add a span per character.
 */
function addOrExtendSpan(spans: Span[], start: number, end: number): void {
  const last = spans.at(-1);
  if (last && last[0] <= start && start <= last[1]) last[1] = Math.max(last[1], end);
  else spans.push([start, end]);
}
