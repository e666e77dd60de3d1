// Some tools report a problem as a record, with one `Key: value` on each line.
import { toLocation, type Location } from '../trace/locations.js';
import type { Line, Log } from './log.js';

const FIELD = /^(?:>> )?(?<key>[A-Za-z][A-Za-z ]{0,18}?) {0,20}: +(?<value>\S.*)/;
const MESSAGE_KEY = /^(?:message|issue|title|description|finding|summary|reason|error|details?)$/i;
const FILE_KEY = /^(?:file|file ?name|location|path|source)$/i;
const MIN_FIELDS = 3;
const MAX_FIELDS = 12;

const keyOf = ({ text }: Line): string | undefined => FIELD.exec(text)?.groups?.key;

/** The lines of the record that holds a line, or that starts right below it. */
function readRecord(log: Log, line: Line): Line[] {
  const takeFields = (lines: Iterable<Line>): Line[] => {
    const all = [...lines].filter(({ text }) => !/^[-=_]{3,}$/.test(text));
    return all.slice(0, [...all.map(keyOf), undefined].indexOf(undefined));
  };
  const above = keyOf(line) ? [...takeFields(log.above(line, MAX_FIELDS)).reverse(), line] : [];
  const record = [...above, ...takeFields(log.below(line, MAX_FIELDS))];
  // A key that comes twice is a level or a program's name, before lines that are not one record.
  const isRecord = record.length >= MIN_FIELDS && new Set(record.map(keyOf)).size === record.length;
  return isRecord ? record : [];
}

/** The field that says what is wrong. */
export function findRecordMessage(log: Log, line: Line): Line | undefined {
  return readRecord(log, line).findLast((each) => MESSAGE_KEY.test(keyOf(each) ?? ''));
}

export function findRecordLocation(log: Log, line: Line): Location | undefined {
  const fields = readRecord(log, line).map(({ text }) => FIELD.exec(text)?.groups ?? {});
  const place = fields.find(({ key = '' }) => FILE_KEY.test(key))?.value ?? '';
  const [, file, ownLine] = /^(\S+?)(?::(\d+)[\d:-]*)?$/.exec(place) ?? [];
  const lineField = fields.find(({ key = '' }) => /^(?:start ?)?line$/i.test(key));
  return toLocation({ file, line: ownLine ?? lineField?.value });
}
