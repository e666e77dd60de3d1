import { inAnyCase, isIndexKey, isObject, type Json, type JsonObject } from '../../base/json.js';
import type { Draft } from '../../event/event.js';
import type { Level } from '../../event/level.js';
import {
  DIALECTS,
  LEVEL_KEYS,
  NUMBERED_KEYS,
  OUTCOME_KEYS,
  PLAIN,
  REASON_KEYS,
  STAND_IN_KEYS,
  SUCCESS_KEYS,
  type Dialect,
  type Role,
} from './dialects.js';
import type { Scale } from './levels.js';

/** Where a record may keep a part. */
export interface Place {
  /** As the tables spell it, such as `err.stack`. */
  name: string;
  /** The record's own key, and the path that goes on below it. */
  key: string;
  below?: readonly string[];
  /** Stands for the key in a set of keys that have been used. 0 if the key stays in any case. */
  bit: number;
}

export interface LevelPlace extends Place {
  /** Nothing if the record does not say whose numbers these are. */
  scale?: Scale;
  /** The key can mean nothing else. Otherwise a view's `level` overrules it. */
  stated: boolean;
}

export interface RecordLevel {
  level?: Level;
  /** Otherwise the level is inferred, and a view's overrules it. */
  stated: boolean;
  /** The bits of the keys that have nothing more to say. */
  used: number;
  unknown?: Draft['unknownLevel'];
}

/** Which keys of a record play which role. Records with the same keys share one. */
export interface Roles extends Record<Role, readonly Place[]> {
  dialect: Dialect;
  keys: readonly string[];
  /** The `bit` of each key. */
  bits: readonly number[];
  /** Some key is a whole number, which a plain object would move to the front. */
  hasIndexKey: boolean;
  level: readonly LevelPlace[];
  /** Set if one key alone can hold the level. `levels` then remembers what its few values mean. */
  levelKey: string | undefined;
  levels: Map<Json, RecordLevel>;
  outcome: readonly Place[];
  success: readonly Place[];
  reason: readonly Place[];
  standIn: readonly Place[];
  /** The keys that mean the same in every dialect. */
  named: Record<(typeof NAMED)[number], Place | undefined>;
}

const NAMED = ['type', 'durationMs', 'data', 'file', 'line', 'date', 'time', 's'] as const;
const STATED = [...LEVEL_KEYS, '@l'];

export function valueIn(fields: JsonObject, { key, below }: Place): Json | undefined {
  let value = fields[key];
  if (below === undefined) return value;
  for (const name of below) {
    if (!isObject(value)) return undefined;
    value = inAnyCase(value, name);
  }
  return value;
}

/** A tree of the orders of keys seen so far. A log has a few hundred at most, over and over. */
interface Shape {
  key: string | Dialect;
  /** The branch that was taken last, which is mostly the one to take again. */
  last?: Shape;
  next?: Map<Shape['key'], Shape>;
  roles?: Roles;
}

const MOST_SHAPES = 20_000;
let shapes = 0;
const newShape = (key: Shape['key']): Shape => ({
  key,
  last: undefined,
  next: undefined,
  roles: undefined,
});

let root = newShape('');

/** `dialect` is for a record that has been prepared, and so may have lost its marks. */
export function rolesOf(fields: JsonObject, dialect?: Dialect): Roles {
  let shape = dialect ? branch(pruned(), dialect) : pruned();
  for (const key in fields) shape = shape.last?.key === key ? shape.last : branch(shape, key);
  return (shape.roles ??= plan(Object.keys(fields), dialect));
}

/** The root, which starts anew when the tree has grown too large. */
function pruned(): Shape {
  if (shapes > MOST_SHAPES) {
    root = newShape('');
    shapes = 0;
  }
  return root;
}

function branch(shape: Shape, key: Shape['key']): Shape {
  let next = (shape.next ??= new Map<Shape['key'], Shape>()).get(key);
  if (!next) {
    shape.next.set(key, (next = newShape(key)));
    // A long key counts for more, so that the tree stays small in bytes too.
    shapes += 1 + (typeof key === 'string' ? key.length >> 8 : 0);
  }
  return (shape.last = next);
}

function plan(keys: readonly string[], given?: Dialect): Roles {
  const spelling = new Map(keys.map((key) => [key.trim().toLowerCase(), key] as const).reverse());
  const has = (mark: string): boolean => spelling.has(mark) || keys.includes(mark);
  const dialect = given ?? DIALECTS.find(({ marks }) => marks.every(has)) ?? PLAIN;

  const bits = new Map<string, number>();
  const find = (name: string): Place[] => {
    const key = spelling.get(name);
    if (key !== undefined) {
      if (!bits.has(key)) bits.set(key, bits.size < 31 ? 1 << bits.size : 0);
      return [{ name, key, below: undefined, bit: bits.get(key) ?? 0 }];
    }
    const outer = spelling.get(name.slice(0, Math.max(0, name.indexOf('.'))) || name);
    return outer === undefined
      ? []
      : [{ name, key: outer, below: name.split('.').slice(1), bit: 0 }];
  };
  const placesOf = (role: Role, first: string[] = []): Place[] =>
    [...new Set([...first, ...(dialect[role] ?? []), ...(PLAIN[role] ?? [])])].flatMap(find);

  const places = {
    message: placesOf('message'),
    level: placesOf('level').map((place) => ({
      ...place,
      scale: NUMBERED_KEYS[place.name] ?? dialect.scale,
      stated: STATED.includes(place.name) || (dialect.name === 'ECS' && place.name === 'log.level'),
    })),
    time: placesOf('time'),
    // A record that names its component means that one, whoever wrote it.
    component: placesOf('component', ['component']),
    stack: placesOf('stack'),
    named: Object.fromEntries(
      NAMED.map((name) => [name, find(name.toLowerCase())[0]]),
    ) as Roles['named'],
    outcome: OUTCOME_KEYS.flatMap(find),
    success: SUCCESS_KEYS.flatMap(find),
    reason: REASON_KEYS.flatMap(find),
    standIn: STAND_IN_KEYS.flatMap(find),
  };
  const levelKey = places.level[0]?.key;
  return {
    dialect,
    keys,
    hasIndexKey: keys.some(isIndexKey),
    bits: keys.map((key) => bits.get(key) ?? 0),
    levelKey: places.level.every(({ key }) => key === levelKey) ? levelKey : undefined,
    levels: new Map(),
    ...places,
  };
}
