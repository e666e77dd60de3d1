// Writes what `stringifyJson` would, but quicker. Each piece of a line costs, so what many lines
// share is made once, and joined to be flat.
import { isObject, numberText, stringifyJson, type Json, type JsonObject } from '../base/json.js';
import { KeyMemo } from '../base/key-memo.js';
import { EVENT_START, type Ci, type StatusEvent } from '../event/event.js';
import type { Level } from '../event/level.js';

const REQUIRED_PARTS = 6;
const NO_ESCAPE = /^[^"\\\0-\x1f\ud800-\udfff]*$/;
const LONGEST_REMEMBERED = 256;

/** The line that stores each event, with its newline. */
export function eventLines(events: readonly StatusEvent[]): string[] {
  const middles = new Map<string, Partial<Record<Level, string>>>();
  const hasPlainIds = NO_ESCAPE.test(events.reduce((ids, { id }) => ids + id, ''));
  let context: { ci?: Ci; ending: string } = { ending: '}\n' };
  const lines: string[] = [];
  for (const event of events) {
    const { id, ts, level, component, message, data, ci } = event;
    if (ci !== context.ci) {
      context = { ci, ending: ci ? [',"ci":', stringifyJson(ci), '}\n'].join('') : '}\n' };
    }
    if (!isPlain(event)) {
      lines.push(stringifyJson({ ...event, ci: undefined }).slice(0, -1) + context.ending);
      continue;
    }
    let byLevel = middles.get(component);
    if (!byLevel) middles.set(component, (byLevel = {}));
    const middle = (byLevel[level] ??= middleOf(event));
    const start = EVENT_START + (hasPlainIds ? id : escaped(id));
    const line = `${start}","ts":"${ts}${middle}${escaped(message)}`;
    lines.push((data ? withMembers(`${line}","data":{`, data) : `${line}"`) + context.ending);
  }
  return lines;
}

/** Nearly every line of a log has only the required parts, data and a context. */
function isPlain(event: StatusEvent): boolean {
  let others = -REQUIRED_PARTS - (event.data ? 1 : 0) - (event.ci ? 1 : 0);
  for (const key in event) if (event[key as keyof StatusEvent] !== undefined) others++;
  return others === 0;
}

/** What stands between an event's time and its message. */
function middleOf({ level, component }: StatusEvent): string {
  return ['","level":"', level, '","component":"', escaped(component), '","message":"'].join('');
}

/** How a key was written last. A log repeats many values, such as its host, on every line. */
interface Member {
  label: string;
  value: Json | undefined;
  text: string;
}

function membersAfter(separator: string): KeyMemo<Member> {
  return new KeyMemo<Member>((key) => ({
    label: [separator, '"', escaped(key), '":'].join(''),
    value: undefined,
    text: '',
  }));
}

const firstMembers = membersAfter('');
const laterMembers = membersAfter(',');

/** Adds the members of an object, and its closing brace. */
function withMembers(opened: string, object: JsonObject): string {
  let text = opened;
  let members = firstMembers;
  for (const key in object) {
    const value = object[key];
    if (value === undefined) continue;
    const last = members.get(key);
    members = laterMembers;
    if (value === last.value) text += last.text;
    else if (typeof value === 'string' && value.length <= LONGEST_REMEMBERED) {
      last.value = value;
      text += last.text = `${last.label}"${escaped(value)}"`;
    } else if (typeof value === 'number' && Number.isFinite(value)) {
      last.value = value;
      text += last.text = last.label + numberText(value);
    } else if (isObject(value)) text = withMembers(`${text}${last.label}{`, value);
    else text += last.label + stringifyJson(value);
  }
  return `${text}}`;
}

function escaped(text: string): string {
  return NO_ESCAPE.test(text) ? text : JSON.stringify(text).slice(1, -1);
}
