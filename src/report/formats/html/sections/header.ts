import { grouped } from '../../../../base/words.js';
import { VERDICTS, figuresOf } from '../../../headline.js';
import { commitUrl, runUrl } from '../../../links.js';
import type { Report } from '../../../model.js';
import { joined, link, span, tag, type Content } from '../element.js';
import { nameOf } from '../jobs.js';
import { mark, markFor, toneOf } from '../marks.js';
import type { Section } from './section.js';

export function headingOf({ title, verdict }: Report): string {
  return `${nameOf(title)} ${VERDICTS[verdict].words}`;
}

export function countOf({ count }: Section): Content {
  return count !== undefined && [' ', span('count', grouped(count))];
}

export function header(report: Report, sections: readonly Section[]): Content {
  const { verdict, run, counts } = report;
  const name = markFor(verdict);
  const figures = figuresOf(report).map((figure, index) =>
    tag('li', {}, index === 0 && counts.ERR + counts.WARN > 0 ? tag('b', {}, figure) : figure),
  );
  const attempt = (run.attempt ?? 1) > 1 ? `, attempt ${run.attempt}` : '';
  const origin = [
    run.home && link(run.home, run.repository ?? run.home.split('/').slice(-2).join('/')),
    run.commit && link(commitUrl(run), tag('code', {}, run.commit.slice(0, 7))),
    runUrl(run) && link(runUrl(run), `run ${run.id}${attempt}`),
  ];
  const links = sections.map((each) =>
    tag('a', { href: `#${each.id}` }, each.title, countOf(each)),
  );
  return tag(
    'header',
    { class: toneOf(name) },
    tag('span', { class: 'badge', 'aria-hidden': 'true' }, mark(name)),
    tag('h1', {}, headingOf(report)),
    verdict === 'empty'
      ? tag('p', { class: 'figures' }, 'No events were found, so nothing is known to have passed.')
      : tag('ul', { class: 'figures' }, joined(figures, ' ')),
    origin.some(Boolean) && tag('p', { class: 'origin' }, joined(origin, ' · ')),
    links.length > 1 && tag('nav', { 'aria-label': 'Sections' }, joined(links, ' ')),
  );
}
