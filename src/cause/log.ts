import { parseFrame, type Frame } from '../trace/frames.js';
import { parseLeadingLocation, type LeadingLocation } from '../trace/locations.js';
import { stripPrefixes, type StrippedLine } from './prefixes.js';
import type { Groups, Rule } from './rules/rule.js';
import { RULES } from './rules/table.js';

export interface Line extends StrippedLine {
  index: number;
  /** The `file:line:` that it starts with. */
  location: LeadingLocation | undefined;
  /** Set if it is a line of a stack trace. */
  frame: Frame | undefined;
  /** The first rule that matches it. A frame or an empty line has none. */
  rule: Rule | undefined;
  /** What that rule's pattern captured. */
  groups: Groups;
}

/** The line that stands for a gap in the output. No block reaches across it. */
export const NOT_KEPT = '[… output not kept …]';

/** Only this many lines are kept from each end of a part. */
const MAX_LINES = 200_000;

/** A command's output. A line is parsed only when it is first asked for. */
export class Log {
  readonly raw: readonly string[];
  private readonly parsed = new Map<number, Line>();

  constructor(parts: readonly string[]) {
    this.raw = ([] as string[]).concat(
      ...parts.flatMap((part, index) => [index > 0 ? [NOT_KEPT] : [], splitLines(part.trimEnd())]),
    );
  }

  at(index: number): Line {
    let line = this.parsed.get(index);
    if (!line) this.parsed.set(index, (line = parseLine(this.raw[index] ?? '', index)));
    return line;
  }

  /** The lines of the same stream among the next `reach` lines. */
  below(line: Line, reach: number): Generator<Line> {
    return this.walk(line, reach, 1);
  }

  /** The lines of the same stream among the previous `reach` lines, the nearest first. */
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

function splitLines(text: string): string[] {
  const lines = text.split('\n', 2 * MAX_LINES + 1);
  if (lines.length <= 2 * MAX_LINES) return lines;
  let start = text.length;
  for (let count = 0; count < MAX_LINES; count++) start = text.lastIndexOf('\n', start - 1);
  return lines.slice(0, MAX_LINES).concat(NOT_KEPT, text.slice(start + 1).split('\n'));
}

function parseLine(raw: string, index: number): Line {
  const { shown, text, indent, stream, label } = stripPrefixes(raw);
  const location = parseLeadingLocation(text);
  const frame = parseFrame(text);
  const rule = text === '' || frame ? undefined : findRule(text, label, location);
  const groups = rule?.pattern.exec(rule.afterLocation && location ? location.rest : text)?.groups;
  return { shown, text, indent, stream, label, index, location, frame, rule, groups: groups ?? {} };
}

function findRule(
  text: string,
  label: string,
  location: LeadingLocation | undefined,
): Rule | undefined {
  const rules = selectRules(label, location !== undefined);
  return rules.find(({ pattern, afterLocation }) =>
    pattern.test(afterLocation && location ? location.rest : text),
  );
}

/** Labels come from a fixed list, so this stays small. */
const applicableRules = new Map<string, readonly Rule[]>();

function selectRules(label: string, hasLocation: boolean): readonly Rule[] {
  const key = `${hasLocation} ${label}`;
  let rules = applicableRules.get(key);
  if (!rules) {
    rules = RULES.filter(
      (rule) => (hasLocation || !rule.afterLocation) && (rule.label?.test(label) ?? true),
    );
    applicableRules.set(key, rules);
  }
  return rules;
}
