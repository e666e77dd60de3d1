// Log collectors and task runners put a prefix before each line that a program writes: a time, a
// service name, or both. The format is detected from the text after the prefix.

const { raw } = String;

/** The ANSI colour codes that may surround a part of a prefix. */
export const COLOR = raw`(?:\x1b\[[\d;]{0,20}[mK]){0,4}`;
const DAY = raw`(?:(?:[A-Z][a-z]{2},? {1,2}){1,2}\d\d?(?:,? \d{4})? |\d[\d/.-]{4,9}[T ])`;
const ZONE = raw`(?:Z| ?[+-]\d\d:?\d\d| [A-Z]{3,4} \d{4}| UTC| GMT| [AP]M)`;
/** A timestamp, or seconds since the start. This part of a prefix changes from line to line. */
const TIME = raw`(?:${DAY}?\d\d?:\d\d(?::\d\d)?(?:[.,]\d{1,9})?${ZONE}?| {0,8}\d{1,10}\.\d{1,9}|\d{9,19})`;
/** A tag such as `[ERROR]` is not a prefix, because removing it would lose the line's level. */
const NO_LEVEL_TAG = raw`(?![^\]|\n]{0,100}?\b(?:WARN|WRN|ERR|FAIL|FATAL|FTL|CRIT|SEVERE|PANIC|[Ww]arn|[Ee]rror|[Ff]atal)(?:ING|ing|OR|ED|ICAL)?\b(?:[^\]|\n]{0,100}[\]|]))`;

/** The parts that a prefix is made of, each with a sample. A space follows each. */
export const PREFIX_PARTS: readonly (readonly [pattern: string, sample: string])[] = [
  [
    raw`[^\t\n]{1,200}\t[^\t\n]{1,200}\t\ufeff?\d{4}-[\d-]{5}T[\d:.]{8,18}Z`,
    'test\tBuild\t2026-03-01T10:00:00.1234567Z',
  ],
  [raw`${TIME}(?: std(?:out|err) [FP])?:?`, '2026-03-01T10:00:00.784Z'],
  [raw`${NO_LEVEL_TAG}\[[^\][{"\n]{1,100}\]:?`, '[api]'],
  [raw`${NO_LEVEL_TAG}(?:[\w.@/-]{1,64} {1,64})?[|│]`, 'web-1  |'],
  [raw`(?:[\w.-]{1,64} )?[\w./@-]{1,64}\[[\w.-]{1,64}\]:`, 'host shop[7]:'],
  [raw`[\w@/.-]{1,100}:[\w:.-]{1,100}:`, 'web:test:'],
  [raw`[\w@.-]{1,64}/[\w./-]{1,100} [\w:-]{1,64}:`, 'packages/web test:'],
  [raw`#\d{1,4}(?= \d{1,6}\.\d)`, '#12 0.532'],
  [raw`(?:INFO|DEBUG|TRACE):?`, 'INFO'],
];

const PART = new RegExp(
  raw`\ufeff?${COLOR}(?:${PREFIX_PARTS.map(([pattern]) => pattern).join('|')})${COLOR}(?: ${COLOR}|(?=\n|$))`,
  'y',
);
const TIMES = new RegExp(TIME);
const MAX_PARTS = 6;

/** Where each part of a line's prefix ends. The line's own text may begin at any of them. */
export function prefixEnds(line: string): number[] {
  const ends: number[] = [];
  PART.lastIndex = 0;
  while (ends.length < MAX_PARTS && PART.test(line)) ends.push(PART.lastIndex);
  return ends;
}

export function findPrefix(line: string): string {
  return line.slice(0, prefixEnds(line).at(-1) ?? 0);
}

/** Removes the times, which leaves the same text for every line of one program. */
export function withoutTimes(prefix: string): string {
  return prefix.split(TIMES).join('').replaceAll('[] ', '');
}

/**
 * Recognises the lines of one program by the prefix of the line where its table or results began.
 */
export class Prefix {
  private patterns: RegExp[];
  /** Until a second line has the prefix, it may just be text that preceded the first line. */
  private hasRepeated = false;

  /**
   * `before` is the text before the table or results on their first line. It may be a known prefix
   * followed by other text.
   */
  constructor(before: string) {
    const known = findPrefix(before);
    this.patterns = [];
    // In a prefix of unknown form, any number may change from line to line.
    if (before !== known && /\s$/.test(before)) {
      this.patterns.push(prefixPattern(before, raw` *\d+`));
    }
    if (known !== '') this.patterns.push(prefixPattern(known, TIME));
  }

  get isEmpty(): boolean {
    return this.patterns.length === 0;
  }

  /** Returns the line without the prefix, or undefined if the line comes from another program. */
  strip(line: string): string | undefined {
    if (this.isEmpty) return line;
    for (const pattern of this.patterns) {
      const match = pattern.exec(line);
      if (!match) continue;
      this.hasRepeated = true;
      return line.slice(match[0].length);
    }
    if (line.trim() === '') return line;
    if (this.hasRepeated || findPrefix(line) !== '') return undefined;
    this.patterns = [];
    return line;
  }
}

/** Builds a pattern for `prefix` in which the parts that match `changing` may vary. */
function prefixPattern(prefix: string, changing: string): RegExp {
  const source = prefix
    .replaceAll('\ufeff', '')
    .split(new RegExp(changing))
    .map((fixed) => fixed.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'))
    .join(`\ufeff?${changing}`)
    // Docker Compose pads names again when a longer one appears. An empty line may lack the last
    // space.
    .replace(/ +(?=\\\|)/g, ' +')
    .replace(/ $/, '(?: |(?=\\n|$))');
  return new RegExp(`^\ufeff?${source}`);
}
