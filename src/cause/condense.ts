import { DIFF } from './block.js';
import type { Candidate } from './candidate.js';
import type { Line } from './log.js';
import { SCORES } from './rules/rule.js';
import type { Locate } from './source.js';

const MOST_FRAMES = 4;
const MOST_CAUSED_BY = 2;
const MOST_LOCATED = 30;
const JVM_FILE = /\.(?:java|kts?|scala|groovy)$/;
/** Few lines may stand between a title and its reason, so that the reason is near the top. */
const BEFORE_REASON = { frames: 2, lines: 3 };

/** A line of a code frame, and the one that the frame is about. */
const NUMBERED = /^(?:> )? *\d+ ?[|│]/;
const MARKED = /^> /;
export const RULER = /^[-_ =─━⎯]*$/;

/** A block without library frames and repeats, held to `room` lines beside its statement. */
export function essenceOf(
  { block, line, where, title, reason }: Candidate,
  room: number,
  locate: Locate | undefined,
): Line[] {
  const said = new Set([block[0], line, where?.line, title.line, reason?.line]);
  const lines = withoutLibraries(block, said, foreignIn(block, locate)).filter(
    (each, index, all) =>
      said.has(each) ||
      (!RULER.test(each.text) &&
        each.rule?.role !== 'epilogue' &&
        each.text !== all[index - 1]?.text),
  );
  const at = lines.indexOf((reason ?? title).line);
  const before =
    room > 0 && at > 0 ? leadUp(lines.slice(0, at).filter((each) => !said.has(each))) : [];
  const after = room > 0 ? followUp(lines.slice(at + 1), room - before.length) : [];
  const kept = new Set([...said, ...before, ...after]);
  return lines.filter((each) => kept.has(each));
}

/** Python prints its frames, each above its source, before the exception. pytest marks the line that failed. */
function leadUp(lines: readonly Line[]): (Line | undefined)[] {
  const frames = lines.flatMap((line, index) => (line.frame ? [[line, lines[index + 1]]] : []));
  return [
    lines.find(({ text }) => MARKED.test(text)),
    lines.findLast(({ rule }) => rule?.role === 'error' && rule.score === SCORES.exception),
    ...(frames.length > 0
      ? frames.slice(-BEFORE_REASON.frames).flat()
      : lines.slice(-BEFORE_REASON.lines)),
  ].filter(Boolean);
}

function followUp(lines: readonly Line[], room: number): Line[] {
  const frames = lines
    .filter(({ frame }) => frame)
    .slice(0, Math.min(MOST_FRAMES, Math.ceil(room / 4)));
  const left = Math.max(1, room - frames.length);
  let plain: readonly Line[] = lines.filter(({ frame }) => !frame);
  const roots = plain.filter(({ text }) => text.startsWith('Caused by')).slice(-MOST_CAUSED_BY);
  if (plain.length > left) plain = withoutUnmarked(plain);
  if (plain.length > left) plain = withoutUnchanged(plain);
  return [...frames, ...roots, ...plain.slice(0, left)];
}

/** Of a code frame, only the marked line. */
function withoutUnmarked(lines: readonly Line[]): readonly Line[] {
  if (!lines.some(({ text }) => MARKED.test(text))) return lines;
  return lines.filter(({ text }) => MARKED.test(text) || !NUMBERED.test(text));
}

/** The name of a JVM class does not show whether it is a library's, but the repository's files do. */
function foreignIn(block: readonly Line[], locate: Locate | undefined): Set<Line> {
  const files = block.map(({ frame }) => frame?.own?.file ?? '');
  const classes = [...new Set(files.filter((file) => JVM_FILE.test(file)))].slice(0, MOST_LOCATED);
  const own = classes.filter((file) => locate?.(file) !== undefined);
  const isForeign = (file = ''): boolean =>
    own.length > 0 && JVM_FILE.test(file) && !own.includes(file);
  return new Set(block.filter((_, index) => isForeign(files[index])));
}

function withoutLibraries(
  block: readonly Line[],
  said: ReadonlySet<Line | undefined>,
  foreign: ReadonlySet<Line>,
): Line[] {
  let hiddenBelow = Infinity;
  return block.filter((line, index) => {
    const { frame, indent, text } = line;
    if (said.has(line)) return true;
    if (foreign.has(line)) return false;
    if (!frame) {
      // Python quotes a frame's source below it.
      if (indent <= hiddenBelow) hiddenBelow = Infinity;
      return indent <= hiddenBelow;
    }
    // Go and Rust name the function on one line, and its file on the next.
    const next = block[index + 1];
    const isOwn = frame.own ?? (next && next.indent > indent ? next.frame?.own : undefined);
    hiddenBelow = !isOwn && /^File "|: in /.test(text) ? indent : Infinity;
    return isOwn !== undefined;
  });
}

/** Of a long diff, the changed lines and their neighbours. */
function withoutUnchanged(lines: readonly Line[]): readonly Line[] {
  const isChanged = (index: number): boolean =>
    DIFF.test(lines[index]?.text.replace(/^E +/, '') ?? '');
  const first = lines.findIndex((_, index) => isChanged(index));
  const last = lines.findLastIndex((_, index) => isChanged(index));
  return lines.filter(
    (_, index) => index < first || index > last || [index - 1, index, index + 1].some(isChanged),
  );
}
