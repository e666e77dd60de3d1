// What the built action publishes, as GitHub's own renderer reads it.
import { expect, test } from '@jest/globals';
import { failing, report, serve } from '../support/from-run.js';
import { Job } from '../support/job.js';
import { escapesIn } from '../support/markdown.js';
import { RENDERERS } from '../support/report.js';
import { jsonl, stored } from '../support/values.js';

const render = RENDERERS['cmark-gfm'];
const ticks = (count) => '`'.repeat(count);
const LINE = `${ticks(80)} @octo <img src=x>`;
const TEXT = `Error: ${LINE}\n${ticks(255)}\n@octo ![i](https://x.io/i)\n${ticks(600)}\n@octo`;

function expectOnlyCode(markdown) {
  const html = render(markdown);
  expect(html).toContain('@octo');
  expect(escapesIn(html)).toEqual([]);
}

test.each([
  ['a span', `a ${ticks(81)} @octo ${ticks(81)}`],
  ['a fence', `${ticks(256)}\n${ticks(255)}\n@octo\n${ticks(256)}`],
])('the check sees %s that is longer than cmark-gfm counts', (_kind, markdown) => {
  expect(escapesIn(render(markdown))).toContain('@');
  expect(escapesIn(RENDERERS.micromark(markdown))).toEqual([]);
});

test('the summary, the export and the comment of a run', async () => {
  const github = await serve([failing(1, `test ${LINE}`, TEXT)]);
  const events = jsonl([
    stored('ERR', LINE, TEXT, { output: TEXT, data: { LINE }, source: { file: LINE } }),
  ]);
  const { summary, job } = await report(github, {
    events,
    title: LINE,
    comment: 'always',
    export: 'r.json\nr.md',
  });
  [summary, job.read('r.md'), github.comments[0].body].forEach(expectOnlyCode);
});

test.each(['table', 'list', 'template'])('show, as a %s', async (layout) => {
  const body = layout === 'template' ? { template: '{{ a }}' } : { 'group-by': 'b' };
  const job = new Job().write({
    'v.yml': JSON.stringify({ views: { t: { layout, ...body } } }),
    'in.jsonl': jsonl([{ a: TEXT, b: LINE, [LINE]: 1 }]),
  });
  const { stdout, summary } = await job.cli([
    ...['show', 'in.jsonl', '--views=v.yml', '--type=t', '--format=markdown', '--summary'],
    `--title=${LINE}`,
  ]);
  [stdout, summary].forEach(expectOnlyCode);
});

test('explain', async () => {
  const job = new Job({ actions: false }).write({ [`${ticks(80)} @octo.log`]: TEXT });
  expectOnlyCode((await job.cli(['explain', '*.log', '--format=markdown'])).stdout);
});
