import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import * as z from 'zod/mini';
import { connect } from '../../src/github/api.js';
import { REQUESTS } from '../../src/github/requests.js';
import { BAD_ANSWERS, GitHub, TOKEN } from '../support/github.js';

const POLICY = { requestMs: 10_000, pausesMs: [1, 1], waitingMs: 100 };
const UNUSABLE = 'but the answer cannot be used:';
const PAGE = 'it is a web page, as a proxy or a firewall sends.';

test.each([
  ['page', `GitHub answered 200, ${UNUSABLE} ${PAGE}`],
  ['pageWith404', `GitHub answered 404, ${UNUSABLE} ${PAGE}`],
  ['empty', `GitHub answered 200, ${UNUSABLE} it is empty.`],
  ['halfJson', `GitHub answered 200, ${UNUSABLE} it is cut off, or is not JSON.`],
  [
    'otherJson',
    expect.stringMatching(/: (?:"\w+" is missing or wrong|it is not what was asked for)/),
  ],
  ['brokenOff', 'GitHub sent an answer that is cut off: other side closed.'],
  ['badGateway', 'GitHub answered 502.'],
])('every request takes the answer "%s" for an error, after three tries', async (kind, message) => {
  const github = Object.assign(await GitHub.start(), { fault: () => BAD_ANSWERS[kind] });
  const api = await connect({ GITHUB_API_URL: github.url }, TOKEN, 'org/app', POLICY);
  for (const name of Object.keys(REQUESTS)) {
    const error = await api.retrying(() => api.request(name, {})).catch((thrown) => thrown);
    expect([name, error.message, github.requests.splice(0).length]).toEqual([name, message, 3]);
  }
});

test("Enterprise Server's GraphQL is asked beside its REST API", async () => {
  const github = Object.assign(await GitHub.start(), { fault: () => [403] });
  const api = await connect({ GITHUB_API_URL: `${github.url}/api/v3/` }, TOKEN, 'org/app');
  await Promise.allSettled([api.request('getUser', {})]);
  await Promise.allSettled([api.request('getViewer', { query: '{}' })]);
  expect(github.requests).toEqual(['GET /api/v3/user', 'POST /api/graphql']);
});

describe.each(['api.github.com', 'ghes-3.17'])("GitHub's description of %s", (file) => {
  const api = JSON.parse(
    fs.readFileSync(`node_modules/@octokit/openapi/generated/${file}.json`, 'utf8'),
  );
  const deref = (node) =>
    node?.$ref ? deref(api.components[node.$ref.split('/')[2]][node.$ref.split('/')[3]]) : node;

  /** The places where GitHub may send what our schema refuses. */
  function clashes(ours, described, path) {
    const theirs = deref(described);
    if (!theirs) return [`${path} is not described`];
    if (theirs.oneOf) return theirs.oneOf.flatMap((each) => clashes(ours, each, path));
    const choices = ours.anyOf ?? [ours];
    const types = choices.flatMap(({ type }) => type);
    const wanted = [theirs.type.replace('integer', 'number'), ...(theirs.nullable ? ['null'] : [])];
    const [{ items, properties = {}, required = [] }] = choices;
    return [
      ...wanted.filter((type) => !types.includes(type)).map((type) => `${path} may be ${type}`),
      ...required
        .filter((key) => !theirs.required.includes(key))
        .map((key) => `${path}.${key} may be missing`),
      ...(items ? clashes(items, theirs.items, `${path}[]`) : []),
      ...Object.entries(properties).flatMap(([key, value]) =>
        clashes(value, theirs.properties[key], `${path}.${key}`),
      ),
    ];
  }

  test('allows no answer that we would refuse', () => {
    const found = Object.entries(REQUESTS)
      .filter(([name]) => !['getViewer', 'deleteComment'].includes(name))
      .flatMap(([name, [route, schema]]) => {
        const [method, path] = route.split(' ');
        const { responses } = api.paths[path][method.toLowerCase()];
        const { content } = deref(responses[200] ?? responses[201]);
        return clashes(z.toJSONSchema(schema), content['application/json'].schema, name);
      });
    expect(found).toEqual([]);
  });
});
