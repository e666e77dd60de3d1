import { UserError, UsageError, reasonOf } from '../../base/errors.js';
import { diagnose } from '../../cause/find.js';
import { stepsIn } from '../../github/logs/cut.js';
import type { LogStep } from '../../github/logs/step.js';
import type { Input } from '../../read/input/input.js';
import { findFiles } from '../../read/input/paths.js';
import type { Redacted, Redactor } from '../../redact/redactor.js';
import { DeferredErrors } from '../../session/deferred-errors.js';
import { baseOf, namedInputs } from '../../session/inputs.js';
import { printDocument } from '../../session/publish.js';
import type { Command, Uses } from '../../session/session.js';
import { openRepository } from '../../session/sources.js';
import { createHeapKeeper } from '../../system/heap.js';
import { FailedSteps } from './failed-steps.js';
import { asJson, asMarkdown, asText, type Explanation } from './render.js';

type ExplainUses = Uses<'host' | 'root' | 'redactor' | 'tell'>;

/** Of a passing log, the steps past this much text are not kept. */
const BASELINE_LENGTH = 48 * 1024 * 1024;

export const explain: Command = async (session) => {
  const { settings, host, palette } = session;
  const inputs = await namedInputs(session);
  const baseline =
    settings.baseline === undefined ? undefined : await readBaseline(session, settings.baseline);
  const errors = new DeferredErrors();
  const found: Explanation[] = [];
  for (const input of inputs) {
    try {
      for await (const each of explainInput(session, input, baseline)) found.push(each);
    } catch (error) {
      errors.add(error);
    }
  }
  const explanations = found.map((each) => redacted(session.redactor, each));
  if (settings.format === 'json') host.stdout.write(asJson(explanations));
  else if (settings.format === 'markdown') printDocument(host, [asMarkdown(explanations)]);
  else host.stdout.write(asText(explanations, palette));
  errors.raise();
  return 0;
};

/** Done last, since a mask may come after the step that shows its value. */
function redacted(
  redactor: Redactor,
  { input, job, step, causes, output, note }: Explanation,
): Redacted<Explanation> {
  const safe = (text: string | undefined): string | undefined => text && redactor.text(text);
  const explanation: Explanation = {
    input: redactor.text(input),
    job: safe(job),
    step: safe(step),
    causes: causes.map(({ text, source }) => ({
      text: redactor.text(text),
      source: source && { ...source, file: redactor.text(source.file) },
    })),
    output: safe(output),
    note,
  };
  return explanation as Redacted<Explanation>;
}

async function* steps(
  { host, redactor, tell }: ExplainUses,
  input: Input,
): AsyncGenerator<LogStep> {
  try {
    yield* stepsIn(input, {
      onMasks: (values) => redactor.addSecrets(values),
      keepHeapSmall: createHeapKeeper(host.v8Version),
      onDamage: (reason) => tell('warning', `${input.name}: ${reason}.`),
    });
  } catch (error) {
    throw error instanceof UserError
      ? error
      : new UserError(`Cannot read "${input.name}": ${reasonOf(error)}.`);
  }
}

interface PassedStep {
  title?: string;
  texts: string[];
}

async function readBaseline(session: ExplainUses, path: string): Promise<PassedStep[]> {
  const files = await findFiles(session.root, baseOf(session, path), path);
  const error = files.find((file) => file.error)?.error;
  if (error) throw new UsageError(`--baseline: ${error.message}`);
  const passed: PassedStep[] = [];
  let room = BASELINE_LENGTH;
  for (const file of files) {
    for await (const step of steps(session, file)) {
      const texts = room > 0 ? step.texts() : [];
      for (const { length } of texts) room -= length;
      passed.push({ title: step.names.title, texts });
    }
  }
  return passed;
}

async function* explainInput(
  session: ExplainUses,
  input: Input,
  baseline: readonly PassedStep[] | undefined,
): AsyncGenerator<Explanation> {
  const { redactor } = session;
  const repository = openRepository(session);

  function explainStep(step: LogStep): Explanation {
    const { title, job, step: stepName = title } = step.names;
    const namesakes = baseline?.filter((passed) => passed.title === title);
    const passed = namesakes?.length ? namesakes : baseline;
    const { causes, output } = diagnose(redactor.texts(step.texts()), {
      locate: (spelled) => repository.find(spelled),
      baseline: passed && redactor.texts(passed.flatMap(({ texts }) => texts)),
      stopped: step.ending === 'stopped',
    });
    const why =
      step.ending === 'stopped'
        ? 'It was stopped. This is what ran last.'
        : 'Nothing looks like a cause. This is the end of the output.';
    const note = causes.length > 0 ? undefined : output ? why : 'There is no output.';
    return { input: input.name, job, step: stepName, causes, output, note };
  }

  let current: { job?: string; failed: FailedSteps } = { failed: new FailedSteps() };
  let [isEmpty, hasFailure] = [true, false];
  function* finishJob(): Generator<Explanation> {
    for (const step of current.failed.list()) {
      hasFailure = true;
      yield explainStep(step);
    }
  }
  for await (const step of steps(session, input)) {
    isEmpty = false;
    if (step.names.job !== current.job) {
      yield* finishJob();
      current = { job: step.names.job, failed: new FailedSteps() };
    }
    current.failed.add(step);
  }
  yield* finishJob();
  if (hasFailure) return;
  const note = isEmpty ? 'The log is empty.' : 'No step shows a failure. The job may have passed.';
  yield { input: input.name, causes: [], note };
}
