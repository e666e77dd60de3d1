import { toNumber, type Json } from '../base/json.js';

/** `1,234.5`, `1 234`, `1'234` */
const DECIMAL_POINT = /^[+-]?[1-9]\d{0,2}(?:[, '’\xa0\u202f]\d{3})+(?:\.\d+)?$/;
/** `12,5`, `1.234,5`, `1.234.567` */
const DECIMAL_COMMA = /^[+-]?(?:\d+|[1-9]\d{0,2}(?:[. '’\xa0\u202f]\d{3})+)(?:,\d+)?$/;

/**
 * The numbers that a value may mean, in the notations that spreadsheets use, with the likelier first.
 * `262,144` has two, since its comma may be a decimal one. Most text has none.
 */
export function possibleNumbers(value: Json | undefined): number[] {
  const text = typeof value === 'string' ? value.trim() : undefined;
  const plain = toNumber(text ?? value);
  if (plain !== undefined) return [plain];
  if (text === undefined || text.length > 64) return [];
  const numbers = [];
  if (DECIMAL_POINT.test(text)) numbers.push(Number(text.replace(/[^\d.+-]/g, '')));
  if (DECIMAL_COMMA.test(text)) {
    numbers.push(Number(text.replace(/[^\d,+-]/g, '').replace(',', '.')));
  }
  return numbers;
}
