// Writes action.yml, the reference and the JSON Schemas. With --check, fails if one is stale.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { stringify } from 'yaml';
import * as z from 'zod/mini';
import { eventSchema } from '../src/event/schema.js';
import {
  ALL_SETTINGS,
  MODES,
  variableName,
  type Declaration,
  type Name,
} from '../src/settings/declarations.js';
import { OUTPUTS } from '../src/settings/outputs.js';
import { fileSchema } from '../src/views/schema.js';

const NOTICE = 'Generated from src/settings/declarations.ts by `npm run generate`.';

function describeDefault(setting: Declaration): string {
  const literal = setting.default ?? setting.expression;
  return setting.defaultInWords ?? (literal ? `\`${literal}\`` : '');
}

function actionYml(): string {
  // A default here would hide STATUS_<NAME> and the defaults of `setup`, so only contexts have one.
  const inputs = ALL_SETTINGS.filter(([, { only }]) => only !== 'command').map(
    ([name, setting]) => {
      const { about, expression } = setting;
      const fallback = describeDefault(setting);
      return expression
        ? ([name, { description: about, default: `\${{ ${expression} }}` }] as const)
        : ([name, { description: fallback ? `${about} Default: ${fallback}.` : about }] as const);
    },
  );
  const manifest = {
    name: 'Status lines and report',
    description:
      'Says what broke in a run and why: status lines, JSONL events and one pull request report, with secrets redacted.',
    branding: { icon: 'check-square', color: 'green' },
    inputs: Object.fromEntries(inputs),
    outputs: Object.fromEntries(
      Object.entries(OUTPUTS).map(([name, description]) => [name, { description }]),
    ),
    runs: { using: 'node24', main: 'dist/action/index.js' },
  };
  return `# ${NOTICE}\n${stringify(manifest, { lineWidth: 0 })}`;
}

function reference(): string {
  const table = (isIncluded: (setting: Declaration) => unknown): string => {
    const row = ([name, setting]: [Name, Declaration]): string => {
      const modes = setting.modes.length === MODES.length ? 'all' : setting.modes.join(', ');
      const spelling = setting.only === 'command' ? `--${name}` : name;
      const short = setting.short ? `, \`-${setting.short}\`` : '';
      return `| \`${spelling}\`${short} | ${modes} | ${describeDefault(setting)} | ${setting.about} |`;
    };
    return [
      '| Name | Modes | Default | Meaning |',
      '| --- | --- | --- | --- |',
      ...ALL_SETTINGS.filter(([, setting]) => isIncluded(setting)).map(row),
    ].join('\n');
  };
  return `<!-- ${NOTICE} -->

# Reference

The input \`some-name\` is the flag \`--some-name\`. An empty input counts as not given. Choices and
booleans (\`true\`, \`false\`, \`yes\`, \`no\`, \`on\`, \`off\`, \`1\`, \`0\`) ignore letter case. Where an input
takes one value a line, its flag may be repeated.

## Inputs

${table(({ env }) => !env)}

## Settings

An input or flag beats the environment, which beats the default. The variable for \`events-file\` is
\`${variableName('events-file')}\`, and so on.

${table(({ env, expression }) => env && !expression)}

## Context

The runner fills these in.

${table(({ expression }) => expression)}

## Outputs

\`log\` sets all but \`comment-url\`. \`setup\` sets \`events-file\` and \`artifact-name\`. \`report\` sets
\`status\`, \`counts\` and \`comment-url\`.

| Name | Meaning |
| --- | --- |
${Object.entries(OUTPUTS)
  .map(([name, about]) => `| \`${name}\` | ${about} |`)
  .join('\n')}

## Exit codes

| Code | Meaning |
| --- | --- |
| 0 | Done. An ERR line alone does not fail a step. |
| 1 | \`fail-on\` tripped, a file or a run could not be read, a write failed, a task could not move, or a view is broken. For the action, also a bad input. |
| 2 | The command was given a bad flag or argument. |

\`status run\` exits with [its command's code](command.md#status-run).
`;
}

function jsonSchema(schema: z.ZodMiniType, title: string): string {
  return `${JSON.stringify({ title, ...z.toJSONSchema(schema) }, undefined, 2)}\n`;
}

const FILES = {
  'action.yml': actionYml(),
  'docs/reference.md': reference(),
  'docs/event.schema.json': jsonSchema(eventSchema, 'A status-action event, format version 1'),
  'docs/views.schema.json': jsonSchema(fileSchema, 'A status-action views file'),
};

for (const [file, text] of Object.entries(FILES)) {
  if (!process.argv.includes('--check')) writeFileSync(file, text);
  else if (!existsSync(file) || readFileSync(file, 'utf8') !== text) {
    console.error(`${file} is stale. Run: npm run generate`);
    process.exitCode = 1;
  }
}
