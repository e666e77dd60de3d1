import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import stringWidth from 'string-width';
import { stripAnsi } from '../../src/redact/ansi.js';
import { PLAIN, paletteFor } from '../../src/render/color.js';
import { formatDuration } from '../../src/base/duration.js';
import { escapeInline, isInert } from '../../src/render/inert.js';
import { inertJson } from '../../src/render/json.js';
import { lineRenderer } from '../../src/render/line.js';
import { unicodeMeasurer as measurer } from '../../src/render/unicode-measurer.js';
import { truncate } from '../../src/render/width.js';
import { commandsIn } from '../support/job.js';
import { eventOf, hostile, runs } from '../support/values.js';

const ansi = await paletteFor('always', {}, false);
const usual = {
  palette: PLAIN,
  measurer,
  timestamps: false,
  maxLength: 20,
  componentWidth: 6,
  fields: () => undefined,
  withOutput: true,
};
const render = (draft, style) => lineRenderer({ ...usual, ...style })(eventOf(draft));

test.each([
  [
    { level: 'OK', message: 'Done', durationMs: 1200, data: { n: 1, s: 'a b', o: {} } },
    '[OK  ] app    - Done (1.2s) n=1 s="a b"',
  ],
  [{ component: '日本', message: 'x' }, '[INFO] 日本   - x'],
  [{ component: 'much-longer', message: 'x' }, '[INFO] much-longer - x'],
  [{ message: 'one two three four five' }, '[INFO] app    - one two three four…'],
  [{ message: 'see abcdefghijklmnopqrstuvwxyz' }, '[INFO] app    - see…'],
  [{ message: 'abcdefghijklmnopqrstuvwxyz more' }, '[INFO] app    - abcdefghijklmnopqrstuvwxyz…'],
  [{ message: 'a'.repeat(5000) }, '[INFO] app    - …'],
  [{ message: '漢'.repeat(11) }, `[INFO] app    - ${'漢'.repeat(9)}…`],
  [{ level: 'ERR', message: 'one two three four five' }, '[ERR ] app    - one two three four five'],
  [
    { message: 'a\r::error::b\n\nc' },
    '[INFO] app    - a\n              | ::error::b\n              |\n              | c',
  ],
  [{ message: 'x ##[group]\x08', component: 'a\nb' }, '[INFO] a\\nb   - x ## [group]\\x08'],
  [
    { data: { a: 1, b: 2, c: 3, d: 4, e: 5, f: 6 } },
    '[INFO] app    - a=1 b=2 c=3 d=4 e=5 (+1 more)',
  ],
  [{ data: { a: 1, o: { p: 2 }, l: [3], none: null } }, '[INFO] app    - a=1 (+2 more)'],
  [
    { data: { a: 1, b: 2, c: 3, d: 4, e: 5, error: 'x' } },
    '[INFO] app    - a=1 b=2 c=3 d=4 e=5 error=x',
  ],
  [
    { message: 'm', output: 'E: x', data: { err: { type: 'E', message: 'x' } } },
    '[INFO] app    - m\n              | E: x',
  ],
  [{ level: 'ERR', data: { o: { p: 2 } } }, '[ERR ] app    - o={"p":2}'],
  [{ message: 'x', data: { reason: 'x', name: 'x' } }, '[INFO] app    - x name=x'],
])('renders %j', (draft, expected) => {
  expect(render(draft)).toBe(expected);
});

test('shows the time in UTC, and named fields by path', () => {
  const style = { timestamps: true, fields: () => ['a.b', 'x.y', 'none', 'list.0'] };
  expect(render({ message: 'm', data: { a: { b: 1 }, 'x.y': 2, list: [3] } }, style)).toBe(
    '[12:00:01] [INFO] app    - m a.b=1 x.y=2 list.0=3',
  );
});

test('colours the tag and the component', () => {
  expect(render({ level: 'OK', message: 'm' }, { palette: ansi })).toBe(
    '\x1b[32m[OK  ]\x1b[39m \x1b[34mapp\x1b[39m    - m',
  );
});

test.each([
  [{}, true, true],
  [{}, false, false],
  [{ CI: 'true' }, true, false],
  [{ CI: 'false' }, true, true],
  [{ CI: '0' }, true, true],
  [{ TERM: 'dumb' }, true, false],
  [{ NO_COLOR: '0' }, true, false],
  [{ NO_COLOR: '', FORCE_COLOR: '' }, true, true],
  [{ FORCE_COLOR: '1', NO_COLOR: '1', CI: 'true' }, false, true],
  [{ FORCE_COLOR: '0' }, true, false],
  [{ FORCE_COLOR: 'false' }, true, false],
])('auto colour with %j, terminal %s, is %s', async (env, terminal, expected) => {
  expect((await paletteFor('auto', env, terminal)).isColorSupported).toBe(expected);
  expect((await paletteFor('never', env, terminal)).isColorSupported).toBe(false);
});

test.each([
  [999, '999ms'],
  [999.7, '1.0s'],
  [59_960, '1m 00s'],
  [125_000, '2m 05s'],
  [3_599_800, '1h 00m'],
])('%d ms is %s', (ms, text) => {
  expect(formatDuration(ms)).toBe(text);
});

test('no text yields a command or a second status line, and colour changes nothing else', () => {
  fc.assert(
    fc.property(
      hostile,
      hostile,
      hostile,
      hostile,
      fc.nat(30),
      (message, component, key, value, maxLength) => {
        const draft = { message, component, output: value, data: { [key]: value } };
        const plain = render(draft, { maxLength });
        expect(commandsIn(plain)).toEqual([]);
        expect(plain).not.toMatch(/[\0-\x09\x0b-\x1f\x7f-\x9f]/);
        for (const line of plain.split('\n').slice(1)) expect(line).toMatch(/^ +\|/);
        expect(stripAnsi(render(draft, { maxLength, palette: ansi }))).toBe(plain);
      },
    ),
    runs(1500),
  );
});

test('the quick test for inert text agrees with the full one, and printed JSON loses nothing', () => {
  fc.assert(
    fc.property(hostile, (text) => {
      expect(!isInert(text) || escapeInline(text) === text).toBe(true);
      expect(commandsIn(inertJson([text]))).toEqual([]);
      expect(JSON.parse(inertJson([text]))).toEqual([text]);
    }),
    runs(1000),
  );
});

test('the cached measurer agrees with the library, and a cut splits no grapheme or word', () => {
  const unit = fc.oneof(
    fc.string({ unit: 'grapheme', maxLength: 2 }),
    fc.constantFrom(' ', 'ab', '漢', '👩‍👩‍👧', '🇯🇵', 'é', 'ｶﾞ', '1️⃣'),
  );
  fc.assert(
    fc.property(
      fc.array(unit, { maxLength: 25 }),
      fc.integer({ min: 1, max: 20 }),
      (units, columns) => {
        const text = units.join('');
        expect(measurer.width(text)).toBe(stringWidth(text));
        const shown = truncate(text, columns, measurer);
        if (shown === text) return;
        const end = shown.length - 1;
        const starts = [...new Intl.Segmenter().segment(text)].map(({ index }) => index);
        expect(starts.includes(end) || /\s/.test(text[end])).toBe(true);
        expect(end === 0 || !/^[!-~]{2}$/.test(text.slice(end - 1, end + 1))).toBe(true);
        expect(stringWidth(shown) <= columns || /^\s*[!-~]/.test(text)).toBe(true);
      },
    ),
    runs(1500),
  );
});
