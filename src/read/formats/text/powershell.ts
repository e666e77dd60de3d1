import type { Draft } from '../../../event/event.js';
import {
  CONCISE_CODE,
  CONCISE_FRAME_START,
  CONCISE_HEADER,
  CONCISE_MESSAGE,
  NORMAL_CODE,
  NORMAL_DETAILS,
  NORMAL_POSITION,
} from '../../../trace/powershell.js';
import type { Collector, LogRecord } from '../../record.js';
import { lineDraft } from './layout-reader.js';
import { createFollowUp } from './traces.js';
import type { Unwrapped } from './wrappers.js';

const { raw } = String;

/** Lines that may begin an error of several lines, which only a later line shows. */
const MAY_BE_HEADER = /\.ps[md]?1(?::\d+$| : )|^(?:[A-Z]\w+-[A-Z]\w+|\S+\.exe) : /;
const MAX_HEADER_LINES = 6;
const MAX_LINES = 200;

/** Outside a script, an error has no code frame. Its name and its message are each made red. */
const RED_ERROR = /^\x1b\[31;1m[^\x1b]{1,260}(?<! ): \x1b\[31;1m/;
const RED_AGAIN = '\x1b[31;1m\x1b[31;1m';
/** Without colours, `Get-Thing: …` may be any line of a function. So the wording has to tell. */
const PLAIN_ERROR = new RegExp(
  [
    raw`^(?:Write-Error|Invalid(?:Operation|Argument|Data|Result|Type)|OperationStopped|NotSpecified|ObjectNotFound|PermissionDenied|ResourceUnavailable): \S`,
    raw`^[A-Z][a-z]{1,12}(?:To|From)?-[A-Z]\w{1,60}: (?:Cannot|Could not|Unable to|Failed to|Access to|A (?:positional )?parameter cannot|Missing an argument) `,
    raw`^(\S{1,260}): The term '\1' is not recognized`,
  ].join('|'),
);

const TRANSCRIPT_START = /^(?:Windows )?PowerShell transcript start$/;
/** A transcript has this line for each error that is thrown, whether or not it is caught. */
const THROWN = /^(?:>> |PS[^>]{0,300}>)TerminatingError\([^)]*\): "(.*?)"?$/;

interface OpenError {
  view: 'concise' | 'normal' | 'one line';
  draft: Draft;
  /** The service that wrote it. */
  writer: string | undefined;
  lines: number;
  /** Until then, the draft has the error's first line as its message. */
  hasMessage: boolean;
  /** The error before it, if this may be a transcript's second copy of that. */
  original?: Draft;
  isRepeat?: boolean;
}

/**
 * Makes one record of each error that PowerShell has printed. Its first lines have become records of
 * their own by the time that it can be recognised, so those are held back and then taken out again.
 */
export class PowerShellErrors {
  /** The last lines, which may be the start of an error, with the record that each became. */
  private header: { text: string; record?: LogRecord }[] = [];
  private isHeaderLikely = false;
  private error?: OpenError;
  private isTranscript = false;
  private unrepeated?: Draft;
  private thrown?: LogRecord & { draft: Draft };
  /** The collector's count after the last line that we saw. */
  private added = 0;

  constructor(private readonly out: Collector) {}

  /** Returns whether the line is part of an error. `plain` is the line without colours. */
  take(plain: string, line: Unwrapped): boolean {
    if (this.out.added !== this.added) this.endError();
    const isTaken = this.read(plain.trimEnd(), line);
    this.added = this.out.added;
    return isTaken;
  }

  /** Call this after a line that was not taken has been read in another way. */
  noteOtherLine(text: string): void {
    const { out, header } = this;
    const entry = { text, record: out.added === this.added ? undefined : out.records.at(-1) };
    const isLikely = MAY_BE_HEADER.test(text);
    if (this.isHeaderLikely && !isLikely && header.length < MAX_HEADER_LINES) header.push(entry);
    else [this.header, this.isHeaderLikely] = [[entry], isLikely];
    if (this.isHeaderLikely) this.holdBack(this.header[0]?.record, { isDecided: false });
    this.added = out.added;
  }

  /** A blank line, or a record of another kind, has come. */
  endError(): void {
    this.error = undefined;
    this.header = [];
    this.isHeaderLikely = false;
  }

  private read(text: string, line: Unwrapped): boolean {
    if (this.error && this.extend(this.error, text, line)) return true;
    this.error = undefined;
    if (CONCISE_FRAME_START.test(text)) return this.beginConcise(line);
    if (NORMAL_POSITION.test(text) || NORMAL_DETAILS.test(text)) {
      return this.beginNormal(text, line);
    }
    if (RED_ERROR.test(line.text) || (PLAIN_ERROR.test(text) && !MAY_BE_HEADER.test(text))) {
      return this.begin('one line', text.replace(/^Write-Error: /, ''), line);
    }
    this.isTranscript ||= TRANSCRIPT_START.test(text);
    return this.isTranscript && this.takeThrown(text, line);
  }

  private beginConcise(line: Unwrapped): boolean {
    const { text = '', record } = this.header.at(-1) ?? {};
    const [header, , file, number] = CONCISE_HEADER.exec(text.trimEnd()) ?? [];
    if (header === undefined) return false;
    this.remove(record);
    return this.begin('concise', header, line, file ? { file, line: Number(number) } : undefined);
  }

  private beginNormal(text: string, line: Unwrapped): boolean {
    const message = this.header.map((part) => part.text.trim()).join(' ');
    for (const { record } of this.header) this.remove(record);
    const [, file = 'line', number] = NORMAL_POSITION.exec(text) ?? [];
    const source = file === 'line' ? undefined : { file, line: Number(number) };
    this.begin('normal', message.replace(/^\S+ : /, '') || text, line, source);
    return number !== undefined || this.extend(this.error as OpenError, text, line);
  }

  private begin(
    view: OpenError['view'],
    message: string,
    { ts, component, data }: Unwrapped,
    source?: Draft['source'],
  ): true {
    if (this.thrown === this.out.records.at(-1)) this.remove(this.thrown);
    this.endError();
    const draft: Draft = { ...lineDraft(message, ts, component), level: 'ERR', data, source };
    const hasMessage = view === 'one line';
    this.error = {
      view,
      draft,
      writer: component,
      lines: 0,
      hasMessage,
      original: this.unrepeated,
    };
    this.out.add({ kind: 'draft', draft });
    this.update(this.error);
    return true;
  }

  private extend(error: OpenError, text: string, line: Unwrapped): boolean {
    if (line.component !== error.writer || error.lines++ > MAX_LINES) return false;
    const followUp = error.isRepeat || this.isLast(error) ? undefined : createFollowUp(error.draft);
    if (!addLine(error, text, line.text)) return false;
    // A pause in a pipe has let the error go, so this line needs a record of its own.
    if (followUp) this.out.add({ kind: 'draft', draft: { ...followUp, output: text } });
    else this.update(error);
    return true;
  }

  /** Keeps the error in the collector, unless all that it says so far repeats the one before. */
  private update(error: OpenError): void {
    const { draft, original } = error;
    if (error.isRepeat) this.out.add({ kind: 'draft', draft });
    error.isRepeat = original !== undefined && isSameError(draft, original);
    this.unrepeated = this.isTranscript && !error.isRepeat ? draft : undefined;
    const record = this.out.records.at(-1);
    if (error.isRepeat) this.remove(record);
    else this.holdBack(record, { isDecided: error.hasMessage && !original });
  }

  /** It is a warning, since it may have been caught. If the error follows, that replaces it. */
  private takeThrown(text: string, { ts, component }: Unwrapped): boolean {
    const message = THROWN.exec(text)?.[1];
    if (message === undefined) return false;
    if (this.thrown?.draft.message === message) this.remove(this.thrown);
    this.endError();
    this.thrown = { kind: 'draft', draft: { ...lineDraft(message, ts, component), level: 'WARN' } };
    this.out.add(this.thrown);
    this.holdBack(this.thrown, { isDecided: false });
    return true;
  }

  private isLast({ draft }: OpenError): boolean {
    const last = this.out.records.at(-1);
    return last?.kind === 'draft' && last.draft === draft;
  }

  /** Does nothing if the record has been handed on. */
  private remove(record: LogRecord | undefined): void {
    const { out } = this;
    const at = record ? out.records.lastIndexOf(record) : -1;
    if (at < 0) return;
    out.records.splice(at, 1);
    out.unfinished = out.undecided = 0;
  }

  private holdBack(record: LogRecord | undefined, { isDecided }: { isDecided: boolean }): void {
    const { out } = this;
    const at = record ? out.records.lastIndexOf(record) : -1;
    if (at < 0) return;
    out.unfinished = Math.max(out.unfinished, out.records.length - at);
    out.undecided = isDecided ? 0 : out.unfinished;
  }
}

/** Adds the line to the error if it belongs there. `coloured` is the line as it was written. */
function addLine(error: OpenError, text: string, coloured: string): boolean {
  const { view, draft, hasMessage } = error;
  const addOutput = (line = ''): void => {
    draft.output = draft.output === undefined ? line : `${draft.output}\n${line}`;
  };
  if (view === 'one line') {
    if (!coloured.startsWith(RED_AGAIN)) return false;
    draft.message += `\n${text}`;
  } else if (view === 'concise' ? CONCISE_CODE.test(text) : NORMAL_CODE.test(text)) {
    addOutput(text);
    error.hasMessage ||= view === 'normal' && NORMAL_DETAILS.test(text);
  } else if (view === 'concise' && CONCISE_MESSAGE.test(text)) {
    const part = CONCISE_MESSAGE.exec(text)?.[1]?.trim() ?? '';
    draft.message = hasMessage ? `${draft.message} ${part}`.trim() : part;
    error.hasMessage = true;
  } else if (view === 'normal' && !hasMessage && draft.output !== undefined) {
    // An error of the parser has its message under its code.
    addOutput(draft.message);
    draft.message = text;
    error.hasMessage = true;
  } else return false;
  return true;
}

/** The two copies are wrapped at different widths. */
function isSameError(a: Draft, b: Draft): boolean {
  const key = ({ message = '', source }: Draft): string =>
    `${source?.file}:${source?.line} ${message.replace(/\s+/g, '')}`;
  return key(a) === key(b);
}
