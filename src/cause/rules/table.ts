import { CAPTURED_OUTPUT } from './captured-output.js';
import { CRASHES } from './crashes.js';
import { DIAGNOSTICS } from './diagnostics.js';
import { EPILOGUES } from './epilogues.js';
import { GENERIC_ERRORS } from './generic-errors.js';
import { LISTED_TESTS } from './listed-tests.js';
import { PACKAGE_MANAGER_ERRORS } from './package-managers.js';
import { PASSES } from './passes.js';
import { PROGRESS, TRACED_COMMANDS } from './progress.js';
import type { LineRule } from './rule.js';
import { SUMMARIES } from './summaries.js';
import { FAILED_TESTS } from './tests.js';
import { BUILD_TOOL_ERRORS, THRESHOLD_ERRORS, TOOL_ERROR_HEADINGS } from './tools.js';
import { NAMED_FAILURES, WRAPPER_FAILURES } from './wrapper-failures.js';

/** A line gets the first rule that matches it, so specific rules come before general ones. */
export const RULES: readonly LineRule[] = [
  ...CAPTURED_OUTPUT,
  ...TRACED_COMMANDS,
  ...PROGRESS,
  ...PASSES,
  ...FAILED_TESTS,
  ...EPILOGUES,
  ...TOOL_ERROR_HEADINGS,
  ...SUMMARIES,
  ...WRAPPER_FAILURES,
  ...PACKAGE_MANAGER_ERRORS,
  ...BUILD_TOOL_ERRORS,
  ...THRESHOLD_ERRORS,
  ...LISTED_TESTS,
  ...NAMED_FAILURES,
  ...CRASHES,
  ...DIAGNOSTICS,
  ...GENERIC_ERRORS,
];
