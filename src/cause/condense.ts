// Chooses which lines of a candidate's block an excerpt shows.
import { DIFF_LINE } from '../trace/assertions.js';
import { MARKED_SOURCE, NUMBERED_SOURCE } from '../trace/code-frames.js';
import type { Candidate } from './candidate.js';
import type { Line } from './log.js';
import type { Locate } from './source.js';

const MAX_FRAMES = 4;
const MAX_CAUSED_BY = 2;
const MAX_LOCATED_FILES = 30;
const JVM_FILE = /\.(?:java|kts?|scala|groovy)$/;
/** Little is shown between a title and its reason, so that the reason is near the top. */
const MAX_BEFORE_REASON = { frames: 2, lines: 3 };

/** Matches an empty line too. */
export const RULER = /^[-_ =─━⎯]*$/;

/**
 * Drops library frames, rulers and repeated lines. It always keeps the lines that the cause quotes,
 * and about `maxLines` others.
 */
export function condenseBlock(
  { block, line, where, title, reason }: Candidate,
  maxLines: number,
  locate: Locate | undefined,
): Line[] {
  const required = new Set([block[0], line, where?.line, ...title.lines, ...(reason?.lines ?? [])]);
  const lines = dropLibraryFrames(block, required, findJvmLibraryFrames(block, locate)).filter(
    (each, index, all) =>
      required.has(each) ||
      (!RULER.test(each.text) &&
        each.rule?.type !== 'epilogue' &&
        each.text !== all[index - 1]?.text),
  );
  const at = lines.indexOf((reason ?? title).line);
  const before =
    maxLines > 0 && at > 0
      ? pickBeforeReason(lines.slice(0, at).filter((each) => !required.has(each)))
      : [];
  const after = maxLines > 0 ? pickAfterReason(lines.slice(at + 1), maxLines - before.length) : [];
  const kept = new Set([...required, ...before, ...after]);
  return lines.filter((each) => kept.has(each));
}

/** Before the exception, Python prints each frame above its source, and pytest marks what failed. */
function pickBeforeReason(lines: readonly Line[]): (Line | undefined)[] {
  const frames = lines.flatMap((line, index) => (line.frame ? [[line, lines[index + 1]]] : []));
  return [
    lines.find(({ text }) => MARKED_SOURCE.test(text)),
    lines.findLast(({ rule }) => rule?.type === 'exception'),
    ...(frames.length > 0
      ? frames.slice(-MAX_BEFORE_REASON.frames).flat()
      : lines.slice(-MAX_BEFORE_REASON.lines)),
  ].filter(Boolean);
}

function pickAfterReason(lines: readonly Line[], maxLines: number): Line[] {
  const frames = lines
    .filter(({ frame }) => frame)
    .slice(0, Math.min(MAX_FRAMES, Math.ceil(maxLines / 4)));
  const maxOthers = Math.max(1, maxLines - frames.length);
  let others: readonly Line[] = lines.filter(({ frame }) => !frame);
  const causedBy = others.filter(({ text }) => text.startsWith('Caused by')).slice(-MAX_CAUSED_BY);
  if (others.length > maxOthers) others = dropUnmarkedSource(others);
  if (others.length > maxOthers) others = dropUnchangedDiffLines(others);
  return [...frames, ...causedBy, ...others.slice(0, maxOthers)];
}

function dropUnmarkedSource(lines: readonly Line[]): readonly Line[] {
  if (!lines.some(({ text }) => MARKED_SOURCE.test(text))) return lines;
  return lines.filter(({ text }) => MARKED_SOURCE.test(text) || !NUMBERED_SOURCE.test(text));
}

/** Keeps one line of context on each side of a change. */
function dropUnchangedDiffLines(lines: readonly Line[]): readonly Line[] {
  const isChanged = (index: number): boolean =>
    DIFF_LINE.test(lines[index]?.text.replace(/^E +/, '') ?? '');
  const first = lines.findIndex((_, index) => isChanged(index));
  const last = lines.findLastIndex((_, index) => isChanged(index));
  return lines.filter(
    (_, index) => index < first || index > last || [index - 1, index, index + 1].some(isChanged),
  );
}

/**
 * The name of a JVM class does not show whether it is a library's. If the repository has the files
 * of some frames, the other frames are taken to be those of libraries.
 */
function findJvmLibraryFrames(block: readonly Line[], locate: Locate | undefined): Set<Line> {
  const files = block.map(({ frame }) => frame?.userLocation?.file ?? '');
  const userFiles = [...new Set(files.filter((file) => JVM_FILE.test(file)))]
    .slice(0, MAX_LOCATED_FILES)
    .filter((file) => locate?.(file) !== undefined);
  const isLibraryFile = (file = ''): boolean =>
    userFiles.length > 0 && JVM_FILE.test(file) && !userFiles.includes(file);
  return new Set(block.filter((_, index) => isLibraryFile(files[index])));
}

function dropLibraryFrames(
  block: readonly Line[],
  required: ReadonlySet<Line | undefined>,
  jvmLibraryFrames: ReadonlySet<Line>,
): Line[] {
  // Python indents a frame's source below it, and that is dropped with the frame.
  let maxIndent = Infinity;
  return block.filter((line, index) => {
    const { frame, indent, text } = line;
    if (required.has(line)) return true;
    if (jvmLibraryFrames.has(line)) return false;
    if (!frame) {
      if (indent <= maxIndent) maxIndent = Infinity;
      return indent <= maxIndent;
    }
    // Go and Rust name the function on one line, and its file on the next.
    const next = block[index + 1];
    const location =
      frame.userLocation ?? (next && next.indent > indent ? next.frame?.userLocation : undefined);
    maxIndent = !location && /^File "|: in /.test(text) ? indent : Infinity;
    return location !== undefined;
  });
}
