import { UserError, UsageError, describeError } from '../../base/errors.js';
import { splitIntoSteps } from '../../github/logs/split.js';
import type { LogStep } from '../../github/logs/step.js';
import type { Input } from '../../read/input/input.js';
import { findFiles } from '../../read/input/paths.js';
import { DeferredErrors } from '../../session/deferred-errors.js';
import { baseFolder, namedInputs } from '../../session/inputs.js';
import { printDocument } from '../../session/publish.js';
import type { Command, Uses } from '../../session/session.js';
import { openRepository } from '../../session/sources.js';
import { createMemoryCheck } from '../../system/heap.js';
import {
  collectBaseline,
  explainLog,
  redactExplanation,
  type BaselineStep,
} from './explain-log.js';
import { renderJson, renderMarkdown, renderText, type Explanation } from './render.js';

type ExplainUses = Uses<'host' | 'root' | 'redactor' | 'tell'>;

export const explain: Command = async (session) => {
  const { settings, host, palette, redactor } = session;
  const inputs = await namedInputs(session);
  const baseline =
    settings.baseline === undefined ? undefined : await readBaseline(session, settings.baseline);
  const errors = new DeferredErrors();
  const found: Explanation[] = [];
  for (const input of inputs) {
    try {
      const options = {
        redactor,
        repository: openRepository(session),
        baseline,
        why: settings.why,
      };
      for await (const each of explainLog(input.name, readSteps(session, [input]), options)) {
        found.push(each);
      }
    } catch (error) {
      errors.add(error);
    }
  }
  // This comes last, since an `add-mask` line may follow the step that shows its value.
  const explanations = found.map((each) => redactExplanation(redactor, each));
  if (settings.format === 'json') host.stdout.write(renderJson(explanations));
  else if (settings.format === 'markdown') printDocument(host, [renderMarkdown(explanations)]);
  else host.stdout.write(renderText(explanations, palette));
  errors.throwIfAny();
  return 0;
};

async function readBaseline(session: ExplainUses, path: string): Promise<BaselineStep[]> {
  const files = await findFiles(session.root, baseFolder(session, path), path);
  const error = files.find((file) => file.error)?.error;
  if (error) throw new UsageError(`--baseline: ${error.message}`);
  return collectBaseline(readSteps(session, files));
}

async function* readSteps(
  { host, redactor, tell }: ExplainUses,
  inputs: readonly Input[],
): AsyncGenerator<LogStep> {
  for (const input of inputs) {
    try {
      yield* splitIntoSteps(input, {
        onMasks: (values) => redactor.addSecrets(values),
        keepHeapSmall: createMemoryCheck(host.v8Version),
        onDamage: (reason) => tell('warning', `${input.name}: ${reason}.`),
      });
    } catch (error) {
      throw error instanceof UserError
        ? error
        : new UserError(`Cannot read "${input.name}": ${describeError(error)}.`);
    }
  }
}
