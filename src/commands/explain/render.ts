import type { RankedLine } from '../../cause/ranking.js';
import type { Cause } from '../../event/event.js';
import type { Redacted } from '../../redact/redactor.js';
import { causeLine, formatSource } from '../../render/cause.js';
import { clip } from '../../render/clip.js';
import type { Palette } from '../../render/color.js';
import { escapeInline, splitLines } from '../../render/inert.js';
import { inertJson } from '../../render/json.js';
import { TAGS } from '../../render/line.js';
import { code, joinBlocks, fenced, folded, prose } from '../../render/markdown.js';

/** One step that failed, or a log in which none was found. */
export interface Explanation {
  input: string;
  job?: string;
  step?: string;
  causes: Cause[];
  output?: string;
  /** Why there is no cause. */
  note?: string;
  /** The best candidates for a cause, with `--why`. */
  candidates?: RankedLine[];
}

type Explanations = readonly Redacted<Explanation>[];

const MAX_UNFOLDED_LINES = 12;
const MAX_HEADING_LENGTH = 300;

function heading({ input, job, step }: Explanation): string {
  return clip([job ?? input, step].filter(Boolean).join(' › '), MAX_HEADING_LENGTH);
}

/** For each candidate, its score and text, and below that how the score came about. */
function describeCandidates(candidates: readonly RankedLine[]): string[] {
  if (candidates.length === 0) return ['No line is a candidate.'];
  const signed = (points: number): string =>
    points === 0 ? '' : `${points > 0 ? '+' : ''}${points} `;
  return [
    'Candidates, with a star for a cause:',
    ...candidates.flatMap(({ text, line, isCause, rule, ruleScore, adjustments, score }) => {
      const parts = adjustments.map(({ points, reason }) => signed(points) + reason);
      return [
        `${isCause ? '*' : ' '} ${String(score).padStart(3)}  line ${line}: ${text}`,
        `       ${[`${ruleScore} rule ${rule}`, ...parts].join(', ')}`,
      ];
    }),
  ];
}

export function renderText(explanations: Explanations, palette: Palette): string {
  return explanations
    .map((explanation) => {
      const { causes, output, note, candidates } = explanation;
      const tag = causes.length > 0 ? palette.red(TAGS.ERR) : palette.yellow(TAGS.WARN);
      const summary = note
        ? [note]
        : causes.map((cause) => palette.bold(escapeInline(causeLine(cause))));
      const sections = [output && splitLines(output), candidates && describeCandidates(candidates)];
      const lines = [
        ...summary,
        ...sections.flatMap((section) => (section ? ['', ...section.map(escapeInline)] : [])),
      ];
      const body = lines.map((line) => `${palette.dim('|')}${line && ` ${line}`}\n`).join('');
      return `${tag} ${escapeInline(heading(explanation))}\n${body}`;
    })
    .join('\n');
}

export function renderMarkdown(explanations: Explanations): string {
  return joinBlocks(
    explanations.flatMap((explanation) => {
      const { causes, output = '', note = '', candidates } = explanation;
      const items = causes.map(
        ({ text, source, kind }) =>
          `- ${source ? `${code(formatSource(source))} ` : ''}${code(text)}${kind ? ` (${kind})` : ''}`,
      );
      const codeBlock = output && fenced(output);
      const isLong = splitLines(output).length > MAX_UNFOLDED_LINES;
      return [
        `### ${causes.length > 0 ? '❌' : '❔'} ${prose(heading(explanation))}`,
        note || items.join('\n'),
        isLong ? folded('Output', codeBlock) : codeBlock,
        candidates ? fenced(describeCandidates(candidates).join('\n')) : '',
      ];
    }),
  );
}

/** `causes` and `output` are those of the first failure, which is usually the only one. */
export function renderJson(explanations: Explanations): string {
  const { causes = [], output } =
    explanations.find((each) => each.causes.length > 0) ?? explanations[0] ?? {};
  return inertJson({ version: 1, causes, output, failures: explanations });
}
