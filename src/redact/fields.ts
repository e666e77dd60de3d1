import { ExactNumber, setOwn, textOf, type Json, type JsonObject } from '../event/json.js';
import { stripAnsi } from './ansi.js';
import { isHarmless, isSecretName } from './names.js';
import { MARK } from './span.js';
import type { TextCleaner } from './text.js';

interface Key {
  shown: string;
  secret: boolean;
  /** The last value under this key that needed no change. */
  harmless: string | undefined;
}

const KEYS_REMEMBERED = 4096;

/** Cleans JSON at any depth: its keys, its values, and all that stands under a secret's name. */
export class FieldCleaner {
  private readonly keys = new Map<string, Key>();

  constructor(private readonly cleaner: TextCleaner) {}

  value(value: Json): Json {
    if (typeof value === 'string') return this.cleaner.clean(value);
    if (typeof value === 'number' || value instanceof ExactNumber) {
      if (!this.cleaner.numbersMatter) return value;
      const safe = this.cleaner.clean(value.toString());
      return safe === value.toString() ? value : safe;
    }
    if (typeof value !== 'object' || value === null) return value;
    if (!Array.isArray(value)) return this.object(value);
    const items = value.map((item) => this.value(item));
    return items.some((item, index) => item !== value[index]) ? items : value;
  }

  object(fields: JsonObject): JsonObject {
    let copy: JsonObject | undefined;
    for (const key in fields) {
      const value = fields[key] as Json;
      const known = this.key(key);
      const { shown, secret } = known;
      // A log repeats most of its values on every line.
      const safe =
        value === known.harmless
          ? value
          : secret && !isHarmless(textOf(value))
            ? MARK
            : this.value(value);
      if (safe === value && typeof value === 'string' && value.length <= 256) {
        known.harmless = value;
      }
      if (!copy && safe === value && shown === key) continue;
      copy ??= entriesBefore(fields, key);
      let name = shown;
      for (let n = 2; Object.hasOwn(copy, name); n++) name = `${shown} (${n})`;
      setOwn(copy, name, safe);
    }
    return copy ?? fields;
  }

  private key(key: string): Key {
    let known = this.keys.get(key);
    if (!known) {
      known = {
        shown: this.cleaner.clean(key),
        secret: isSecretName(stripAnsi(key)),
        harmless: undefined,
      };
      if (this.keys.size >= KEYS_REMEMBERED) this.keys.clear();
      if (key.length <= 256) this.keys.set(key, known);
    }
    return known;
  }
}

function entriesBefore(fields: JsonObject, stop: string): JsonObject {
  const entries = Object.entries(fields);
  return Object.fromEntries(entries.slice(0, Object.keys(fields).indexOf(stop)));
}
