import type { Draft } from '../../../event/event.js';
import { RANK } from '../../../event/level.js';
import type { Collector } from '../../record.js';
import type { Layout } from './layout.js';
import { ALONE, BRACKETED, EXCEPTION, PLAIN_TIME } from './patterns.js';

const { raw } = String;

/** The lines that can only be part of a stack trace, each with a sample. */
export const TRACE_LINES: readonly (readonly [pattern: string, sample: string])[] = [
  [raw`\s+at \S.*(?:[():]|\.\w)`, '\tat com.acme.Db.open(Db.java:12)'],
  [raw`\s*\.{3} \d+ (?:more|common frames|lines)`, '\t... 3 more'],
  [raw`\s*(?:Caused by|Suppressed):`, 'Caused by: java.io.IOException'],
  [raw`[\s>]*File "[^"]+", line \d`, '  File "db.py", line 12, in open'],
  [raw`\s+\S+\.go:\d`, '\tshop/db.go:12 +0x1d'],
  [raw`goroutine \d+ \[`, 'goroutine 1 [running]:'],
  [raw`\s*(?:from )?[^\s:]+:\d+:in [\x60']`, "db.rb:12:in `open'"],
  [raw`#\d+ +(?:\{main\}|\[internal|0x|[^(]+\(\d+\): )`, '#0 /shop/Db.php(12): open()'],
  [raw`\[stacktrace\]|\[previous exception\]|[Ss]tack (?:back)?trace:|"\}`, 'Stack trace:'],
  [raw`\s*--->? (?:End of |[\w.]+Exception)`, '--- End of stack trace ---'],
];
const TRACE_LINE = new RegExp(`^(?:${TRACE_LINES.map(([pattern]) => pattern).join('|')})`);

const THROWN = new RegExp(raw`^${EXCEPTION}(?: \[\w+\]| \(0x\w+\))?(?::|$)`);
const INDENTED = new RegExp(
  raw`^(?:\t| {2})(?!\s*(?:${ALONE}|${BRACKETED}|\[?${PLAIN_TIME}|::\w))`,
);
const TRACEBACK = 'Traceback (most recent call last):';
/** Python names the exception last, and may then go on to the next one. */
const PYTHON_END = /^[A-Za-z_][\w.]*(?:: |$)/;
const PYTHON_CHAIN = /^(?:During handling of the above|The above exception was the direct)/;

/** An event keeps 64 KiB of output. What would be cut starts a record of its own. */
const LONGEST_OUTPUT = 60_000;
const MOST_IN_DOUBT = 8;

/** Gives a record the lines below it that belong to it: its stack trace, and what is indented. */
export class Traces {
  private above?: Draft;
  private wrapper?: string;
  private ofLogger = false;
  /** Records below `above` that are part of its trace if a frame follows, as `Error: boom` is. */
  private readonly inDoubt: { draft: Draft; text: string }[] = [];
  private python: 'no' | 'frames' | 'chained' = 'no';
  private afterBlank = false;
  /** The collector's count after our last record. Another parser's record ends the trace. */
  private added = -1;
  /** Takes the further lines of `above`, once a pause in a pipe has let that go. */
  private followUp?: Draft;

  constructor(private readonly out: Collector) {}

  blank(): void {
    this.afterBlank = true;
    // No frame can claim the records in doubt any more.
    this.out.undecided = 0;
  }

  /** Whether a line could only be part of a trace, as opposed to being merely indented. */
  isOfTrace(plain: string): boolean {
    return (
      TRACE_LINE.test(plain) ||
      this.python !== 'no' ||
      /^(?:Traceback \(|During handling|The above exception)/.test(plain)
    );
  }

  /** Adds the line to the record above, if it belongs there. `wrapper` is the service that wrote it. */
  takes(text: string, plain: string, wrapper: string | undefined): boolean {
    if (!this.isOpen(text, wrapper)) return false;
    if (TRACE_LINE.test(plain)) {
      if (this.afterBlank) this.keepDoubted();
      const doubted = this.inDoubt.splice(0);
      this.out.records.length -= doubted.length;
      for (const each of doubted) this.append(each.text);
    } else if (INDENTED.test(plain) && this.inDoubt.length < 2) {
      const header = this.inDoubt[0];
      if (header && THROWN.test(header.text)) return false;
      this.keepDoubted();
      if (!this.above?.level) return false;
    } else if (this.inDoubt.length > 0 || !this.followsPython(plain)) return false;
    this.append(text);
    return true;
  }

  /** Adds a line that says of itself that it belongs to the record above. */
  continues(text: string, wrapper: string | undefined): boolean {
    if (!this.isOpen(text, wrapper)) return false;
    this.keepDoubted();
    this.append(text);
    return true;
  }

  /** Adds the record of a line that nothing took. */
  add(draft: Draft, text: string, wrapper: string | undefined, layout?: Partial<Layout>): void {
    const doubted = this.mayStartTrace(draft, layout) && this.isOpen(text, wrapper);
    this.out.add({ kind: 'draft', draft });
    if (doubted) this.inDoubt.push({ draft, text });
    else {
      if (this.inDoubt.length > 0) this.inDoubt.length = 0;
      // A key is hidden by following its lines, so those stay apart.
      this.above = text.includes('PRIVATE KEY') ? undefined : draft;
      this.followUp = undefined;
      this.wrapper = wrapper;
      this.ofLogger = layout !== undefined && !layout.ofTool;
      this.python = text[text.length - 1] === ':' && text.endsWith(TRACEBACK) ? 'frames' : 'no';
    }
    this.afterBlank = false;
    this.holdLast();
  }

  /** Keeps the records that further lines may change in the collector. */
  private holdLast(): void {
    const { out, inDoubt } = this;
    this.added = out.added;
    out.unfinished = 1 + inDoubt.length;
    out.undecided = inDoubt.length;
  }

  private isOpen(text: string, wrapper: string | undefined): boolean {
    const { above } = this;
    if (!above || this.out.added !== this.added || wrapper !== this.wrapper) return false;
    return (
      (above.output?.length ?? 0) + text.length < LONGEST_OUTPUT && !text.includes('PRIVATE KEY')
    );
  }

  private mayStartTrace(draft: Draft, layout: Partial<Layout> | undefined): boolean {
    const { above, inDoubt } = this;
    if (!above?.level || this.afterBlank || (layout && !layout.ofTool)) return false;
    const isThrown = THROWN.test(draft.message ?? '');
    if (draft.level && !isThrown) return false;
    if (inDoubt[0]) {
      return (
        !isThrown && inDoubt.length < MOST_IN_DOUBT && THROWN.test(inDoubt[0].draft.message ?? '')
      );
    }
    // Go names a function on one line and its file on the next.
    if (!isThrown) {
      return (
        RANK[above.level] >= RANK.WARN && /^[\w./-]+\.[\w(]|^created by /.test(draft.message ?? '')
      );
    }
    return this.ofLogger && above.level !== 'OK' && above.output === undefined;
  }

  /** No frame has followed, so the records in doubt stand, and the last is the one above. */
  private keepDoubted(): void {
    const last = this.inDoubt.splice(0).at(-1);
    if (!last) return;
    this.above = last.draft;
    this.ofLogger = false;
    this.python = 'no';
    this.followUp = undefined;
    this.holdLast();
  }

  private followsPython(plain: string): boolean {
    const above = this.above as Draft;
    if (plain === TRACEBACK) {
      const isFirst = this.ofLogger && above.level !== 'OK' && !above.output && !this.afterBlank;
      if (!isFirst && this.python !== 'chained') return false;
      this.python = 'frames';
    } else if (this.python === 'frames' && PYTHON_END.test(plain) && above.output) {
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
      this.out.add({ kind: 'draft', draft: (this.followUp = followUpTo(above)) });
    }
    const gap = this.afterBlank ? '\n\n' : '\n';
    const extend = (draft: Draft): void => {
      draft.output = draft.output === undefined ? text : draft.output + gap + text;
    };
    // `above` grows even when it is out, so that later lines are read as they would be without a pause.
    // .NET puts the message on the line below its level.
    if (above.message === '' && above.output === undefined) above.message = text.trim();
    else extend(above);
    if (this.followUp) extend(this.followUp);
    this.afterBlank = false;
    this.holdLast();
  }
}

/** It is no second error or warning, and keeps the earlier text for redaction to look back on. */
function followUpTo({ level, component, message = '', output }: Draft): Draft {
  return {
    level: level && (level === 'DEBUG' ? level : 'INFO'),
    component,
    message: '(continued)',
    continues: { level, text: output ?? message },
  };
}
