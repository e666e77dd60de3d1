import { plainBytes } from '../../read/input/bytes.js';
import { decode } from '../../read/input/decode.js';
import type { Input } from '../../read/input/input.js';
import { inWholeLines } from '../../read/input/lines.js';
import { withoutMasks } from '../../read/input/masks.js';
import { LogStep, type StepOptions } from './step.js';

const STAMP = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{7}Z(?: |$)/;
const STAMP_LENGTH = 28;
/** `gh run view --log` puts the names of the job and the step before each line. */
const GH_COLUMNS = /^([^\t]{1,500})\t([^\t]{1,500})\t\ufeff?/;
const HEADER = '##[group]Run ';
/** How the runner goes on after a step's header: with its script in cyan, or with its inputs. */
const ECHO = /^(?:(?:\x1b|\^\[)\[36;1m|with:$|env:$|shell: |##\[endgroup\])/;
/** The runner writes it in the last step of every job. */
export const CLOSING_LINE = 'Cleaning up orphan processes';
const AFTERWARDS = ['Post job cleanup.', CLOSING_LINE];
/** The rest of a longer line is dropped. Only its start is ever shown. */
const LONGEST_LINE = 1024 * 1024;

export interface CutOptions extends StepOptions {
  onDamage: (reason: string) => void;
  keepHeapSmall: () => void;
}

/** The steps of a job's log, each as it ends. Any other text is one step with no title. */
export async function* stepsIn(input: Input, options: CutOptions): AsyncGenerator<LogStep> {
  const { onMasks, onDamage, keepHeapSmall } = options;
  const cutter = new Cutter(options);
  let partial = '';
  const bytes = plainBytes(input.name, input.bytes(), onDamage);
  for await (const text of withoutMasks(inWholeLines(decode(bytes)), onMasks)) {
    keepHeapSmall();
    const lines = text.split('\n');
    const rest = lines.pop() ?? '';
    for (const line of lines) {
      cutter.line((partial + line).slice(0, LONGEST_LINE));
      partial = '';
    }
    if (partial.length <= LONGEST_LINE) partial += rest;
    yield* cutter.ended.splice(0);
  }
  if (partial) cutter.line(partial);
  cutter.end();
  yield* cutter.ended;
}

class Cutter {
  readonly ended: LogStep[] = [];
  private step: LogStep;
  /** Unknown until the first line. */
  private hasColumns?: boolean;
  /** A line that opens a step if the runner's echo follows, and is a user's own group if not. */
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

    if (this.header) this.settleHeader(line);
    if (this.isInEcho && !line.startsWith('##[error]')) {
      this.isInEcho = line !== '##[endgroup]';
      this.step.isScript ||= line.startsWith('shell: ');
      return this.step.touch(stamp);
    }
    this.isInEcho = false;
    if (line.startsWith(HEADER)) this.header = { line, stamp };
    else if (stamp && AFTERWARDS.includes(line)) {
      this.open({ ...this.step.names, title: line }, stamp);
    } else this.step.add(line, stamp);
  }

  end(): void {
    if (this.header) this.settleHeader('');
    this.open({}, undefined);
  }

  private withoutColumns(line: string): string {
    const [columns = '', job, name] = GH_COLUMNS.exec(line) ?? [];
    if (line !== '') this.hasColumns ??= columns !== '' && STAMP.test(line.slice(columns.length));
    if (!this.hasColumns || !columns) return line;
    const step = name === 'UNKNOWN STEP' ? undefined : name;
    const { names } = this.step;
    if (job !== names.job || step !== names.step) {
      if (this.header) this.settleHeader('');
      this.isInEcho = false;
      this.open({ job, step }, undefined);
    }
    return line.slice(columns.length);
  }

  private settleHeader(next: string): void {
    const { line = '', stamp } = this.header ?? {};
    this.header = undefined;
    this.isInEcho = ECHO.test(next) || next === line.slice(HEADER.length);
    if (this.isInEcho) {
      this.open({ ...this.step.names, title: line.slice('##[group]'.length) }, stamp);
    } else this.step.add(line, stamp);
  }

  private open(names: LogStep['names'], stamp: string | undefined): void {
    if (!this.step.isEmpty || this.step.names.title) this.ended.push(this.step);
    this.step = new LogStep(names, this.options);
    this.step.touch(stamp);
  }
}
