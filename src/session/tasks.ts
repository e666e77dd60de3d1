import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { stringifyJson } from '../base/json.js';
import { createEventBuilder, type Draft } from '../event/event.js';
import { tryParseJson } from '../base/parse-json.js';
import { checkStateChange, type StateChange, type State } from '../event/task.js';
import { jobName } from '../github/context.js';
import type { Uses } from './session.js';
import type { Store } from './store.js';
import { openToRead } from '../workspace/write.js';

/**
 * Checks a task's new state against this job's stored events, and returns its time and duration.
 */
export async function changeTaskState(
  { redactor, ci, host }: Uses<'redactor' | 'ci' | 'host'>,
  store: Store,
  task: string,
  state: State,
): Promise<Pick<Draft, 'ts' | 'durationMs'>> {
  // Stored events are redacted, so redact this one too before comparing.
  const stamp = createEventBuilder({ level: 'INFO', component: '', ci }, () => host.now());
  const [next] = redactor.events([stamp({ task })]);
  if (!next) return {};

  const history: StateChange[] = [];
  const needle = `"task":${stringifyJson(next.task)}`;
  for await (const line of storedLines(store)) {
    const event = line.includes(needle) ? (tryParseJson(line) as Draft | undefined) : undefined;
    if (!event?.state || !event.ts || Number.isNaN(Date.parse(event.ts))) continue;
    if (event.task === next.task && jobName(event.ci) === jobName(next.ci)) {
      history.push({ state: event.state, ts: event.ts });
    }
  }
  return { ts: next.ts, durationMs: checkStateChange(task, history, { state, ts: next.ts }) };
}

async function* storedLines(store: Store): AsyncGenerator<string> {
  const file = store.locate();
  if (!file) return;
  try {
    yield* createInterface({ input: createReadStream('', { fd: openToRead(file.real) }) });
  } catch {
    // Either there is no file yet, or storing the event will hit the same error and report it.
  }
}
