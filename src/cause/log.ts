import { undecorate, type Undecorated } from './prefixes.js';
import { frameIn, type Frame } from '../trace/frames.js';
import { leadingPlace, type LeadingPlace } from '../trace/locations.js';
import type { Groups, Rule } from './rules/rule.js';
import { RULES } from './rules/table.js';

export interface Line extends Undecorated {
  index: number;
  /** The `file:line:` that it starts with. */
  place: LeadingPlace | undefined;
  /** Set if it is a line of a stack trace. */
  frame: Frame | undefined;
  /** The first rule that knows it. */
  rule: Rule | undefined;
  groups: Groups;
}

export const NOT_KEPT = '[… output not kept …]';

/** Of a part with more lines, only so many at each end are read. */
const MOST_LINES = 200_000;

/** A command's output. A line is taken apart only when it is asked for. */
export class Log {
  readonly raw: readonly string[];
  private readonly read = new Map<number, Line>();

  constructor(parts: readonly string[]) {
    this.raw = ([] as string[]).concat(
      ...parts.flatMap((part, index) => [index > 0 ? [NOT_KEPT] : [], linesOf(part.trimEnd())]),
    );
  }

  at(index: number): Line {
    let line = this.read.get(index);
    if (!line) this.read.set(index, (line = lineOf(this.raw[index] ?? '', index)));
    return line;
  }

  /** The lines of the same stream among the next `reach`. */
  below(line: Line, reach: number): Generator<Line> {
    return this.walk(line, reach, 1);
  }

  /** The lines of the same stream among the previous `reach`, the nearest first. */
  above(line: Line, reach: number): Generator<Line> {
    return this.walk(line, reach, -1);
  }

  private *walk({ index, stream }: Line, reach: number, step: 1 | -1): Generator<Line> {
    for (let count = 1; count <= reach; count++) {
      const raw = this.raw[index + count * step];
      if (raw === undefined || raw === NOT_KEPT) return;
      const line = this.at(index + count * step);
      if (line.stream === stream) yield line;
    }
  }
}

function linesOf(text: string): string[] {
  const lines = text.split('\n', 2 * MOST_LINES + 1);
  if (lines.length <= 2 * MOST_LINES) return lines;
  let start = text.length;
  for (let count = 0; count < MOST_LINES; count++) start = text.lastIndexOf('\n', start - 1);
  return lines.slice(0, MOST_LINES).concat(NOT_KEPT, text.slice(start + 1).split('\n'));
}

function lineOf(raw: string, index: number): Line {
  const { shown, text, indent, stream, label } = undecorate(raw);
  const place = leadingPlace(text);
  const frame = frameIn(text);
  const rule = text === '' || frame ? undefined : ruleFor(text, label, place);
  const groups = rule?.pattern.exec(rule.options.afterPlace && place ? place.rest : text)?.groups;
  return { shown, text, indent, stream, label, index, place, frame, rule, groups: groups ?? {} };
}

function ruleFor(text: string, label: string, place: LeadingPlace | undefined): Rule | undefined {
  const rules = rulesFor(label, place ? 'placed' : 'plain');
  return rules.find(({ pattern, options }) =>
    pattern.test(options.afterPlace && place ? place.rest : text),
  );
}

/** Labels come from a closed list, so this stays small. */
const RULES_BY_KIND = new Map<string, readonly Rule[]>();

function rulesFor(label: string, kind: 'placed' | 'plain'): readonly Rule[] {
  let rules = RULES_BY_KIND.get(kind + label);
  if (!rules) {
    rules = RULES.filter(
      ({ options }) =>
        (kind === 'placed' || !options.afterPlace) && (options.label?.test(label) ?? true),
    );
    RULES_BY_KIND.set(kind + label, rules);
  }
  return rules;
}
