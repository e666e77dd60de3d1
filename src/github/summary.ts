import { statSync } from 'node:fs';
import type { Markdown } from '../render/markdown.js';
import { appendToRunner } from '../workspace/write.js';

/** Past this, the runner discards a step's whole summary. */
export const SUMMARY_BYTES = 1024 * 1024;

function usedBytes(file: string): number {
  try {
    return statSync(file).size;
  } catch {
    // The write meets the same error, and names the file.
    return 0;
  }
}

/** How many more bytes the step's summary takes, if there is one. */
export function summaryRoom({ GITHUB_STEP_SUMMARY: file }: NodeJS.ProcessEnv): number | undefined {
  return file ? SUMMARY_BYTES - usedBytes(file) - 2 : undefined;
}

export function writeSummary(env: NodeJS.ProcessEnv, markdown: Markdown): void {
  const gap = usedBytes(env.GITHUB_STEP_SUMMARY ?? '') > 0 ? '\n\n' : '';
  appendToRunner(env, 'GITHUB_STEP_SUMMARY', gap + markdown);
}
