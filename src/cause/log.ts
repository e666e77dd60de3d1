import { parseFrame, type Frame } from '../trace/frames.js';
import { parseLeadingLocation, type LeadingLocation } from '../trace/locations.js';
import { stripPrefixes, type StrippedLine } from './prefixes.js';
import type { Groups, LineRule } from './rules/rule.js';
import { RULES } from './rules/table.js';
import { TOOL_SIGNS, type Tool } from './rules/tool-signs.js';

export interface Line extends StrippedLine {
  index: number;
  /** The `file:line:` that it starts with. */
  location: LeadingLocation | undefined;
  /** Set if it is a line of a stack trace. */
  frame: Frame | undefined;
  /** The first rule that matches it. A frame or an empty line has none. */
  rule: LineRule | undefined;
  /** What that rule's pattern captured. */
  groups: Groups;
}

/** The line that stands for a gap in the output. No block reaches across it. */
export const NOT_KEPT = '[… output not kept …]';

/** Only this many lines are kept from each end of a part. */
const MAX_LINES = 200_000;
/** A tool's sign counts on its own page of this many lines, and on the pages next to it. */
const PAGE_LINES = 500;

/** A command's output. A line is parsed only when it is first asked for. */
export class Log {
  readonly raw: readonly string[];
  private readonly parsed = new Map<number, Line>();
  private readonly speakers = new Map<`${Tool} ${number}`, boolean>();

  constructor(
    parts: readonly string[],
    /** What was run, if that is known. */
    readonly command = '',
  ) {
    this.raw = ([] as string[]).concat(
      ...parts.flatMap((part, index) => [index > 0 ? [NOT_KEPT] : [], splitLines(part.trimEnd())]),
    );
  }

  /** Whether some of the output was not kept. */
  get hasGap(): boolean {
    return this.raw.includes(NOT_KEPT);
  }

  at(index: number): Line {
    let line = this.parsed.get(index);
    if (!line) this.parsed.set(index, (line = this.parse(index)));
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

  private parse(index: number): Line {
    const stripped = stripPrefixes(this.raw[index] ?? '');
    const { shown, text, indent, stream, label } = stripped;
    const location = parseLeadingLocation(text);
    const frame = parseFrame(text);
    const rule = text === '' || frame ? undefined : this.findRule(stripped, location, index);
    const tested = rule?.afterLocation && location ? location.rest : text;
    const groups = rule?.pattern.exec(tested)?.groups ?? {};
    return { shown, text, indent, stream, label, index, location, frame, rule, groups };
  }

  private findRule(
    { text, label }: StrippedLine,
    location: LeadingLocation | undefined,
    index: number,
  ): LineRule | undefined {
    for (const { pattern, afterLocation, rule } of selectRules(label, location !== undefined)) {
      if (!pattern.test(location && afterLocation ? location.rest : text)) continue;
      if ((rule.when?.(text) ?? true) && (!rule.tool || this.isSpeaking(rule.tool, index))) {
        return rule;
      }
    }
    return undefined;
  }

  /** Whether the command, or the output around a line, shows a sign of the tool. */
  private isSpeaking(tool: Tool, index: number): boolean {
    const page = Math.floor(index / PAGE_LINES);
    let isSpeaking = this.speakers.get(`${tool} ${page}`);
    if (isSpeaking === undefined) {
      const around = this.raw.slice(Math.max(0, page - 1) * PAGE_LINES, (page + 2) * PAGE_LINES);
      isSpeaking = TOOL_SIGNS[tool].pattern.test([this.command, ...around].join('\n'));
      this.speakers.set(`${tool} ${page}`, isSpeaking);
    }
    return isSpeaking;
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

/** Rules have many shapes. These all have one, which makes the loop over them much faster. */
interface RuleEntry {
  pattern: RegExp;
  afterLocation: boolean;
  rule: LineRule;
}

/** Labels come from a fixed list, so this stays small. */
const applicableRules = new Map<string, readonly RuleEntry[]>();

function selectRules(label: string, hasLocation: boolean): readonly RuleEntry[] {
  const key = `${hasLocation} ${label}`;
  let entries = applicableRules.get(key);
  if (!entries) {
    entries = RULES.filter((rule) => !(hasLocation ? rule.withoutLocation : rule.afterLocation))
      .filter((rule) => rule.label?.test(label) ?? true)
      .map((rule) => ({ pattern: rule.pattern, afterLocation: rule.afterLocation ?? false, rule }));
    applicableRules.set(key, entries);
  }
  return entries;
}
