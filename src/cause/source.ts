import type { Candidate } from './candidate.js';
import { foldersOf } from './folders.js';
import type { Line, Log } from './log.js';
import { anyPlaceIn, isLibrary, mentionIn, placeOf, type Place } from '../trace/locations.js';
import { TRACEBACK } from './rules/crashes.js';
import { isTest } from './rules/rule.js';

/** The repository-relative path of a file that the output names, or nothing if it is not surely the user's own. */
export type Locate = (spelled: string) => string | undefined;

export interface Located {
  file: string;
  spelled: Place;
}

const MOST_FILES = 20;
const ROOTED = /^(?:file:|(?:\w:)?[\\/])/;

/** The first of a candidate's places that is a file of the user's. */
export function sourceOf(log: Log, candidate: Candidate, locate: Locate): Located | undefined {
  const tried = new Set<string>();
  let folders: string[] | undefined;
  for (const spelled of placesIn(candidate)) {
    if (isLibrary(spelled) || tried.has(spelled.file)) continue;
    if (tried.add(spelled.file).size > MOST_FILES) break;
    const from = ROOTED.test(spelled.file) ? [] : (folders ??= foldersOf(log, candidate.line));
    for (const path of [...from.map((folder) => `${folder}/${spelled.file}`), spelled.file]) {
      const file = locate(path);
      if (file !== undefined) return { file, spelled };
    }
  }
  return undefined;
}

/** The places that a candidate may be about, the likeliest first. */
function placesIn(candidate: Candidate): Place[] {
  const { line, rule, block, where, title, reason } = candidate;
  const listedUnder = where && rule.options.under?.exec(where.text)?.groups;
  const stated =
    placeOf({ ...line.groups, ...listedUnder }) ?? (isTest(rule) ? undefined : line.place);
  // What a compiler says of one file is never about another.
  if (stated?.line && !isLibrary(stated)) return [stated];
  if (block.some(({ text }) => TRACEBACK.test(text) || /^E {3}/.test(text))) {
    return pythonTrace(candidate);
  }

  const said = [reason?.line, title.line, where?.line, line].filter((each) => each !== undefined);
  // A trace that comes before the reason is that of something which the test logged.
  const start = isTest(rule) && reason ? block.indexOf(reason.line) : 0;
  const unframed = block.filter(({ frame, place }) => !frame && !place?.rest.startsWith('note'));
  return [
    ...(reason?.line.place ? [reason.line.place] : []),
    ...[...said, ...unframed].flatMap(({ text }) => mentionIn(text) ?? []).slice(0, 1),
    ...block.slice(start).flatMap(({ frame }) => frame?.own ?? []),
    ...unframed.flatMap(({ place }) => (place && isBare(place.rest) ? place : [])),
    ...[...said, ...unframed.slice(0, 6)].flatMap(({ text }) => anyPlaceIn(text) ?? []).slice(0, 1),
    ...block.slice(0, block.indexOf(line)).flatMap(({ frame }) => frame?.own ?? []),
    ...block.slice(0, block.indexOf(line) + 1).flatMap(({ groups }) => placeOf(groups) ?? []),
  ];
}

/** Of a line that is a place and little else. */
const isBare = (rest: string): boolean => /^(?:Failure|FAILED:|required from here)?$/.test(rest);

/** Python prints the innermost frame last, and pytest names each frame's place below its source. */
function pythonTrace({ block, title, reason }: Candidate): Place[] {
  const said = (reason ?? title).line;
  const end = block.indexOf(said) + 1;
  const closing = said.text.startsWith('E ')
    ? block.slice(end).find(({ place }) => place)
    : undefined;
  const trace: Line[] = [...block.slice(0, end), ...(closing && !closing.frame ? [closing] : [])];
  return trace.flatMap(({ frame, place }) => (frame ? frame.own : place) ?? []).reverse();
}
