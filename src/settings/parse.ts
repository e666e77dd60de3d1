import type * as z from 'zod/mini';
import { parseLevel } from '../event/level.js';
import { ALL, variableOf, type DECLARATIONS, type Mode, type Name } from './declarations.js';
import type { Raw } from './values.js';

type Declared = typeof DECLARATIONS;

export type Settings = {
  readonly [N in Name]:
    z.output<Declared[N]['value']> | (Declared[N] extends { default: string } ? never : undefined);
};

export type Given = Partial<Record<Name, Raw>>;

export interface Parsed {
  /** A bad value counts as not given here, so that the rest can still redact the errors. */
  settings: Settings;
  problems: string[];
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
  const faults: { name: Name; from: string; part: string; reason: string }[] = [];

  for (const [name, declaration] of ALL) {
    const own = given[name];
    const inherited = declaration.env && env[variableOf(name)];
    const raw = isGiven(own) ? own : inherited;
    // The token is redacted in every mode.
    const applies = declaration.modes.includes(mode) || name === 'github-token';
    const result = applies && isGiven(raw) ? declaration.value.safeParse(raw) : undefined;
    const fallback = name === 'log-level' ? ambientLogLevel(env) : declaration.default;
    settings[name] = result?.success ? result.data : fallback && declaration.value.parse(fallback);

    for (const issue of result?.error?.issues ?? []) {
      const from = raw === own ? label(name) : variableOf(name);
      const part = String((issue as z.core.$ZodIssueCustom).params?.part);
      faults.push({ name, from, part, reason: issue.message });
    }
  }

  // With a pattern broken, no other value can be redacted as the user asked.
  const blind = faults.some(({ name }) => name === 'redact-patterns');
  const problems = faults.map(({ name, from, part, reason }) =>
    blind && name !== 'redact-patterns'
      ? `${from}: the value ${reason}`
      : `${from}: "${part}" ${reason}`,
  );
  return { settings: settings as Settings, problems };
}

/** LOG_LEVEL belongs to other programs too, so a value that means nothing here is no error. */
function ambientLogLevel(env: NodeJS.ProcessEnv): string {
  return env.RUNNER_DEBUG === '1' ? 'debug' : (parseLevel(env.LOG_LEVEL ?? '') ?? 'info');
}
