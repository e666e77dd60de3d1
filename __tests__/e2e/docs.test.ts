import fs from 'node:fs';
import path from 'node:path';
import { NoOperationTraceWriter, parseWorkflow } from '@actions/workflow-parser';
import { parseAction } from '@actions/workflow-parser/actions/action-parser';
import { describe, expect, test } from '@jest/globals';
import Ajv from 'ajv/dist/2020.js';
import { parse } from 'yaml';
import {
  PAGES,
  blocksOf,
  examplesOf,
  inFolder,
  needsSystemPackage,
  read,
} from '../support/docs.js';
import { Job, NODES, withoutTimes } from '../support/job.js';
import { withoutLinks } from '../support/report.js';

const isViews = (text) => text.startsWith('# .github/status-views.yml');
const errorsOf = ({ context }) => context.errors.getErrors().map(({ message }) => message);

// In a console block, `cat` shows a file, which is made from what it shows. Other commands are run.
test.each(PAGES.filter((page) => read(page).includes('```console')))(
  'the examples of %s print what they show',
  async (page) => {
    const job = new Job({
      actions: false,
      env: { PATH: `${path.resolve('dist/bin')}:${process.env.PATH}` },
    });
    const validate = new Ajv({ allowUnionTypes: true }).compile(
      JSON.parse(read('docs/views.schema.json')),
    );
    for (const block of blocksOf(page)) {
      const { text } = block;
      if (isViews(text)) {
        expect(validate(parse(text))).toBe(true);
        job.write({ '.github/status-views.yml': text });
      }
      for (const { command, shown } of needsSystemPackage(block) ? [] : examplesOf(block)) {
        if (/^cat \S+$/.test(command)) job.write({ [command.slice(4)]: shown });
        else {
          expect(
            withoutTimes(`${command}\n${(await job.shell(`exec 2>&1; ${command}`)).stdout}`),
          ).toBe(withoutTimes(`${command}\n${shown}`));
        }
      }
    }
  },
);

test("the README's samples are lines of the demo, and of a report that the tests make", async () => {
  const demo = await new Job({ actions: false }).start([NODES[24], path.resolve('scripts/demo.js')])
    .done;
  const printed = blocksOf('README.md').filter(({ language }) => language === 'text');
  const lacking = (sample, whole) =>
    sample.split('\n').filter((line) => !whole.split('\n').includes(line));
  expect(
    lacking(withoutTimes(printed.map(({ text }) => text).join('')), withoutTimes(demo.stdout)),
  ).toEqual([]);
  const quoted = read('README.md')
    .match(/(?<=^> ).*/gm)
    .join('\n');
  expect(lacking(quoted, withoutLinks(read('__tests__/report/rendered/from-run.md')))).toEqual([]);
});

test('the event in the manual is what its step stores', async () => {
  const [steps, event] = blocksOf('docs/events.md')
    .slice(0, 2)
    .map(({ text }) => parse(text));
  const job = new Job({
    env: {
      GITHUB_ACTION: steps[0].id,
      GITHUB_EVENT_NAME: 'pull_request',
      GITHUB_REF: 'refs/pull/3/merge',
      GITHUB_HEAD_REF: 'discounts',
      RUNNER_OS: 'Linux',
    },
  });
  await job.step(steps[0].with);
  expect(job.events()).toEqual([{ ...event, id: expect.any(String), ts: expect.any(String) }]);
});

test('no other sample escapes these checks', () => {
  const unchecked = PAGES.filter(
    (page) => page !== 'README.md' && blocksOf(page).some(({ language }) => language === 'text'),
  );
  expect(unchecked).toEqual([]);
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const anchorsOf = (file) =>
    read(file)
      .match(/^#+ .*/gm)
      .map((line) =>
        line
          .toLowerCase()
          .replace(/^#+ |[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
  const prose = read(page).replace(/^```[^]*?^```$/gm, '');
  const broken = [...prose.matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].filter(
    ([, name, anchor]) => {
      const file = name ? path.join(path.dirname(page), name) : page;
      return !fs.existsSync(file) || (anchor && !anchorsOf(file).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

describe("GitHub's own parser", () => {
  const { inputs } = parse(read('action.yml'));
  const asWorkflow = (text) =>
    /^jobs:/m.test(text)
      ? text
      : `on: push\njobs:\n  a:\n    runs-on: ubuntu-latest\n    steps:\n${text.replace(/^/gm, '      ')}`;
  const workflows = [
    ...inFolder('.github/workflows', '.yml').map((file) => [file, read(file)]),
    ...PAGES.flatMap((page) =>
      blocksOf(page)
        .filter(({ language, text }) => language === 'yaml' && !isViews(text))
        .map(({ text }, index) => [`example ${index + 1} of ${page}`, asWorkflow(text)]),
    ),
  ];

  test('accepts action.yml, and would not if it were wrong', () => {
    const errors = (content) =>
      errorsOf(parseAction({ name: 'action.yml', content }, new NoOperationTraceWriter()));
    expect(errors(read('action.yml'))).toEqual([]);
    expect(errors(read('action.yml').replace('github.token', 'secrets.TOKEN'))).toHaveLength(1);
  });

  test.each(workflows)('accepts %s, whose inputs all exist', (_name, content) => {
    expect(
      errorsOf(parseWorkflow({ name: 'workflow.yml', content }, new NoOperationTraceWriter())),
    ).toEqual([]);
    const steps = Object.values(parse(content).jobs).flatMap((job) => job.steps);
    const ours = steps.filter(
      ({ uses }) => uses === './' || uses?.startsWith('org/status-action@'),
    );
    expect(
      ours.flatMap((step) => Object.keys(step.with)).filter((name) => !(name in inputs)),
    ).toEqual([]);
  });
});
