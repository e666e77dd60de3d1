import { statSync } from 'node:fs';
import type { Markdown } from '../render/markdown.js';
import { appendToRunner } from '../workspace/write.js';

/** If a step's summary is larger than this, the runner discards all of it. */
export const SUMMARY_BYTES = 1024 * 1024;

function usedBytes(file: string): number {
  try {
    return statSync(file).size;
  } catch {
    // The write will fail in the same way, and report it with the name of the file.
    return 0;
  }
}

/** How many more bytes fit in the step's summary, after a blank line. Undefined if there is no summary. */
export function summaryRoom({ GITHUB_STEP_SUMMARY: file }: NodeJS.ProcessEnv): number | undefined {
  return file ? SUMMARY_BYTES - usedBytes(file) - 2 : undefined;
}

export function writeSummary(env: NodeJS.ProcessEnv, markdown: Markdown): void {
  const gap = usedBytes(env.GITHUB_STEP_SUMMARY ?? '') > 0 ? '\n\n' : '';
  appendToRunner(env, 'GITHUB_STEP_SUMMARY', gap + markdown);
}
