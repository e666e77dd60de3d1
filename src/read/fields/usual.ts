import { readTime } from '../../base/time.js';
import type { Json, JsonObject } from '../../base/json.js';
import type { Draft } from '../../event/event.js';
import { lineDraft } from '../formats/text/layout-reader.js';
import { rolesOfKeys, type Place, type Roles } from './roles.js';

/** The members of an object, before it is one. Only the first `length` count. */
export interface Members {
  keys: string[];
  values: Json[];
  length: number;
}

/**
 * What `draftOf` makes of the usual record of a log, without an object between: a level that it has
 * met before, a message, perhaps a time and a component, and data. Nothing for any other record.
 */
export function usualDraft({ keys, values, length }: Members): Draft | undefined {
  const roles = rolesOfKeys(keys, length);
  const places = (roles.usual ??= usualPlaces(roles));
  if (!places) return undefined;
  const level = roles.levels.get(values[places.level] as Json);
  const message = values[places.message];
  if (!level?.stated || typeof message !== 'string' || message === '') return undefined;
  const ts = places.time < 0 ? undefined : readTime(values[places.time]);
  if (typeof ts === 'object') return undefined;
  let component: string | undefined;
  if (places.component >= 0) {
    const name = values[places.component];
    if (typeof name !== 'string' || (component = name.trim()) === '') return undefined;
  }

  const draft = lineDraft(message, ts, component);
  draft.level = level.level;
  let data: JsonObject | undefined;
  for (let at = 0; at < length; at++) {
    if (at === places.message || at === places.time || at === places.component) continue;
    if ((roles.bits[at] as number) & level.used) continue;
    (data ??= {})[keys[at] as string] = values[at] as Json;
  }
  draft.data = data;
  return draft;
}

function usualPlaces(roles: Roles): Roles['usual'] {
  const { keys, named, dialect, levelKey, message, time, component, stack, reason } = roles;
  const parts = [message[0], time[0], component[0]];
  const isUsual =
    !dialect.prepare &&
    levelKey !== undefined &&
    message.length > 0 &&
    parts.every((place) => place?.bit !== 0) &&
    stack.length + reason.length === 0 &&
    !(named.type ?? named.durationMs ?? named.data ?? named.date ?? (named.file && named.line)) &&
    // These may mark a stored event, or a batch of OpenTelemetry.
    !(keys.includes('v') && keys.includes('id')) &&
    !keys.includes('resourceLogs') &&
    new Set(keys).size === keys.length;
  const indexOf = (place: Place | undefined): number => (place ? keys.indexOf(place.key) : -1);
  return (
    isUsual && {
      level: keys.indexOf(levelKey),
      message: indexOf(message[0]),
      time: indexOf(time[0]),
      component: indexOf(component[0]),
    }
  );
}
