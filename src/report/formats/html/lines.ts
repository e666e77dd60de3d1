// Events as aligned lines. The page is written with the first of them, and its script draws the rest.
import { formatDuration } from '../../../base/duration.js';
import { groupBy } from '../../../base/group.js';
import { TAGS } from '../../../render/line.js';
import { fieldsOf, type Job, type Row } from './data.js';
import { joined, link, span, tag, type Content } from './element.js';

/** More than a wide screen shows. The unfolded line has all of it. */
const LINE_LENGTH = 400;

/** Turns a text into what is shown of it, such as the text with its matches marked. */
export type Show = (text: string) => Content;

export function firstLine(text: string): string {
  const [line = ''] = text.slice(0, LINE_LENGTH + 1).split('\n', 1);
  return line.length < text.length ? `${line} …` : line;
}

/** As in a log, the cause of an error stands under its line. */
function causeOf([, level, , , , , details]: Row): string | undefined {
  const cause = details?.causes?.[0];
  if (level !== 'ERR' || !cause) return undefined;
  return firstLine(cause.source ? `${cause.source.text}: ${cause.text}` : cause.text);
}

export function lineOf(row: Row, show: Show = (text) => text, under = causeOf(row)): Content {
  const [, level, component, ts, message, , { durationMs } = {}] = row;
  const fields = fieldsOf(row);
  const texts = [
    message && show(firstLine(message)),
    fields && tag('small', {}, show(firstLine(fields))),
  ];
  return [
    tag('time', {}, ts.slice(11, 19)),
    ' ',
    tag('b', { class: level.toLowerCase() }, TAGS[level]),
    ' ',
    tag('i', {}, show(component)),
    ' ',
    tag('span', {}, joined(texts, ' ')),
    durationMs !== undefined && [' ', tag('small', {}, formatDuration(durationMs))],
    under && [' ', tag('samp', {}, show(under))],
  ];
}

/** A list for each job, under its name if there are several. */
export function linesByJob(
  rows: readonly Row[],
  jobs: readonly Job[],
  draw: (row: Row) => Content,
): Content {
  return [...groupBy(rows, ([job]) => jobs[job])].map(([job, own]) => [
    job &&
      jobs.length > 1 &&
      tag('h3', {}, job.name, job.url && [' ', span('aside', link(job.url, 'log'))]),
    tag('ol', {}, own.map(draw)),
  ]);
}
