// Renders events as aligned lines. It runs both in Node, for the first lines of the page, and in the
// browser, for the rest.
import { formatDuration } from '../../../base/duration.js';
import { groupBy } from '../../../base/group.js';
import { TAGS } from '../../../render/line.js';
import { unpackFields, type Job, type EventRow } from './data.js';
import { joinContent, link, span, tag, type Content } from './element.js';

/** More than a wide screen shows. Expanding the line reveals the whole text. */
const MAX_LINE_LENGTH = 400;

/** Marks the search's matches in a text. */
export type Highlight = (text: string) => Content;

export function firstLine(text: string): string {
  const [line = ''] = text.slice(0, MAX_LINE_LENGTH + 1).split('\n', 1);
  return line.length < text.length ? `${line} …` : line;
}

/** As in a log, the cause of an error goes below its line. */
function firstCauseLine([, level, , , , , extras]: EventRow): string | undefined {
  const cause = extras?.causes?.[0];
  if (level !== 'ERR' || !cause) return undefined;
  return firstLine(cause.source ? `${cause.source.text}: ${cause.text}` : cause.text);
}

export function renderLine(
  row: EventRow,
  highlight: Highlight = (text) => text,
  secondLine = firstCauseLine(row),
): Content {
  const [, level, component, ts, message, , { durationMs } = {}] = row;
  const fields = unpackFields(row);
  const texts = [
    message && highlight(firstLine(message)),
    fields && tag('small', {}, highlight(firstLine(fields))),
  ];
  return [
    tag('time', {}, ts.slice(11, 19)),
    ' ',
    tag('b', { class: level.toLowerCase() }, TAGS[level]),
    ' ',
    tag('i', {}, highlight(component)),
    ' ',
    tag('span', {}, joinContent(texts, ' ')),
    durationMs !== undefined && [' ', tag('small', {}, formatDuration(durationMs))],
    secondLine && [' ', tag('samp', {}, highlight(secondLine))],
  ];
}

/** A list for each job, under its name if there are several. */
export function linesByJob(
  rows: readonly EventRow[],
  jobs: readonly Job[],
  renderRow: (row: EventRow) => Content,
): Content {
  return [...groupBy(rows, ([job]) => jobs[job])].map(([job, jobRows]) => [
    job &&
      jobs.length > 1 &&
      tag('h3', {}, job.name, job.url && [' ', span('aside', link(job.url, 'log'))]),
    tag('ol', {}, jobRows.map(renderRow)),
  ]);
}
