import http from 'node:http';
import { GitHub, example } from './github.js';
import { SHA } from './job.js';

const RUN = '/repos/{owner}/{repo}/actions/runs/{run_id}';
const ATTEMPT = `${RUN}/attempts/{attempt_number}`;
const JOBS = `${RUN}/jobs`;
const LOG = '/repos/{owner}/{repo}/actions/jobs/{job_id}/logs';
const WORKFLOW = '/repos/{owner}/{repo}/actions/workflows/{workflow_id}';
const RUNS = `${WORKFLOW}/runs`;
const MISSING = [404, { message: 'Not Found' }];
const NOON = Date.UTC(2026, 2, 1, 12);
export const SIGNATURE = 'Zm9yIG9uZSBtaW51dGU';

const timeAt = (seconds) =>
  new Date(NOON + Math.floor(seconds) * 1000).toISOString().replace('.000', '');
const stampAt = (seconds) => new Date(NOON + seconds * 1000).toISOString().replace('Z', '0000Z');

/**
 * A job and its log, as the runner writes it. A step is `{ name, output, conclusion, seconds }`,
 * and `script` is what its header shows.
 */
export function jobOf(id, name, steps, { attempt = 1, at = 0, ...fields } = {}) {
  let now = at + 0.2;
  let log = '\ufeff';
  const write = (text) => (log += `${stampAt((now += 0.001))} ${text}\n`);
  const all = [
    { name: 'Set up job', script: null, output: "Current runner version: '2.336.0'" },
    ...steps,
    { name: 'Complete job', script: null, output: 'Cleaning up orphan processes' },
  ];
  const recorded = all.map((step, index) => {
    const { conclusion = 'success', seconds = 0, script = step.name, output = '' } = step;
    const started_at = timeAt(now);
    if (script && conclusion !== 'skipped') {
      const echo = [
        `\x1b[36;1m${script}\x1b[0m`,
        'shell: /usr/bin/bash -e {0}',
        'env:',
        '  HINT: error: set me',
      ];
      [`##[group]Run ${script}`, ...echo, '##[endgroup]'].forEach(write);
    }
    if (output) output.split('\n').forEach(write);
    now += seconds;
    if (conclusion === 'failure' && script) write('##[error]Process completed with exit code 1.');
    if (conclusion === 'cancelled') write('##[error]The operation was canceled.');
    return {
      name: step.name,
      number: index + 1,
      status: 'completed',
      conclusion,
      started_at,
      completed_at: timeAt(now),
    };
  });
  const ended = (how) => recorded.some(({ conclusion }) => conclusion === how) && how;
  return {
    id,
    name,
    run_attempt: attempt,
    status: 'completed',
    conclusion: ended('cancelled') || ended('failure') || 'success',
    started_at: timeAt(at),
    completed_at: timeAt(now),
    steps: recorded,
    labels: [],
    log,
    ...fields,
  };
}

/** GitHub with the runs of one workflow, and a second server for their logs. */
export class Actions extends GitHub {
  routes = [...this.routes, RUN, ATTEMPT, JOBS, LOG, WORKFLOW, RUNS];
  /** Each has `id` and `jobs`, and any field of a run. */
  runs = [];
  /** The headers of each request for a log. */
  downloads = [];

  static async start(...runs) {
    const github = Object.assign(await super.start(), { runs });
    github.store = http.createServer((request, response) => {
      github.downloads.push(request.headers);
      const { log } = github.job(/\d+/.exec(request.url)[0]);
      return typeof log === 'function' ? log(response) : response.end(log);
    });
    await new Promise((resolve) => github.store.listen(0, '127.0.0.1', resolve));
    github.storeUrl = `http://127.0.0.1:${github.store.address().port}`;
    return github;
  }

  close() {
    super.close();
    this.store.closeAllConnections();
    this.store.close();
  }

  job(id) {
    return this.runs.flatMap(({ jobs }) => jobs).find((job) => job.id === Number(id));
  }

  describe(run) {
    const base = example(RUN, 'get', 200);
    const usual = {
      name: 'CI',
      path: '.github/workflows/ci.yml',
      event: 'pull_request',
      head_branch: 'fix',
      head_sha: SHA,
      status: 'completed',
      conclusion: null,
      run_attempt: 1,
      pull_requests: [],
    };
    return { ...base, ...usual, ...run, jobs: undefined };
  }

  answer(method, route, id, query, body) {
    const run = this.runs.find((each) => each.id === Number(id));
    if (route === WORKFLOW) return [200, { ...example(WORKFLOW, 'get', 200), name: 'CI' }];
    if (route === RUN || route === ATTEMPT) return run ? [200, this.describe(run)] : MISSING;
    if (route === LOG) {
      const location = `${this.storeUrl}/${id}.txt?sig=${SIGNATURE}`;
      return this.job(id)?.log === undefined ? MISSING : [302, undefined, { location }];
    }
    if (route === RUNS) {
      const matches = (each, name, field) => (query.get(name) ?? each[field]) === each[field];
      const found = this.runs
        .map((each) => this.describe(each))
        .filter(
          (each) => matches(each, 'branch', 'head_branch') && matches(each, 'head_sha', 'head_sha'),
        );
      return [200, { total_count: found.length, workflow_runs: found }];
    }
    if (route !== JOBS) return super.answer(method, route, id, query, body);
    if (!run) return MISSING;
    const [base] = example(JOBS, 'get', 200).jobs;
    const [size, page] = [Number(query.get('per_page')), Number(query.get('page'))];
    const jobs = run.jobs
      .slice((page - 1) * size, page * size)
      .map((job) => ({ ...base, created_at: timeAt(0), run_id: run.id, ...job, log: undefined }));
    const headers = run.jobs.length > page * size ? { link: `<${this.url}/next>; rel="next"` } : {};
    return [200, { total_count: run.jobs.length, jobs }, headers];
  }
}
