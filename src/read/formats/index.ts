import { lineSplitter } from '../input/lines.js';
import type { Collector, LoadingParser } from '../record.js';
import type { Format, Head } from './format.js';
import { documentStart } from './json/start.js';
import { mayHoldResults, watchForResults } from './results/watch.js';
import { isLogLine, logLines } from './text/lines.js';

const jsonDocument: Format['load'] = async () => (await import('./json/document.js')).open;

/** The first format that takes an input reads it. */
export const FORMATS: readonly Format[] = [
  {
    name: 'test results or findings',
    recognises: ({ text }) => text.trim() === '' || mayHoldResults(text),
    load: async () => (await import('./results/index.js')).open,
  },
  {
    name: 'a JSON document',
    recognises: ({ lines }) => documentStart(lines) === 0,
    load: jsonDocument,
  },
  {
    name: 'CSV or TSV',
    recognises: ({ text, lines }) => /[,;\t]/.test(text) && !isLogLine(lines[0] ?? ''),
    load: async () => (await import('./csv/parser.js')).open,
  },
  {
    name: 'a JSON document behind a banner',
    recognises: ({ lines }) => documentStart(lines) !== undefined,
    load: jsonDocument,
  },
];

/** What no format takes is read a line at a time, as JSON Lines or text, until any results begin. */
export async function parserFor(head: Head, out: Collector): Promise<LoadingParser> {
  for (const format of FORMATS) {
    const parser = format.recognises(head) && (await format.load())(head, out);
    if (parser) return parser;
  }
  return watchForResults(lineSplitter(logLines(out), out), out);
}
