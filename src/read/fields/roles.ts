// Works out which key of a record holds its message, its level and so on. That depends only on the
// record's keys, so the result is cached for each sequence of keys.
import {
  getIgnoringCase,
  isIndexKey,
  isObject,
  type Json,
  type JsonObject,
} from '../../base/json.js';
import type { Draft } from '../../event/event.js';
import type { Level } from '../../event/level.js';
import {
  DIALECTS,
  LEVEL_KEYS,
  SCALES_BY_KEY,
  OUTCOME_KEYS,
  DEFAULT_DIALECT,
  REASON_KEYS,
  FALLBACK_MESSAGE_KEYS,
  SUCCESS_KEYS,
  type Dialect,
  type Role,
} from './dialects.js';
import type { Scale } from './levels.js';

/** A field that may hold one part of a record. */
export interface FieldRef {
  /** The name in the tables of keys, such as `err.stack`. */
  name: string;
  /** The top-level key as the record spells it. `below` is the rest of a dotted path. */
  key: string;
  below?: readonly string[];
  /** The key's bit in a set of used keys. It is 0 if the key always stays in `data`. */
  bit: number;
}

export interface LevelFieldRef extends FieldRef {
  /** Undefined if neither the key nor the dialect implies a scale. */
  scale?: Scale;
  /** Whether the key can only mean a level. If not, a view's `level` overrides it. */
  isExplicit: boolean;
}

export interface RecordLevel {
  level?: Level;
  /** False if the level was inferred. A view's `level` then overrides it. */
  isExplicit: boolean;
  /** The bits of the keys that can be left out of `data`. */
  used: number;
  unknown?: Draft['unknownLevel'];
}

/** The candidate fields for each part of a record. Records with the same keys share this object. */
export interface Roles extends Record<Role, readonly FieldRef[]> {
  dialect: Dialect;
  keys: readonly string[];
  /** The `bit` of each key. */
  bits: readonly number[];
  /** Whether some key is an integer, which a plain object would move to the front. */
  hasIndexKey: boolean;
  level: readonly LevelFieldRef[];
  /**
   * Set if only one key can hold the level. `levels` then caches the result for each of its values.
   */
  levelKey: string | undefined;
  levels: Map<Json, RecordLevel>;
  outcome: readonly FieldRef[];
  success: readonly FieldRef[];
  reason: readonly FieldRef[];
  fallbackMessage: readonly FieldRef[];
  /** The keys that mean the same in every dialect. */
  fixed: Record<(typeof FIXED_KEYS)[number], FieldRef | undefined>;
}

const FIXED_KEYS = ['type', 'durationMs', 'data', 'file', 'line', 'date', 'time', 's'] as const;
const EXPLICIT_LEVEL_KEYS = [...LEVEL_KEYS, '@l'];

export function fieldValue(fields: JsonObject, { key, below }: FieldRef): Json | undefined {
  let value = fields[key];
  if (below === undefined) return value;
  for (const name of below) {
    if (!isObject(value)) return undefined;
    value = getIgnoringCase(value, name);
  }
  return value;
}

/** A node in a trie of the key sequences seen so far. A log rarely has more than a few hundred. */
interface KeyNode {
  key: string | Dialect;
  /** The child that was used last. It is usually needed again, which saves a look-up. */
  last?: KeyNode;
  next?: Map<KeyNode['key'], KeyNode>;
  roles?: Roles;
}

const MAX_NODES = 20_000;
let nodeCount = 0;
const newNode = (key: KeyNode['key']): KeyNode => ({
  key,
  last: undefined,
  next: undefined,
  roles: undefined,
});

let root = newNode('');

/**
 * Pass `dialect` for a record that `prepare` has rewritten, which may lack the identifying keys.
 */
export function findRoles(fields: JsonObject, dialect?: Dialect): Roles {
  let node = dialect ? childNode(currentRoot(), dialect) : currentRoot();
  for (const key in fields) node = node.last?.key === key ? node.last : childNode(node, key);
  return (node.roles ??= assignRoles(Object.keys(fields), dialect));
}

/** Returns the root, after emptying the trie if it has grown too large. */
function currentRoot(): KeyNode {
  if (nodeCount > MAX_NODES) {
    root = newNode('');
    nodeCount = 0;
  }
  return root;
}

function childNode(node: KeyNode, key: KeyNode['key']): KeyNode {
  let next = (node.next ??= new Map<KeyNode['key'], KeyNode>()).get(key);
  if (!next) {
    node.next.set(key, (next = newNode(key)));
    // A long key counts for more, so that the tree stays small in bytes too.
    nodeCount += 1 + (typeof key === 'string' ? key.length >> 8 : 0);
  }
  return (node.last = next);
}

function assignRoles(keys: readonly string[], given?: Dialect): Roles {
  const spelling = new Map(keys.map((key) => [key.trim().toLowerCase(), key] as const).reverse());
  const has = (key: string): boolean => spelling.has(key) || keys.includes(key);
  const dialect =
    given ?? DIALECTS.find(({ identifyingKeys }) => identifyingKeys.every(has)) ?? DEFAULT_DIALECT;

  const bits = new Map<string, number>();
  const find = (name: string): FieldRef[] => {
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
  const fieldsFor = (role: Role, first: string[] = []): FieldRef[] =>
    [...new Set([...first, ...(dialect[role] ?? []), ...(DEFAULT_DIALECT[role] ?? [])])].flatMap(
      find,
    );

  const refs = {
    message: fieldsFor('message'),
    level: fieldsFor('level').map((field) => ({
      ...field,
      scale: SCALES_BY_KEY[field.name] ?? dialect.scale,
      isExplicit:
        EXPLICIT_LEVEL_KEYS.includes(field.name) ||
        (dialect.name === 'ECS' && field.name === 'log.level'),
    })),
    time: fieldsFor('time'),
    // An explicit `component` key takes precedence in every dialect.
    component: fieldsFor('component', ['component']),
    stack: fieldsFor('stack'),
    fixed: Object.fromEntries(
      FIXED_KEYS.map((name) => [name, find(name.toLowerCase())[0]]),
    ) as Roles['fixed'],
    outcome: OUTCOME_KEYS.flatMap(find),
    success: SUCCESS_KEYS.flatMap(find),
    reason: REASON_KEYS.flatMap(find),
    fallbackMessage: FALLBACK_MESSAGE_KEYS.flatMap(find),
  };
  const levelKey = refs.level[0]?.key;
  return {
    dialect,
    keys,
    hasIndexKey: keys.some(isIndexKey),
    bits: keys.map((key) => bits.get(key) ?? 0),
    levelKey: refs.level.every(({ key }) => key === levelKey) ? levelKey : undefined,
    levels: new Map(),
    ...refs,
  };
}
