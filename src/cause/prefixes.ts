// Removes what CI runners, task runners and build tools put before each line of another tool.
import { parseLeadingLocation } from '../trace/locations.js';

export interface StrippedLine {
  /** What an excerpt shows: the line without what the runner added. */
  shown: string;
  /** What the tool itself printed, without any prefix or indent. */
  text: string;
  indent: number;
  /** The task or container that printed it, where several print at once. */
  stream: string;
  /** The level that a build tool or the runner gave it, such as `[ERROR]` or `npm error`. */
  label: string;
}

interface Prefix {
  tool: string;
  /** The groups `stream` and `label` become those fields of the line. */
  pattern: RegExp;
  sample: string;
}

/** A line may have several prefixes. They are removed in this order, the outermost first. */
export const PREFIXES: readonly Prefix[] = [
  {
    tool: 'BuildKit',
    pattern: /^(?<stream>#\d{1,4}) (?:\d{1,5}\.\d{1,3}(?: |$)|(?=[[A-Z]))/,
    sample: '#12 3.456 ',
  },
  { tool: 'BuildKit, closing', pattern: /^\d{1,4}\.\d{2,3} (?![a-z]{1,7}$)/, sample: '3.456 ' },
  {
    tool: 'Compose',
    pattern: /^(?<stream>[a-z][\w.-]{0,60}[_-]\d{1,3}) {1,40}\|(?: |$)/,
    sample: 'web-1  | ',
  },
  {
    tool: 'Turborepo, Lerna',
    pattern:
      /^(?<stream>(?!error|warn|fatal)(?:@[\w.-]{1,60}\/)?[a-z][\w-]{0,60}(?::[a-z][\w-]{0,40}){1,3}|@[\w.-]{1,60}\/[\w.-]{1,60}):(?: |$)/,
    sample: '@app/web:test: ',
  },
  {
    tool: 'pnpm',
    pattern:
      /^(?<stream>(?:\.{3})?[a-z][\w.-]{0,60}\/[\w./@-]{1,80} [a-z][\w:-]{0,40}|\. [a-z]{4,11}):(?: |$)/,
    sample: 'packages/web test: ',
  },
  {
    tool: 'concurrently, Yarn, Ant',
    pattern:
      /^ {0,12}\[(?!error|warn|info|debug|fail|fatal|cause|gw\d)(?<stream>\d{1,2}|[a-z@][\w/:-]{0,40})\]:?(?: |$)/,
    sample: '[web] ',
  },
  {
    tool: 'gulp, Jenkins, xUnit',
    pattern:
      /^(?:\[(?:xUnit\.net |\d{4}-\d\d-\d\dT)?\d\d:\d\d:\d\d(?:\.\d{1,9})?Z?\]|\d\d:\d\d:\d\d(?:\.\d{3})?)(?: |$)/,
    sample: '[16:21:57] ',
  },
  { tool: 'Valgrind, sanitizers', pattern: /^==\d{1,8}== ?/, sample: '==2681== ' },
  { tool: 'MSBuild', pattern: /^ {0,6}\d{1,3}>(?=\S)/, sample: '  1>Cart.cs(4,2): error' },
  { tool: 'git', pattern: /^remote:(?: |$)/, sample: 'remote: ' },
  { tool: 'Terraform, pip', pattern: /^(?<label>│)(?: |$)/, sample: '│ ' },
  { tool: 'Yarn', pattern: /^➤ YN0000: (?:[│┌└] )?/, sample: '➤ YN0000: │ ' },
  {
    tool: 'Maven, sbt, Prettier',
    pattern: /^(?<label>\[(?:ERROR|FATAL|WARN(?:ING)?|INFO|DEBUG|error|warn|info|debug)\])(?: |$)/,
    sample: '[ERROR] ',
  },
  {
    tool: 'npm, node-gyp',
    pattern: /^(?<label>(?:npm|gyp|lerna) (?:ERR!|error|WARN|warn|notice))(?: |$)/,
    sample: 'npm error ',
  },
  { tool: 'Kotlin, xcpretty', pattern: /^(?<label>[ew]:|❌|⚠️) {1,2}/, sample: 'e: ' },
  {
    tool: 'Angular, TSLint, Bazel',
    pattern: /^(?<label>ERROR|[Ee]rror): (?=(?:\w:)?[^\s:]{1,300}\.?\w{1,9}(?::\d+:\d+\b|\[\d+, ))/,
    sample: 'ERROR: src/cart.ts:4:2',
  },
];

const RUNNER_TIMESTAMP = /^\ufeff?\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{1,9})?Z(?: |$)/;
/** How a downloaded job log shows a workflow command. */
const RUNNER_TAG = /^## ?\[(error|warning|notice|debug|group|endgroup|command|section)\]/;
const WORKFLOW_COMMAND = /^::(error|warning|notice|debug|group|endgroup)(?: (.{0,2000}?))?::/;
/** A line of `go test -json`, up to what the test printed. */
const GO_EVENT =
  /^\{"Time":"[^"]*","Action":"(?:output"(?:,"\w+":"[^"]*")*?,"Output":"((?:[^"\\]|\\.){0,2000}?)(?:\\n)?"[,}]|\w+")/;

/** The rules see no more of a line than this. */
export const MAX_LINE_LENGTH = 1000;

export function stripPrefixes(raw: string): StrippedLine {
  const whole = raw.trimEnd().replace(RUNNER_TIMESTAMP, '');
  const { shown, tag } = stripRunnerTag(whole.slice(whole.lastIndexOf('\r') + 1));
  let rest = shown.length > MAX_LINE_LENGTH ? cutAtSpace(shown) : shown;
  let stream = '';
  let label = tag;
  for (const { pattern } of PREFIXES) {
    const match = pattern.exec(rest);
    if (!match) continue;
    rest = rest.slice(match[0].length);
    stream += match.groups?.stream ?? '';
    label = match.groups?.label ?? label;
  }
  const text = rest.trimStart();
  const margin = rest.slice(0, Math.min(rest.length - text.length, 200));
  const indent = margin.includes('\t') ? margin.replaceAll('\t', '    ').length : margin.length;
  return { shown, text, indent, stream, label };
}

function cutAtSpace(long: string): string {
  const space = long.lastIndexOf(' ', MAX_LINE_LENGTH);
  return `${long.slice(0, space > MAX_LINE_LENGTH / 2 ? space : MAX_LINE_LENGTH)}…`;
}

/** A workflow command is rewritten as a compiler would put it: `file:line: message`. */
function stripRunnerTag(line: string): { shown: string; tag: string } {
  const tagged = RUNNER_TAG.exec(line);
  if (tagged) return { shown: line.slice(tagged[0].length), tag: `::${tagged[1]}` };
  const command = WORKFLOW_COMMAND.exec(line);
  if (!command) return { shown: unwrapGoEvent(line), tag: '' };
  const [start, name, properties = ''] = command;
  const property = (key: string): string | undefined =>
    properties
      .split(',')
      .find((each) => each.trimStart().startsWith(`${key}=`))
      ?.replace(/^[^=]*=/, '');
  const [first = ''] = line.slice(start.length).split(/%0[AD]/, 1);
  const message = first.trim() || (property('title') ?? '');
  const file = property('file')?.replace(/^(\w)%3A/, '$1:');
  const needsLocation = file && !parseLeadingLocation(message);
  const location = needsLocation ? `${[file, property('line') ?? []].flat().join(':')}: ` : '';
  return { shown: location + message, tag: `::${name}` };
}

function unwrapGoEvent(line: string): string {
  const event = GO_EVENT.exec(line);
  if (!event) return line;
  return (event[1] ?? '').replace(/\\(["\\t])/g, (_, letter: string) =>
    letter === 't' ? '\t' : letter,
  );
}
