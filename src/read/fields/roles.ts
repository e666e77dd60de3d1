// Works out which key of a record holds its message, its level and so on. That depends only on the
// record's keys, so the result is cached for each sequence of keys.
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

/** A field that may hold one part of a record. */
export interface Place {
  /** The name in the tables of keys, such as `err.stack`. */
  name: string;
  /** The top-level key as the record spells it. `below` is the rest of a dotted path. */
  key: string;
  below?: readonly string[];
  /** The key's bit in a set of used keys. It is 0 if the key always stays in `data`. */
  bit: number;
}

export interface LevelPlace extends Place {
  /** Undefined if neither the key nor the dialect implies a scale. */
  scale?: Scale;
  /** Whether the key can only mean a level. If not, a view's `level` overrides it. */
  stated: boolean;
}

export interface RecordLevel {
  level?: Level;
  /** False if the level was inferred. A view's `level` then overrides it. */
  stated: boolean;
  /** The bits of the keys that can be left out of `data`. */
  used: number;
  unknown?: Draft['unknownLevel'];
}

/** The candidate fields for each part of a record. Records with the same keys share this object. */
export interface Roles extends Record<Role, readonly Place[]> {
  dialect: Dialect;
  keys: readonly string[];
  /** The `bit` of each key. */
  bits: readonly number[];
  /** Whether some key is an integer, which a plain object would move to the front. */
  hasIndexKey: boolean;
  level: readonly LevelPlace[];
  /**
   * Set if only one key can hold the level. `levels` then caches the result for each of its values.
   */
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

/** A node in a trie of the key sequences seen so far. A log rarely has more than a few hundred. */
interface Shape {
  key: string | Dialect;
  /** The child that was used last. It is usually needed again, which saves a look-up. */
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

/**
 * Pass `dialect` for a record that `prepare` has rewritten, which may lack the identifying keys.
 */
export function rolesOf(fields: JsonObject, dialect?: Dialect): Roles {
  let shape = dialect ? branch(pruned(), dialect) : pruned();
  for (const key in fields) shape = shape.last?.key === key ? shape.last : branch(shape, key);
  return (shape.roles ??= plan(Object.keys(fields), dialect));
}

/** Returns the root, after emptying the trie if it has grown too large. */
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
    // An explicit `component` key takes precedence in every dialect.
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
