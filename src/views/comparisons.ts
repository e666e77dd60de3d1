import { defaultOperators, type Context, type Operators } from 'liquidjs';
import type { Json } from '../base/json.js';
import { possibleNumbers } from './numbers.js';

type Compare = (left: unknown, right: unknown, context: Context) => boolean;
type Order = (a: number, b: number) => boolean;

const ORDERS: Record<string, Order> = {
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
};

/** The comparison operators of templates. They collect warnings about results that may be wrong. */
export class Comparisons {
  /** By the template's location. A warning becomes `null` once taken, so that it is given only once. */
  private readonly warnings = new Map<string, string | null>();
  /** The templates that have compared a missing field with a number. */
  private readonly sawMissingField = new Set<string>();
  /** The templates that have compared two numbers. A field that only some records lack is normal. */
  private readonly sawNumbers = new Set<string>();

  /** `currentLocation` tells which template is being rendered. */
  constructor(private readonly currentLocation: () => string) {}

  /** Every cell of a CSV file is text, so text that reads as a number is compared as one. */
  get operators(): Operators {
    const operators = { ...defaultOperators };
    for (const name of ['==', '!=']) operators[name] = equality(operators[name] as Compare);
    for (const [name, order] of Object.entries(ORDERS)) {
      operators[name] = this.ordering(order, operators[name] as Compare);
    }
    return operators;
  }

  /** Returns the warnings that are new since the last call. A template gets at most one. */
  takeWarnings(): string[] {
    for (const location of this.sawMissingField) {
      if (this.sawNumbers.has(location)) continue;
      this.addWarning('a field that no record has was compared with a number.', location);
    }
    return [...this.warnings].flatMap(([location, warning]) => {
      this.warnings.set(location, null);
      return warning === null ? [] : [`${location}: ${warning}`];
    });
  }

  private ordering(order: Order, compare: Compare): Compare {
    return (left, right, context) => {
      const [a, b] = [possibleNumbers(left as Json), possibleNumbers(right as Json)];
      if (a.length === 0 || b.length === 0) {
        if (a.length + b.length > 0) this.noteNonNumber(a.length === 0 ? left : right);
        return compare(left, right, context);
      }
      this.sawNumbers.add(this.currentLocation());
      const answer = order(Number(a[0]), Number(b[0]));
      if (answer !== order(Number(a.at(-1)), Number(b.at(-1)))) {
        const [text, number] = a.length > 1 ? [left, a[0]] : [right, b[0]];
        this.addWarning(
          `the text "${text as string}" was compared with a number, and taken for ${number}. Its comma could be a decimal one.`,
        );
      }
      return answer;
    };
  }

  private noteNonNumber(value: unknown): void {
    if (value === undefined) this.sawMissingField.add(this.currentLocation());
    else if (typeof value === 'string' && value.trim() !== '') {
      this.addWarning(`the text "${value}" was compared with a number.`);
    }
  }

  private addWarning(text: string, location = this.currentLocation()): void {
    if (!this.warnings.has(location)) this.warnings.set(location, text);
  }
}

/** Two strings are compared as text, because the version "1.10" is not "1.1". */
function equality(compare: Compare): Compare {
  const read = (value: unknown): number | undefined => possibleNumbers(value as Json)[0];
  return (left, right, context) => {
    const [a, b] = typeof left === typeof right ? [] : [read(left), read(right)];
    return a === undefined || b === undefined
      ? compare(left, right, context)
      : compare(a, b, context);
  };
}
