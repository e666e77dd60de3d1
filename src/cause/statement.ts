import { CODE, DIFF } from './block.js';
import type { Line, Log } from './log.js';
import { mentionIn } from '../trace/locations.js';
import { TRACEBACK } from './rules/crashes.js';
import { SCORES, isTest, type Rule } from './rules/rule.js';

/** A part of a line that a cause quotes. */
export interface Quote {
  line: Line;
  text: string;
}

/** What a block says: what failed, and why where that takes a second line. */
export interface Statement {
  /** A line that gives only the place. It is quoted unless that place became the source. */
  where?: Quote;
  title: Quote;
  reason?: Quote;
}

/** Lines that stand between a title and its reason. */
const FILLERS = [
  /^(?:(?:Error )?(?:Message|Trace|Stack(?: Trace)?|stack(?:trace| backtrace)?|Traceback|Failures?)\s*:$|Error Trace:)/,
  // The YAML of TAP.
  /^(?:(?:duration_ms|type|location|failureType|name|stack|operator|at):(?: |$)|\w+: [|>]-?$|code: '|error: '\d+ subtests? failed)/,
  // A line that only opens a test, a run or a trace.
  /^(?:=== [A-Z]|\[ RUN|Test [Cc]ase |Build failed with|goroutine \d|# \(in test file|Run \d+:$|- (?:hook id|exit code):)/,
  // The name of a file.
  /^\S+\.\w{1,6}:?$/,
];

/** Lines that give a reason, but a poorer one than the next may. */
const VAGUE = [
  /^(?:[Ee]rror: )?expect\((?:received|locator|page|jest\.fn\(\))\)/,
  /^(?:Failure\/Error:|Assert(?:ion with \S+ failed|\.\w+\(\) Failure)|Snapshot name:)/,
  /Expected values to be [\w -]+:$|^[\w.:]+:$/,
  /^thread '.* panicked at \S+:$|^\S+:\d+: Failure$/,
];

/** A test's duration, the line that a runner draws after its name, MSBuild's project and Maven's help. */
const TRIMMINGS = / (?:[[(][\d.]+ ?[mµ]?s[\])]|[─━]+|\[\S+proj(?:::\S+)?\]|-> \[Help 1\])$/;
const FURTHEST_REASON = 40;
const FURTHEST_VERDICT = 300;

export function statementOf(log: Log, block: readonly Line[], line: Line, rule: Rule): Statement {
  const { opening, under, verdict } = rule.options;
  const others = (opening ? block : block.slice(block.indexOf(line))).filter(
    (each) => each !== line && each.text !== '',
  );
  if (isTest(rule)) {
    const { title, rest } = testName(line, others);
    const { reason } = line.groups;
    return { title, reason: reason ? quote(line, reason) : reasonIn(rest, rule) };
  }

  const title = quote(line, line.groups.name);
  if (rule.role === 'heading') {
    const reason = reasonIn(TRACEBACK.test(line.text) ? [line, ...others] : others, rule);
    if (!reason || line.groups.name) return { title, reason };
    const isPlace = line.place ?? line.groups.file ?? mentionIn(line.text);
    return { where: isPlace ? title : undefined, title: reason };
  }
  if (under && block[0] && block[0] !== line) return { where: quote(block[0]), title };
  for (const below of verdict ? log.below(line, FURTHEST_VERDICT) : []) {
    if (verdict?.test(below.text)) return { where: title, title: quote(below) };
  }
  const isOpen = /(?::|error:? \[[\w -]+\])$/.test(line.text);
  return {
    title,
    reason: isOpen ? reasonIn(others, rule) : (namedIn(others, rule) ?? rootCauseIn(others)),
  };
}

function quote(line: Line, text = line.text): Quote {
  return { line, text: text.replace(/\s+/g, ' ').trim().replace(TRIMMINGS, '') };
}

/** Mocha spreads a name over lines that step to the right, and Minitest puts it on the next. */
function testName(line: Line, below: readonly Line[]): { title: Quote; rest: readonly Line[] } {
  let last = -1;
  if (/^(?:\d+\) )?(?:Failure|Error)(?::$| ->| →)/.test(line.text)) {
    last = 0;
  } else if (/^\d+\)/.test(line.text) && !line.text.endsWith(':')) {
    for (const [index, { indent, text }] of below.slice(0, 10).entries()) {
      if (indent < line.indent + 5 || indent <= (below[index - 1]?.indent ?? 0)) break;
      if (text.endsWith(':')) last = index;
    }
  }
  const named = below[last];
  const title = named
    ? quote(named, named.text.replace(/(?: \[\S+\])?:$/, ''))
    : quote(line, line.groups.name || undefined);
  return { title, rest: below.slice(last + 1) };
}

function reasonIn(lines: readonly Line[], rule: Rule): Quote | undefined {
  return namedIn(lines, rule) ?? raisedIn(lines) ?? firstSaid(lines);
}

/** The line that the rule knows as its tool's way to give a reason. */
function namedIn(lines: readonly Line[], { options: { reasons = [] } }: Rule): Quote | undefined {
  for (const pattern of reasons) {
    const line = lines.find(({ text }) => pattern.test(text));
    if (line) return quote(line, pattern.exec(line.text)?.groups?.name);
  }
  return undefined;
}

/** The exception that ends the last of Python's tracebacks. */
function raisedIn(lines: readonly Line[]): Quote | undefined {
  const start = lines.findLastIndex(({ text }) => TRACEBACK.test(text));
  const indent = lines[start]?.indent ?? -1;
  const raised = lines.slice(start + 1).find((line) => line.indent <= indent && !line.frame);
  return raised && quote(raised);
}

/** The JVM names it after `Caused by:`, and Cargo on the next line. */
function rootCauseIn(lines: readonly Line[]): Quote | undefined {
  const at = lines.findLastIndex(({ text }) => text.startsWith('Caused by:'));
  const line = lines[lines[at]?.text === 'Caused by:' ? at + 1 : at];
  return line && quote(line);
}

function firstSaid(lines: readonly Line[]): Quote | undefined {
  // What a test logged comes before its panic or assertion.
  const crash = lines.findIndex(
    ({ rule, place }) => rule?.score === SCORES.crash || place?.rest === 'Failure',
  );
  let vague: Line | undefined;
  for (const line of lines.slice(Math.max(0, crash)).slice(0, FURTHEST_REASON)) {
    const { text, place, frame } = line;
    const isDetail = frame ?? CODE.test(text);
    if (vague && (isDetail || DIFF.test(text) || /^[[{]$/.test(text))) break;
    if (isDetail || place?.rest === '' || !/[\p{L}\d]/u.test(text)) continue;
    if (FILLERS.some((pattern) => pattern.test(text))) continue;
    if (!VAGUE.some((pattern) => pattern.test(text))) {
      return quote(line, text.replace(/^(?:#|•|code:) +/, ''));
    }
    vague ??= line;
  }
  return vague && quote(vague);
}
