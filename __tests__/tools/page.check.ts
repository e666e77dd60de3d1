// Needs Chromium.
import http from 'node:http';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, describe, expect, test } from '@jest/globals';
import axe from 'axe-core';
import fc from 'fast-check';
import { launchChromium } from '../../scripts/chromium.js';
import { Job } from '../support/job.js';
import { MARKUP, OUTPUT, eventsWith, legEvents, matrixEvents } from '../support/page.js';
import { hostile, jsonl, runs, stored } from '../support/values.js';

const WIDE = { width: 1280, height: 800 };
const PHONE = { width: 360, height: 740 };
const VIEWS = `views:
  size: { group-by: area, columns: [name, { field: bytes, format: bytes, color: red }] }
  deploy: { layout: list }
`;
const LONG = 'a-name-with-no-end-'.repeat(12);

const many = (length, make) => Array.from({ length }, (_, n) => make(n));
const RUNS = {
  green: legEvents({}),
  matrix: matrixEvents(),
  empty: [],
  crowded: [
    ...many(30, (n) =>
      legEvents({ job: `${LONG}${n}`, jobId: `${n}` }, { broken: n % 5 === 0 }),
    ).flat(),
    ...many(12, (n) =>
      stored('ERR', `${LONG}${n}`, LONG, { output: LONG, data: { [LONG]: LONG } }),
    ),
    ...many(3, (n) => stored('OK', 'unit', `${LONG} ${n}`, { test: 'passed', durationMs: 9 })),
    ...['size', 'deploy'].map((type) =>
      stored('INFO', 'app', 'm', { type, data: { name: LONG, bytes: 9, area: 'eu' } }),
    ),
    ...['SKIP', 'DEBUG'].map((level) => stored(level, 'deps', 'm')),
  ],
  long: many(250, (n) => stored('INFO', 'api', `Request ${n}`)),
};

let browser;
const urls = {};
/** What no page may do: ask for anything, break its policy, throw or open a dialog. */
const incidents = [];

/** The page as it is printed on a runner, which must work like an exported one. */
async function write(events) {
  const job = new Job().write({ 'e.jsonl': jsonl(events), '.github/status-views.yml': VIEWS });
  const { stdout: html } = await job.cli(['report', 'e.jsonl', '--format', 'html']);
  return { html, url: pathToFileURL(job.write({ 'r.html': html }).path('r.html')).href };
}

async function open(url, options) {
  const page = await browser.newPage({ viewport: WIDE, ...options });
  page.on('request', (request) => request.isNavigationRequest() || incidents.push(request.url()));
  page.on('console', (message) => incidents.push(message.text()));
  page.on('pageerror', (error) => incidents.push(error.message));
  page.on('dialog', (dialog) => incidents.push(dialog.message()) && dialog.dismiss());
  await page.goto(url);
  return page;
}

const messagesOf = (page) => page.locator('.line > span').allTextContents();
const hashOf = (page) => page.evaluate(() => location.hash);
const focusOf = (page) =>
  page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
const unfoldAll = (page) =>
  page.evaluate(async () => {
    for (const details of document.querySelectorAll('details')) details.open = true;
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  });

beforeAll(async () => {
  browser = await launchChromium();
  for (const [name, events] of Object.entries(RUNS)) urls[name] = (await write(events)).url;
});
afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  expect(incidents.splice(0)).toEqual([]);
});
afterAll(() => browser?.close());

describe.each([
  ['wide', WIDE],
  ['narrow', PHONE],
])('on a %s screen', (_name, viewport) => {
  test.each([true, false])(
    'the verdict and the cause come first (scripts: %s)',
    async (scripts) => {
      const page = await open(urls.matrix, { viewport, javaScriptEnabled: scripts });
      for (const text of ['CI failed', 'cart › applies the discount once', 'only on windows']) {
        const { y, height } = await page.getByText(text).first().boundingBox();
        expect(y + height).toBeLessThan(viewport.height);
      }
      expect(await page.locator('.grid td .mark:visible').count()).toBe(14);
      const widths = await Promise.all(
        [0, 2].map(async (n) => (await page.locator('.bar').nth(n).boundingBox()).width + 1),
      );
      expect(widths[1] / widths[0]).toBeCloseTo(41 / 14, 1);
      expect(await page.getByText('Scripts are not running').count()).toBe(scripts ? 0 : 1);
    },
  );

  test.each([
    ['green', 'light'],
    ['empty', 'dark'],
    ['matrix', 'light'],
    ['matrix', 'dark'],
    ['crowded', 'light'],
  ])('the %s page fits, and axe-core finds nothing in %s', async (name, colorScheme) => {
    const page = await open(`${urls[name]}${name === 'crowded' ? '#q=app' : '#q=e'}`, {
      viewport,
      colorScheme,
    });
    await unfoldAll(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(viewport.width);
    expect(await violationsOf(page)).toEqual([]);
  });
});

async function violationsOf(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}

test('axe-core finds nothing in the page as it is without its script', async () => {
  const { html } = await write(RUNS.matrix);
  const page = await open('about:blank');
  await page.setContent(html.replace(/<script>.*<\/script>/s, ''));
  expect(await page.getByText('Scripts are not running').count()).toBe(1);
  expect(await violationsOf(page)).toEqual([]);
});

test('the search narrows as it is typed, and shows where it matched', async () => {
  const page = await open(urls.matrix);
  await page.keyboard.type('/npm');
  expect(await page.getByRole('status').textContent()).toBe('10 of 15 events');
  await page.keyboard.type(' received');
  expect(await page.locator('.line samp').allTextContents()).toEqual(many(2, () => 'Received: 81'));
  expect(await page.locator('.line mark').first().textContent()).toBe('npm');
  expect(await hashOf(page)).toBe('#q=npm+received');
  await page.keyboard.type('x');
  expect(await page.locator('.lines').textContent()).toBe('No event matches.');
});

test('the URL keeps the filter', async () => {
  const page = await open(urls.matrix);
  await page.getByRole('button', { name: 'WARN' }).click();
  await page.getByRole('button', { name: 'OK' }).click();
  await page.getByLabel('Filter by job').selectOption('test (ubuntu, 22)');
  await page.getByLabel('Filter by component').selectOption('e2e');
  await page.getByRole('link', { name: 'Timeline' }).click();

  const shared = await open(page.url());
  expect(await messagesOf(shared)).toEqual(['Attempt 1 of 3 failed', 'npm run e2e attempts=2']);
  expect(await shared.getByRole('button', { pressed: true }).allTextContents()).toEqual([
    'WARN 1',
    'OK 1',
  ]);
  expect((await shared.locator('.line').first().boundingBox()).y).toBeLessThan(WIDE.height);
  await shared.getByRole('button', { name: 'Clear' }).click();
  expect([await hashOf(shared), (await messagesOf(shared)).length]).toEqual(['', 15]);
});

test('a cell and a bar filter, and Back undoes it', async () => {
  const page = await open(urls.matrix);
  await page.getByRole('link', { name: 'test in test (windows, 24): failed' }).click();
  expect(await page.locator('.lines h3').allTextContents()).toEqual(['test (windows, 24) log']);
  expect(await messagesOf(page)).toEqual(['npm test failed exitCode=1']);
  await page.getByRole('link', { name: 'e2e: npm run e2e (passed, 26.0s)' }).click();
  expect(await messagesOf(page)).toEqual(['npm run e2e']);
  await page.goBack();
  await page.locator('.line', { hasText: 'npm test failed' }).waitFor();
  expect(await page.getByLabel('Filter by job').inputValue()).toBe('test (windows, 24)');
});

test('the keyboard alone goes from the grid to the output of a line', async () => {
  const page = await open(urls.matrix);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
    return focusOf(page);
  };
  const tabTo = async (text) => {
    for (let stops = 0; !(await press('Tab')).includes(text); stops++) {
      expect(stops).toBeLessThan(20);
    }
  };
  await tabTo('deps');
  expect(await press('ArrowRight', 'ArrowRight', 'ArrowDown')).toBe(
    'test in test (windows, 22): failed',
  );
  // The whole grid is one stop, and it remembers its cell.
  expect(await press('Tab')).toBe('test (windows, 22)');
  await press('Shift+Tab', 'Enter');
  await tabTo('npm test failed');
  await press('Enter');
  expect(await page.locator('.unfolded pre').textContent()).toBe(OUTPUT);
  expect(await page.locator('.unfolded dl').first().textContent()).toBe('exitCode1');
  expect(await page.locator('.unfolded a').first().getAttribute('href')).toMatch(/\.ts#L42$/);
});

test('every event can be reached, a page at a time', async () => {
  const page = await open(urls.long);
  const seen = await messagesOf(page);
  for (const next = page.getByRole('button', { name: 'Next' }); await next.isEnabled();) {
    await next.click();
    seen.push(...(await messagesOf(page)));
  }
  expect(seen).toEqual(RUNS.long.map(({ message }) => message));
  expect(await hashOf(page)).toBe('#page=3');
  expect(await messagesOf(await open(`${urls.long}#page=99&q=249`))).toEqual(['Request 249']);
});

test('hostile text stays text, in the events and in the URL', async () => {
  const pieces = fc.array(fc.oneof(fc.constantFrom(...MARKUP), hostile), { maxLength: 4 });
  const texts = [MARKUP.join(''), ...fc.sample(pieces, runs(25)).map((each) => each.join(''))].map(
    (text) => Buffer.from(text).toString(),
  );
  const shapeOf = (page) =>
    page.evaluate(() => [
      ...new Set(
        [...document.querySelectorAll('*')].flatMap((node) =>
          ['', ...node.getAttributeNames()].map((name) => `${node.localName} ${name}`),
        ),
      ),
    ]);
  const page = await open((await write(texts.flatMap(eventsWith))).url + '#q=other');
  await unfoldAll(page);
  const hrefs = await page.locator('a[href]').evaluateAll((all) => all.map(({ href }) => href));
  const [file] = page.url().split('#');
  expect(
    hrefs.filter(
      (url) => !url.startsWith(`${file}#`) && !url.startsWith('https://github.example/org/app'),
    ),
  ).toEqual([]);
  expect(
    (await shapeOf(page)).filter((item) =>
      /^(?:img|base|iframe) | (?:on\w+|src|style|autofocus)$/.test(item),
    ),
  ).toEqual([]);

  // Each cell of the grid finds its events, whatever its job and component are called.
  const found = await page.evaluate(() =>
    [...document.querySelectorAll('.grid td a[data-component]')].map((cell) => {
      cell.click();
      return document.querySelectorAll('.line').length;
    }),
  );
  expect(found.length).toBeGreaterThan(20);
  expect(found).not.toContain(0);

  for (const text of texts.filter((each) => !/[\r\n]/.test(each) && each)) {
    const address = `#${new URLSearchParams({ q: text, job: text, level: text, page: text })}`;
    await page.evaluate(
      (hash) =>
        new Promise((resolve) => {
          addEventListener('hashchange', () => resolve(), { once: true });
          location.hash = hash;
        }),
      address,
    );
    expect(await page.getByRole('searchbox').inputValue()).toBe(text);
    expect(await page.getByLabel('Filter by job').inputValue()).toBe(text);
  }
});

describe('from a server', () => {
  async function serve(headers, use) {
    const { html } = await write(RUNS.matrix);
    const asked = [];
    const server = http.createServer((request, response) => {
      asked.push(request.url);
      response.writeHead(200, { 'content-type': 'text/html', ...headers }).end(html);
    });
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    try {
      await use(await open(`http://127.0.0.1:${server.address().port}/r.html`));
    } finally {
      server.close().closeAllConnections();
    }
    return asked;
  }

  test('the page asks for nothing, and its policy would stop it', async () => {
    const asked = await serve({}, async (page) => {
      await unfoldAll(page);
      expect(incidents).toEqual([]);
      const outcomes = await page.evaluate(() =>
        Promise.allSettled([
          fetch('/data'),
          Object.assign(new Image(), { src: '/picture' }).decode(),
          (async () => (document.body.innerHTML = '<b>'))(),
        ]).then((all) => all.map(({ status }) => status)),
      );
      expect(outcomes).toEqual(many(3, () => 'rejected'));
      await page.close();
      incidents.length = 0;
    });
    expect(asked).toEqual(['/r.html']);
  });

  test('it filters in a sandbox that allows scripts', async () => {
    await serve({ 'content-security-policy': 'sandbox allow-scripts' }, async (page) => {
      await page.getByRole('link', { name: 'test in test (windows, 24): failed' }).click();
      expect(await messagesOf(page)).toEqual(['npm test failed exitCode=1']);
    });
  });

  test('it lists the events where a sandbox allows none', async () => {
    await serve({ 'content-security-policy': 'sandbox' }, async (page) => {
      expect(await messagesOf(page)).toHaveLength(15);
      expect(incidents.splice(0).join()).toMatch(/^Blocked script execution/);
    });
  });
});
