import { numberOf, type JsonObject } from '../../../base/json.js';
import { sourceAt } from '../model.js';
import type { JsonFormat, JsonReader } from './parser.js';
import { objectOf, stringOf } from './values.js';

const TOOL = 'eslint';
/** The formatters `json` and `json-with-metadata`. */
const FILES = ['[]', 'results[]'];

export const eslint: JsonFormat = {
  name: 'JSON of ESLint',
  recognises: ({ has }) => FILES.some((file) => has(`${file}.filePath`, `${file}.messages`)),
  read(results) {
    const findings = results.findings();
    findings.ran(TOOL);
    let path: string | undefined;
    let claimed = 0;
    let messages: JsonObject[] = [];

    function closeFile(): void {
      const before = findings.errors;
      for (const { severity, fatal, message, ruleId, line } of messages) {
        findings.add({
          level: severity === 1 && fatal !== true ? 'WARN' : 'ERR',
          tool: TOOL,
          message: stringOf(message) ?? '',
          rule: stringOf(ruleId),
          source: sourceAt(path, line),
        });
      }
      if (claimed > 0 && findings.errors === before) {
        const message = 'The file is counted as having errors, but none is listed';
        findings.add({ level: 'ERR', tool: TOOL, message, source: sourceAt(path) });
      }
      [path, claimed, messages] = [undefined, 0, []];
    }

    const reader: Required<JsonReader> = { take: {}, leave: {} };
    for (const file of FILES) {
      reader.take[`${file}.filePath`] = (value) => (path = stringOf(value));
      reader.take[`${file}.errorCount`] = (value) => (claimed = numberOf(value) ?? 0);
      reader.take[`${file}.messages[]`] = (value) => messages.push(objectOf(value));
      reader.take[`${file}.suppressedMessages[]`] = () => findings.suppressed++;
      reader.leave[file] = closeFile;
    }
    return reader;
  },
};
