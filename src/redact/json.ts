import {
  ExactNumber,
  withKeyOrder,
  setOwn,
  toText,
  type Json,
  type JsonObject,
} from '../base/json.js';
import { StringCache } from '../base/string-cache.js';
import { stripAnsi } from './ansi.js';
import { findSecretsInList } from './lists.js';
import { isSecretValue, classifyName, type Secrecy } from './names.js';
import { SIBLING_RULES } from './siblings.js';
import { REDACTED } from './span.js';
import type { TextCleaner } from './text.js';

interface KeyInfo {
  safeKey: string;
  secrecy: Secrecy;
  dependsOnSiblings: boolean;
  /** The most recent string under this key that needed no change. */
  lastCleanValue: string | undefined;
}

/** Redacts JSON at any depth: keys, values, and whole values whose key names a secret. */
export class JsonCleaner {
  private readonly keys = new StringCache<KeyInfo>((key) => ({
    safeKey: this.cleaner.clean(key),
    secrecy: classifyName(stripAnsi(key)),
    dependsOnSiblings: Object.hasOwn(SIBLING_RULES, key),
    lastCleanValue: undefined,
  }));
  private readonly names = new StringCache((name) => this.cleaner.clean(name));

  constructor(private readonly cleaner: TextCleaner) {}

  /** Call this after adding a secret, because the cached results may contain it. */
  clearCaches(): void {
    this.keys.clear();
    this.names.clear();
  }

  /** Cleans a text that repeats often, such as a component's name, and caches the result. */
  name(text: string): string {
    return this.names.get(text);
  }

  value(value: Json): Json {
    if (typeof value === 'string') return this.cleaner.clean(value);
    if (typeof value === 'number' || value instanceof ExactNumber) {
      if (!this.cleaner.mustCheckNumbers) return value;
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
      const info = this.keys.get(key);
      const { safeKey, secrecy } = info;
      let safe = value;
      if (info.dependsOnSiblings && SIBLING_RULES[key]?.(fields, value)) safe = REDACTED;
      else if (Array.isArray(value) && (key === 'args' || key === 'spawnargs')) {
        safe = this.list(value, fields.command ?? fields.cmd ?? fields.path);
      }
      // Logs repeat most values from line to line, so skip one that was clean the last time.
      else if (value !== info.lastCleanValue) {
        safe = secrecy === 'none' ? this.value(value) : this.valueOfSecretKey(key, secrecy, value);
      }
      if (safe === value && typeof value === 'string' && value.length <= 256) {
        info.lastCleanValue = value;
      }
      if (!copy && safe === value && safeKey === key) continue;
      copy ??= entriesBefore(fields, key);
      let name = safeKey;
      for (let n = 2; Object.hasOwn(copy, name); n++) name = `${safeKey} (${n})`;
      setOwn(copy, name, safe);
    }
    return copy ? withKeyOrder(copy, Object.keys(fields)) : fields;
  }

  private valueOfSecretKey(key: string, secrecy: Secrecy, value: Json): Json {
    const isSecret = (item: Json): boolean =>
      typeof item === 'string' && isSecretValue(key, item, secrecy);
    if (secrecy === 'secret') return isSecret(toText(value)) ? REDACTED : this.value(value);
    return (Array.isArray(value) ? value.some(isSecret) : isSecret(value))
      ? REDACTED
      : this.value(value);
  }

  private list(items: Json[], program?: Json): Json[] {
    const spansByIndex = findSecretsInList(items, program);
    let copy: Json[] | undefined;
    for (let index = 0; index < items.length; index++) {
      const item = items[index] as Json;
      const spans = spansByIndex?.get(index);
      const safe = spans ? this.cleaner.clean(toText(item), spans) : this.value(item);
      if (safe !== item) (copy ??= [...items])[index] = safe;
    }
    return copy ?? items;
  }
}

function entriesBefore(fields: JsonObject, stop: string): JsonObject {
  const entries = Object.entries(fields);
  return Object.fromEntries(entries.slice(0, Object.keys(fields).indexOf(stop)));
}
