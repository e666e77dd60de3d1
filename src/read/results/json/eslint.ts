import { toNumber, type JsonObject } from '../../../base/json.js';
import { sourceAt } from '../model.js';
import type { JsonFormat, JsonReader } from './parser.js';
import { asObject, asString } from './values.js';

const TOOL = 'eslint';
const WARNING_SEVERITY = 1;
/** Where the formatters `json` and `json-with-metadata` put the entry for each linted file. */
const ENTRY_PATHS = ['[]', 'results[]'];

export const eslint: JsonFormat = {
  name: 'JSON of ESLint',
  recognises: ({ has }) =>
    ENTRY_PATHS.some((entry) => has(`${entry}.filePath`, `${entry}.messages`)),
  createReader(results) {
    const findings = results.findings();
    findings.addTool(TOOL);
    let filePath: string | undefined;
    let statedErrors = 0;
    let messages: JsonObject[] = [];

    function closeFile(): void {
      const errorsBefore = findings.errorCount;
      for (const { severity, fatal, message, ruleId, line } of messages) {
        findings.add({
          level: severity === WARNING_SEVERITY && fatal !== true ? 'WARN' : 'ERR',
          tool: TOOL,
          message: asString(message) ?? '',
          rule: asString(ruleId),
          source: sourceAt(filePath, line),
        });
      }
      if (statedErrors > 0 && findings.errorCount === errorsBefore) {
        const message = 'The file is counted as having errors, but none is listed';
        findings.add({ level: 'ERR', tool: TOOL, message, source: sourceAt(filePath) });
      }
      filePath = undefined;
      statedErrors = 0;
      messages = [];
    }

    const { onValue, onClose }: JsonReader = { onValue: {}, onClose: {} };
    for (const entry of ENTRY_PATHS) {
      onValue[`${entry}.filePath`] = (value) => (filePath = asString(value));
      onValue[`${entry}.errorCount`] = (value) => (statedErrors = toNumber(value) ?? 0);
      onValue[`${entry}.messages[]`] = (value) => messages.push(asObject(value));
      onValue[`${entry}.suppressedMessages[]`] = () => findings.suppressedCount++;
      onClose[entry] = closeFile;
    }
    return { onValue, onClose };
  },
};
