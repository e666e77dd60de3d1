// Picks the lines of a block that a cause quotes: what failed, and why.
import { findMention, isStepScript, toLocation } from '../trace/locations.js';
import { TRACEBACK } from '../trace/python.js';
import { findLastStatement } from './last-statement.js';
import type { Line, Log } from './log.js';
import {
  MAX_WRAPPED_LINES,
  addValues,
  extend,
  findChange,
  quote,
  unwrap,
  type Quote,
} from './quote.js';
import { findErrorReason, findReason } from './reason.js';
import { findRecordMessage } from './records.js';
import type { Rule } from './rules/rule.js';
import { isConclusive, isErrorHeading, isTest, isTracedCommand } from './rules/types.js';

export interface Statement {
  /** A line that gives only the location. It is quoted only if the cause gets no source. */
  where?: Quote;
  /** What failed: the name of a test, or an error. */
  title: Quote;
  /** Why it failed, if the title does not say. */
  reason?: Quote;
}

const MAX_SHARED_REASON_DISTANCE = 300;

export function readStatement(log: Log, block: readonly Line[], line: Line, rule: Rule): Statement {
  const { where, title, reason } = pickQuotes(log, block, line, rule);
  const whole = (part: Quote): Quote =>
    addValues(unwrap(part, [...log.below(part.line, MAX_WRAPPED_LINES)]), block);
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
  if (isTracedCommand(line.rule)) {
    const said = findLastStatement(log, line.index + 1, (others.at(-1)?.index ?? line.index) + 1);
    return { title: quote(line, line.text.replace(/^\++ /, '')), reason: said && quote(said) };
  }

  const title = quote(line, line.groups.name);
  if (isErrorHeading(rule)) {
    const field = findRecordMessage(log, line);
    const reason = field
      ? quote(field)
      : findReason(TRACEBACK.test(line.text) ? [line, ...others] : others, rule);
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
  if (above && rule.reasonAbove?.test(`${above.text}\n${line.text}`)) {
    return { title, reason: quote(above) };
  }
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
  return { title, reason: findErrorReason(line, others, rule) };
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
