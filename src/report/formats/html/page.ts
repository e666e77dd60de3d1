import { createHash } from 'node:crypto';
import type { Report } from '../../model.js';
import { checkHasEveryEvent } from '../../memory-limit.js';
import type { PageData } from './data.js';
import { slowestTasksSection, slowerSection, slowestTestsSection } from './sections/durations.js';
import { tag, type Content } from './element.js';
import { eventsSection, shortenedNote } from './sections/events.js';
import { failuresSection, warningsSection } from './sections/findings.js';
import { CssVariables } from './css-variables.js';
import { gridSection } from './sections/grid.js';
import { sectionCount, renderHeader, pageTitle } from './sections/header.js';
import { nameJobs } from './jobs.js';
import { iconUrl, verdictMark, sprite } from './marks.js';
import { embeddedJson, toHtml } from './serialize.js';
import type { Page, Section } from './sections/section.js';
import { PAGE_LIMITS, buildRows, type PageLimits } from './rows.js';
import { tableSections } from './sections/tables.js';
import { timelineSection } from './sections/timeline.js';

/** The bundles of script/ and style/. */
export interface Assets {
  script: string;
  style: string;
}

/** Chromium reads many small blocks of JSON in half the time of one large block. */
const ROWS_PER_BLOCK = 250;

/** Yields the report as one HTML file. Each piece ends a line. */
export function* renderPage(
  report: Report,
  assets: Assets,
  limits: PageLimits = PAGE_LIMITS,
): Generator<string> {
  checkHasEveryEvent(report);
  const page: Page = { report, jobs: nameJobs(report), cssVariables: new CssVariables() };
  const { rows, leftOut } = buildRows(report, page.jobs, limits);
  const data: PageData = { jobs: [...page.jobs.values()], rows };
  // The sections in a band are shown side by side if the window is wide enough.
  const bands = [
    [failuresSection(page)],
    [warningsSection(page)],
    [slowerSection(page)],
    [gridSection(page), timelineSection(page)],
    [slowestTasksSection(page), slowestTestsSection(page)],
    tableSections(page),
    [eventsSection(page, data, shortenedNote(leftOut, limits))],
  ]
    .map((band) => band.filter((section) => section !== undefined))
    .filter((band) => band.length > 0);
  const style = assets.style + page.cssVariables.css;

  yield '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n';
  yield `${toHtml(renderHead(report, { script: assets.script, style }))}\n<style>${style}</style>\n`;
  yield `</head>\n<body>\n${toHtml([sprite(), renderHeader(report, bands.flat())])}\n<main>\n`;
  for (const band of bands) {
    yield `${toHtml(tag('div', { class: 'band' }, band.map(renderSection)))}\n`;
  }
  yield '</main>\n';
  yield* dataBlocks(data);
  yield `<script>${assets.script}</script>\n</body>\n</html>\n`;
}

function renderSection(section: Section): Content {
  const { id, title, content } = section;
  return tag('section', { id }, tag('h2', {}, title, sectionCount(section)), content);
}

function renderHead(report: Report, assets: Assets): Content {
  return [
    tag('meta', {
      'http-equiv': 'Content-Security-Policy',
      content: contentSecurityPolicy(assets),
    }),
    tag('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    // The URL of an artifact is signed, so it must not reach the sites that this page links to.
    tag('meta', { name: 'referrer', content: 'no-referrer' }),
    tag('title', {}, pageTitle(report)),
    tag('link', { rel: 'icon', href: iconUrl(verdictMark(report.verdict)) }),
  ];
}

/** Forbids all requests, any script but ours, and turning text into markup, as `innerHTML` does. */
function contentSecurityPolicy({ script, style }: Assets): string {
  const hash = (text: string): string =>
    `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  return [
    "default-src 'none'",
    `script-src ${hash(script)}`,
    `style-src ${hash(style)}`,
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
    "require-trusted-types-for 'script'",
  ].join('; ');
}

/** The data is not compressed, so that the runner can mask a secret in it and a scanner can find one. */
function* dataBlocks({ jobs, rows }: PageData): Generator<string> {
  yield* dataBlock('jobs', jobs);
  for (let start = 0; start < rows.length; start += ROWS_PER_BLOCK) {
    yield* dataBlock('rows', rows.slice(start, start + ROWS_PER_BLOCK));
  }
}

/** Writes one item on each line. */
function* dataBlock(part: keyof PageData, items: readonly unknown[]): Generator<string> {
  let line = `<script type="application/json" data-part="${part}">[`;
  for (const [index, item] of items.entries()) {
    if (index > 0) {
      yield `${line},\n`;
      line = '';
    }
    line += embeddedJson(item);
  }
  yield `${line}]</script>\n`;
}
