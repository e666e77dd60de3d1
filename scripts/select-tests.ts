// Chooses the unit tests for changed files. Jest's `--onlyChanged` would choose every test that
// imports a file, however indirectly, which for a shared file is nearly all of them.
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { posix } from 'node:path';

/** These tests run dist/, so they do not see a change until it is bundled. */
const NEEDS_BUNDLE = /^__tests__\/(?:e2e|releases|tools)\//;
/** A relative path after `from` or `import(`. */
const IMPORT_PATH = /(?<=(?:from |import\()')\.[^']+(?=\.js')/g;
const TYPE_IMPORT = /^(?:import|export) type [^;]*;/gm;

interface Selection {
  tests: string[];
  /** The changed files that no unit test covers. */
  untested: string[];
}

interface UnitTest {
  path: string;
  /** Each file that the test loads, and through how many imports. */
  depths: Map<string, number>;
}

/** All paths are relative to `root`. */
export function selectTests(root: string, changed: readonly string[]): Selection {
  const unitTests = readdirSync(`${root}/__tests__`, { recursive: true, encoding: 'utf8' })
    .map((name) => `__tests__/${name}`)
    .filter((path) => path.endsWith('.test.ts') && !NEEDS_BUNDLE.test(path))
    .map((path) => ({ path, depths: importDepths(root, path) }));
  const tests = new Set<string>();
  const untested: string[] = [];
  for (const file of changed) {
    const nearest = nearestTests(file, unitTests);
    for (const { path } of nearest) tests.add(path);
    if (nearest.length === 0 && existsSync(`${root}/${file}`)) untested.push(file);
  }
  return { tests: [...tests].sort(), untested };
}

/**
 * Of the tests that import a file, those in the folder that mirrors it. If there are none, those
 * that import it most directly.
 */
function nearestTests(file: string, unitTests: UnitTest[]): UnitTest[] {
  // Samples and snapshots are read rather than imported, by the tests of the folder they lie in.
  if (!file.endsWith('.ts')) {
    return file.startsWith('__tests__/') ? inNearestFolder(file, unitTests) : [];
  }
  const importers = unitTests.filter(({ depths }) => depths.has(file));
  const mirroring = inNearestFolder(file.replace(/^src\//, '__tests__/'), importers);
  if (mirroring.length > 0) return mirroring;
  const minDepth = Math.min(...importers.map(({ depths }) => depths.get(file) ?? Infinity));
  return importers.filter(({ depths }) => depths.get(file) === minDepth);
}

/** The tests in the innermost folder around `file` that has any, short of `__tests__` itself. */
function inNearestFolder(file: string, tests: UnitTest[]): UnitTest[] {
  const folder = posix.dirname(file);
  if (!folder.startsWith('__tests__/')) return [];
  const inside = tests.filter(({ path }) => path.startsWith(`${folder}/`));
  return inside.length > 0 ? inside : inNearestFolder(folder, tests);
}

function importDepths(root: string, entry: string): Map<string, number> {
  const depths = new Map([[entry, 0]]);
  // The loop also visits the entries that it adds.
  for (const [file, depth] of depths) {
    // A deleted file still counts as imported, so that the test that it breaks is run.
    if (!existsSync(`${root}/${file}`)) continue;
    const code = readFileSync(`${root}/${file}`, 'utf8').replace(TYPE_IMPORT, '');
    for (const path of code.match(IMPORT_PATH) ?? []) {
      const imported = posix.join(posix.dirname(file), `${path}.ts`);
      if (!depths.has(imported)) depths.set(imported, depth + 1);
    }
  }
  return depths;
}
