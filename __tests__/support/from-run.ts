// Runs to serve, and the step that reports on them.
import { Actions, jobOf } from './actions.js';
import { reporter } from './github.js';
import { withoutLinks } from './report.js';

export const BASE = 'a'.repeat(40);
export const TYPE_ERROR = "src/cart.ts(4,7): error TS2304: Cannot find name 'total'.";
export const OTHER_ERROR =
  "src/tax.ts(9,1): error TS2322: Type 'string' is not assignable to type 'number'.";
export const install = {
  name: 'Install',
  output: 'npm error an optional package failed, going on',
};
export const passing = (id, name, options, step) =>
  jobOf(id, name, [install, { name: 'Build', seconds: 10, ...step }], options);
export const failing = (id, name, output = TYPE_ERROR, options) =>
  passing(id, name, options, { conclusion: 'failure', output });
export const running = (id, name) => ({
  ...passing(id, name),
  status: 'in_progress',
  conclusion: null,
  completed_at: null,
});
export const onMain = (id, jobs, more) => ({
  id,
  jobs,
  event: 'push',
  head_branch: 'main',
  head_sha: BASE,
  conclusion: 'success',
  ...more,
});

export async function report(github, inputs, { files = {}, ...options } = {}) {
  const job = reporter(github, options).write(files);
  const step = await job.step({
    mode: 'report',
    'from-run': 'current',
    export: 'r.json',
    ...inputs,
  });
  return {
    ...step,
    job,
    json: JSON.parse(job.read('r.json')),
    markdown: withoutLinks(step.summary),
  };
}

export const serve = (jobs, ...others) =>
  Actions.start({ id: 7, jobs: [...jobs, running(900, 'report')] }, ...others);
export const told = ({ failures }) =>
  failures.map(({ component, causes, legs }) => [
    component,
    causes?.[0].text,
    legs.map(({ name }) => name).join(),
  ]);
