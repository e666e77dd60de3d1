// Picks the line below a failure's title that says why it failed.
import { ASSERTION_HEADINGS, DIFF_LINE } from '../trace/assertions.js';
import { CARETS, CODE_FRAME_LINE } from '../trace/code-frames.js';
import { findMention } from '../trace/locations.js';
import { CHAINED_EXCEPTION, GROUP_MEMBER, TRACEBACK } from '../trace/python.js';
import type { Line } from './log.js';
import { extend, findChange, quote, unwrap, type Quote } from './quote.js';
import type { Rule } from './rules/rule.js';
import { isClosing, isConclusive, isNeverCause } from './rules/types.js';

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
  /^(?:ERRORS|FAILURES):$/,
];

/** How tools introduce the error beneath an error. The reason may be on the next line instead. */
const CAUSED_BY = /^(?:Caused by:|(?:\[cause\]|[Cc]ause|[Rr]eason):|[╰├]─+▶|Because )/;
const DIFF_HEADER = /^(?:--- \S|@@ )/;
const MAX_REASON_DISTANCE = 40;

/** The reason below a line that states an error itself, and so may need none. */
export function findErrorReason(line: Line, below: readonly Line[], rule: Rule): Quote | undefined {
  const known = findReasonByRule(below, rule) ?? findRootCause(below);
  if (known) return known;
  const isHeading =
    /(?::|error:? \[[\w -]+\])$/.test(line.text) ||
    (rule.type === 'lastComplaint' && isHeadingOfList(line, below));
  return isHeading
    ? (findListedFile(below) ?? findReason(below, rule))
    : findIndentedReason(line, below, rule);
}

/** The reason below a test's name or a heading. */
export function findReason(lines: readonly Line[], rule: Rule): Quote | undefined {
  // Of Python's chained exceptions, the last one is what ended the program or the test.
  const last = lines.slice(lines.findLastIndex(({ text }) => CHAINED_EXCEPTION.test(text)) + 1);
  return (
    findReasonByRule(last, rule) ??
    findGroupMember(last) ??
    findPythonException(last) ??
    (rule.type === 'listedTest' ? findRootCause(last) : undefined) ??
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
  const isWrapped = unwrap(quote(line), [next]).lines.length > 1;
  const isReason =
    !isWrapped && next.indent > line.indent && !next.frame && !isNeverCause(next.rule);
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
    if (removed) {
      return added ? extend(quote(removed), [added], [added.text], ', ') : quote(removed);
    }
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
