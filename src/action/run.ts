import { error, getInput, warning } from '@actions/core';
import { execute } from '../commands/execute.js';
import { exportOutputs } from '../github/variables.js';
import { CONTENT_INPUTS, missingCompanionErrors } from '../settings/log-inputs.js';
import type { Request, Frontend } from '../session/session.js';
import { joinWithOr } from '../base/words.js';
import { ALL_SETTINGS, DECLARATIONS, type Name } from '../settings/declarations.js';
import { isGiven, type Given } from '../settings/parse.js';
import type { Host } from '../system/host.js';

export function runAction(host: Host): Promise<number> {
  const frontend: Frontend = {
    kind: 'action',
    label: (name) => name,
    annotate({ kind, message, title, file, line }) {
      if (host.stdout.closed) return;
      // @actions/core writes to `process.stdout`. This call gives that stream an error listener,
      // without which a closed pipe would crash the process.
      host.stdout.stream();
      const issueAnnotation = kind === 'error' ? error : warning;
      issueAnnotation(message, title || file ? { title, file, startLine: line } : {});
    },
    setOutputs: (outputs) => exportOutputs(host.env, outputs),
  };
  return execute(readRequest(), frontend, host);
}

function readRequest(): Request {
  const inputs = ALL_SETTINGS.filter(([, { only }]) => only !== 'command');
  const given: Given = Object.fromEntries(inputs.map(([name]) => [name, getInput(name)]));
  const validMode = DECLARATIONS.mode.parse(given.mode || DECLARATIONS.mode.default).value;
  // An invalid mode is reported later, along with any other bad values.
  const mode = validMode ?? 'log';

  const errors = mode === 'log' ? missingCompanionErrors(given, (name) => name) : [];
  const needed: readonly Name[] = mode === 'show' ? ['from', 'events'] : CONTENT_INPUTS;
  if (
    (validMode === 'log' || validMode === 'show') &&
    !needed.some((name) => isGiven(given[name]))
  ) {
    errors.unshift(
      `Nothing to ${mode}. Give ${joinWithOr(needed)}; an empty input counts as not given.`,
    );
  }

  // An input with an `expression` is filled in by the runner in every mode, so it gets no warning.
  const warnings = inputs
    .filter(
      ([name, { modes, expression }]) =>
        isGiven(given[name]) && !expression && !modes.includes(mode),
    )
    .map(([name]) => `${name}: has no effect in mode ${mode}.`);
  return { mode, given, operands: [], errors, warnings };
}
