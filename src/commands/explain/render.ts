import type { Cause } from '../../event/event.js';
import type { Redacted } from '../../redact/redactor.js';
import { causeLine, placeOf } from '../../render/cause.js';
import { clip } from '../../render/clip.js';
import type { Palette } from '../../render/color.js';
import { inline, splitLines } from '../../render/inert.js';
import { inertJson } from '../../render/json.js';
import { TAGS } from '../../render/line.js';
import { code, documentOf, fenced, folded, prose } from '../../render/markdown.js';

/** One step that failed, or a log in which none was found. */
export interface Explanation {
  input: string;
  job?: string;
  step?: string;
  causes: Cause[];
  output?: string;
  /** Why there is no cause. */
  note?: string;
}

type Explanations = readonly Redacted<Explanation>[];

const OPEN_LINES = 12;

function nameOf({ input, job, step }: Explanation): string {
  return clip([job ?? input, step].filter(Boolean).join(' › '), 300);
}

export function asText(explanations: Explanations, palette: Palette): string {
  return explanations
    .map((explanation) => {
      const { causes, output, note } = explanation;
      const tag = causes.length > 0 ? palette.red(TAGS.ERR) : palette.yellow(TAGS.WARN);
      const why = note ? [note] : causes.map((cause) => palette.bold(inline(causeLine(cause))));
      const lines = [...why, ...(output ? ['', ...splitLines(output).map(inline)] : [])];
      const body = lines.map((line) => `${palette.dim('|')}${line && ` ${line}`}\n`).join('');
      return `${tag} ${inline(nameOf(explanation))}\n${body}`;
    })
    .join('\n');
}

export function asMarkdown(explanations: Explanations): string {
  return documentOf(
    explanations.flatMap((explanation) => {
      const { causes, output = '', note = '' } = explanation;
      const items = causes.map(
        ({ text, source }) => `- ${source ? `${code(placeOf(source))} ` : ''}${code(text)}`,
      );
      const shown = output && fenced(output);
      const isLong = splitLines(output).length > OPEN_LINES;
      return [
        `### ${causes.length > 0 ? '❌' : '❔'} ${prose(nameOf(explanation))}`,
        note || items.join('\n'),
        isLong ? folded('Output', shown) : shown,
      ];
    }),
  );
}

/** `causes` and `output` are those of the first failure, which is mostly the only one. */
export function asJson(explanations: Explanations): string {
  const { causes = [], output } =
    explanations.find((each) => each.causes.length > 0) ?? explanations[0] ?? {};
  return inertJson({ version: 1, causes, output, failures: explanations });
}
