// Picks the lines of a block that a cause quotes: what failed, and why.
import { ASSERTION_HEADINGS, DIFF_LINE } from '../trace/assertions.js';
import { CARETS, CODE_FRAME_LINE } from '../trace/code-frames.js';
import { findMention, isStepScript, toLocation } from '../trace/locations.js';
import { CHAINED_EXCEPTION, GROUP_MEMBER, TRACEBACK } from '../trace/python.js';
import { findLastStatement } from './last-statement.js';
import type { Line, Log } from './log.js';
import { addValues, extend, findChange, quote, unwrap, type Quote } from './quote.js';
import { findRecordMessage } from './records.js';
import type { Rule } from './rules/rule.js';
import { isClosing, isConclusive, isErrorHeading, isNeverCause, isTest } from './rules/types.js';

export interface Statement {
  /** A line that gives only the location. It is quoted only if the cause gets no source. */
  where?: Quote;
  /** What failed: the name of a test, or an error. */
  title: Quote;
  /** Why it failed, if the title does not say. */
  reason?: Quote;
}

const FILE_ALONE = /^\S+\.\w{1,6}:?$/;

/** Lines that may come between a title and its reason, and are never the reason. */
const FILLERS = [
  /^(?:(?:Error )?(?:Message|Trace|Stack(?: Trace)?|stack(?:trace| backtrace)?|Traceback|Failures?)\s*:$|Error Trace:)/,
  // The keys of TAP's YAML block.
  /^(?:(?:duration_ms|type|location|failureType|name|stack|operator|compare|at|fileName|lineNumber|columnNumber|typeName):(?: |$)|\w+: [|>]-?$|code: '|error: '\d+ subtests? failed)/,
  // A line that only opens a test, a run or a trace.
  /^(?:=== [A-Z]|\[ RUN|Test [Cc]ase |Build failed with|goroutine \d|# \(in test file|Run \d+:$|- (?:hook id|exit code):)/,
  // What Rust's test harness prints around a test's own output.
  /^(?:std(?:out|err) ─+|running \d+ tests?)$/,
  FILE_ALONE,
];

/** How tools introduce the error beneath an error. The reason may be on the next line instead. */
const CAUSED_BY = /^(?:Caused by:|(?:\[cause\]|[Cc]ause|[Rr]eason):|[╰├]─+▶|Because )/;
const DIFF_HEADER = /^(?:--- \S|@@ )/;
const MAX_REASON_DISTANCE = 40;
const MAX_SHARED_REASON_DISTANCE = 300;

export function readStatement(log: Log, block: readonly Line[], line: Line, rule: Rule): Statement {
  const { where, title, reason } = pickQuotes(log, block, line, rule);
  const whole = (part: Quote): Quote => addValues(unwrap(part, block), block);
  if (reason) {
    const above = block.filter(({ index }) => index < reason.line.index);
    return { where, title: isTest(rule) ? title : unwrap(title, above), reason: whole(reason) };
  }
  return { where, title: isTest(rule) || rule.type === 'silentCommand' ? title : whole(title) };
}

function pickQuotes(log: Log, block: readonly Line[], line: Line, rule: Rule): Statement {
  const { outputStart, fileHeader, sharedReason } = rule;
  const others = (outputStart ? block : block.slice(block.indexOf(line))).filter(
    (each) => each !== line && each.text !== '',
  );
  if (isTest(rule)) {
    const { title, rest } = readTestName(line, others);
    const { reason } = line.groups;
    const why = reason ? quote(line, reason) : findReason(rest, rule);
    // A name alone would not even say that it failed.
    const hasVerdict = /^FAIL(?:ED)?:? |FAIL(?:ED)?$/.test(line.text) && !rule.until;
    return { title: !why && hasVerdict ? quote(line) : title, reason: why };
  }
  if (line.rule?.name === 'shell-trace') {
    const said = findLastStatement(log, line.index + 1, (others.at(-1)?.index ?? line.index) + 1);
    return { title: quote(line, line.text.replace(/^\++ /, '')), reason: said && quote(said) };
  }

  const title = quote(line, line.groups.name);
  if (isErrorHeading(rule)) {
    const reason = findReason(TRACEBACK.test(line.text) ? [line, ...others] : others, rule);
    if (!reason || line.groups.name) return { title, reason };
    const location = line.location ?? toLocation(line.groups) ?? findMention(line.text);
    return { where: location && !isStepScript(location) ? title : undefined, title: reason };
  }
  if (fileHeader && block[0] && block[0] !== line) return { where: quote(block[0]), title };
  if (sharedReason) {
    for (const below of log.below(line, MAX_SHARED_REASON_DISTANCE)) {
      if (sharedReason.test(below.text)) return { where: title, title: quote(below) };
    }
  }
  const [above] = log.above(line, 1);
  if (above && rule.reasonAbove?.test(`${above.text}\n${line.text}`))
    return { title, reason: quote(above) };
  if (rule.showsDiff) {
    const [first, ...more] = findChange(others);
    const texts = more.map(({ text }) => text);
    return {
      title: quote(line, line.text.split('\t')[0]),
      reason: first && extend(quote(first), more, texts, ', '),
    };
  }
  const field = isConclusive(rule) ? undefined : findRecordMessage(log, line);
  if (field && field.index > line.index) return { title, reason: quote(field) };
  const continuesBelow = /(?::|error:? \[[\w -]+\])$/.test(line.text);
  const reason =
    findReasonByRule(others, rule) ??
    findRootCause(others) ??
    (continuesBelow || (rule.type === 'lastComplaint' && isHeadingOfList(line, others))
      ? (findListedFile(others) ?? findReason(others, rule))
      : findIndentedReason(line, others, rule));
  return { title, reason };
}

/** Minitest puts the name on the next line, and Mocha spreads it over ever more indented lines. */
function readTestName(line: Line, below: readonly Line[]): { title: Quote; rest: readonly Line[] } {
  let last = -1;
  if (/^(?:\d+\) )?(?:Failure|Error)(?::$| ->| →)/.test(line.text)) {
    last = 0;
  } else if (/^\d+\)/.test(line.text) && !line.text.endsWith(':')) {
    for (const [index, { indent, text }] of below.slice(0, 10).entries()) {
      if (indent < line.indent + 5 || indent <= (below[index - 1]?.indent ?? 0)) break;
      if (text.endsWith(':')) last = index;
    }
  }
  const nameLine = below[last];
  const title = nameLine
    ? quote(nameLine, nameLine.text.replace(/(?: \[\S+\])?:$/, ''))
    : quote(line, line.groups.name || undefined);
  return { title, rest: below.slice(last + 1) };
}

function findReason(lines: readonly Line[], rule: Rule): Quote | undefined {
  // Of Python's chained exceptions, the last one is what ended the program or the test.
  const last = lines.slice(lines.findLastIndex(({ text }) => CHAINED_EXCEPTION.test(text)) + 1);
  return (
    findReasonByRule(last, rule) ??
    findGroupMember(last) ??
    findPythonException(last) ??
    (isTest(rule) && rule.type === 'listedTest' ? findRootCause(last) : undefined) ??
    findFirstMessage(last)
  );
}

/** `Unused exports (1)` is no sentence, so what it is about comes below it. */
function isHeadingOfList({ text }: Line, [next]: readonly Line[]): boolean {
  return next !== undefined && !next.rule && text.split(' ').length <= 4 && !text.includes(': ');
}

/** The first of the files that a heading lists. A file with lines indented below it is a heading itself. */
function findListedFile([first, second]: readonly Line[]): Quote | undefined {
  const isListed = first && FILE_ALONE.test(first.text) && (second?.indent ?? 0) <= first.indent;
  return isListed ? quote(first) : undefined;
}

/** A sentence that is indented right below an error goes on with it. */
function findIndentedReason(
  line: Line,
  [next, third]: readonly Line[],
  rule: Rule,
): Quote | undefined {
  if (!next || isConclusive(rule) || next.index > line.index + 1) return undefined;
  const isSource = CODE_FRAME_LINE.test(next.text) || CARETS.test(third?.text ?? '');
  const isSentence = /^[^\w]{0,3}\p{L}\S* \S+ \S/u.test(next.text) && !findMention(next.text);
  const isReason = next.indent > line.indent && !next.frame && !isNeverCause(next.rule);
  return isReason && isSentence && !isSource && !/[;{(,]$/.test(next.text)
    ? quote(next)
    : undefined;
}

/** The first exception in a group of them, whose own message only counts them. */
function findGroupMember(lines: readonly Line[]): Quote | undefined {
  const start = lines.findIndex(({ text }) => /^\+-\+-+ 1 -/.test(text));
  const line = lines.slice(start + 1).find(({ text }) => start >= 0 && GROUP_MEMBER.test(text));
  return line && quote(line, line.text.slice(2));
}

function findReasonByRule(lines: readonly Line[], { reasons = [] }: Rule): Quote | undefined {
  for (const pattern of reasons) {
    const line = lines.find(({ text }) => pattern.test(text));
    if (line) return quote(line, pattern.exec(line.text)?.groups?.name);
  }
  return undefined;
}

/** The exception that ends the last traceback. */
function findPythonException(lines: readonly Line[]): Quote | undefined {
  const start = lines.findLastIndex(({ text }) => TRACEBACK.test(text));
  const indent = lines[start]?.indent ?? -1;
  const exception = lines.slice(start + 1).find((line) => line.indent <= indent && !line.frame);
  return exception && quote(exception);
}

/** The last of the errors beneath an error is the root cause. Cargo lists them below one heading. */
function findRootCause(lines: readonly Line[]): Quote | undefined {
  const at = lines.findLastIndex(({ text }) => CAUSED_BY.test(text));
  let line = lines[at];
  if (line && /^\S+(?: by)?:$/.test(line.text)) {
    const listed = lines.slice(at + 1).filter(({ text }) => /^\d+: /.test(text));
    line = listed.at(-1) ?? lines[at + 1];
  }
  return line && quote(line, line.text.replace(/^(?:[╰├]─+▶|\d+:|[Cc]ause:) +/, ''));
}

/** TAP quotes the test's source, indented under a key. */
function dropQuotedSource(lines: readonly Line[]): Line[] {
  let maxIndent = Infinity;
  return lines.filter(({ text, indent }) => {
    if (indent > maxIndent) return false;
    maxIndent = /^source: [|>]/.test(text) ? indent : Infinity;
    return true;
  });
}

/** The first line that says something. An assertion's heading counts only if no message follows. */
function findFirstMessage(lines: readonly Line[]): Quote | undefined {
  // Skip what a test logged before its panic or its failed assertion.
  const failure = lines.findIndex(
    ({ rule, location }) => rule?.type === 'crash' || location?.rest === 'Failure',
  );
  const near = dropQuotedSource(lines.slice(Math.max(0, failure))).slice(0, MAX_REASON_DISTANCE);
  let heading: Line | undefined;
  for (const line of near) {
    const { text, location, frame } = line;
    const [removed, added] = !heading && DIFF_HEADER.test(text) ? findChange(near) : [];
    if (removed)
      return added ? extend(quote(removed), [added], [added.text], ', ') : quote(removed);
    const isCodeOrFrame = frame ?? CODE_FRAME_LINE.test(text);
    if (heading && (isCodeOrFrame || DIFF_LINE.test(text) || /^[[{]$/.test(text))) break;
    if (isCodeOrFrame || location?.rest === '' || !/[\p{L}\d]/u.test(text)) continue;
    if (isClosing(line.rule) && lines.length === 1) continue;
    if (FILLERS.some((pattern) => pattern.test(text))) continue;
    if (!ASSERTION_HEADINGS.some((pattern) => pattern.test(text))) {
      return quote(line, text.replace(/^(?:#|•|code:) +/, ''));
    }
    heading ??= line;
  }
  return heading && quote(heading);
}
