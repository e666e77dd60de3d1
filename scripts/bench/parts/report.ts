import { writeLegs } from '../inputs.js';
import { compare } from '../measure.js';
import { ACTION, RUNNER_ENV, tempPath } from '../environment.js';

export function report(): void {
  writeLegs(tempPath('legs'), 256, 1000);
  writeLegs(tempPath('more-legs'), 256, 10_000);
  const env = { ...RUNNER_ENV, INPUT_MODE: 'report', GITHUB_STEP_SUMMARY: tempPath('summary') };
  compare('A report with its summary', 3, [
    { name: '256 legs × 1,000 events', args: [ACTION], env: { ...env, INPUT_FROM: 'legs' } },
    {
      name: '256 legs × 10,000 events',
      args: [ACTION],
      env: { ...env, INPUT_FROM: 'more-legs' },
    },
  ]);
}
