import { runInNewContext } from 'node:vm';
import { expect, test } from '@jest/globals';
import { withLazyRequires } from '../scripts/lazy-requires.js';

test('a module is loaded once, when an export is first read', () => {
  const loaded = [];
  const require = (name) => loaded.push(name) && { answer: 42 };
  const module = runInNewContext(withLazyRequires('require("a")', ['a']), { require });
  expect([module.__esModule, loaded]).toEqual([undefined, []]);
  expect([module.answer, module.answer, loaded]).toEqual([42, 42, ['a']]);
});

test('the build fails if the bundle does not require a listed module', () => {
  expect(() => withLazyRequires('require("a")', ['b'])).toThrow('does not contain require("b")');
});
