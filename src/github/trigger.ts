// What started a run: its event, its branch and its pull request.
import { readFileSync } from 'node:fs';
import { toText, valueAt, type Json } from '../base/json.js';
import { tryParseJson } from '../base/parse-json.js';
import type { Ci } from '../event/event.js';

export type Trigger = Pick<Ci, 'branch' | 'pullRequest' | 'event'>;

/** `gh-readonly-queue/<base>/pr-<number>-<the base's commit>`. */
export const QUEUE_BRANCH = /^(?:refs\/heads\/)?gh-readonly-queue\/(.+)\/pr-(\d{1,9})-([0-9a-f]+)$/;
const PULL_REQUEST_REF = /^refs\/pull\/(\d{1,9})\//;

/** The payload is read only if the variables do not tell, since every step pays for that. */
export function findTrigger(env: NodeJS.ProcessEnv): Trigger {
  const { GITHUB_EVENT_NAME: event, GITHUB_REF: ref = '' } = env;
  let branch = env.GITHUB_HEAD_REF;
  let number = PULL_REQUEST_REF.exec(ref)?.[1] ?? QUEUE_BRANCH.exec(ref)?.[2];
  if (!event?.startsWith('pull_request')) branch ||= /^refs\/heads\/(.+)/.exec(ref)?.[1];
  else if (!branch || !number) {
    // Under pull_request_target, and after a merge, GITHUB_REF is the base branch.
    const pull = valueAt(readPayload(env), 'pull_request');
    branch ||= toText(valueAt(pull, 'head.ref'));
    number ??= /^\d{1,9}$/.exec(toText(valueAt(pull, 'number')))?.[0];
  }
  return { branch: branch || undefined, pullRequest: Number(number) || undefined, event };
}

export function readPayload({ GITHUB_EVENT_PATH: file }: NodeJS.ProcessEnv): Json | undefined {
  try {
    return file ? tryParseJson(readFileSync(file, 'utf8')) : undefined;
  } catch {
    return undefined;
  }
}
