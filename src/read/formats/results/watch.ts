import { EVENT_START } from '../../../event/event.js';
import type { Collector, LoadingParser, Parser } from '../../record.js';
import { Progress } from './progress.js';

/** A key that one of the formats in JSON has near its start. */
const KEY =
  /"(?:numFailedTestSuites|numTotalTest(?:s|Suites)|testResults|stats|reportFormat|results|runs|\$schema|filePath|examples|messages|diagnostics|range|Action|reason|test_count|protocolVersion)"/;
/** The start of XML, of TAP, or of what Go prints of a package that did not build. */
const LINE =
  /(?:^\s*|\n)(?:<[?!A-Za-z]|K?TAP version |1\.\.\d|(?:not )?ok\s|# Subtest|# [\w.-]+(?:\/| \[)|Bail out!|FAIL\t)/;
/** JSON whose keys are still to come. */
const OPENING = /(?:^|\n)[[{]\n/;

/** A quick look, which every input pays for. `findStart` takes the close one. */
export function mayHoldResults(text: string): boolean {
  return !text.startsWith(EVENT_START) && (KEY.test(text) || LINE.test(text));
}

/**
 * Reads a log with `log`, but hands over if results may begin. On a pipe, a banner comes long
 * before them, so the start of an input is not enough to tell by.
 */
export function watchForResults(log: Parser, out: Collector): LoadingParser {
  const progress = new Progress();
  let mixed: LoadingParser | undefined;

  async function handOver(text: string): Promise<void> {
    mixed = new (await import('./index.js')).MixedInput(out, progress, log);
    await mixed.push(text);
  }

  return {
    push(text) {
      if (mixed) return mixed.push(text);
      if (progress.isSearching && (mayHoldResults(text) || OPENING.test(text))) {
        return handOver(text);
      }
      progress.passText(text);
      log.push(text);
    },
    end: () => (mixed ?? log).end(),
  };
}
