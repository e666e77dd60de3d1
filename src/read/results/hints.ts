// Cheap checks for whether an input may hold test results or findings. They run on every input, and
// the readers are loaded only after a match, so this file must not import them.

/**
 * What the line in which a format begins must contain: one of the JSON keys, or a match of the
 * pattern. Results whose hint is missing here are read as a log. So formats.ts needs a row for each
 * format in order to compile, and hints.test.ts compares the rows with what the formats recognise.
 */
interface Hint {
  keys?: readonly string[];
  pattern?: RegExp;
}

const JSON_HINTS = {
  jest: { keys: ['numFailedTestSuites', 'numTotalTests', 'numTotalTestSuites', 'testResults'] },
  mocha: { keys: ['stats'] },
  ctrf: { keys: ['reportFormat', 'results'] },
  rspec: { keys: ['examples', 'messages'] },
  sarif: { keys: ['runs', '$schema'] },
  eslint: { keys: ['filePath'] },
  rdjson: { keys: ['diagnostics'] },
} satisfies Record<string, Hint>;

const LINE_HINTS = {
  // The pattern is for the plain text that Go prints about a package that did not build.
  goTest: { keys: ['Action'], pattern: /# [\w.-]+(?:\/| \[|\n)|FAIL\t/ },
  cargo: { keys: ['reason', 'test_count'] },
  dart: { keys: ['protocolVersion'] },
  rdjsonl: { keys: ['range'] },
  tap: { pattern: /TAP version |1\.\.\d|ok(?: 1\b| [-#] |\n)|# Subtest|Bail out!/ },
} satisfies Record<string, Hint>;

export type JsonFormatId = keyof typeof JSON_HINTS;
export type LineFormatId = keyof typeof LINE_HINTS;

/** JSON that goes on in the next line, where its keys may be. */
const MULTILINE_JSON = /[[{,] *\n/;
/** One hint covers every format in XML. */
const XML_TAG = /<[?!A-Za-z]/;

/** Matches in each line where results may begin. `findStart` then decides whether they do. */
export const RESULTS_HINT = combineHints([
  ...Object.values(JSON_HINTS),
  ...Object.values(LINE_HINTS),
  { pattern: MULTILINE_JSON },
  { pattern: XML_TAG },
]);

function combineHints(hints: readonly Hint[]): RegExp {
  const keys = hints.flatMap((hint) => hint.keys ?? []).map((key) => key.replace('$', '\\$'));
  const patterns = hints.flatMap((hint) => hint.pattern?.source ?? []);
  return new RegExp([`"(?:${keys.join('|')})"`, ...patterns].join('|'), 'g');
}

const FORMATS_BY_EXTENSION: readonly (readonly [RegExp, string])[] = [
  [/\.xml(?:\.gz)?$/i, 'XML of test results or findings'],
  [/\.trx(?:\.gz)?$/i, 'TRX'],
  [/\.tap(?:\.gz)?$/i, 'TAP'],
  [/\.sarif(?:\.json)?(?:\.gz)?$/i, 'SARIF'],
];

/**
 * The format that a file must hold, if its extension names one. A tool that crashes may leave any
 * other text in the file, and that must not pass as a log.
 */
export function expectedResults(fileName: string): string | undefined {
  return FORMATS_BY_EXTENSION.find(([extension]) => extension.test(fileName))?.[1];
}

/** True for a name such as `test-results.json`. Such a file may still hold the user's own records. */
export function mayBeNamedResults(fileName: string): boolean {
  return /(?:test|jest|mocha|ctrf|spec|result|report|lint|clippy)[^/]{0,99}\.json$/i.test(fileName);
}
