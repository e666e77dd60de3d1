import { parseLevel } from '../event/level.js';
import { ALL, variableOf, type DECLARATIONS, type Mode, type Name } from './declarations.js';
import type { Objection, Raw, Value } from './values.js';

type Declared = typeof DECLARATIONS;
type ValueOf<V> = V extends Value<infer T> ? T : never;

export type Settings = {
  readonly [N in Name]:
    ValueOf<Declared[N]['value']> | (Declared[N] extends { default: string } ? never : undefined);
};

export type Given = Partial<Record<Name, Raw>>;

export interface Parsed {
  /** A bad value counts as not given here, so that the rest can still redact the errors. */
  settings: Settings;
  errors: string[];
}

export function isGiven(raw: Raw | undefined): raw is Raw {
  return raw !== undefined && [raw].flat().some((text) => text.trim() !== '');
}

/** What was given beats the environment, which beats the default. */
export function parseSettings(
  mode: Mode,
  given: Given,
  env: NodeJS.ProcessEnv,
  label: (name: Name) => string,
): Parsed {
  const settings: Record<string, unknown> = {};
  const issues: (Objection & { name: Name; from: string })[] = [];

  for (const [name, declaration] of ALL) {
    const own = given[name];
    const inherited = declaration.env && env[variableOf(name)];
    const raw = isGiven(own) ? own : inherited;
    // The token is redacted in every mode.
    const applies = declaration.modes.includes(mode) || name === 'github-token';
    const value = declaration.valueIn?.[mode] ?? declaration.value;
    const result = applies && isGiven(raw) ? value(raw) : undefined;
    const fallback = name === 'log-level' ? ambientLogLevel(env) : declaration.default;
    settings[name] =
      result?.objections.length === 0
        ? result.value
        : fallback && declaration.value(fallback).value;

    for (const objection of result?.objections ?? []) {
      const from = raw === own ? label(name) : variableOf(name);
      issues.push({ name, from, ...objection });
    }
  }

  // With a pattern broken, no other value can be redacted as the user asked.
  const blind = issues.some(({ name }) => name === 'redact-patterns');
  const errors = issues.map(({ name, from, part, reason }) =>
    blind && name !== 'redact-patterns'
      ? `${from}: the value ${reason}`
      : `${from}: "${part}" ${reason}`,
  );
  return { settings: settings as Settings, errors };
}

/** LOG_LEVEL belongs to other programs too, so a value that means nothing here is no error. */
function ambientLogLevel(env: NodeJS.ProcessEnv): string {
  return env.RUNNER_DEBUG === '1' ? 'debug' : (parseLevel(env.LOG_LEVEL ?? '') ?? 'info');
}
