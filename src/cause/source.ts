// Finds the file and line in the repository that a cause is about.
import { DIFF_LINE, PYTEST_ERROR_LINE } from '../trace/assertions.js';
import { CODE_FRAME_LINE } from '../trace/code-frames.js';
import {
  findAnyLocation,
  findMention,
  findNamedFiles,
  isLibrary,
  toLocation,
  type Location,
} from '../trace/locations.js';
import { CHAINED_EXCEPTION, TRACEBACK } from '../trace/python.js';
import type { Candidate } from './candidate.js';
import type { WorkingFolders } from './folders.js';
import { tellsProgress } from './last-statement.js';
import type { Line, Log } from './log.js';
import { findRecordLocation } from './records.js';
import { isTest } from './rules/types.js';

/** Resolves a printed path to one from the repository's root, if it is surely a file of the user's. */
export type Locate = (printed: string) => string | undefined;

interface ResolvedLocation {
  /** The path from the repository's root. */
  file: string;
  printed: Location;
}

const MAX_FILES_TRIED = 20;
const MAX_CODE_FRAME_LINES = 10;
const MAX_SEARCHED_LENGTH = 600;
/** Opens the trace of another exception, or of another thread. */
const NEXT_TRACE = /^(?:Caused by:|\[cause\]:|Suppressed:|\+-\+-+ \d|(?:Current t|T)hread 0x)/;
const CRASHED_THREAD = /^Current thread /;
const ABSOLUTE_PATH = /^(?:file:|(?:\w:)?[\\/])/;
/** What may follow the location on a line whose only purpose is to give that location. */
const LOCATION_ONLY = /^(?:Failure|FAILED:|required from here|DocTestFailure)?$/;

interface SourceSearch {
  log: Log;
  folders: WorkingFolders;
  locate: Locate;
}

/**
 * The first of a candidate's locations that is in a file of the user's. Failing that, and if the
 * code may be at fault, it is the one file that the candidate's words name.
 */
export function findSource(
  { log, folders, locate }: SourceSearch,
  candidate: Candidate,
  isOfCode: boolean,
): ResolvedLocation | undefined {
  let bases: string[] | undefined;
  const resolve = (printed: Location): ResolvedLocation | undefined => {
    if (isLibrary(printed)) return undefined;
    const within = ABSOLUTE_PATH.test(printed.file) ? [] : (bases ??= folders.of(candidate.line));
    for (const path of [...within.map((folder) => `${folder}/${printed.file}`), printed.file]) {
      const file = locate(path);
      if (file !== undefined) return { file, printed };
    }
    return undefined;
  };

  const stated = findStatedLocation(candidate);
  // If a compiler names a file that cannot be found, no other file may take its place.
  if (stated?.line && !isLibrary(stated)) return resolve(stated);
  const tried = new Set<string>();
  for (const printed of [...listLocations(candidate), ...listNeighbours(log, candidate)]) {
    if (isLibrary(printed) || tried.has(printed.file)) continue;
    if (tried.add(printed.file).size > MAX_FILES_TRIED) break;
    const resolved = resolve(printed);
    if (resolved) return resolved;
  }
  // A last line with no sign of a complaint may name any file, unless it is only that file's name.
  const isMereMention =
    candidate.rule.type === 'lastStatement' && candidate.title.text.includes(' ');
  if (!isOfCode || isMereMention) return undefined;
  const named = listNamedFiles(log, candidate).flatMap((printed) => resolve(printed) ?? []);
  const isList = candidate.title.text.endsWith(':');
  return isList || new Set(named.map(({ file }) => file)).size === 1 ? named[0] : undefined;
}

function findStatedLocation({ line, rule, where }: Candidate): Location | undefined {
  const headerGroups = where && rule.fileHeader?.exec(where.text)?.groups;
  return (
    toLocation({ ...line.groups, ...headerGroups }) ?? (isTest(rule) ? undefined : line.location)
  );
}

/** A field of the same record, or a line next to the block that gives only a place. */
function listNeighbours(log: Log, { line, block, rule }: Candidate): Location[] {
  if (isTest(rule)) return [];
  const inRecord = findRecordLocation(log, line);
  if (inRecord) return [inRecord];
  const lines = [...log.above(block[0] ?? line, MAX_CODE_FRAME_LINES)];
  // The message may come below its code frame, whose header is the location.
  const hasCodeFrame = CODE_FRAME_LINE.test(lines[0]?.text ?? '');
  const above = hasCodeFrame
    ? lines.find(({ text }) => text !== '' && !CODE_FRAME_LINE.test(text))
    : lines[0];
  const [below] = log.below(block.at(-1) ?? line, 1);
  // A location that is indented more than this error belongs to the error before it.
  const neighbours = [above && above.indent <= line.indent + 1 ? above : undefined, below];
  return neighbours.flatMap((each) => {
    if (each?.rule?.showsDiff) return toLocation(each.groups) ?? [];
    if (each && /^(?:At|In) /.test(each.text)) return findMention(each.text) ?? [];
    return each?.location?.rest === '' ? each.location : [];
  });
}

/**
 * A parser names the file, and later in the sentence the line: `on a.yml: yaml: line 12: …`. If it
 * gives only the line, its script may have named the file just before: `Checking a.yml`.
 */
function listNamedFiles(log: Log, { line, rule, title, reason }: Candidate): Location[] {
  let text = [title.text, reason?.text].join(' ').slice(0, MAX_SEARCHED_LENGTH);
  const [above] = log.above(line, 1);
  if (
    above &&
    tellsProgress(above) &&
    /\bline \d/.test(text) &&
    findNamedFiles(text).length === 0
  ) {
    text = `${above.text} ${text}`;
  }
  return findNamedFiles(text)
    .filter((file) => !isTest(rule) || file.includes('/'))
    .slice(0, MAX_FILES_TRIED)
    .map((file) => {
      const lines = [...text.slice(text.indexOf(file)).matchAll(/\bline:? (\d{1,7})\b/gi)];
      return toLocation({ file, line: lines.length === 1 ? lines[0]?.[1] : undefined }) ?? { file };
    });
}

/** The locations that a candidate may be about, the likeliest first. */
function listLocations(candidate: Candidate): Location[] {
  const { line, rule, where, title, reason } = candidate;
  const block = keepNamedException(candidate);
  if (block.some(({ text }) => TRACEBACK.test(text) || PYTEST_ERROR_LINE.test(text))) {
    return listPythonLocations({ ...candidate, block });
  }

  const quoted = [reason?.line, title.line, where?.line, line].filter((each) => each !== undefined);
  // A trace above a test's reason belongs to something that the test only logged.
  const start =
    reason && ((isTest(rule) && !DIFF_LINE.test(reason.text)) || NEXT_TRACE.test(reason.text))
      ? block.indexOf(reason.line)
      : 0;
  const messages = block.filter(
    ({ frame, location }) => !frame && !location?.rest.startsWith('note'),
  );
  const at = block.indexOf(line);
  return [
    ...(reason?.line.location ? [reason.line.location] : []),
    ...[...quoted, ...messages].flatMap(({ text }) => findMention(text) ?? []).slice(0, 1),
    ...block.slice(start).flatMap(({ frame }) => frame?.userLocation ?? []),
    ...messages.flatMap(({ location }) =>
      location && LOCATION_ONLY.test(location.rest) ? location : [],
    ),
    ...[...quoted, ...messages.slice(0, 6)]
      .flatMap(({ text }) => findAnyLocation(text) ?? [])
      .slice(0, 1),
    ...block
      .slice(0, Math.max(at, isTest(rule) ? 0 : start))
      .flatMap(({ frame }) => frame?.userLocation ?? []),
    ...block.slice(0, at + 1).flatMap(({ groups }) => toLocation(groups) ?? []),
  ];
}

/** Of a chain of exceptions or a list of threads, keeps the lines of those that the cause quotes. */
function keepNamedException({ line: first, block, title, reason }: Candidate): Line[] {
  const quoted = [first, title.line, reason?.line];
  const sections: Line[][] = [[]];
  for (const line of block) {
    if (NEXT_TRACE.test(line.text) || CHAINED_EXCEPTION.test(line.text)) sections.push([]);
    sections.at(-1)?.push(line);
  }
  // Python's first traceback is that of the earliest exception, and the cause quotes the last.
  const isPythonChain = block.some(({ text }) => CHAINED_EXCEPTION.test(text));
  const isNamed = (line: Line): boolean =>
    isPythonChain ? line === (reason ?? title).line : quoted.includes(line);
  return sections
    .filter((lines) => lines.some((each) => isNamed(each) || CRASHED_THREAD.test(each.text)))
    .flat();
}

/** Python prints the innermost frame last, and pytest gives that frame's location below the error. */
function listPythonLocations({ block, title, reason }: Candidate): Location[] {
  const error = (reason ?? title).line;
  const end = block.indexOf(error) + 1;
  const below = error.text.startsWith('E ')
    ? block.slice(end).find(({ location }) => location)
    : undefined;
  const trace: Line[] = [...block.slice(0, end), ...(below && !below.frame ? [below] : [])];
  return trace
    .flatMap(({ frame, location }) => (frame ? frame.userLocation : location) ?? [])
    .reverse();
}
