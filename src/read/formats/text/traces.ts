import type { Draft } from '../../../event/event.js';
import { RANK } from '../../../event/level.js';
import { PYTHON_EXCEPTION, TRACEBACK_HEADER } from '../../../trace/python.js';
import { TRACE_LINE } from '../../../trace/trace-lines.js';
import type { Collector } from '../../record.js';
import type { Layout } from './layout.js';
import { BARE_LEVEL, BRACKETED_LEVEL, EXCEPTION, PLAIN_TIME } from './patterns.js';

const { raw } = String;

const EXCEPTION_LINE = new RegExp(raw`^${EXCEPTION}(?: \[\w+\]| \(0x\w+\))?(?::|$)`);
/** An indented line, unless it starts with a level, a time or a workflow command of its own. */
const INDENTED = new RegExp(
  raw`^(?:\t| {2})(?!\s*(?:${BARE_LEVEL}|${BRACKETED_LEVEL}|\[?${PLAIN_TIME}|::\w))`,
);
/** What Python prints between the tracebacks of two chained exceptions. */
const PYTHON_CHAIN = /^(?:During handling of the above|The above exception was the direct)/;

/** An event keeps 64 KiB of output, so a line that would be cut off starts a new record instead. */
const MAX_OUTPUT_LENGTH = 60_000;
const MAX_TENTATIVE = 8;

/**
 * Attaches a stack trace and indented lines to the record above them, as its `output`.
 *
 * In the methods, `text` is a line as it will be kept, `plain` is that line without colours, and
 * `wrapper` is the service that wrote it. Lines of different services are never joined.
 */
export class TraceJoiner {
  /** The record that the next line may be attached to. */
  private above?: Draft;
  private wrapper?: string;
  /** Whether `above` came from a logger, as opposed to a tool or a line of no known layout. */
  private isFromLogger = false;
  /** Records such as `Error: boom`, which become part of the trace of `above` if a frame follows. */
  private readonly tentative: { draft: Draft; text: string }[] = [];
  private python: 'no' | 'frames' | 'chained' = 'no';
  private afterBlank = false;
  /** The collector's count after our last record. Another parser's record ends the trace. */
  private added = -1;
  /** If a pause in a pipe has caused `above` to be emitted, its later lines go into this record. */
  private followUp?: Draft;

  constructor(private readonly out: Collector) {}

  noteBlankLine(): void {
    this.afterBlank = true;
    // After a blank line, a frame no longer merges the tentative records into `above`.
    this.out.undecided = 0;
  }

  /** Whether a line could only be part of a trace, as opposed to being merely indented. */
  isTraceLine(plain: string): boolean {
    return (
      TRACE_LINE.test(plain) ||
      this.python !== 'no' ||
      /^(?:Traceback \(|During handling|The above exception)/.test(plain)
    );
  }

  /** Attaches the line to the record above if it belongs there, and returns whether it did. */
  tryAttach(text: string, plain: string, wrapper: string | undefined): boolean {
    if (!this.canAttach(text, wrapper)) return false;
    if (TRACE_LINE.test(plain)) {
      if (this.afterBlank) this.confirmTentative();
      const merged = this.tentative.splice(0);
      this.out.records.length -= merged.length;
      for (const each of merged) this.append(each.text);
    } else if (INDENTED.test(plain) && this.tentative.length < 2) {
      const header = this.tentative[0];
      if (header && EXCEPTION_LINE.test(header.text)) return false;
      this.confirmTentative();
      if (!this.above?.level) return false;
    } else if (this.tentative.length > 0 || !this.continuesTraceback(plain)) return false;
    this.append(text);
    return true;
  }

  /** Attaches a line whose layout marks it as a continuation, and returns whether it could. */
  attachContinuation(text: string, wrapper: string | undefined): boolean {
    if (!this.canAttach(text, wrapper)) return false;
    this.confirmTentative();
    this.append(text);
    return true;
  }

  /** Adds the record of a line that was not attached. */
  add(draft: Draft, text: string, wrapper: string | undefined, layout?: Partial<Layout>): void {
    const isTentative = this.mayStartTrace(draft, layout) && this.canAttach(text, wrapper);
    this.out.add({ kind: 'draft', draft });
    if (isTentative) this.tentative.push({ draft, text });
    else {
      if (this.tentative.length > 0) this.tentative.length = 0;
      // Redaction follows a private key from record to record, so its lines must stay separate.
      this.above = text.includes('PRIVATE KEY') ? undefined : draft;
      this.followUp = undefined;
      this.wrapper = wrapper;
      this.isFromLogger = layout !== undefined && !layout.isFromTool;
      this.python =
        text[text.length - 1] === ':' && text.endsWith(TRACEBACK_HEADER) ? 'frames' : 'no';
    }
    this.afterBlank = false;
    this.holdBack();
  }

  /** Tells the collector to hold back the records that later lines may still change. */
  private holdBack(): void {
    const { out, tentative } = this;
    this.added = out.added;
    out.unfinished = 1 + tentative.length;
    out.undecided = tentative.length;
  }

  private canAttach(text: string, wrapper: string | undefined): boolean {
    const { above } = this;
    if (!above || this.out.added !== this.added || wrapper !== this.wrapper) return false;
    return (
      (above.output?.length ?? 0) + text.length < MAX_OUTPUT_LENGTH && !text.includes('PRIVATE KEY')
    );
  }

  private mayStartTrace(draft: Draft, layout: Partial<Layout> | undefined): boolean {
    const { above, tentative } = this;
    if (!above?.level || this.afterBlank || (layout && !layout.isFromTool)) return false;
    const isException = EXCEPTION_LINE.test(draft.message ?? '');
    if (draft.level && !isException) return false;
    if (tentative[0]) {
      return (
        !isException &&
        tentative.length < MAX_TENTATIVE &&
        EXCEPTION_LINE.test(tentative[0].draft.message ?? '')
      );
    }
    // Go names a function on one line and its file on the next.
    if (!isException) {
      return (
        RANK[above.level] >= RANK.WARN && /^[\w./-]+\.[\w(]|^created by /.test(draft.message ?? '')
      );
    }
    return this.isFromLogger && above.level !== 'OK' && above.output === undefined;
  }

  /** No frame has followed, so the tentative records stay separate, and the last becomes `above`. */
  private confirmTentative(): void {
    const last = this.tentative.splice(0).at(-1);
    if (!last) return;
    this.above = last.draft;
    this.isFromLogger = false;
    this.python = 'no';
    this.followUp = undefined;
    this.holdBack();
  }

  /** Whether the line is a traceback's header, its exception, or the link to the next traceback. */
  private continuesTraceback(plain: string): boolean {
    const above = this.above as Draft;
    if (plain === TRACEBACK_HEADER) {
      const isFirst =
        this.isFromLogger && above.level !== 'OK' && !above.output && !this.afterBlank;
      if (!isFirst && this.python !== 'chained') return false;
      this.python = 'frames';
    } else if (this.python === 'frames' && PYTHON_EXCEPTION.test(plain) && above.output) {
      if (/^[A-Z]+(?::|$)/.test(plain)) return false;
      this.python = 'no';
    } else if (above.output && PYTHON_CHAIN.test(plain)) this.python = 'chained';
    else return false;
    return true;
  }

  private append(text: string): void {
    const above = this.above as Draft;
    const last = this.out.records.at(-1);
    if (last?.kind !== 'draft' || last.draft !== (this.followUp ?? above)) {
      this.out.add({ kind: 'draft', draft: (this.followUp = createFollowUp(above)) });
    }
    const gap = this.afterBlank ? '\n\n' : '\n';
    const extend = (draft: Draft): void => {
      draft.output = draft.output === undefined ? text : draft.output + gap + text;
    };
    // Extend `above` even if it was emitted, so that a pause does not change how later lines are read.
    // .NET puts the message on the line below its level.
    if (above.message === '' && above.output === undefined) above.message = text.trim();
    else extend(above);
    if (this.followUp) extend(this.followUp);
    this.afterBlank = false;
    this.holdBack();
  }
}

/**
 * Its level is at most INFO, so that one error is not counted twice. It carries the earlier text,
 * which redaction needs to recognise a secret that spans both records.
 */
export function createFollowUp({ level, component, message = '', output }: Draft): Draft {
  return {
    level: level && (level === 'DEBUG' ? level : 'INFO'),
    component,
    message: '(continued)',
    continues: { level, text: output ?? message },
  };
}
