import { afterEach, expect, test } from '@jest/globals';
import { proxyFor } from '../../src/github/proxy.js';
import { noise } from '../support/values.js';

const API = new URL('https://api.github.com');
const SECRET = noise(12);

afterEach(() => {
  delete process.env.no_proxy;
  delete process.env.NO_PROXY;
});

test.each([
  ['localhost:3128', 'http://localhost:3128', undefined],
  ['10.0.0.1:3128', 'http://10.0.0.1:3128', undefined],
  ['[::1]:3128', 'http://[::1]:3128', undefined],
  [' HTTPS://Proxy.example/ ', 'https://proxy.example', undefined],
  ['ci@proxy:1', 'http://proxy:1', 'ci:'],
  [`ci:${SECRET}@proxy:1`, 'http://proxy:1', `ci:${SECRET}`],
  [`http://ci:${SECRET}%@proxy:1`, 'http://proxy:1', `ci:${SECRET}%`],
  [`http://corp%5Cci:${SECRET}%40%C3%A9%zz@proxy:1`, 'http://proxy:1', `corp\\ci:${SECRET}@é%zz`],
  [`http://ci:${SECRET}@/#?: é@proxy:1`, 'http://proxy:1', `ci:${SECRET}@/#?: é`],
])('proxy %# is understood', (https_proxy, origin, login) => {
  const { url, authorization } = proxyFor(API, { https_proxy });
  expect([
    url.href,
    authorization && String(Buffer.from(authorization.slice(6), 'base64')),
  ]).toEqual([`${origin}/`, login]);
});

const INVALID = 'its address is not valid. Write it as http://user:password@host:port.';
test.each([
  [
    `socks5://ci:${SECRET}@proxy:1080`,
    'proxy:1080 ',
    'socks5:// is not supported. Use an http:// or https:// proxy.',
  ],
  [`http://ci:${SECRET}@proxy:99999`, 'proxy ', INVALID],
  [`http://ci:x${SECRET}`, 'ci ', INVALID],
  [`http://ci:${SECRET}@`, '', INVALID],
])('unusable proxy %# is named without its password', (HTTPS_PROXY, name, reason) => {
  expect(() => proxyFor(API, { HTTPS_PROXY })).toThrow(
    new Error(`The proxy ${name}in HTTPS_PROXY cannot be used: ${reason}`),
  );
});

test.each([
  [API, { https_proxy: 'a', HTTPS_PROXY: 'b' }, 'a in https_proxy'],
  [API, { https_proxy: '', HTTPS_PROXY: 'b' }, 'b in HTTPS_PROXY'],
  [API, { http_proxy: 'a' }, undefined],
  ['http://ghes.example', { https_proxy: 'a', HTTP_PROXY: 'b' }, 'b in HTTP_PROXY'],
  ['http://localhost:1', { http_proxy: 'socks5://a' }, undefined],
  ['http://127.0.0.1:1', { http_proxy: 'a' }, undefined],
])('for %s, %j picks %s', (target, env, label) => {
  expect(proxyFor(new URL(target), env)?.label).toBe(label);
});

test.each([
  [{ no_proxy: 'a, github.com' }, false],
  [{ NO_PROXY: '.GitHub.com' }, false],
  [{ no_proxy: 'api.github.com:443' }, false],
  [{ no_proxy: '*' }, false],
  [{ no_proxy: 'hub.com,api.github.com:80' }, true],
  [{ no_proxy: 'a', NO_PROXY: '*' }, true],
])('with %j, the proxy is used: %s', (variables, isUsed) => {
  Object.assign(process.env, variables);
  expect(proxyFor(API, { https_proxy: 'proxy:1' }) !== undefined).toBe(isUsed);
});
