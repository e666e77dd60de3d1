// Splits the log of a job, as GitHub stores it or as `gh run view --log` prints it, into its steps.
import { decompress } from '../../read/input/bytes.js';
import { decode } from '../../read/input/decode.js';
import type { Input } from '../../read/input/input.js';
import { alignToLines } from '../../read/input/lines.js';
import { withoutMasks } from '../../read/input/masks.js';
import { LogStep, type StepOptions } from './step.js';

const STAMP = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{7}Z(?: |$)/;
const STAMP_LENGTH = 28;
/** `gh run view --log` puts the names of the job and the step before each line. */
const GH_COLUMNS = /^([^\t]{1,500})\t([^\t]{1,500})\t\ufeff?/;
const HEADER = '##[group]Run ';
/** After a step's header, the runner echoes the step's script in cyan, or its inputs. */
const ECHO = /^(?:(?:\x1b|\^\[)\[36;1m|with:$|env:$|shell: |##\[endgroup\])/;
/** The runner writes it in the last step of every job. */
export const CLOSING_LINE = 'Cleaning up orphan processes';
const CLEANUP_TITLES = ['Post job cleanup.', CLOSING_LINE];
/** The rest of a longer line is dropped. Only its start is ever shown. */
const MAX_LINE_LENGTH = 1024 * 1024;

export interface SplitOptions extends StepOptions {
  onDamage: (reason: string) => void;
  keepHeapSmall: () => void;
}

/** Yields each step as soon as it has ended. A text that is not a job's log is one step with no title. */
export async function* splitIntoSteps(
  input: Input,
  options: SplitOptions,
): AsyncGenerator<LogStep> {
  const { onMasks, onDamage, keepHeapSmall } = options;
  const splitter = new StepSplitter(options);
  let partial = '';
  const bytes = decompress(input.name, input.bytes(), onDamage);
  for await (const text of withoutMasks(alignToLines(decode(bytes)), onMasks)) {
    keepHeapSmall();
    const lines = text.split('\n');
    const rest = lines.pop() ?? '';
    for (const line of lines) {
      splitter.line((partial + line).slice(0, MAX_LINE_LENGTH));
      partial = '';
    }
    if (partial.length <= MAX_LINE_LENGTH) partial += rest;
    yield* splitter.ended.splice(0);
  }
  if (partial) splitter.line(partial);
  splitter.end();
  yield* splitter.ended;
}

class StepSplitter {
  readonly ended: LogStep[] = [];
  private step: LogStep;
  /** Whether the log has the columns that `gh` adds. The first line decides. */
  private hasColumns?: boolean;
  /** A line that looks like a step's header. The next line shows whether it is one, or a group that the user opened. */
  private header?: { line: string; stamp: string | undefined };
  private isInEcho = false;

  constructor(private readonly options: StepOptions) {
    this.step = new LogStep({}, options);
  }

  line(whole: string): void {
    // Each block of a job's log starts with a byte order mark.
    let line = whole.charCodeAt(0) === 0xfeff ? whole.slice(1) : whole;
    if (this.hasColumns !== false) line = this.withoutColumns(line);
    const stamp = STAMP.test(line) ? line.slice(0, STAMP_LENGTH) : undefined;
    if (stamp) line = line.slice(STAMP_LENGTH + 1);

    if (this.header) this.resolveHeader(line);
    if (this.isInEcho && !line.startsWith('##[error]')) {
      this.isInEcho = line !== '##[endgroup]';
      this.step.isScript ||= line.startsWith('shell: ');
      return this.step.addTimestamp(stamp);
    }
    this.isInEcho = false;
    if (line.startsWith(HEADER)) this.header = { line, stamp };
    else if (stamp && CLEANUP_TITLES.includes(line)) {
      this.startStep({ ...this.step.names, title: line }, stamp);
    } else this.step.add(line, stamp);
  }

  end(): void {
    if (this.header) this.resolveHeader('');
    this.startStep({}, undefined);
  }

  private withoutColumns(line: string): string {
    const [columns = '', job, name] = GH_COLUMNS.exec(line) ?? [];
    if (line !== '') this.hasColumns ??= columns !== '' && STAMP.test(line.slice(columns.length));
    if (!this.hasColumns || !columns) return line;
    const step = name === 'UNKNOWN STEP' ? undefined : name;
    const { names } = this.step;
    if (job !== names.job || step !== names.step) {
      if (this.header) this.resolveHeader('');
      this.isInEcho = false;
      this.startStep({ job, step }, undefined);
    }
    return line.slice(columns.length);
  }

  private resolveHeader(next: string): void {
    const { line = '', stamp } = this.header ?? {};
    this.header = undefined;
    this.isInEcho = ECHO.test(next) || next === line.slice(HEADER.length);
    if (this.isInEcho) {
      this.startStep({ ...this.step.names, title: line.slice('##[group]'.length) }, stamp);
    } else this.step.add(line, stamp);
  }

  private startStep(names: LogStep['names'], stamp: string | undefined): void {
    if (!this.step.isEmpty || this.step.names.title) this.ended.push(this.step);
    this.step = new LogStep(names, this.options);
    this.step.addTimestamp(stamp);
  }
}
