import type { Ci, Source } from '../event/event.js';
import type { Run } from '../github/run-context.js';

// An event from a fork's artifact can claim any `ci`. So a link takes its server and repository from
// the runner, and only digits and an escaped path from the event.

/** The longest path that a report shows and links. */
export const PATH_LENGTH = 300;
const ID = /^\d{1,20}$/;

export function runUrl({ home, id }: Run): string | undefined {
  return home && id && `${home}/actions/runs/${id}`;
}

export function commitUrl({ home, commit }: Run): string | undefined {
  return home && commit && `${home}/commit/${commit}`;
}

export function logUrl(
  { home }: Run,
  { runId = '', jobId = '' }: Ci,
  step?: { number: number },
): string | undefined {
  if (!home || !ID.test(runId)) return undefined;
  const run = `${home}/actions/runs/${runId}`;
  if (!ID.test(jobId)) return run;
  return `${run}/job/${jobId}${step && Number.isInteger(step.number) ? `#step:${step.number}:1` : ''}`;
}

export function sourceUrl({ home, commit }: Run, { file, line }: Source): string | undefined {
  const names = file.replace(/^\.[/\\]/, '').split(/[/\\]/);
  if (
    !home ||
    !commit ||
    file.length > PATH_LENGTH ||
    names.some((name) => /^\.{0,2}$|:|\*\*\*/.test(name))
  ) {
    return undefined;
  }
  const escape = (name: string): string =>
    encodeURIComponent(Buffer.from(name).toString()).replace(
      /[!'()*~]/g,
      (char) => `%${char.charCodeAt(0).toString(16)}`,
    );
  return `${home}/blob/${commit}/${names.map(escape).join('/')}${line ? `#L${line}` : ''}`;
}
