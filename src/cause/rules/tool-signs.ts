// Some rules have a pattern that other programs' output matches too: systemctl's bullet is Jest's.
// Such a rule names its tool, and applies only if the command or the output shows a sign of it.

interface ToolSign {
  /** It is looked for in the command, and in the output around the line. */
  pattern: RegExp;
  sample: string;
}

export const TOOL_SIGNS = {
  jest: {
    pattern:
      /\bjest\b|Test Suites: |Tests: +\d+ failed|FAIL +(?:\S+ +)?\S+\.[cm]?[jt]sx?\b|expect\((?:received|jest)|● .* › |● Test suite failed/,
    sample: 'Test Suites: 1 failed, 1 total',
  },
  pytest: {
    pattern:
      /\bpy\.?test\b|= (?:FAILURES|ERRORS|test session starts) =|\.py::|E {3,}(?:assert |\w+Error)/,
    sample: '=== FAILURES ===',
  },
  unittest: {
    pattern: /\b(?:unittest|nosetests|Ran \d+ tests? in)\b|Traceback \(most|# (?:TOTAL|XFAIL):/,
    sample: 'Ran 3 tests in 0.1s',
  },
  deno: { pattern: /\bdeno\b| passed \| \d+ failed/, sample: 'FAILED | 1 passed | 1 failed (3ms)' },
  pester: {
    pattern: /Pester|\.Tests\.ps1|Tests Passed: \d|<ScriptBlock>/,
    sample: 'Tests Passed: 3, Failed: 1',
  },
  xcode: {
    pattern: /xcodebuild|xcpretty|xcbeautify|XCTAssert|\.xctest|Executed \d+ tests?, with/,
    sample: 'Executed 8 tests, with 1 failure',
  },
  ruff: { pattern: /\bruff\b|--> \S+\.(?:pyi?|ipynb):/, sample: ' --> shop/tax.py:1:8' },
  shell: {
    // One line with a plus may be a diff's, or an installed package.
    pattern:
      /\b(?:set|bash|sh) -[a-z]*x|^(?:\S+Z )?\+{1,4} (?:(?:echo|printf|grep|test|\[+|set|trap|exit|export|cd|mkdir|rm|cp|git|npm|make|curl|\.?\/\S+)\s|\w+=)/m,
    sample: '+ test -f dist/index.js',
  },
} satisfies Record<string, ToolSign>;

export type Tool = keyof typeof TOOL_SIGNS;
