import net from 'node:net';
import { expect, test } from '@jest/globals';
import { TYPE_ERROR, failing, report, serve, told } from '../support/from-run.js';
import { GitHub, reporter } from '../support/github.js';
import { listen, makeCertificate, refuseWith, startProxy, withTls } from '../support/proxy.js';
import { noise } from '../support/values.js';

const certificate = makeCertificate();
const trusting = { NODE_EXTRA_CA_CERTS: certificate.file };
const PASSWORD = `${noise(12)}%`;
const NOT_POSTED = '::warning::No comment was posted:';
const NOT_TRUSTED =
  'its certificate is not trusted (self-signed certificate). To trust a private CA, set NODE_EXTRA_CA_CERTS: see docs/report.md.';

const annotations = ({ stdout }) => stdout.match(/^::.*/gm) ?? [];
const comment = (github, env, node) =>
  reporter(github, { node, env: { GITHUB_API_URL: 'https://api.invalid', ...env } }).step({
    mode: 'report',
    comment: 'always',
    events: 'ok;a;b',
  });

/** A failed run, whose API and logs are on two hosts that only the proxy can reach. */
async function behindProxy({ routeLogs, proxyCertificate } = {}) {
  const github = Object.assign(await serve([failing(1, 'a')]), {
    storeUrl: 'https://logs.invalid',
  });
  const api = await withTls(github.server, certificate);
  const logs = await withTls(github.store, certificate);
  const proxy = await startProxy(
    (host, socket) =>
      host === 'api.invalid:443' ? api : routeLogs ? routeLogs(host, socket) : logs,
    proxyCertificate,
  );
  const run = (env, node) =>
    report(
      github,
      { comment: 'always' },
      { node, env: { GITHUB_API_URL: 'https://api.invalid', ...trusting, ...env } },
    );
  return { github, proxy, run };
}

test.concurrent.each([
  ['https_proxy', '', 24],
  ['HTTPS_PROXY', 'http://', 20],
  ['https_proxy', 'https://', 24],
])('%s=%s… carries the API and the logs, on Node %i', async (variable, scheme, node) => {
  const { github, proxy, run } = await behindProxy({
    proxyCertificate: scheme === 'https://' ? certificate : undefined,
  });
  const step = await run({ [variable]: `${scheme}ci:${PASSWORD}@${proxy.host}` }, node);
  expect([told(step.json)[0][1], step.stderr, [...proxy.asked]]).toEqual([
    TYPE_ERROR,
    'status: Posted the comment: https://github.example/c/1\n',
    [`api.invalid:443 ci:${PASSWORD}`, `logs.invalid:443 ci:${PASSWORD}`],
  ]);
  expect(JSON.stringify(github.downloads)).not.toContain('authorization');
});

test.concurrent.each([
  ['answered 403: it did not connect us to api.invalid:443.', refuseWith(403)],
  ['answered 407: it does not accept the user and password.', refuseWith(407)],
  ['answered 503: it did not connect us to api.invalid:443.', refuseWith(503)],
  ['could not be reached: socket hang up.', (_host, socket) => void socket.end()],
])('a proxy that %s is named', async (reason, route) => {
  const { host } = await startProxy(route);
  const step = await comment(await GitHub.start(), { https_proxy: `ci:${PASSWORD}@${host}` });
  expect([annotations(step), step.stderr, step.code]).toEqual([
    [`${NOT_POSTED} The proxy ${host} in https_proxy ${reason}`],
    '',
    0,
  ]);
});

test.concurrent.each([
  ['http', 'could not be reached: connect ECONNREFUSED 127.0.0.1:9.'],
  ['socks5', 'cannot be used: socks5:// is not supported. Use an http:// or https:// proxy.'],
])('a %s proxy that %s fails the report on a run', async (scheme, reason) => {
  const { run } = await behindProxy();
  const step = await run({ https_proxy: `${scheme}://ci:${PASSWORD}@127.0.0.1:9` });
  const cause = `The proxy 127.0.0.1:9 in https_proxy ${reason}`;
  expect([step.code, annotations(step)]).toEqual([
    1,
    [`${NOT_POSTED} ${cause}`, `::error::Cannot list the jobs of run 7: ${cause}`],
  ]);
});

test.concurrent("a proxy that refuses only the logs' host is named", async () => {
  const { proxy, run } = await behindProxy({ routeLogs: refuseWith(403) });
  expect(annotations(await run({ https_proxy: proxy.host }))).toEqual([
    `::warning::A log was not read, so its causes are missing: The proxy ${proxy.host} in https_proxy answered 403: it did not connect us to logs.invalid:443.`,
  ]);
});

test.concurrent.each([20, 24])('a private CA has to be trusted, on Node %i', async (node) => {
  const github = await GitHub.start();
  const GITHUB_API_URL = `https://127.0.0.1:${await withTls(github.server, certificate)}`;
  expect(annotations(await comment(github, { GITHUB_API_URL }, node))).toEqual([
    `${NOT_POSTED} GitHub could not be reached: ${NOT_TRUSTED}`,
  ]);
  await comment(github, { GITHUB_API_URL, ...trusting }, node);
  expect(github.comments).toHaveLength(1);
});

test.concurrent('also behind a proxy', async () => {
  const { github, proxy } = await behindProxy();
  expect(annotations(await comment(github, { https_proxy: proxy.host }))).toEqual([
    `${NOT_POSTED} GitHub (through the proxy ${proxy.host} in https_proxy) could not be reached: ${NOT_TRUSTED}`,
  ]);
});

// Nothing here closes a connection, so the step ends only if it closes its own.
test.concurrent.each([
  ['a tunnel', async () => () => undefined],
  [
    'a TLS handshake',
    async () => {
      const port = await listen(net.createServer());
      return () => port;
    },
  ],
])('the step ends after %s has stalled', async (_name, makeRoute) => {
  const { proxy, run } = await behindProxy({ routeLogs: await makeRoute() });
  expect(annotations(await run({ https_proxy: proxy.host }))).toEqual([
    `::warning::A log was not read, so its causes are missing: GitHub's log server (through the proxy ${proxy.host} in https_proxy) did not answer in time.`,
  ]);
});
