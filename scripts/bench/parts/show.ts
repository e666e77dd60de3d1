import { writeFileSync } from 'node:fs';
import { VIEWS, writeRecords } from '../inputs.js';
import { writeLog } from '../logs.js';
import { compare } from '../measure.js';
import { CLI, tempPath } from '../environment.js';

export function show(): void {
  writeRecords(tempPath('records.jsonl'), 100_000);
  writeRecords(tempPath('more-records.jsonl'), 1_000_000);
  writeLog(tempPath('app.log'), 'pino', 270_000);
  writeFileSync(tempPath('views.yml'), VIEWS);
  const viewed = ['--views', 'views.yml', '--type', 'bundle'];
  compare('`status show`', 3, [
    { name: '100,000 records', args: [CLI, 'show', 'records.jsonl'] },
    { name: '100,000 records through a view', args: [CLI, 'show', 'records.jsonl', ...viewed] },
    { name: '1,000,000 records', args: [CLI, 'show', 'more-records.jsonl'] },
    { name: '46 MB of pino lines as CSV', args: [CLI, 'show', 'app.log', '--format', 'csv'] },
  ]);
}
