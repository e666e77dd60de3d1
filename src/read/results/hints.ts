// What every input pays for, before the code of the formats is loaded.

/** A key that one of the formats in JSON has near its start. */
const KEY =
  /"(?:numFailedTestSuites|numTotalTest(?:s|Suites)|testResults|stats|reportFormat|results|runs|\$schema|filePath|examples|messages|diagnostics|range|Action|reason|test_count|protocolVersion)"/;
/** JSON whose keys are still to come. */
const OPENING = /[[{,] *\n/;
const XML = /<[?!A-Za-z]/;
const TAP = /TAP version |1\.\.\d|ok(?: 1\b| [-#] |\n)|# Subtest|Bail out!/;
/** What Go prints of a package that did not build. */
const GO = /# [\w.-]+(?:\/| \[|\n)|FAIL\t/;

/** Every line in which results can begin has a match. `findStart` takes the close look. */
export const RESULTS_HINT = new RegExp(
  [KEY, OPENING, XML, TAP, GO].map(({ source }) => source).join('|'),
  'g',
);

const BY_NAME: readonly (readonly [RegExp, string])[] = [
  [/\.xml(?:\.gz)?$/i, 'XML of test results or findings'],
  [/\.trx(?:\.gz)?$/i, 'TRX'],
  [/\.tap(?:\.gz)?$/i, 'TAP'],
  [/\.sarif(?:\.json)?(?:\.gz)?$/i, 'SARIF'],
];

/** What a file has to hold, if its name says so. A tool that crashes leaves anything else in it. */
export function expectedResults(name: string): string | undefined {
  return BY_NAME.find(([ending]) => ending.test(name))?.[1];
}

/** `test-results.json` or `eslint.json`, which may as well hold records of the user's own. */
export function mayBeNamedResults(name: string): boolean {
  return /(?:test|jest|mocha|ctrf|spec|result|report|lint|clippy)[^/]{0,99}\.json$/i.test(name);
}
