import { defaultOperators, type Context, type Operators } from 'liquidjs';
import type { Json } from '../base/json.js';
import { readingsOf } from './numbers.js';

type Compare = (left: unknown, right: unknown, context: Context) => boolean;
type Order = (a: number, b: number) => boolean;

const ORDERS: Record<string, Order> = {
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
};

/** Compares for templates, and keeps note of the comparisons whose answer means little. */
export class Comparisons {
  /** For each place in the views file, what is to be said of it. `null` once it has been. */
  private readonly doubts = new Map<string, string | null>();
  private readonly missed = new Set<string>();
  private readonly sound = new Set<string>();

  /** `place` says which template is rendering. */
  constructor(private readonly place: () => string) {}

  /** Every cell of a CSV file is text, so numbers compare as numbers however they are spelled. */
  get operators(): Operators {
    const operators = { ...defaultOperators };
    for (const name of ['==', '!=']) operators[name] = equality(operators[name] as Compare);
    for (const [name, order] of Object.entries(ORDERS)) {
      operators[name] = this.ordering(order, operators[name] as Compare);
    }
    return operators;
  }

  /** The warnings that have not been taken yet: at most one for a template. */
  takeWarnings(): string[] {
    for (const place of this.missed) {
      if (this.sound.has(place)) continue;
      this.doubt('a field that no record has was compared with a number.', place);
    }
    return [...this.doubts].flatMap(([place, doubt]) => {
      this.doubts.set(place, null);
      return doubt === null ? [] : [`${place}: ${doubt}`];
    });
  }

  private ordering(order: Order, compare: Compare): Compare {
    return (left, right, context) => {
      const [a, b] = [readingsOf(left as Json), readingsOf(right as Json)];
      if (a.length === 0 || b.length === 0) {
        if (a.length + b.length > 0) this.notNumber(a.length === 0 ? left : right);
        return compare(left, right, context);
      }
      this.sound.add(this.place());
      const answer = order(Number(a[0]), Number(b[0]));
      if (answer !== order(Number(a.at(-1)), Number(b.at(-1)))) {
        const [text, number] = a.length > 1 ? [left, a[0]] : [right, b[0]];
        this.doubt(
          `the text "${text as string}" was compared with a number, and taken for ${number}. Its comma could be a decimal one.`,
        );
      }
      return answer;
    };
  }

  private notNumber(value: unknown): void {
    if (value === undefined) this.missed.add(this.place());
    else if (typeof value === 'string' && value.trim() !== '') {
      this.doubt(`the text "${value}" was compared with a number.`);
    }
  }

  private doubt(text: string, place = this.place()): void {
    if (!this.doubts.has(place)) this.doubts.set(place, text);
  }
}

/** Two texts are equal only letter for letter: the version "1.10" is not "1.1". */
function equality(compare: Compare): Compare {
  const read = (value: unknown): number | undefined => readingsOf(value as Json)[0];
  return (left, right, context) => {
    const [a, b] = typeof left === typeof right ? [] : [read(left), read(right)];
    return a === undefined || b === undefined
      ? compare(left, right, context)
      : compare(a, b, context);
  };
}
