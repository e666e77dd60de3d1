// The files that the calls read.
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { jsonl, noise, stored } from '../support/values.js';

export const SECRET = noise(20);

/** The files of a folder of samples, by name. */
export function samplesIn(folder, pattern = /(?<!\.md)$/) {
  const names = fs.readdirSync(folder).filter((name) => pattern.test(name));
  return Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(folder, name))]));
}

function legOf(os, node, level) {
  const ci = { matrix: { os, node }, jobId: `${os.length}${node}` };
  const task = (name, second) => ({
    ci,
    task: name,
    state: 'done',
    second,
    durationMs: second * 500,
  });
  const source = { file: 'src/cart.test.ts', line: 42 };
  const failure = {
    output: 'FAIL src/cart.test.ts\n  Expected: 90\n  Received: 81',
    causes: [{ text: 'applies the discount once', source }],
    data: { exitCode: 1 },
    source,
  };
  return [
    stored('OK', 'deps', 'npm ci', task('deps', 14)),
    stored(level, 'test', 'npm test', {
      ...task('test', node * 2),
      ...(level === 'ERR' && failure),
    }),
    stored('INFO', 'size', 'main.js', {
      ci,
      type: 'bundle',
      data: { name: os, bytes: node * 11_000 },
    }),
  ];
}

const RECORDS = [
  { level: 'warn', component: 'db', message: 'Slow query @octo #12', ms: 912, tags: ['a', 'b'] },
  {
    level: 50,
    time: 1772366401250,
    name: 'api',
    msg: 'Crashed',
    err: { stack: 'Error: x\n  at y' },
  },
  { level: 'debug', message: '漢字 | `code` ##[error]x', nested: { deep: { value: 1.5 } } },
  { message: 'No level', password: SECRET },
];

export const FILES = {
  'app.jsonl': jsonl(RECORDS),
  'app.json': JSON.stringify(RECORDS, null, 2),
  'app.jsonl.gz': gzipSync(jsonl(RECORDS)),
  'utf16.log': Buffer.from('\ufeffwarn;net;Größe\r\n', 'utf16le'),
  'broken.jsonl':
    '{"level":"ok","message":"a"}\n{"level":"info","mess\n{"level":"ok","message":"b"}\n',
  'sizes.csv': 'name,kind,bytes\nmain.js,script,262144\nadmin.js,script,48200\n"a, b",style,=1+1\n',
  'checks.tsv': 'name\tresult\ndns\tpassed\ndb\tfailed\n',
  'plain.txt': 'First line\nLast line, without a newline',
  'levels.log': [
    'No level here',
    '2026-03-01T10:00:00Z INFO server started',
    '2026-03-01T10:00:01Z ERROR [db] down',
    'WARNING: slow',
    'level=info msg="hi" port=80',
    '[OK  ] deps         - Restore complete',
    'skip;docs;No change\n',
  ].join('\n'),
  'trace.log': 'ERROR db down\n    at open (db.js:12:1)\nlevel=info msg=up port=80\n',
  'green.jsonl': jsonl(legOf('ubuntu', 22, 'OK')),
  'matrix.jsonl': jsonl([
    ...legOf('ubuntu', 22, 'OK'),
    ...legOf('ubuntu', 24, 'WARN'),
    ...legOf('windows', 22, 'ERR'),
    ...legOf('windows', 24, 'ERR'),
  ]),
  'views.yml': `views:
  bundle:
    message: '{{ name }} is {{ bytes | bytes }}'
    level: '{% if bytes > 250000 %}warn{% else %}ok{% endif %}'
    sort: [-bytes]
    row-color: '{% if kind == "style" %}blue{% endif %}'
    columns:
      - { field: name, width: 6, wrap: true }
      - { field: bytes, label: size, format: bytes, color: '{% if bytes > 250000 %}red{% endif %}' }
  card:
    layout: list
    group-by: kind
    columns: [name, { field: bytes, when: '{% if bytes > 250000 %}yes{% endif %}' }]
  brief: { layout: template, template: '* {{ name }} ({{ bytes | number }})' }
  grouped: { group-by: kind, header: false }
`,
};
