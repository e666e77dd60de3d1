// Picks the lines of a block that a cause quotes: what failed, and why.
import { ASSERTION_HEADINGS, DIFF_LINE } from '../trace/assertions.js';
import { CODE_FRAME_LINE } from '../trace/code-frames.js';
import { findMention } from '../trace/locations.js';
import { TRACEBACK } from '../trace/python.js';
import type { Line, Log } from './log.js';
import type { Rule } from './rules/rule.js';
import { isErrorHeading, isTest } from './rules/types.js';

/** A part of a line that a cause quotes. */
export interface Quote {
  line: Line;
  text: string;
}

export interface Statement {
  /** A line that gives only the location. It is quoted only if the cause gets no source. */
  where?: Quote;
  /** What failed: the name of a test, or an error. */
  title: Quote;
  /** Why it failed, if the title does not say. */
  reason?: Quote;
}

/** Lines that may come between a title and its reason, and are never the reason. */
const FILLERS = [
  /^(?:(?:Error )?(?:Message|Trace|Stack(?: Trace)?|stack(?:trace| backtrace)?|Traceback|Failures?)\s*:$|Error Trace:)/,
  // The keys of TAP's YAML block.
  /^(?:(?:duration_ms|type|location|failureType|name|stack|operator|at):(?: |$)|\w+: [|>]-?$|code: '|error: '\d+ subtests? failed)/,
  // A line that only opens a test, a run or a trace.
  /^(?:=== [A-Z]|\[ RUN|Test [Cc]ase |Build failed with|goroutine \d|# \(in test file|Run \d+:$|- (?:hook id|exit code):)/,
  // The name of a file.
  /^\S+\.\w{1,6}:?$/,
];

/** Left out of a quote: a test's duration, a ruler, MSBuild's project and Maven's pointer to help. */
const SUFFIX = / (?:[[(][\d.]+ ?[mµ]?s[\])]|[─━]+|\[\S+proj(?:::\S+)?\]|-> \[Help 1\])$/;
const MAX_REASON_DISTANCE = 40;
const MAX_SHARED_REASON_DISTANCE = 300;

export function readStatement(log: Log, block: readonly Line[], line: Line, rule: Rule): Statement {
  const { outputStart, fileHeader, sharedReason } = rule;
  const others = (outputStart ? block : block.slice(block.indexOf(line))).filter(
    (each) => each !== line && each.text !== '',
  );
  if (isTest(rule)) {
    const { title, rest } = readTestName(line, others);
    const { reason } = line.groups;
    return { title, reason: reason ? quote(line, reason) : findReason(rest, rule) };
  }

  const title = quote(line, line.groups.name);
  if (isErrorHeading(rule)) {
    const reason = findReason(TRACEBACK.test(line.text) ? [line, ...others] : others, rule);
    if (!reason || line.groups.name) return { title, reason };
    const hasLocation = line.location ?? line.groups.file ?? findMention(line.text);
    return { where: hasLocation ? title : undefined, title: reason };
  }
  if (fileHeader && block[0] && block[0] !== line) return { where: quote(block[0]), title };
  if (sharedReason) {
    for (const below of log.below(line, MAX_SHARED_REASON_DISTANCE)) {
      if (sharedReason.test(below.text)) return { where: title, title: quote(below) };
    }
  }
  const continuesBelow = /(?::|error:? \[[\w -]+\])$/.test(line.text);
  const reason = continuesBelow
    ? findReason(others, rule)
    : (findReasonByRule(others, rule) ?? findRootCause(others));
  return { title, reason };
}

function quote(line: Line, text = line.text): Quote {
  return { line, text: text.replace(/\s+/g, ' ').trim().replace(SUFFIX, '') };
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
  return findReasonByRule(lines, rule) ?? findPythonException(lines) ?? findFirstMessage(lines);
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

/** The JVM gives the root cause after the last `Caused by:`, and Cargo on the line below that. */
function findRootCause(lines: readonly Line[]): Quote | undefined {
  const at = lines.findLastIndex(({ text }) => text.startsWith('Caused by:'));
  const line = lines[lines[at]?.text === 'Caused by:' ? at + 1 : at];
  return line && quote(line);
}

/** The first line that says something. An assertion's heading counts only if no message follows. */
function findFirstMessage(lines: readonly Line[]): Quote | undefined {
  // Skip what a test logged before its panic or its failed assertion.
  const failure = lines.findIndex(
    ({ rule, location }) => rule?.type === 'crash' || location?.rest === 'Failure',
  );
  let heading: Line | undefined;
  for (const line of lines.slice(Math.max(0, failure)).slice(0, MAX_REASON_DISTANCE)) {
    const { text, location, frame } = line;
    const isCodeOrFrame = frame ?? CODE_FRAME_LINE.test(text);
    if (heading && (isCodeOrFrame || DIFF_LINE.test(text) || /^[[{]$/.test(text))) break;
    if (isCodeOrFrame || location?.rest === '' || !/[\p{L}\d]/u.test(text)) continue;
    if (FILLERS.some((pattern) => pattern.test(text))) continue;
    if (!ASSERTION_HEADINGS.some((pattern) => pattern.test(text))) {
      return quote(line, text.replace(/^(?:#|•|code:) +/, ''));
    }
    heading ??= line;
  }
  return heading && quote(heading);
}
