import { formatCount } from '../../../../base/words.js';
import { VERDICTS } from '../../../verdict.js';
import { commitUrl, runUrl } from '../../../links.js';
import type { Report } from '../../../model.js';
import { NO_EVENTS_NOTE, describeRun, listFigures, shortCommit } from '../../header.js';
import { joinContent, link, span, tag, type Content } from '../element.js';
import { displayName } from '../jobs.js';
import { mark, verdictMark, markTone } from '../marks.js';
import type { Section } from './section.js';

export function pageTitle({ title, verdict }: Report): string {
  return `${displayName(title)} ${VERDICTS[verdict].words}`;
}

export function sectionCount({ count }: Section): Content {
  return count !== undefined && [' ', span('count', formatCount(count))];
}

export function renderHeader(report: Report, sections: readonly Section[]): Content {
  const { verdict, run } = report;
  const name = verdictMark(verdict);
  const figures = listFigures(report).map(({ text, isBold }) =>
    tag('li', {}, isBold ? tag('b', {}, text) : text),
  );
  const origin = [
    run.repositoryUrl &&
      link(run.repositoryUrl, run.repository ?? run.repositoryUrl.split('/').slice(-2).join('/')),
    run.commit && link(commitUrl(run), tag('code', {}, shortCommit(run.commit))),
    runUrl(run) && link(runUrl(run), describeRun(run)),
  ];
  const links = sections.map((section) =>
    tag('a', { href: `#${section.id}` }, section.title, sectionCount(section)),
  );
  return tag(
    'header',
    { class: markTone(name) },
    tag('span', { class: 'badge', 'aria-hidden': 'true' }, mark(name)),
    tag('h1', {}, pageTitle(report)),
    verdict === 'empty'
      ? tag('p', { class: 'figures' }, NO_EVENTS_NOTE)
      : tag('ul', { class: 'figures' }, joinContent(figures, ' ')),
    origin.some(Boolean) && tag('p', { class: 'origin' }, joinContent(origin, ' · ')),
    links.length > 1 && tag('nav', { 'aria-label': 'Sections' }, joinContent(links, ' ')),
  );
}
