import { paragraphs, sourceAt, type TestResult } from '../model.js';

/** `not ok 2 - applies the discount once # TODO not yet` */
const POINT = /^(not )?ok(?=\s|$)\s*(\d+\b)?\s*(?:-(?:\s+|$))?(.*)/s;
/** Where a test passed, looser spellings such as `#Skipped:` can hide no failure. */
const DIRECTIVE = {
  ok: /(?:^|\s)#\s*(?:skip\S*|todo\b)(.*)/is,
  notOk: /(?:^|\s)#\s+(?:skip|todo)\b(.*)/is,
};
const TIME = /(?:^|\s)# time=([\d.]+)(m?s)$/;
const YAML_KEY = /^(\w+):(?: +(.*))?$/s;
/** Keys that say nothing of why a test failed, or that are shown in another way. */
const UNSHOWN = ['duration_ms', 'type', 'location', 'failureType', 'code', 'name', 'operator'];

/** A line that begins with `ok` or `not ok`, and what stands under it. */
export interface Point {
  indent: number;
  isOk: boolean;
  number?: number;
  name: string;
  /** Set by `# SKIP` and `# TODO`. */
  excuse?: string;
  durationMs?: number;
  /** It ends in `{`, so its subtests may follow it and not come before. */
  mayOpen: boolean;
  /** Its block of YAML, without the block's indent. */
  yaml: string;
  notes: string;
}

export function pointOf(text: string, indent: number): Point | undefined {
  const [, not, number, whole] = POINT.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const mayOpen = whole.endsWith(' {');
  const timed = mayOpen ? whole.slice(0, -2) : whole;
  const time = TIME.exec(timed);
  const rest = timed.slice(0, time?.index);
  const directive = (not ? DIRECTIVE.notOk : DIRECTIVE.ok).exec(rest);
  return {
    indent,
    isOk: !not,
    number: number === undefined ? undefined : Number(number),
    name: unescaped(rest.slice(0, directive?.index)),
    excuse: directive?.[1],
    durationMs: time ? Number(time[1]) * (time[2] === 's' ? 1000 : 1) : undefined,
    mayOpen,
    yaml: '',
    notes: '',
  };
}

export function unescaped(name: string): string {
  return name.replace(/\\([#\\])/g, '$1').trim();
}

export function durationOf({ durationMs, yaml }: Point): number | undefined {
  return durationMs ?? Number(/^duration_ms: (\S+)/m.exec(yaml)?.[1]);
}

/**
 * Producers agree on few keys, and their YAML is often not valid. So the message and the stack are
 * picked out, and the other keys are shown as they stand.
 */
export function failureOf({
  yaml,
  notes,
}: Point): Pick<TestResult, 'message' | 'trace' | 'source'> {
  const entries = entriesOf(yaml);
  const {
    error = '',
    message,
    stack,
    location,
  } = Object.fromEntries(entries.map(({ key, value }) => [key, value]));
  // Vitest's error is a map.
  const inner = /^(?:name|message): /.test(error) ? entriesOf(error) : [];
  const others = entries.filter(
    ({ key }) => ![...UNSHOWN, 'error', 'message', 'stack'].includes(key),
  );
  const [, file, line] = /^(.+?):(\d+):\d+$/.exec(location ?? '') ?? [];
  return {
    message: paragraphs([message, inner.find(({ key }) => key === 'message')?.value ?? error]),
    trace: paragraphs([others.map(({ text }) => text).join('\n'), stack, notes]),
    source: sourceAt(file, line),
  };
}

/** The keys at the top of a block, each with its value as plain text and its lines as they are. */
function entriesOf(yaml: string): { key: string; value: string; text: string }[] {
  return yaml.split(/\n(?=\w+:(?:\s|$))/).map((block) => {
    const text = block.trimEnd();
    const [first = '', ...below] = text.split('\n');
    const [, key = '', scalar = ''] = YAML_KEY.exec(first.trimEnd()) ?? [];
    const indent = below.find((line) => line.trim())?.search(/\S/) ?? 0;
    const lines = below.map((line) => line.slice(Math.min(indent, Math.max(0, line.search(/\S/)))));
    const isBlock = /^(?:[|>][-+]?)?$/.test(scalar);
    return { key, text, value: [...(isBlock ? [] : [unquoted(scalar)]), ...lines].join('\n') };
  });
}

function unquoted(scalar: string): string {
  if (/^'.*'$/s.test(scalar)) return scalar.slice(1, -1).replaceAll("''", "'");
  try {
    return scalar.startsWith('"') ? (JSON.parse(scalar) as string) : scalar;
  } catch {
    return scalar;
  }
}
