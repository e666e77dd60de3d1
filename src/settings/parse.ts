import { parseLevel } from '../event/level.js';
import {
  ALL_SETTINGS,
  variableName,
  type DECLARATIONS,
  type Mode,
  type Name,
} from './declarations.js';
import type { Problem, RawValue, Parser } from './values.js';

type Declared = typeof DECLARATIONS;
type ValueOf<V> = V extends Parser<infer T> ? T : never;

/** The parsed value of every setting. One that has no default may be undefined. */
export type Settings = {
  readonly [N in Name]:
    ValueOf<Declared[N]['parse']> | (Declared[N] extends { default: string } ? never : undefined);
};

/** The inputs or flags as the user gave them, before they are parsed. */
export type Given = Partial<Record<Name, RawValue>>;

export interface ParsedSettings {
  /** A bad value is replaced by its default, so that the error about it can still be redacted. */
  settings: Settings;
  errors: string[];
}

/** A blank value counts as not given, since the runner passes an unset input as an empty string. */
export function isGiven(raw: RawValue | undefined): raw is RawValue {
  return raw !== undefined && [raw].flat().some((text) => text.trim() !== '');
}

/** An input or a flag takes precedence over the environment, and that over the default. */
export function parseSettings(
  mode: Mode,
  given: Given,
  env: NodeJS.ProcessEnv,
  label: (name: Name) => string,
): ParsedSettings {
  const settings: Record<string, unknown> = {};
  const problems: (Problem & { name: Name; from: string })[] = [];

  for (const [name, declaration] of ALL_SETTINGS) {
    const explicit = given[name];
    const fromEnv = declaration.env && env[variableName(name)];
    const raw = isGiven(explicit) ? explicit : fromEnv;
    // The token is read in every mode, so that it is redacted in every mode.
    const applies = declaration.modes.includes(mode) || name === 'github-token';
    const parse = declaration.parseInMode?.[mode] ?? declaration.parse;
    const result = applies && isGiven(raw) ? parse(raw) : undefined;
    const fallback = name === 'log-level' ? defaultLogLevel(env) : declaration.default;
    settings[name] =
      result?.problems.length === 0 ? result.value : fallback && declaration.parse(fallback).value;

    for (const problem of result?.problems ?? []) {
      const from = raw === explicit ? label(name) : variableName(name);
      problems.push({ name, from, ...problem });
    }
  }

  // With a broken pattern, the other values cannot be redacted as asked, so they are not quoted.
  const cannotRedact = problems.some(({ name }) => name === 'redact-patterns');
  const errors = problems.map(({ name, from, part, reason }) =>
    cannotRedact && name !== 'redact-patterns'
      ? `${from}: the value ${reason}`
      : `${from}: "${part}" ${reason}`,
  );
  return { settings: settings as Settings, errors };
}

/** LOG_LEVEL belongs to other programs too, so a value that we do not know is no error. */
function defaultLogLevel(env: NodeJS.ProcessEnv): string {
  return env.RUNNER_DEBUG === '1' ? 'debug' : (parseLevel(env.LOG_LEVEL ?? '') ?? 'info');
}
