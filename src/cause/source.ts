// Finds the file and line in the repository that a cause is about.
import { PYTEST_ERROR_LINE } from '../trace/assertions.js';
import {
  findAnyLocation,
  findMention,
  isLibrary,
  toLocation,
  type Location,
} from '../trace/locations.js';
import { TRACEBACK } from '../trace/python.js';
import type { Candidate } from './candidate.js';
import { findWorkingFolders } from './folders.js';
import type { Line, Log } from './log.js';
import { isTest } from './rules/types.js';

/** Resolves a printed path to one from the repository's root, if it is surely a file of the user's. */
export type Locate = (printed: string) => string | undefined;

interface ResolvedLocation {
  /** The path from the repository's root. */
  file: string;
  printed: Location;
}

const MAX_FILES_TRIED = 20;
const ABSOLUTE_PATH = /^(?:file:|(?:\w:)?[\\/])/;
/** What may follow the location on a line whose only purpose is to give that location. */
const LOCATION_ONLY = /^(?:Failure|FAILED:|required from here)?$/;

/** The first of a candidate's locations that is in a file of the user's. */
export function findSource(
  log: Log,
  candidate: Candidate,
  locate: Locate,
): ResolvedLocation | undefined {
  const tried = new Set<string>();
  let folders: string[] | undefined;
  for (const printed of listLocations(candidate)) {
    if (isLibrary(printed) || tried.has(printed.file)) continue;
    if (tried.add(printed.file).size > MAX_FILES_TRIED) break;
    const bases = ABSOLUTE_PATH.test(printed.file)
      ? []
      : (folders ??= findWorkingFolders(log, candidate.line));
    for (const path of [...bases.map((folder) => `${folder}/${printed.file}`), printed.file]) {
      const file = locate(path);
      if (file !== undefined) return { file, printed };
    }
  }
  return undefined;
}

/** The locations that a candidate may be about, the likeliest first. */
function listLocations(candidate: Candidate): Location[] {
  const { line, rule, block, where, title, reason } = candidate;
  const headerGroups = where && rule.fileHeader?.exec(where.text)?.groups;
  const stated =
    toLocation({ ...line.groups, ...headerGroups }) ?? (isTest(rule) ? undefined : line.location);
  // If a compiler names a file that cannot be found, no other file may take its place.
  if (stated?.line && !isLibrary(stated)) return [stated];
  if (block.some(({ text }) => TRACEBACK.test(text) || PYTEST_ERROR_LINE.test(text))) {
    return listPythonLocations(candidate);
  }

  const quoted = [reason?.line, title.line, where?.line, line].filter((each) => each !== undefined);
  // A trace above a test's reason belongs to something that the test only logged.
  const start = isTest(rule) && reason ? block.indexOf(reason.line) : 0;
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
    ...block.slice(0, at).flatMap(({ frame }) => frame?.userLocation ?? []),
    ...block.slice(0, at + 1).flatMap(({ groups }) => toLocation(groups) ?? []),
  ];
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
