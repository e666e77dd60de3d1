import { isGiven, type Given, type Settings } from '../settings/parse.js';
import { patternWarnings } from '../settings/pattern-warnings.js';
import { readSecretList, type SecretList } from '../settings/secret-list.js';
import type { Frontend } from './session.js';

/** Reads the secrets that the user listed, with warnings about the redaction settings. */
export function readGivenSecrets(
  settings: Settings,
  given: Given,
  frontend: Frontend,
  { STATUS_SECRETS = '' }: NodeJS.ProcessEnv,
  contexts: readonly string[],
): SecretList {
  // Both the input and STATUS_SECRETS apply. Without the input, `settings.secrets` is the variable.
  const input = readSecretList(isGiven(given.secrets) ? (settings.secrets ?? '') : '');
  const variable = readSecretList(STATUS_SECRETS);
  const patternsLabel = isGiven(given['redact-patterns'])
    ? frontend.label('redact-patterns')
    : 'STATUS_REDACT_PATTERNS';
  const labelled = (label: string, warnings: readonly string[]): string[] =>
    warnings.map((warning) => `${label}: ${warning}`);
  return {
    secrets: [input, variable, ...contexts.map(readSecretList)].flatMap(({ secrets }) => secrets),
    warnings: [
      ...labelled(frontend.label('secrets'), input.warnings),
      ...labelled('STATUS_SECRETS', variable.warnings),
      ...labelled(patternsLabel, patternWarnings(settings['redact-patterns'] ?? [])),
    ],
  };
}
