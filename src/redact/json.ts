import { ExactNumber, inOrder, setOwn, textOf, type Json, type JsonObject } from '../base/json.js';
import { KeyMemo } from '../base/key-memo.js';
import { stripAnsi } from './ansi.js';
import { secretsInList } from './lists.js';
import { isSecretUnder, secrecyOf, type Secrecy } from './names.js';
import { BY_SIBLINGS } from './siblings.js';
import { MARK } from './span.js';
import type { TextCleaner } from './text.js';

interface Key {
  shown: string;
  secrecy: Secrecy;
  dependsOnSiblings: boolean;
  /** The last value under this key that needed no change. */
  harmless: string | undefined;
}

/** Cleans JSON at any depth: its keys, its values, and all that stands under a secret's name. */
export class FieldCleaner {
  private readonly keys = new KeyMemo<Key>((key) => ({
    shown: this.cleaner.clean(key),
    secrecy: secrecyOf(stripAnsi(key)),
    dependsOnSiblings: Object.hasOwn(BY_SIBLINGS, key),
    harmless: undefined,
  }));
  private readonly names = new KeyMemo((name) => this.cleaner.clean(name));

  constructor(private readonly cleaner: TextCleaner) {}

  /** What was harmless may not be so once the cleaner knows another secret. */
  forget(): void {
    this.keys.clear();
    this.names.clear();
  }

  /** Cleans a text that, like a key, comes again and again. */
  name(text: string): string {
    return this.names.get(text);
  }

  value(value: Json): Json {
    if (typeof value === 'string') return this.cleaner.clean(value);
    if (typeof value === 'number' || value instanceof ExactNumber) {
      if (!this.cleaner.numbersMatter) return value;
      const safe = this.cleaner.clean(value.toString());
      return safe === value.toString() ? value : safe;
    }
    if (typeof value !== 'object' || value === null) return value;
    return Array.isArray(value) ? this.list(value) : this.object(value);
  }

  object(fields: JsonObject): JsonObject {
    let copy: JsonObject | undefined;
    for (const key in fields) {
      const value = fields[key] as Json;
      const known = this.keys.get(key);
      const { shown, secrecy } = known;
      let safe = value;
      if (known.dependsOnSiblings && BY_SIBLINGS[key]?.(fields, value)) safe = MARK;
      else if (Array.isArray(value) && (key === 'args' || key === 'spawnargs')) {
        safe = this.list(value, fields.command ?? fields.cmd ?? fields.path);
      }
      // A log repeats most of its values on every line.
      else if (value !== known.harmless) {
        safe = secrecy === 'none' ? this.value(value) : this.under(key, secrecy, value);
      }
      if (safe === value && typeof value === 'string' && value.length <= 256) {
        known.harmless = value;
      }
      if (!copy && safe === value && shown === key) continue;
      copy ??= entriesBefore(fields, key);
      let name = shown;
      for (let n = 2; Object.hasOwn(copy, name); n++) name = `${shown} (${n})`;
      setOwn(copy, name, safe);
    }
    return copy ? inOrder(copy, Object.keys(fields)) : fields;
  }

  private under(key: string, secrecy: Secrecy, value: Json): Json {
    const isSecret = (item: Json): boolean =>
      typeof item === 'string' && isSecretUnder(key, item, secrecy);
    if (secrecy === 'secret') return isSecret(textOf(value)) ? MARK : this.value(value);
    return (Array.isArray(value) ? value.some(isSecret) : isSecret(value))
      ? MARK
      : this.value(value);
  }

  private list(items: Json[], program?: Json): Json[] {
    const byPlace = secretsInList(items, program);
    let copy: Json[] | undefined;
    for (let index = 0; index < items.length; index++) {
      const item = items[index] as Json;
      const known = byPlace?.get(index);
      const safe = known ? this.cleaner.clean(textOf(item), known) : this.value(item);
      if (safe !== item) (copy ??= [...items])[index] = safe;
    }
    return copy ?? items;
  }
}

function entriesBefore(fields: JsonObject, stop: string): JsonObject {
  const entries = Object.entries(fields);
  return Object.fromEntries(entries.slice(0, Object.keys(fields).indexOf(stop)));
}
