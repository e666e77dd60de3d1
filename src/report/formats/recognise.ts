import { VERDICTS } from '../verdict.js';

/** How JSON, CSV, HTML and Markdown reports begin. Every release must begin them the same way. */
const REPORT_PREFIXES = [
  '{\n  "version": 1,\n  "status": "',
  'ts,level,component,message,leg,attempt,',
  '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n<meta http-equiv=',
  ...Object.values(VERDICTS).map(({ mark }) => `### ${mark} `),
];

/** Whether a file that begins with this text is a report that we exported. */
export function isExportedReport(fileStart: string): boolean {
  return REPORT_PREFIXES.some((prefix) => fileStart.startsWith(prefix));
}
