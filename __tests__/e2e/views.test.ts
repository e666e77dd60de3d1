import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { Job, commandsIn } from '../support/job.js';
import { jsonl, noise } from '../support/values.js';

const FILE = '.github/status-views.yml';

function withView(view, records, options) {
  const yaml = typeof view === 'string' ? view : JSON.stringify({ views: { t: view } });
  return new Job({ actions: false, ...options }).write({
    [FILE]: yaml,
    in: typeof records === 'string' ? records : jsonl(records),
  });
}

const show = async (view, records, ...flags) =>
  (await withView(view, records).cli(['show', 'in', '--type', 't', ...flags])).stdout;

describe('with no view', () => {
  const records = [
    { name: '日本', n: 5, at: { host: 'a' }, password: 'hunter2' },
    { name: '::x 👩‍👩‍👧', n: 120, tags: ['p'] },
  ];

  test.each([
    [
      [],
      'name      n  at.host  password  tags\n------  ---  -------  --------  -----\n日本      5  a        ***\n| ::x 👩‍👩‍👧  120                     ["p"]\n',
    ],
    [['--fields', 'N,at.host', '--format', 'csv'], 'N,at.host\n5,a\n120,\n'],
    [
      ['--fields', 'n,tags', '--format', 'markdown'],
      '| n | tags |\n| --: | :-- |\n| 5 |  |\n| 120 | `["p"]` |\n',
    ],
    [
      ['--fields', 'n', '--format', 'json'],
      '[\n  {\n    "n": 5\n  },\n  {\n    "n": 120\n  }\n]\n',
    ],
  ])('%j', async (flags, stdout) => {
    expect(
      await new Job({ actions: false }).cli(['show', ...flags], { input: jsonl(records) }),
    ).toMatchObject({ code: 0, stdout, stderr: '' });
  });

  test('it stores nothing, and writes the summary only when asked', async () => {
    const job = new Job();
    expect((await job.step({ mode: 'show', events: '{"a":1}' })).summary).toBe('');
    expect(
      (await job.step({ mode: 'show', events: '{"a":1}', summary: 'yes', title: 'Sizes' })).summary,
    ).toBe('### Sizes\n\n| a |\n| --: |\n| 1 |\n\n');
    expect(job.files()).toEqual([]);
  });
});

test('columns: label, width, align, cut, wrap, computed, no header', async () => {
  const columns = [
    { field: 'a', label: 'Left', width: 6 },
    { field: 'a', width: 6, wrap: true },
    { value: '{{ n | times: 2 }}', label: 'Twice', align: 'center' },
    'missing',
  ];
  const records = [{ a: 'one two three', n: 4 }];
  expect(await show({ columns }, records)).toBe(
    'Left    a       Twice  missing\n------  ------  -----  -------\none…    one       8\n        two\n        three\n',
  );
  expect(await show({ columns: ['n'], header: false }, records)).toBe('4\n');
});

test('in a job log a long word widens its column, and elsewhere it is cut', async () => {
  const view = { header: false, columns: [{ field: 'a', width: 5 }, 'b'] };
  const records = [
    { a: 'abcdefgh', b: 'x' },
    { a: 'a', b: 'y' },
  ];
  expect(await show(view, records)).toBe('abcd…  x\na      y\n');
  expect(
    (await withView(view, records, { actions: true }).step({ mode: 'show', from: 'in', type: 't' }))
      .stdout,
  ).toBe('abcdefgh  x\na         y\n');
});

test('formats give the same text in every locale and zone, as columns and as filters', async () => {
  const cases = [
    ['duration', 125_000, '2m 05s'],
    ['bytes', '1536', '1.5 KiB'],
    ['percent', 0.1234, '12.3%'],
    ['number', '12345678901234567890', '12,345,678,901,234,567,890'],
    ['currency:USD', -1234.5, '-$1,234.50'],
    ['date', '2026-03-01T21:00:01+09:00', '2026-03-01 12:00:01'],
    ['age', Date.now() - 3.5 * 86_400_000, '3d ago'],
    ['bytes', 'n/a', 'n/a'],
  ];
  const columns = cases.flatMap(([format], n) => [
    { field: `f${n}`, format },
    { value: `{{ f${n} | ${format.replace(':USD', ': "USD"')} }}` },
  ]);
  const job = withView({ layout: 'list', header: false, columns }, [
    Object.fromEntries(cases.map(([, value], n) => [`f${n}`, value])),
  ]);
  const { stdout } = await job.cli(['show', 'in', '--type', 't'], {
    env: { LC_ALL: 'de_DE.UTF-8', TZ: 'Asia/Kolkata' },
  });
  expect(stdout.trimEnd().split('\n')).toEqual(cases.flatMap(([, , text]) => [text, text]));
});

test.each([
  [['n'], 'id,n\na,10\nb,\nc,9.5\nd,10\ne,-2', 'e c a d b'],
  [['-n', 'id'], 'id,n\nb,1\nc,2\na,1', 'c a b'],
  [['v'], 'id,v\na,1.10.0\nb,1.9.0\nc,1.10.0-rc.1\nd,v1.2.0', 'd b c a'],
  [['n'], 'id,n\na,9007199254740993\nb,9007199254740992', 'b a'],
])('sorts by %j', async (sort, csv, order) => {
  expect(
    (await show({ sort, header: false, columns: ['id'] }, csv)).trim().replaceAll('\n', ' '),
  ).toBe(order);
});

test('colour by rule keeps the alignment, and is a mark in Markdown', async () => {
  const view = {
    header: false,
    'row-color': '{% if n > 9 %}#ff8800{% endif %}',
    columns: ['a', { field: 'n', color: '{% if n == 5 %}red{% endif %}' }],
  };
  const csv = 'a,n\n日本,5\nb,10';
  expect(await show(view, csv, '--color', 'always')).toBe(
    '日本   \x1b[31m5\x1b[39m\n\x1b[38;2;255;136;0mb\x1b[39m     \x1b[38;2;255;136;0m10\x1b[39m\n',
  );
  expect(await show(view, csv, '--format', 'markdown')).toContain(
    '| 日本 | 🔴 5 |\n| 🟠 b | 10 |\n',
  );
});

test('a view gives plain records a message and a level, never changes their data, and has a table in the report', async () => {
  const view = {
    message: '{{ name }} is {{ up }}',
    level: '{% if up == "down" %}err{% else %}ok{% endif %}',
    fields: ['ms'],
    columns: ['name', 'ms'],
  };
  const job = withView(view, 'name,up,ms\napi,up,5\ndb,down,7', { actions: true });
  const step = await job.step({ from: 'in', type: 't', 'fail-on': 'err', annotations: 'never' });
  expect([step.code, step.stdout]).toEqual([
    1,
    '[OK  ] app          - api is up ms=5\n[ERR ] app          - db is down ms=7\n',
  ]);
  expect(job.events()[1].data).toEqual({ name: 'db', up: 'down', ms: '7' });
  expect((await job.step({ mode: 'report' })).summary).toContain(
    '#### t\n\n| name | ms |\n| :-- | --: |\n| api | 5 |\n| db | 7 |',
  );
});

test('what a template joins is redacted and inert, and no filter disguises a secret', async () => {
  const secret = noise(20);
  const text = '{{ c }}{{ c }} {{ a }}{{ b }} {{ whole | upcase }} {{ h }}{{ h }}[error]';
  const records = [{ a: secret.slice(0, 9), b: secret.slice(9), whole: secret, h: '#', c: ':' }];
  const job = withView({ template: text, message: text, fields: [] }, records, {
    actions: true,
    env: { API_TOKEN: secret },
  });
  const [shown, logged] = await Promise.all(
    ['show', 'log'].map((mode) => job.step({ mode, from: 'in', type: 't' })),
  );
  expect([shown.stdout, logged.stdout]).toEqual([
    '| :: *** *** ## [error]\n',
    '[INFO] app          - :: *** *** ## [error]\n',
  ]);
});

test('a template reaches no prototype and no environment', async () => {
  const template =
    '<{{ constructor }}{{ a.constructor.name }}{{ a.__proto__ }}{{ process.env }}{{ PATH }}{% render "p" %}' +
    '{% for i in (1..1) %}{{ forloop.constructor }}{{ forloop["__proto__"] }}{{ forloop.index }}{% endfor %}>';
  const partials = { p: '{% for i in (1..1) %}{{ forloop.__proto__ }}{% endfor %}' };
  expect(await show(JSON.stringify({ partials, views: { t: { template } } }), [{ a: {} }])).toBe(
    '<1>\n',
  );
});

describe('a broken view fails the step, and the event is still printed and stored', () => {
  const message = (text, partials = '') => `views:\n  t:\n    message: '${text}'\n${partials}`;
  const bomb = Array.from(
    { length: 12 },
    (_, n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`,
  ).join('\n');

  test.each([
    [
      'views:\n  t:\n    colums: [a]',
      ':3: views.t.colums: is not a known key. Did you mean "columns"?',
    ],
    [
      'views:\n  t:\n    columns:\n      - a\n      - { field: a, widht: 3 }',
      ':5: views.t.columns[1].widht: is not a known key. Did you mean "width"?',
    ],
    [
      'views:\n  t:\n    layout: tabel',
      ':3: views.t.layout: "tabel" is not a choice. Did you mean "table"?',
    ],
    [
      'views:\n  t:\n    columns: [{ field: a, format: byte }]',
      ':3: views.t.columns[0].format: "byte" is not a choice. Did you mean "bytes"?',
    ],
    [
      'views:\n  t:\n    message: {{ a }}',
      ':3: views.t.message: must be text (put a template in quotes).',
    ],
    ['views:\n  t: [\n', ':3: not valid YAML'],
    ['views:\n  t:\n    level: loud', ':3: views.t.level: gave "loud", which is not a level.'],
    [
      message('{{ a | upcas }}'),
      ':3: views.t.message: undefined filter: upcas. Did you mean "upcase"?',
    ],
    [message('{% render "../in" %}'), ':3: views.t.message: there is no partial "../in".'],
    [message('{% include "in" %}'), ':3: views.t.message: tag "include" not found.'],
    [
      message('{% render "p" %}', `partials:\n  p: '{% render "p" %}'`),
      ':3: views.t.message: partials nest more than 32 deep.',
    ],
    [
      message('{% for i in (1..999999999) %}{% endfor %}'),
      ':3: views.t.message: memory alloc limit exceeded.',
    ],
    [
      message(
        '{% assign r = (1..9999) %}{% for i in r %}{% for j in r %}{% for k in r %}{% endfor %}{% endfor %}{% endfor %}',
      ),
      ':3: views.t.message: ',
    ],
    [`a0: &a0 x\n${bomb}`, ': not usable YAML: Excessive alias count'],
    [`# ${'x'.repeat(1024 * 1024)}`, '": it is larger than the limit of 1 MiB.'],
  ])('case %#', async (yaml, error) => {
    const job = withView(yaml, [{ a: 1 }], { actions: true });
    const { code, stdout, stderr } = await job.step({ from: 'in', type: 't' });
    expect([code, stdout.split('\n')[0], stderr, job.events().length]).toEqual([
      1,
      '[INFO] app          - a=1',
      '',
      1,
    ]);
    expect(commandsIn(stdout)).toEqual([expect.stringContaining(FILE + error)]);
  });

  test('show falls back on the plain table, and a step with no type never looks', async () => {
    const job = withView('views: 5', [{ a: 1 }]);
    expect(await job.cli(['show', 'in', '--type', 't'])).toMatchObject({
      code: 1,
      stdout: 'a\n-\n1\n',
    });
    expect(await job.cli(['log', 'in'])).toMatchObject({ code: 0, stderr: '' });
  });

  test('a views file that is a planted link is refused', async () => {
    const job = withView('', [{ a: 1 }]).write({ '../private': 'outside: 1' });
    fs.rmSync(job.path(FILE));
    fs.symlinkSync('../../private', job.path(FILE));
    expect((await job.cli(['log', 'in', '--type', 't'])).stderr).toBe(
      `status: Cannot read the views file "${FILE}": a link leads it outside the workspace.\n`,
    );
  });
});

test('show keeps the lines under a record of a text log, in its last column', async () => {
  const input = '[WARN] db down\n    at open (db.js:12:1)\nlevel=info msg=up port=80\n';
  const { stdout } = await new Job({ actions: false }).cli(['show', '--format=csv'], { input });
  expect(stdout).toBe(
    'level,message,port,output\nWARN,db down,,"    at open (db.js:12:1)"\nINFO,up,80,\n',
  );
});
