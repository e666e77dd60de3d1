import { statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { launchChromium } from '../../chromium.js';
import { writeLegs } from '../inputs.js';
import { writeLog } from '../logs.js';
import { compare, median } from '../measure.js';
import { CLI, RUNNER_ENV, tempPath } from '../environment.js';

const ROUNDS = 3;

/** The time from an action to the frame that shows its result. `busyMs` is the main thread's CPU time. */
interface Cost {
  ms: number;
  busyMs: number;
}

async function createMeter(tab: Page): Promise<(work: () => Promise<unknown>) => Promise<Cost>> {
  const session = await tab.context().newCDPSession(tab);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busyMs = async (): Promise<number> => {
    const { metrics } = await session.send('Performance.getMetrics');
    return 1000 * (metrics.find(({ name }) => name === 'TaskDuration')?.value ?? NaN);
  };
  return async (work) => {
    const [before, start] = [await busyMs(), performance.now()];
    await work();
    await tab.evaluate('new Promise((done) => requestAnimationFrame(() => setTimeout(done)))');
    return { ms: performance.now() - start, busyMs: (await busyMs()) - before };
  };
}

/** Opens the page in a new tab, and types a search into it. */
async function visit(browser: Browser, file: string, search: string): Promise<Cost[]> {
  const tab = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  const measure = await createMeter(tab);
  const costs = [await measure(() => tab.goto(pathToFileURL(file).href))];
  await measure(() => tab.keyboard.press('/'));
  for (const key of search) costs.push(await measure(() => tab.keyboard.type(key)));
  const matchCount = await tab.getByRole('status').textContent();
  if (!/^[1-9][\d,]* of 100,000 events$/.test(matchCount ?? '')) {
    throw new Error(`The search of ${file} gave "${matchCount}".`);
  }
  await tab.close();
  return costs;
}

export async function page(): Promise<void> {
  writeLegs(tempPath('page-legs'), 100, 1000);
  writeLog(tempPath('page-pino.jsonl'), 'pino', 100_000);
  const runs = [
    { name: '100 legs × 1,000 events', from: 'page-legs', search: 'case 77' },
    { name: 'A pino log of 100,000 lines', from: 'page-pino.jsonl', search: 'cache 77' },
  ];
  for (const { name, from } of runs) {
    const exportArgs = (extension: string): string[] => [
      CLI,
      'report',
      from,
      '--export',
      `${from}.${extension}`,
    ];
    compare(name, ROUNDS, [
      { name: 'Exported as CSV', args: exportArgs('csv'), env: RUNNER_ENV },
      { name: 'Exported as a page', args: exportArgs('html'), env: RUNNER_ENV },
    ]);
  }

  const browser = await launchChromium();
  const cell = (costs: Cost[]): string => {
    const [ms, busyMs] = [
      median(costs.map(({ ms }) => ms)),
      median(costs.map(({ busyMs }) => busyMs)),
    ];
    return `${ms.toFixed(0)} ms (${busyMs.toFixed(0)} ms of CPU)`;
  };
  try {
    console.log(`\n| In Chromium ${browser.version()} | Size | Opens in | A keystroke |`);
    console.log('| :-- | --: | --: | --: |');
    for (const { name, from, search } of runs) {
      const file = tempPath(`${from}.html`);
      const visits: Cost[][] = [];
      while (visits.length < ROUNDS) visits.push(await visit(browser, file, search));
      const opening = cell(visits.flatMap((costs) => costs.slice(0, 1)));
      const typing = cell(visits.flatMap((costs) => costs.slice(1)));
      console.log(
        `| ${name} | ${(statSync(file).size / 1e6).toFixed(1)} MB | ${opening} | ${typing} |`,
      );
    }
  } finally {
    await browser.close();
  }
}
