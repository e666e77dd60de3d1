import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { ACCESS_SIGNS, MACHINE_SIGNS, NETWORK_SIGNS } from '../../src/cause/kind-signs.js';
import { explain } from './shop.js';

const kindOf = (log, options) => explain(log, options).causes[0].kind;
const CURL_503 = 'curl: (22) The requested URL returned error: 503';
const SHUTDOWN =
  '##[error]The runner has received a shutdown signal. This can happen when it is stopped.';

const INFRASTRUCTURE = [
  CURL_503,
  'curl: (6) Could not resolve host: packages.example.com',
  'curl: (28) Operation timed out after 3013 milliseconds with 0 bytes received',
  'curl: (7) Failed to connect to packages.example.com port 443: Connection refused',
  'npm error 429 Too Many Requests - GET https://packages.example.com/taxes',
  'Error response from daemon: toomanyrequests: You have reached your pull rate limit.',
  'gh: API rate limit exceeded for installation (HTTP 403)',
  '##[error]Unexpected HTTP response: 502',
  "fatal: unable to access 'https://example.com/shop/': Recv failure: Connection reset by peer",
  'main.go:3:8: Get "https://proxy.example.com/a.zip": dial tcp: lookup proxy.example.com on 127.0.0.53:53: server misbehaving',
  'error: Failed to fetch: `https://example.com/a`\n  Caused by: HTTP status server error (503 Service Unavailable)',
  "cp: error writing 'dist/a': No space left on device",
  `${CURL_503}\n${CURL_503}\n\ngzip: stdin: unexpected end of file\ntar: Child returned status 1`,
  `${CURL_503}\nmake: *** [data] Error 22\nCleaning up`,
  SHUTDOWN,
];

test.each([...MACHINE_SIGNS, ...NETWORK_SIGNS, ...ACCESS_SIGNS])(
  'the sign of %s matches its sample',
  (_, pattern, sample) => {
    expect(sample).toMatch(pattern);
  },
);

test.each(INFRASTRUCTURE)('%j is infrastructure', (log) => {
  expect(kindOf(`Reading\n${log}`)).toBe('infrastructure');
});

test.each([
  'gh: Resource not accessible by integration (HTTP 403)',
  'npm error 401 Unauthorized - GET https://packages.example.com/taxes',
  'npm error need auth This command requires you to be logged in to https://example.com/\nnpm error need auth You need to authorize this machine',
  'denied: permission_denied: write_package',
  'git@example.com: Permission denied (publickey).\nfatal: Could not read from remote repository.',
  "fatal: could not read Username for 'https://example.com': No such device or address",
  '##[error]Input required and not supplied: token',
  'Error: SLACK_TOKEN is not set',
  'An error occurred (AccessDenied) when calling the PutObject operation',
  'Error: Your spending limit needs to be increased.',
])('%j is access', (log) => {
  expect(kindOf(log)).toBe('access');
});

describe("the code's", () => {
  test.each([
    ['a 404', 'curl: (22) The requested URL returned error: 404'],
    ['an unknown version', 'ERROR: Could not find a version that satisfies the requirement a==9'],
    ['a refusal on localhost', 'Error: connect ECONNREFUSED 127.0.0.1:5432'],
    [
      'a 503 on localhost',
      'error: failed to fetch http://localhost:3000/: 503 Service Unavailable',
    ],
    ['a 503 of a local command above', `+ curl -f http://[::1]:3000/health\n${CURL_503}`],
    ["a service container's name", 'curl: (6) Could not resolve host: db'],
    ['a lack of memory', 'FATAL ERROR: Reached heap limit - JavaScript heap out of memory'],
    [
      "a test's time-out",
      '● cart › loads\n  thrown: "Exceeded timeout of 5000 ms for a test."\nTest Suites: 1 failed',
    ],
    [
      'a test that names a 503',
      '--- FAIL: TestRetry\n    a_test.go:4: GET https://example.com/: 503 Service Unavailable',
    ],
    ['an assertion about a 503', 'AssertionError: download https://example.com/ gave status 503'],
    ["the program's own error", 'Error: Internal Server Error\n    at f (src/cart.js:3:1)'],
    ['a time-out of no known host', 'Error: Request timed out\n    at f (src/cart.js:3:1)'],
    ['a number that is no status', 'error: download list at line 503 is wrong, got 500 rows'],
    ["a compiler's quote", "src/cart.ts(3,1): error TS2304: Cannot fetch name 'ECONNRESET'."],
    ["a database's password", 'FATAL: password authentication failed for user "shop"'],
    ["a file's mode", 'bash: ./deploy.sh: Permission denied'],
    ["a parser's token", 'Error: Unexpected token < in JSON'],
    [
      'a version that exists',
      'npm error 403 Forbidden - PUT https://example.com/a - You cannot publish over 1.0.0',
    ],
  ])('%s', (_, log) => {
    expect(kindOf(log)).toBeUndefined();
  });

  test('a 503 of the local server that the command names', () => {
    expect(kindOf(CURL_503, { command: 'curl -f http://localhost:3000/' })).toBeUndefined();
    expect(kindOf(CURL_503, { command: 'curl -f https://example.com/' })).toBe('infrastructure');
  });

  test.each([
    ['Downloaded the tool\ncp: cannot stat a', 'cp: cannot stat a'],
    ['Retrying in 2 seconds\nde.json lacks the key pay', 'de.json lacks the key pay'],
    [
      'tar: a: Cannot open: No such file or directory',
      'tar: a: Cannot open: No such file or directory',
    ],
    ['de.json lacks the key pay', CURL_503],
    ['+ cd web\n+ test -d out', 'test -d out'],
  ])('what follows a failed download: %j', (rest, text) => {
    expect(explain(`${CURL_503}\n${rest}`).causes).toEqual([{ text }]);
  });

  test('any real failure, whatever trouble with a download came before it', () => {
    const folder = '__tests__/cause/logs';
    const names = fs.readdirSync(folder).filter((name) => name.endsWith('.log'));
    const excused = names.flatMap((name) => {
      const failure = fs.readFileSync(`${folder}/${name}`, 'utf8');
      return INFRASTRUCTURE.filter((trouble) => trouble !== SHUTDOWN)
        .filter((trouble) => explain(`${trouble}\n${failure}`).causes.some(({ kind }) => kind))
        .map((trouble) => `${name} after ${trouble}`);
    });
    expect(excused).toEqual([]);
  });
});

test('a runner that was shut down is the one cause of a step that was stopped', () => {
  const log = `error: no cache\n${SHUTDOWN}\n##[error]The operation was canceled.`;
  expect(explain(log, { stopped: true }).causes).toEqual([
    { text: SHUTDOWN.slice('##[error]'.length), kind: 'infrastructure' },
  ]);
  expect(explain(CURL_503, { stopped: true }).causes).toEqual([]);
});
