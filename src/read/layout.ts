import type { JsonObject } from '../event/json.js';
import { DIALECTS, PLAIN, ROLES, type Dialect, type Role } from './dialects.js';

/** Which keys of a record play which role. Records with the same keys share one. */
export interface Layout {
  keys: readonly string[];
  dialect: Dialect;
  /** For each role, the keys or nested paths to try, in order. */
  paths: Record<Role, string[]>;
  /** The record's own spelling of the keys that mean the same in every dialect. */
  named: Partial<Record<'type' | 'durationMs' | 'data' | 'file' | 'line', string>>;
}

const MOST_REMEMBERED = 16;
const recent: (Layout & { given?: Dialect })[] = [];

/** `dialect` is for a record that has been prepared, and so may have lost its marks. */
export function layoutOf(fields: JsonObject, dialect?: Dialect): Layout {
  const keys = Object.keys(fields);
  for (const layout of recent) {
    if (layout.given === dialect && isSame(layout.keys, keys)) return layout;
  }
  const layout = { ...plan(keys, dialect), given: dialect };
  if (recent.unshift(layout) > MOST_REMEMBERED) recent.pop();
  return layout;
}

function isSame(a: readonly string[], b: readonly string[]): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

function plan(keys: readonly string[], given?: Dialect): Layout {
  const spelling = new Map(keys.map((key) => [key.trim().toLowerCase(), key] as const).reverse());
  const dialect =
    given ?? DIALECTS.find(({ marks }) => marks.every((mark) => spelling.has(mark))) ?? PLAIN;
  const find = (name: string): string[] => {
    const key = spelling.get(name) ?? (spelling.has(name.split('.')[0] ?? '') ? name : undefined);
    return key === undefined ? [] : [key];
  };
  const pathsOf = (role: Role): string[] => {
    // A record that names its component means that one, whoever wrote it.
    const names = [
      ...(role === 'component' ? [role] : []),
      ...(dialect[role] ?? []),
      ...(PLAIN[role] ?? []),
    ];
    return [...new Set(names)].flatMap(find);
  };
  const names = ['type', 'durationMs', 'data', 'file', 'line'];
  return {
    keys,
    dialect,
    paths: Object.fromEntries(ROLES.map((role) => [role, pathsOf(role)])) as Layout['paths'],
    named: Object.fromEntries(names.map((name) => [name, spelling.get(name.toLowerCase())])),
  };
}
