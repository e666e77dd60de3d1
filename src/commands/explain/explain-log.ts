// Finds the failed steps in a saved log, and the causes of each.
import { diagnose } from '../../cause/find.js';
import type { LogStep } from '../../github/logs/step.js';
import type { Redacted, Redactor } from '../../redact/redactor.js';
import type { Repository } from '../../workspace/repository.js';
import { FailedSteps } from './failed-steps.js';
import type { Explanation } from './render.js';

/** Once a baseline has this many characters, the output of its further steps is dropped. */
const MAX_BASELINE_LENGTH = 48 * 1024 * 1024;

/** A step from the log of a run that passed. */
export interface BaselineStep {
  title?: string;
  texts: string[];
}

interface ExplainOptions {
  redactor: Redactor;
  repository: Repository;
  baseline?: readonly BaselineStep[];
  why?: boolean;
}

export async function collectBaseline(steps: AsyncIterable<LogStep>): Promise<BaselineStep[]> {
  const baseline: BaselineStep[] = [];
  let totalLength = 0;
  for await (const step of steps) {
    const texts = totalLength < MAX_BASELINE_LENGTH ? step.texts() : [];
    for (const { length } of texts) totalLength += length;
    baseline.push({ title: step.names.title, texts });
  }
  return baseline;
}

/** Yields an explanation for each failed step, or a single note if no step failed. */
export async function* explainLog(
  inputName: string,
  steps: AsyncIterable<LogStep>,
  options: ExplainOptions,
): AsyncGenerator<Explanation> {
  let hasSteps = false;
  let hasFailure = false;
  for await (const failedSteps of failedStepsByJob(steps)) {
    hasSteps = true;
    for (const step of failedSteps) {
      hasFailure = true;
      yield explainStep(inputName, step, options);
    }
  }
  if (hasFailure) return;
  const note = hasSteps ? 'No step shows a failure. The job may have passed.' : 'The log is empty.';
  yield { input: inputName, causes: [], note };
}

/** Yields a list, which may be empty, for each job. A log from `gh run view` can hold several. */
async function* failedStepsByJob(steps: AsyncIterable<LogStep>): AsyncGenerator<LogStep[]> {
  let job: { name?: string; failed: FailedSteps } | undefined;
  for await (const step of steps) {
    if (!job || step.names.job !== job.name) {
      if (job) yield job.failed.list();
      job = { name: step.names.job, failed: new FailedSteps() };
    }
    job.failed.add(step);
  }
  if (job) yield job.failed.list();
}

function explainStep(
  inputName: string,
  step: LogStep,
  { redactor, repository, baseline, why }: ExplainOptions,
): Explanation {
  const { title, job, step: stepName = title } = step.names;
  const sameTitle = baseline?.filter((passed) => passed.title === title);
  const comparedWith = sameTitle?.length ? sameTitle : baseline;
  const wasStopped = step.ending === 'stopped';
  const { causes, output, ranking } = diagnose(redactor.texts(step.texts()), {
    locate: (path) => repository.find(path),
    baseline: comparedWith && redactor.texts(comparedWith.flatMap(({ texts }) => texts)),
    command: title,
    stopped: wasStopped,
    why,
  });
  const note = causes.length > 0 ? undefined : whyNoCause(output, wasStopped);
  return { input: inputName, job, step: stepName, causes, output, note, candidates: ranking };
}

function whyNoCause(output: string | undefined, wasStopped: boolean): string {
  if (!output) return 'There is no output.';
  return wasStopped
    ? 'It was stopped. This is what ran last.'
    : 'Nothing looks like a cause. This is the end of the output.';
}

export function redactExplanation(
  redactor: Redactor,
  { input, job, step, causes, output, note, candidates }: Explanation,
): Redacted<Explanation> {
  const redact = (text: string | undefined): string | undefined => text && redactor.text(text);
  const explanation: Explanation = {
    input: redactor.text(input),
    job: redact(job),
    step: redact(step),
    causes: causes.map(({ text, source, kind }) => ({
      text: redactor.text(text),
      source: source && { ...source, file: redactor.text(source.file) },
      kind,
    })),
    output: redact(output),
    note,
    candidates: candidates?.map((each) => ({ ...each, text: redactor.text(each.text) })),
  };
  return explanation as Redacted<Explanation>;
}
