import { createHash } from 'node:crypto';
import type { Report } from '../../model.js';
import { checkHasEveryEvent } from '../../shrink.js';
import type { PageData } from './data.js';
import { longestSection, slowerSection, testsSection } from './sections/durations.js';
import { tag, type Content } from './element.js';
import { eventsSection, shortenedNote } from './sections/events.js';
import { failuresSection, warningsSection } from './sections/findings.js';
import { Geometry } from './css-variables.js';
import { gridSection } from './sections/grid.js';
import { countOf, header, headingOf } from './sections/header.js';
import { jobsOf } from './jobs.js';
import { iconUrl, markFor, sprite } from './marks.js';
import { embeddedJson, markupOf } from './serialize.js';
import type { Page, Section } from './sections/section.js';
import { ROOM, rowsOf, type Room } from './rows.js';
import { tableSections } from './sections/tables.js';
import { timelineSection } from './sections/timeline.js';

/** The bundles of script/ and style/. */
export interface Assets {
  script: string;
  style: string;
}

/** Chromium reads many small blocks of JSON in half the time of one large block. */
const ROWS_PER_BLOCK = 250;

/** The report as one HTML file, in parts that each end a line. */
export function* pageOf(report: Report, assets: Assets, room: Room = ROOM): Generator<string> {
  checkHasEveryEvent(report);
  const page: Page = { report, jobs: jobsOf(report), geometry: new Geometry() };
  const { rows, leftOut } = rowsOf(report, page.jobs, room);
  const data: PageData = { jobs: [...page.jobs.values()], rows };
  // The sections of one band stand side by side where there is room.
  const bands = [
    [failuresSection(page)],
    [warningsSection(page)],
    [slowerSection(page)],
    [gridSection(page), timelineSection(page)],
    [longestSection(page), testsSection(page)],
    tableSections(page),
    [eventsSection(page, data, shortenedNote(leftOut, room))],
  ]
    .map((band) => band.filter((section) => section !== undefined))
    .filter((band) => band.length > 0);
  const style = assets.style + page.geometry.css;

  yield '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n';
  yield `${markupOf(headOf(report, { script: assets.script, style }))}\n<style>${style}</style>\n`;
  yield `</head>\n<body>\n${markupOf([sprite(), header(report, bands.flat())])}\n<main>\n`;
  for (const band of bands) {
    yield `${markupOf(tag('div', { class: 'band' }, band.map(sectionOf)))}\n`;
  }
  yield '</main>\n';
  yield* dataBlocks(data);
  yield `<script>${assets.script}</script>\n</body>\n</html>\n`;
}

function sectionOf(section: Section): Content {
  const { id, title, content } = section;
  return tag('section', { id }, tag('h2', {}, title, countOf(section)), content);
}

function headOf(report: Report, assets: Assets): Content {
  return [
    tag('meta', { 'http-equiv': 'Content-Security-Policy', content: policyOf(assets) }),
    tag('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    // The address of an artifact is signed, and is no business of the pages that this one links to.
    tag('meta', { name: 'referrer', content: 'no-referrer' }),
    tag('title', {}, headingOf(report)),
    tag('link', { rel: 'icon', href: iconUrl(markFor(report.verdict)) }),
  ];
}

/** Nothing loads, and nothing runs but this one script, which may not turn a text into markup. */
function policyOf({ script, style }: Assets): string {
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

/** Not compressed: a runner can mask, and a scanner find, only what it can read. */
function* dataBlocks({ jobs, rows }: PageData): Generator<string> {
  yield* dataBlock('jobs', jobs);
  for (let at = 0; at < rows.length; at += ROWS_PER_BLOCK) {
    yield* dataBlock('rows', rows.slice(at, at + ROWS_PER_BLOCK));
  }
}

/** An item a line. */
function* dataBlock(part: keyof PageData, items: readonly unknown[]): Generator<string> {
  let line = `<script type="application/json" data-part="${part}">[`;
  for (const [index, item] of items.entries()) {
    if (index > 0) yield `${line},\n`;
    line = (index > 0 ? '' : line) + embeddedJson(item);
  }
  yield `${line}]</script>\n`;
}
