// Parses one test point of TAP: a line that begins with `ok` or `not ok`, and the details under it.
import { secondsToMs } from '../durations.js';
import { paragraphs, sourceAt, type TestResult } from '../model.js';

/** `not ok 2 - applies the discount once # TODO not yet` */
const POINT = /^(not )?ok(?=\s|$)\s*(\d+\b)?\s*(?:-(?:\s+|$))?(.*)/s;
/** Loose spellings such as `#Skipped:` count only after `ok`, where they hide no failure. */
const DIRECTIVE = {
  ok: /(?:^|\s)#\s*(?:skip\S*|todo\b)(.*)/is,
  notOk: /(?:^|\s)#\s+(?:skip|todo)\b(.*)/is,
};
const TIME = /(?:^|\s)# time=([\d.]+)(m?s)$/;
const YAML_KEY = /^(\w+):(?: +(.*))?$/s;
/** YAML keys that do not explain a failure, or that are shown in another way. */
const HIDDEN_KEYS = ['duration_ms', 'type', 'location', 'failureType', 'code', 'name', 'operator'];

export interface Point {
  indent: number;
  isOk: boolean;
  number?: number;
  name: string;
  /** The text after `# SKIP` or `# TODO`, which may be empty. Either one makes the test skipped. */
  skipReason?: string;
  durationMs?: number;
  /** After a `{`, the subtests follow their parent's point. Otherwise they come before it. */
  endsInBrace: boolean;
  /** The YAML block under the point, without its indent. */
  yaml: string;
  /** The comments and indented lines under a point that failed. */
  diagnostics: string;
}

export function parsePoint(text: string, indent: number): Point | undefined {
  const [, not, number, description] = POINT.exec(text) ?? [];
  if (description === undefined) return undefined;
  const endsInBrace = description.endsWith(' {');
  const withoutBrace = endsInBrace ? description.slice(0, -2) : description;
  const time = TIME.exec(withoutBrace);
  const rest = withoutBrace.slice(0, time?.index);
  const directive = (not ? DIRECTIVE.notOk : DIRECTIVE.ok).exec(rest);
  return {
    indent,
    isOk: !not,
    number: number === undefined ? undefined : Number(number),
    name: unescapeName(rest.slice(0, directive?.index)),
    skipReason: directive?.[1],
    durationMs: time?.[2] === 's' ? secondsToMs(time[1]) : time ? Number(time[1]) : undefined,
    endsInBrace,
    yaml: '',
    diagnostics: '',
  };
}

export function unescapeName(name: string): string {
  return name.replace(/\\([#\\])/g, '$1').trim();
}

export function readDuration({ durationMs, yaml }: Point): number | undefined {
  return durationMs ?? Number(/^duration_ms: (\S+)/m.exec(yaml)?.[1]);
}

/**
 * Tools agree on few keys, and their YAML is often invalid, so no YAML library is used. The message
 * and the stack are picked out, and the other keys are shown as they were written.
 */
export function readFailure({
  yaml,
  diagnostics,
}: Point): Pick<TestResult, 'message' | 'trace' | 'source'> {
  const entries = splitYaml(yaml);
  const {
    error = '',
    message,
    stack,
    location,
  } = Object.fromEntries(entries.map(({ key, value }) => [key, value]));
  // Vitest writes `error` as a map.
  const errorEntries = /^(?:name|message): /.test(error) ? splitYaml(error) : [];
  const others = entries.filter(
    ({ key }) => ![...HIDDEN_KEYS, 'error', 'message', 'stack'].includes(key),
  );
  const [, file, line] = /^(.+?):(\d+):\d+$/.exec(location ?? '') ?? [];
  return {
    message: paragraphs([
      message,
      errorEntries.find(({ key }) => key === 'message')?.value ?? error,
    ]),
    trace: paragraphs([others.map(({ text }) => text).join('\n'), stack, diagnostics]),
    source: sourceAt(file, line),
  };
}

/** Splits YAML at its top-level keys. `value` is plain text, and `text` is the entry as written. */
function splitYaml(yaml: string): { key: string; value: string; text: string }[] {
  return yaml.split(/\n(?=\w+:(?:\s|$))/).map((block) => {
    const text = block.trimEnd();
    const [first = '', ...below] = text.split('\n');
    const [, key = '', scalar = ''] = YAML_KEY.exec(first.trimEnd()) ?? [];
    const indent = below.find((line) => line.trim())?.search(/\S/) ?? 0;
    const lines = below.map((line) => line.slice(Math.min(indent, Math.max(0, line.search(/\S/)))));
    const isBlock = /^(?:[|>][-+]?)?$/.test(scalar);
    return { key, text, value: [...(isBlock ? [] : [unquote(scalar)]), ...lines].join('\n') };
  });
}

function unquote(scalar: string): string {
  if (/^'.*'$/s.test(scalar)) return scalar.slice(1, -1).replaceAll("''", "'");
  try {
    return scalar.startsWith('"') ? (JSON.parse(scalar) as string) : scalar;
  } catch {
    return scalar;
  }
}
