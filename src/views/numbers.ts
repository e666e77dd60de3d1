import { numberOf, type Json } from '../base/json.js';

/** `1,234.5`, `1 234`, `1'234` */
const POINTED = /^[+-]?[1-9]\d{0,2}(?:[, '’\xa0\u202f]\d{3})+(?:\.\d+)?$/;
/** `12,5`, `1.234,5`, `1.234.567` */
const WITH_COMMA = /^[+-]?(?:\d+|[1-9]\d{0,2}(?:[. '’\xa0\u202f]\d{3})+)(?:,\d+)?$/;

/**
 * The numbers that a value may stand for, as a spreadsheet writes them. The likelier comes first:
 * `262,144` has two readings, and most text has none.
 */
export function readingsOf(value: Json | undefined): number[] {
  const text = typeof value === 'string' ? value.trim() : undefined;
  const plain = numberOf(text ?? value);
  if (plain !== undefined) return [plain];
  if (text === undefined || text.length > 64) return [];
  const readings = [];
  if (POINTED.test(text)) readings.push(Number(text.replace(/[^\d.+-]/g, '')));
  if (WITH_COMMA.test(text)) readings.push(Number(text.replace(/[^\d,+-]/g, '').replace(',', '.')));
  return readings;
}
