import type { Ci, Source } from '../event/event.js';
import type { RunContext } from '../github/run-context.js';

// An event from a fork's artifact can claim any `ci`. So a link takes its server and repository from
// the runner, and only digits and an escaped path from the event.

/** The longest path that a report shows and links. */
export const MAX_PATH_LENGTH = 300;
const ID = /^\d{1,20}$/;

export function runUrl({ repositoryUrl, id }: RunContext): string | undefined {
  return repositoryUrl && id && `${repositoryUrl}/actions/runs/${id}`;
}

export function commitUrl({ repositoryUrl, commit }: RunContext): string | undefined {
  return repositoryUrl && commit && `${repositoryUrl}/commit/${commit}`;
}

export function logUrl(
  { repositoryUrl }: RunContext,
  { runId = '', jobId = '' }: Ci,
  step?: { number: number },
): string | undefined {
  if (!repositoryUrl || !ID.test(runId)) return undefined;
  const run = `${repositoryUrl}/actions/runs/${runId}`;
  if (!ID.test(jobId)) return run;
  return `${run}/job/${jobId}${step && Number.isInteger(step.number) ? `#step:${step.number}:1` : ''}`;
}

export function sourceUrl(
  { repositoryUrl, commit }: RunContext,
  { file, line }: Source,
): string | undefined {
  const names = file.replace(/^\.[/\\]/, '').split(/[/\\]/);
  if (
    !repositoryUrl ||
    !commit ||
    file.length > MAX_PATH_LENGTH ||
    names.some((name) => /^\.{0,2}$|:|\*\*\*/.test(name))
  ) {
    return undefined;
  }
  const escape = (name: string): string =>
    encodeURIComponent(Buffer.from(name).toString()).replace(
      /[!'()*~]/g,
      (char) => `%${char.charCodeAt(0).toString(16)}`,
    );
  return `${repositoryUrl}/blob/${commit}/${names.map(escape).join('/')}${line ? `#L${line}` : ''}`;
}
