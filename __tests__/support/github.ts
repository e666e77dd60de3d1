import fs from 'node:fs';
import http from 'node:http';
import net from 'node:net';
import { afterAll, afterEach, expect } from '@jest/globals';
import Ajv from 'ajv';
import { Job, SHA } from './job.js';
import { noise } from './values.js';

// GitHub's own description of its API. Every request and reply below is held to it.
const api = JSON.parse(
  fs.readFileSync('node_modules/@octokit/openapi/generated/api.github.com.json', 'utf8'),
);
const deref = (node) =>
  node?.$ref
    ? deref(
        node.$ref
          .split('/')
          .slice(1)
          .reduce((at, key) => at[key], api),
      )
    : node;

/** A schema with its references filled in, and `nullable` as JSON Schema says it. */
function plain(node) {
  if (Array.isArray(node)) return node.map(plain);
  if (typeof node !== 'object' || node === null) return node;
  const { nullable, ...rest } = deref(node);
  const entries = Object.entries(rest).filter(([key]) => !/^examples?$/.test(key));
  const schema = Object.fromEntries(entries.map(([key, value]) => [key, plain(value)]));
  return nullable === true ? { anyOf: [{ type: 'null' }, schema] } : schema;
}

const ajv = new Ajv({ strict: false, validateFormats: false });
const validators = new Map();
function faultsOf(content, value) {
  if (!validators.has(content)) {
    validators.set(content, ajv.compile(plain(content['application/json'].schema)));
  }
  return validators.get(content)(value) ? [] : validators.get(content).errors;
}

export function example(route, method, status) {
  const { examples } = deref(api.paths[route][method].responses[status]).content[
    'application/json'
  ];
  return structuredClone(deref(Object.values(examples)[0]).value);
}

const COMMENTS = '/repos/{owner}/{repo}/issues/{issue_number}/comments';
const COMMENT = '/repos/{owner}/{repo}/issues/comments/{comment_id}';
const PULLS = '/repos/{owner}/{repo}/pulls';
const PULL = '/repos/{owner}/{repo}/pulls/{pull_number}';
const BY_COMMIT = '/repos/{owner}/{repo}/commits/{commit_sha}/pulls';
export const BOT = 'github-actions[bot]';

const open = [];
function closeAll() {
  const closed = open.splice(0);
  for (const github of closed) github.close();
  expect(closed.flatMap(({ violations }) => violations)).toEqual([]);
}
afterEach(closeAll);
// `afterEach` does not run for concurrent tests.
afterAll(closeAll);

const JSON_TYPE = { 'content-type': 'application/json' };
export const PAGE = '<!DOCTYPE html><html><body>Please log in to the network</body></html>';

/** Faults that take the place of an answer. Add `lands: true` to have the work done all the same. */
export const BAD_ANSWERS = {
  page: { reply: (response) => response.writeHead(200, { 'content-type': 'text/html' }).end(PAGE) },
  empty: { reply: (response) => response.writeHead(200, JSON_TYPE).end() },
  halfJson: { reply: (response) => response.writeHead(200, JSON_TYPE).end('[{"id": 1, "bo') },
  otherJson: { reply: (response) => response.writeHead(200, JSON_TYPE).end('{"ok": true}') },
  brokenOff: {
    reply: (response) =>
      response
        .writeHead(200, { ...JSON_TYPE, 'content-length': 999 })
        .write('[', () => response.destroy()),
  },
  pageWith404: { reply: (response) => response.writeHead(404).end(PAGE) },
  badGateway: { reply: (response) => response.writeHead(502).end(PAGE) },
};

/** The part of GitHub that the comment uses, on loopback. */
export class GitHub {
  comments = [];
  pulls = [];
  requests = [];
  violations = [];
  login = BOT;
  /**
   * May answer in the server's place: `[status, headers, message]`, 'hang', or 'drop' after the work is
   * done. Or `{ lands, reply(response, send) }`, where `send()` gives the true answer to work that landed.
   */
  fault = () => undefined;
  nextId = 1;
  routes = [COMMENT, COMMENTS, PULLS, PULL, BY_COMMIT, '/user'];

  static async start() {
    const github = new this();
    github.server = http.createServer((request, response) => github.handle(request, response));
    await new Promise((resolve) => github.server.listen(0, '127.0.0.1', resolve));
    github.url = `http://127.0.0.1:${github.server.address().port}`;
    open.push(github);
    return github;
  }

  /** Serves as a proxy too. Returns the hosts that were asked for. `portOf` says where each really is. */
  proxy(portOf = () => this.server.address().port) {
    const asked = new Set();
    this.server.on('connect', (request, socket) => {
      asked.add(request.url);
      const upstream = net.connect(portOf(request.url), '127.0.0.1');
      socket.write('HTTP/1.1 200 OK\r\n\r\n');
      socket.on('error', () => upstream.destroy()).pipe(upstream);
      upstream.on('error', () => socket.destroy()).pipe(socket);
    });
    return asked;
  }

  close() {
    this.server.closeAllConnections();
    this.server.close();
  }

  get writes() {
    return this.requests.filter((line) => !/^GET|graphql/.test(line));
  }

  addComment(body, login = this.login, pr = 5) {
    const base = example(COMMENTS, 'post', 201);
    const id = this.nextId++;
    this.comments.push({
      ...base,
      id,
      body,
      pr,
      user: { ...base.user, login },
      html_url: `https://github.example/c/${id}`,
    });
    return this.comments.at(-1);
  }

  async handle(request, response) {
    const text = Buffer.concat(await request.toArray()).toString();
    const url = new URL(request.url, this.url);
    this.requests.push(`${request.method} ${url.pathname}`);
    const send = (status, body, headers) => {
      response.writeHead(status, { 'content-type': 'application/json', ...headers });
      response.end(JSON.stringify(body));
    };
    const fault = await this.fault(request.method, url.pathname, text);
    if (fault === 'hang') return;
    if (fault?.reply && !fault.lands) return fault.reply(response);
    if (Array.isArray(fault)) return send(fault[0], { message: fault[2] ?? 'Fault' }, fault[1]);
    if (url.pathname === '/graphql') return send(200, { data: { viewer: { login: this.login } } });

    const patternOf = (route) =>
      new RegExp(
        `^${route.replace('{owner}/{repo}', 'org/app').replace(/\{\w+\}/g, '([\\w.]+)')}$`,
      );
    const route = this.routes.find((each) => patternOf(each).test(url.pathname));
    const operation = api.paths[route]?.[request.method.toLowerCase()];
    if (!operation || !request.headers.authorization) {
      return send(400, this.violations.push(request.url));
    }
    const known = (operation.parameters ?? []).map((parameter) => deref(parameter).name);
    this.violations.push(...[...url.searchParams.keys()].filter((name) => !known.includes(name)));
    if (operation.requestBody) {
      this.violations.push(...faultsOf(operation.requestBody.content, JSON.parse(text)));
    }

    const id = patternOf(route).exec(url.pathname)[1];
    const [status, body, headers] = this.answer(
      request.method,
      route,
      id,
      url.searchParams,
      text && JSON.parse(text).body,
    );
    if (status === 200 || status === 201) {
      this.violations.push(...faultsOf(deref(operation.responses[status]).content, body));
    }
    if (fault === 'drop') request.socket.destroy();
    else if (fault?.reply) {
      const then = structuredClone(body);
      fault.reply(response, () => send(status, then, headers));
    } else send(status, body, headers);
  }

  answer(method, route, id, query, body) {
    const pullOf = (base, { number, state = 'open', sha, into }) => ({
      ...base,
      // The description's own examples of these do not match its schema.
      labels: [],
      requested_teams: [],
      number,
      state,
      head: { ...base.head, sha },
      base: { ...base.base, ...into },
    });
    if (body?.length > 65_536) return [422, { message: 'Body is too long' }];
    if (route === '/user') {
      return this.login.endsWith('[bot]')
        ? [403, { message: 'Not accessible' }]
        : [200, { ...example(route, 'get', 200), login: this.login }];
    }
    if (route === PULL) {
      const pull = this.pulls.find(({ number }) => number === Number(id));
      return pull
        ? [200, pullOf(example(route, 'get', 200), pull)]
        : [404, { message: 'Not Found' }];
    }
    if (route === PULLS || route === BY_COMMIT) {
      const found = this.pulls.filter(({ head }) =>
        route === PULLS ? head === query.get('head') : !head,
      );
      return [200, found.map((pull) => pullOf(example(PULLS, 'get', 200)[0], pull))];
    }
    if (method === 'POST') return [201, this.addComment(body, this.login, Number(id))];
    if (method === 'GET') {
      const all = this.comments.filter(({ pr }) => pr === Number(id));
      const [size, page] = [Number(query.get('per_page') ?? 30), Number(query.get('page') ?? 1)];
      const headers = all.length > page * size ? { link: `<${this.url}/next>; rel="next"` } : {};
      return [200, all.slice((page - 1) * size, page * size), headers];
    }
    const comment = this.comments.find((each) => each.id === Number(id));
    if (!comment) return [404, { message: 'Not Found' }];
    if (method === 'PATCH') return [200, Object.assign(comment, { body })];
    this.comments.splice(this.comments.indexOf(comment), 1);
    return [204];
  }
}

export const TOKEN = noise(24);
export const onPull = (sha = SHA) => ({
  pull_request: { number: 5, head: { sha }, base: { ref: 'main', sha: 'a'.repeat(40) } },
});

/** A job that reports, with its event and its token. */
export function reporter(github, { payload = onPull(), env, node, context } = {}) {
  const job = new Job({ node, context: { 'github-token': TOKEN, ...context } });
  fs.writeFileSync(
    `${job.home}/event.json`,
    typeof payload === 'string' ? payload : JSON.stringify(payload),
  );
  Object.assign(job.env, {
    GITHUB_JOB: 'report',
    GITHUB_API_URL: github.url,
    GITHUB_EVENT_PATH: `${job.home}/event.json`,
    ...env,
  });
  return job;
}
