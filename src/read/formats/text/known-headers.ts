import type { Draft } from '../../../event/event.js';
import type { Layout } from './layout.js';

/** What lies between the time of a line and its message. */
export interface Header extends Pick<Draft, 'level' | 'component' | 'data'> {
  text: string;
  layout: Layout;
}

/** The headers below a fork differ first in the character `at` this place. */
interface Fork {
  at: number;
  byCode: Map<number, Fork | Header>;
}

/** A header that ends so reads the same whatever message follows. */
const CLOSED = / [-:] $/;
const MOST_REMEMBERED = 512;

/**
 * The threads and loggers of a log are few, so most lines repeat the header of an earlier one. A few
 * of its characters tell which one it can be.
 */
export class KnownHeaders {
  private root?: Fork | Header;
  private count = 0;

  add(header: Header): void {
    const { text } = header;
    if (!CLOSED.test(text)) return;
    if (++this.count > MOST_REMEMBERED) [this.root, this.count] = [undefined, 1];
    this.root = this.root ? withHeader(this.root, header, nearest(this.root, text)) : header;
  }

  /** The known header that starts at `start`. */
  find(line: string, start: number): Header | undefined {
    let node = this.root;
    while (node && 'at' in node) node = node.byCode.get(line.charCodeAt(start + node.at));
    // Quicker than `startsWith`, which V8 does a character at a time.
    return node && line.indexOf(node.text, start) === start ? node : undefined;
  }
}

/** The text of a header that shares the longest start with `text`. */
function nearest(node: Fork | Header, text: string): string {
  if (!('at' in node)) return node.text;
  const [any] = node.byCode.values();
  return nearest(node.byCode.get(text.charCodeAt(node.at)) ?? (any as Fork | Header), text);
}

function withHeader(root: Fork | Header, header: Header, other: string): Fork | Header {
  const { text } = header;
  if (text.startsWith(other) || other.startsWith(text)) return root;
  let at = 0;
  while (text[at] === other[at]) at++;
  const insert = (node: Fork | Header): Fork => {
    const fork =
      'at' in node && node.at <= at
        ? node
        : { at, byCode: new Map([[other.charCodeAt(at), node]]) };
    const code = text.charCodeAt(fork.at);
    const below = fork.byCode.get(code);
    fork.byCode.set(code, below ? insert(below) : header);
    return fork;
  };
  return insert(root);
}
