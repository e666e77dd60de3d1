import { parse } from 'parse5';
import { stored } from './values.js';

export const OUTPUT = 'FAIL src/cart.test.ts\n  Expected: 90\n  Received: 81';
const SOURCE = { file: 'src/cart.test.ts', line: 42 };

/** The events of one job: deps, build, test and, if that passed, e2e. */
export function legEvents(ci, { broken = false, flaky = false } = {}) {
  const task = (level, component, message, [from, to], more) =>
    stored(level, component, message, {
      ci,
      task: component,
      state: 'done',
      second: to,
      durationMs: (to - from) * 1000,
      ...more,
    });
  const start = [
    task('OK', 'deps', 'npm ci', [0, 14]),
    task('OK', 'build', 'Compiled', [14, 22], { data: { files: 214, cache: { hit: true } } }),
  ];
  if (broken) {
    const causes = [{ text: 'cart › applies the discount once', source: SOURCE }];
    const failure = { output: OUTPUT, data: { exitCode: 1 }, source: SOURCE, causes };
    return [...start, task('ERR', 'test', 'npm test failed', [22, 63], failure)];
  }
  const attempt = { ci, task: 'e2e', second: 70, output: 'Error: connect ECONNREFUSED' };
  return [
    ...start,
    task('OK', 'test', 'npm test', [22, 58]),
    ...(flaky ? [stored('WARN', 'e2e', 'Attempt 1 of 3 failed', attempt)] : []),
    task('OK', 'e2e', 'npm run e2e', [58, flaky ? 100 : 84], flaky && { data: { attempts: 2 } }),
  ];
}

/** Four legs, of which the two on Windows fail. */
export function matrixEvents() {
  const leg = (os, node) => ({ matrix: { os, node }, jobId: `${os.length}${node}` });
  return [
    ...legEvents(leg('ubuntu', 22), { flaky: true }),
    ...legEvents(leg('ubuntu', 24)),
    ...legEvents(leg('windows', 22), { broken: true }),
    ...legEvents(leg('windows', 24), { broken: true }),
  ];
}

/** Events that have `text` in every place that a page shows. */
export function eventsWith(text) {
  const ci = (n) => ({ job: `j${text}`, jobId: `${n}`, matrix: { k: `m${text}`, n } });
  const source = { file: `f${text}` };
  const rest = {
    type: text,
    data: { [`k${text}`]: text, nested: { [text]: [text] } },
    output: `${text}.`,
    durationMs: 5000,
    source,
    causes: [{ text: `${text}.`, source }, { text: `other ${text}` }],
  };
  return [1, 2].flatMap((n) =>
    ['ERR', 'WARN', 'OK'].flatMap((level) => [
      stored(level, `c${text}`, `a${text}\nb${text}.`, { ci: ci(n), ...rest }),
      stored('OK', `c${text}`, `t${text}`, { ci: ci(n), test: 'passed', durationMs: 9 }),
    ]),
  );
}

/** What would end or open something in HTML, JSON, CSS or an address. */
export const MARKUP = [
  ...['</script>', '</SCRIPT ', '<script>', '<!--', '-->', '</style>', '</title>', '</pre>'],
  ...['<img src=/x onerror=alert(1)>', '<svg onload=alert(1)>', '<base href=//x.invalid>'],
  ...['" onfocus="alert(1)', "' autofocus '", '&lt;', '&#91;', '&', '=', '+', '%', '%2C', '?'],
  ...['javascript:alert(1)', '//x.invalid/', '../', 'url(/x)', '}', '\\u003c', '\u2028', '\ud83d'],
  ...['__proto__', '$&', '#', '##', '[', '\n', '\n::error::', '\t', 'é'.repeat(64), '(', '.*'],
];

export const attribute = (node, name) => node.attrs?.find((each) => each.name === name)?.value;

/** The elements below `node`, as a browser without scripts reads them. */
export function elementsOf(node, name) {
  return (node.childNodes ?? []).flatMap((child) => [
    ...(child.tagName && (!name || child.tagName === name) ? [child] : []),
    ...elementsOf(child, name),
  ]);
}

const BLOCKS = /^(?:h\d|p|li|tr|pre|div|summary|dt)$/;

function rawText(node) {
  if (node.value !== undefined) return node.value;
  if (attribute(node, 'role') === 'img') return `<${attribute(node, 'aria-label')}>`;
  const text = (node.childNodes ?? []).map(rawText).join('');
  if (/^(?:td|th|dd)$/.test(node.tagName)) return ` ${text.replaceAll('\n', '')} |`;
  return BLOCKS.test(node.tagName) ? `\n${text}${node.tagName === 'dt' ? '' : '\n'}` : text;
}

/** A line for each block, with `|` after each cell and a mark's name in angle brackets. */
export const textOf = (node) =>
  rawText(node)
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
    .join('\n');

export function readPage(html) {
  const document = parse(html);
  const all = elementsOf(document);
  const data = (part) =>
    all
      .filter((node) => attribute(node, 'data-part') === part)
      .flatMap((node) => JSON.parse(node.childNodes[0].value));
  const find = (name) =>
    all.find((node) => attribute(node, 'id') === name || node.tagName === name);
  return {
    all,
    find,
    text: (name) => find(name) && textOf(find(name)),
    links: (name) => elementsOf(find(name), 'a').flatMap((node) => attribute(node, 'href') ?? []),
    data: { jobs: data('jobs'), rows: data('rows') },
  };
}
