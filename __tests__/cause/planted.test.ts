import { expect, test } from '@jest/globals';
import { PLANTED, judgeFolder, listMisses } from '../../scripts/score/judge.js';

// What the finder still gets wrong. No log may join this list with a wrong source, or as excused.
const KNOWN_MISSES = {
  tuning: [
    'ansible-undefined: source missing',
    'apt-unauthorized: headline',
    'apt-unavailable: headline',
    'apt-unavailable: kind',
    'diff-golden: source missing',
    'madge-cycle: source missing',
    'node-test-local-refusal: source missing',
    'pip-unknown-version: source missing',
    'precommit-modified: source missing',
    'pwsh-native-command: source missing',
    'script-two-checks: second fault',
    'sha256sum-mismatch: source missing',
    'sqlite-no-column: source missing',
    'sqlite-unique: source missing',
  ],
  trial: [
    'ajv-required: source missing',
    'aria2-timeout: kind',
    'httpie-gateway: kind',
    'nim-unittest: source missing',
    'poetry-reset: kind',
    'redocly-ref: headline',
    'redocly-ref: not shown',
    'tcltest-rounding: source missing',
    'zig-test: headline',
  ],
};

test.each(Object.keys(KNOWN_MISSES))('the logs in %s get their labels', (set) => {
  const misses = judgeFolder(`${PLANTED}/${set}`).flatMap((judgement) =>
    listMisses(judgement).map((miss) => `${judgement.name}: ${miss}`),
  );
  expect(misses).toEqual(KNOWN_MISSES[set]);
});
