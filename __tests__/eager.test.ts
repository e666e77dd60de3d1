import { runInNewContext } from 'node:vm';
import { expect, test } from '@jest/globals';
import { withEagerFunctions } from '../scripts/eager.js';

const ALL = { has: () => true };

test.each([
  ['x=a=>a+1', 'x=(a=>a+1)'],
  ['x={async*m(a){}}', 'x={m:(async function*(a){})}'],
  ['class A{m(){}static s(){}}', 'class A{static{this.prototype.m=(function(){})}static s(){}}'],
  ['class A extends B{m(){super.m()}}', 'class A extends B{m(){super.m()}}'],
  [
    'x=function(){"use strict";f();function f(){}}',
    'x=(function(){"use strict";const f=(function(){});f();;})',
  ],
])('%s becomes %s', (code, expected) => {
  expect(withEagerFunctions(code, ALL)).toBe(expected);
});

test('where no calls are known, only the modules are eager', () => {
  expect(withEagerFunctions('x={7:()=>{},a:()=>{}}')).toBe('x={7:(()=>{}),a:()=>{}}');
});

test('the code does what it did', () => {
  const code = `(() => {
    const early = twice(2);
    function twice(n) { return n ? 2 + twice(n - 1) : 0 }
    class Counter { #n = early; next() { return this.#n++ } *all() { yield this.next() } }
    return [...new Counter().all(), { a: 1, b() { return this.a } }.b()].join();
  })()`;
  const eager = withEagerFunctions(code, ALL);
  expect([runInNewContext(eager), eager === code]).toEqual(['4,1', false]);
});
