import { triage, type Subject, type TriageResult } from '../../triage/index.js';
import { questionKey, type Answer } from '../../triage/questions.js';
import type { RunFetcher } from './fetcher.js';

/** Each log that is being read holds several megabytes. */
const MAX_AT_A_TIME = 3;

/** Fetches what triage wants to know, until it wants nothing more. */
export async function investigate(subject: Subject, fetcher: RunFetcher): Promise<TriageResult> {
  const answers = new Map<string, Answer<unknown>>();
  const underWay = new Map<string, Promise<void>>();
  for (;;) {
    const { wanted, result } = triage(subject, answers, fetcher.budget.maxLogs);
    if (result) return result;
    for (const question of wanted) {
      const key = questionKey(question);
      if (underWay.size >= MAX_AT_A_TIME || underWay.has(key)) continue;
      const fetching = fetcher.answer(question).then((answer) => {
        answers.set(key, answer);
        underWay.delete(key);
      });
      underWay.set(key, fetching);
    }
    await Promise.race(underWay.values());
  }
}
