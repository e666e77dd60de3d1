import type { Draft } from '../../../event/event.js';
import { isObject, type Json, type JsonObject } from '../../../base/json.js';
import { parseLevel } from '../../../event/level.js';
import type { Collector } from '../../record.js';

const VERBS: Record<string, string> = {
  success: 'succeeded',
  failure: 'failed',
  cancelled: 'was cancelled',
  skipped: 'was skipped',
};
const ENTRY_KEYS = ['outputs', 'outcome', 'conclusion', 'result'];

/**
 * Reads `toJSON(steps)` or `toJSON(needs)`, ignoring outputs. Returns false for any other object.
 */
export function addOutcomes(context: JsonObject, out: Collector): boolean {
  for (const id in context) if (!isEntry(context[id])) return false;
  for (const [component, entry] of Object.entries(context as Record<string, JsonObject>)) {
    const kind = 'result' in entry ? 'job' : 'draft';
    out.add({ kind, draft: { component, ...describe(kind === 'job' ? 'Job' : 'Step', entry) } });
  }
  return true;
}

function isEntry(value: Json | undefined): boolean {
  if (!isObject(value) || !Object.keys(value).every((key) => ENTRY_KEYS.includes(key))) {
    return false;
  }
  const word = value.result ?? value.outcome;
  return isObject(value.outputs) || (typeof word === 'string' && Object.hasOwn(VERBS, word));
}

function describe(noun: string, { result, outcome, conclusion }: JsonObject): Draft {
  const word = result ?? outcome ?? conclusion;
  if (typeof word !== 'string' || word === '') {
    return { level: 'INFO', message: `${noun} has not finished` };
  }
  if (word === 'failure' && conclusion === 'success') {
    return { level: 'WARN', message: 'Step failed, and continue-on-error let the job go on' };
  }
  // A job that exceeds `timeout-minutes` is also reported as cancelled, so this is an error. A step
  // is cancelled only when it is no longer needed.
  if (word === 'cancelled' && noun === 'Job') {
    return { level: 'ERR', message: 'Job was cancelled or timed out', unfinished: true };
  }
  const verb = Object.hasOwn(VERBS, word) ? VERBS[word] : `ended as ${word}`;
  return { level: parseLevel(word) ?? 'WARN', message: `${noun} ${verb}` };
}
