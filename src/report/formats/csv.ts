import { textOf } from '../../base/json.js';
import { csv } from '../../render/csv.js';
import type { Report } from '../model.js';
import { checkHasEveryEvent } from '../shrink.js';

/** Every event that counts, one a row. */
export function reportAsCsv(report: Report): Iterable<string> {
  function* rows(): Generator<string[]> {
    checkHasEveryEvent(report);
    yield [
      'ts',
      'level',
      'component',
      'message',
      'leg',
      'attempt',
      'type',
      'task',
      'state',
      'durationMs',
      'file',
      'line',
      'data',
      'output',
    ];
    for (const { event, leg } of report.entries) {
      const { ts, level, component, message, type, task, state, durationMs, source, data, output } =
        event;
      const where = [leg.name, leg.ci.attempt];
      yield [
        ts,
        level,
        component,
        message,
        ...where,
        type,
        task,
        state,
        durationMs,
        source?.file,
        source?.line,
        data,
        output,
      ].map(textOf);
    }
  }
  return csv(rows());
}
