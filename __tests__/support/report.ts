import { execFileSync } from 'node:child_process';
import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';
import { Redactor } from '../../src/redact/redactor.js';
import { fitMarkdown } from '../../src/report/formats/markdown/fit.js';
import { StoredLegs } from '../../src/report/stored-legs.js';
import { buildReport } from '../../src/report/model.js';
import { selectLegs } from '../../src/report/select-legs.js';
import { SHA } from './job.js';

export const HOME = 'https://github.com/org/app';
export const redactor = new Redactor([]);

/** The report of stored events. */
export function reportOf(events, { title = 'CI', tables = [], run, keeps = 'notable' } = {}) {
  const gathered = new StoredLegs(keeps);
  for (const event of redactor.events(events)) gathered.add(event, { hasOwnTime: true });
  return buildReport(selectLegs(gathered, { now: 0 }, redactor), {
    isRunRead: true,
    title,
    run: { repositoryUrl: HOME, id: '7', commit: SHA, ...run },
    tables,
    fields: () => undefined,
    minRank: 1,
  });
}

export function markdownOf(events, { room = 1e6, ...options } = {}) {
  return fitMarkdown(reportOf(events, options), {
    room,
    size: (text) => text.length,
    timeline: true,
  });
}

const EXTENSIONS = ['table', 'strikethrough', 'autolink', 'tagfilter', 'tasklist', 'footnotes'];

/** Both let HTML through, so that a tag which escapes is seen. */
export const RENDERERS = {
  'cmark-gfm': (markdown) =>
    execFileSync(
      'cmark-gfm',
      ['--unsafe', '--validate-utf8', ...EXTENSIONS.flatMap((name) => ['-e', name])],
      { input: markdown, encoding: 'utf8', maxBuffer: Infinity },
    ),
  micromark: (markdown) =>
    micromark(markdown, {
      allowDangerousHtml: true,
      extensions: [gfm()],
      htmlExtensions: [gfmHtml()],
    }),
};

/** `.ci/run` picks cmark-gfm, which GitHub uses. micromark needs no system package. */
export const htmlOf = RENDERERS[process.env.MARKDOWN_RENDERER ?? 'micromark'];

export const withoutLinks = (markdown) => markdown.replace(/\[([^\]]*)\]\(http[^)]*\)/g, '$1');
