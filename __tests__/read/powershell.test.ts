// tools/powershell.check.ts reads what a real PowerShell prints. These need none.
import { expect, test } from '@jest/globals';
import { brief, read } from '../support/read.js';

const CONCISE = `Get-Item: D:\\a\\shop\\build.ps1:9
Line |
   9 |  Get-Item notes.txt
     |  ~~~~~~~~~~~~~~~~~~
     | Cannot find path 'notes.txt' because it
     | does not exist.
`;
const NORMAL = `Get-Item : Cannot find path 'notes.txt' because it
does not exist.
At D:\\a\\shop\\build.ps1:9 char:1
+ Get-Item notes.txt
+ ~~~~~~~~~~~~~~~~~~
    + CategoryInfo          : ObjectNotFound: (notes.txt:String) [Get-Item], ItemNot
   FoundException
    + FullyQualifiedErrorId : PathNotFound
`;
const ERROR = "ERR - Cannot find path 'notes.txt' because it does not exist.";
const TRANSCRIPT = 'PowerShell transcript start\n';
const THROWN = '>> TerminatingError(): "bang"\n';
const stamped = (text) => text.replace(/^(?=.)/gm, '2026-03-01T10:00:00.1234567Z ');

test.each([
  ['the concise view', CONCISE],
  ['the normal view', NORMAL],
  ['the concise view in a job log', stamped(CONCISE)],
  ['the normal view with CRLF', NORMAL.replaceAll('\n', '\r\n')],
])('an error in %s is one record, however it arrives', async (_name, error) => {
  // Enough lines come first that the parser no longer waits to see a table.
  const text = `${'copying\n'.repeat(45)}${error}${error}done\n`;
  for (const size of [1, 7, 60, 16_384]) {
    const drafts = (await read(text, { size })).slice(44);
    expect(drafts.map(brief)).toEqual(['- copying', ERROR, ERROR, '- done']);
    expect(drafts[1].source).toEqual({ file: 'D:\\a\\shop\\build.ps1', line: 9 });
  }
});

test('an error that is cut off anywhere after its frame begins is still an error', async () => {
  for (let end = CONCISE.indexOf('|') + 1; end < CONCISE.length; end++) {
    expect((await read(CONCISE.slice(0, end)))[0].level).toBe('ERR');
  }
});

test.each([
  [CONCISE + CONCISE, [ERROR]],
  [CONCISE.repeat(4), [ERROR, ERROR]],
  [CONCISE + CONCISE.replace('exist', 'open'), [ERROR, ERROR.replace('exist', 'open')]],
  [`${THROWN}${THROWN}went on\n`, ['WARN - bang', '- went on']],
  [THROWN + CONCISE, [ERROR]],
])("a transcript's second copy counts once: %#", async (text, wanted) => {
  expect((await read(TRANSCRIPT + text)).slice(1).map(brief)).toEqual(wanted);
});

test.each([
  ['Write-Error: no database', 'ERR - no database'],
  ['Get-Item: Cannot find path', 'ERR - Get-Item: Cannot find path'],
  ['\x1b[31;1mGet-Cart: \x1b[31;1mempty\x1b[0m', 'ERR - Get-Cart: empty'],
  ["x: The term 'x' is not recognized", "ERR - x: The term 'x' is not recognized"],
  ['Get-Cart: starting', '- Get-Cart: starting'],
  ['Set-Cookie: a', '- Set-Cookie: a'],
  ['Running: build.ps1:3', '- Running: build.ps1:3'],
  ['Get-Cart : 3 items', '- Get-Cart : 3 items'],
])('the line %j is read as %s', async (line, wanted) => {
  expect((await read(`${line}\n`)).map(brief)).toEqual([wanted]);
});
