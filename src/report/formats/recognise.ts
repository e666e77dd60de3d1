import { VERDICTS } from '../headline.js';

/** How each format that can be exported begins, in every release. */
const BEGINNINGS = [
  '{\n  "version": 1,\n  "status": "',
  'ts,level,component,message,leg,attempt,',
  '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n<meta http-equiv=',
  ...Object.values(VERDICTS).map(({ mark }) => `### ${mark} `),
];

export function isExportedReport(start: string): boolean {
  return BEGINNINGS.some((beginning) => start.startsWith(beginning));
}
