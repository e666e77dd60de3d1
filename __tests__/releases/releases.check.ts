// Runs the same calls through this dist/ and that of the last release, or of the commit in COMPARE_WITH.
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe as suite, expect, test } from '@jest/globals';
import { CALLS } from './calls.js';
import { allows, changesBetween, describe } from './compare.js';
import { DIFFERENCES, LAST_RELEASE } from './differences.js';
import { buildOf } from './history.js';
import { observe } from './observe.js';

/** Some calls wait for seconds, so more run at once than there are cores. */
const CALLS_AT_ONCE = 6;

const { COMPARE_WITH: commit, REQUIRE_HISTORY: isRequired } = process.env;
const other = commit ? `commit ${commit}` : `release ${LAST_RELEASE.version}`;
const listed = commit ? [] : DIFFERENCES;
const { dist, missing } = buildOf(commit || LAST_RELEASE.commit);

if (missing) {
  const message = `Nothing was compared with ${other}: ${missing}.`;
  fs.writeSync(2, `${message}\n`);
  (commit || isRequired ? test : test.skip)(`the history of ${other} is at hand`, () => {
    throw new Error(message);
  });
} else {
  suite(`compared with ${other}`, () => {
    const changes = new Map();
    const hangs = new Map();

    // 1.1.0 ends with `process.exit()`, which now and then deadlocks. Our own build gets one try.
    async function observeOther(call) {
      const first = await observe(call, dist);
      if (!first) fs.writeSync(2, `${other} did not end, and is tried again: ${call.name}\n`);
      return first ?? observe(call, dist);
    }

    beforeAll(async () => {
      const queue = CALLS.values();
      const work = async () => {
        for (const call of queue) {
          const [was, now] = await Promise.all([
            observeOther(call),
            observe(call, path.resolve('dist')),
          ]);
          if (!was || !now) hangs.set(call.name, `${now ? other : 'this build'} did not end`);
          else changes.set(call.name, changesBetween(was, now, { isStrict: Boolean(commit) }));
        }
      };
      await Promise.all(Array.from({ length: CALLS_AT_ONCE }, work));
    }, 600_000);

    test.each(CALLS.map(({ name }) => name))('%s', (name) => {
      expect(hangs.get(name)).toBeUndefined();
      const unlisted = changes
        .get(name)
        .filter((change) => !listed.some((difference) => allows(difference, name, change)));
      expect(unlisted.map(describe)).toEqual([]);
    });

    test('every listed difference is seen', () => {
      const isSeen = (difference) =>
        [...changes].some(([name, own]) => own.some((change) => allows(difference, name, change)));
      expect(listed.filter((difference) => !isSeen(difference))).toEqual([]);
    });
  });
}
