import { error, getInput, warning } from '@actions/core';
import { execute } from '../commands/execute.js';
import { exportOutputs } from '../github/variables.js';
import { SUBJECTS, mismatches } from '../settings/subjects.js';
import type { Request, Frontend } from '../session/session.js';
import { oneOf } from '../base/words.js';
import { ALL, DECLARATIONS, type Name } from '../settings/declarations.js';
import { isGiven, type Given } from '../settings/parse.js';
import type { Host } from '../system/host.js';

export function runAction(host: Host): Promise<number> {
  const frontend: Frontend = {
    kind: 'action',
    label: (name) => name,
    annotate({ kind, message, title, file, line }) {
      if (host.stdout.closed) return;
      // The toolkit writes to Node's stream, whose error on a closed pipe must have a listener.
      host.stdout.stream();
      (kind === 'error' ? error : warning)(
        message,
        title || file ? { title, file, startLine: line } : {},
      );
    },
    setOutputs: (outputs) => exportOutputs(host.env, outputs),
  };
  return execute(readRequest(), frontend, host);
}

function readRequest(): Request {
  const inputs = ALL.filter(([, { only }]) => only !== 'command');
  const given: Given = Object.fromEntries(inputs.map(([name]) => [name, getInput(name)]));
  const named = DECLARATIONS.mode.value(given.mode || DECLARATIONS.mode.default).value;
  const mode = named ?? 'log';

  const errors = mode === 'log' ? mismatches(given, (name) => name) : [];
  const needed: readonly Name[] = mode === 'show' ? ['from', 'events'] : SUBJECTS;
  if ((named === 'log' || named === 'show') && !needed.some((name) => isGiven(given[name]))) {
    errors.unshift(
      `Nothing to ${mode}. Give ${oneOf(needed)}; an empty input counts as not given.`,
    );
  }

  const warnings = inputs
    .filter(
      ([name, { modes, expression }]) =>
        isGiven(given[name]) && !expression && !modes.includes(mode),
    )
    .map(([name]) => `${name}: has no effect in mode ${mode}.`);
  return { mode, given, operands: [], errors, warnings };
}
