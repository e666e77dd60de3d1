// Runs the unit tests for what has changed since the last commit, or since the commit or branch
// that is given as an argument. It needs no bundle.
import { execFileSync, spawnSync } from 'node:child_process';
import { selectTests } from './select-tests.js';

function gitPaths(command: string, ...args: string[]): string[] {
  const output = execFileSync('git', [command, '-z', ...args], { encoding: 'utf8' });
  return output.split('\0').filter((file) => file !== '' && !file.startsWith('dist/'));
}

function main(since = 'HEAD'): number {
  const changed = [
    ...gitPaths('diff', '--name-only', '--no-renames', '--merge-base', since, '--'),
    ...gitPaths('ls-files', '--others', '--exclude-standard'),
  ];
  if (changed.length === 0) {
    console.error(`Nothing has changed since ${since}, so no test ran.`);
    console.error('To test the commits of a branch: npm run test:changed -- main');
    return 1;
  }

  const { tests, untested } = selectTests('.', changed);
  // As with Jest itself, a run without any test is not a pass.
  let code = 1;
  if (tests.length > 0) {
    const args = ['run', '--silent', 'test', '--', '--verbose=false', '--runTestsByPath', ...tests];
    code = spawnSync('npm', args, { stdio: 'inherit' }).status ?? 1;
  }
  if (untested.length > 0) {
    console.error('\nNOT TESTED. No unit test covers these files:');
    for (const file of untested) console.error(`  ${file}`);
    console.error('To run the end-to-end tests too: npm run bundle && npm test');
  } else {
    console.error('\nOnly the nearest unit tests ran. For all tests: npm run bundle && npm test');
  }
  return code;
}

process.exitCode = main(process.argv[2]);
