import { expect, test } from '@jest/globals';
import { causesOf } from './shop.js';

const HOME = '/home/runner/work/shop/shop';
const WINDOWS = String.raw`D:\a\shop\shop`;

// These logs are written after the tools' formats. Those in logs/ were printed by the tools themselves.
const CASES = [
  [
    'MSBuild',
    String.raw`
  Determining projects to restore...
${WINDOWS}\src\Cart.cs(3,9): warning CS0168: The variable 'e' is never used [${WINDOWS}\src\Shop.csproj]
${WINDOWS}\src\Cart.cs(4,10): error CS0103: The name 'prise' does not exist [${WINDOWS}\src\Shop.csproj]

Build FAILED.

${WINDOWS}\src\Cart.cs(4,10): error CS0103: The name 'prise' does not exist [${WINDOWS}\src\Shop.csproj]
    1 Warning(s)
    1 Error(s)`,
    "src/Cart.cs:4: error CS0103: The name 'prise' does not exist",
  ],
  [
    'dotnet test',
    String.raw`
fail: Shop.Payments[0]
      System.InvalidOperationException: declined
[xUnit.net 00:00:00.31]     Shop.CartTests.Total [FAIL]
  Failed Shop.CartTests.Total [12 ms]
  Error Message:
   Assert.Equal() Failure: Values differ
Expected: 90
Actual:   81
  Stack Trace:
     at Xunit.Assert.Equal[T](T expected, T actual) in /_/src/xunit.assert/Asserts/EqualityAsserts.cs:line 154
     at Shop.CartTests.Total() in ${WINDOWS}\tests\CartTests.cs:line 12

Failed!  - Failed:     1, Passed:     7, Skipped:     0, Total:     8, Duration: 31 ms - Shop.dll (net8.0)`,
    'tests/CartTests.cs:12: Shop.CartTests.Total — Expected: 90, Actual: 81',
  ],
  [
    'Surefire 3 on Windows, with a flaky test',
    `
2026-03-01T12:00:01.1234567Z [ERROR] com.acme.CartTest.pays -- Time elapsed: 0.01 s <<< ERROR!\r
2026-03-01T12:00:01.1234567Z java.net.ConnectException: Connection refused\r
2026-03-01T12:00:01.1234567Z \r
2026-03-01T12:00:01.1234567Z [ERROR] com.acme.CartTest.total -- Time elapsed: 0.02 s <<< FAILURE!\r
2026-03-01T12:00:01.1234567Z org.opentest4j.AssertionFailedError: expected: <90> but was: <81>\r
2026-03-01T12:00:01.1234567Z \tat org.junit.jupiter.api.Assertions.assertEquals(Assertions.java:531)\r
2026-03-01T12:00:01.1234567Z \tat com.acme.CartTest.total(CartTest.java:9)\r
2026-03-01T12:00:01.1234567Z \r
2026-03-01T12:00:01.1234567Z [INFO] Results:\r
2026-03-01T12:00:01.1234567Z [ERROR] Failures: \r
2026-03-01T12:00:01.1234567Z [ERROR]   CartTest.total:9 expected: <90> but was: <81>\r
2026-03-01T12:00:01.1234567Z [WARNING] Flakes: \r
2026-03-01T12:00:01.1234567Z [WARNING] com.acme.CartTest.pays\r
2026-03-01T12:00:01.1234567Z [ERROR]   Run 1: CartTest.pays:20 » Connect Connection refused\r
2026-03-01T12:00:01.1234567Z [ERROR] Tests run: 2, Failures: 1, Errors: 0, Skipped: 0, Flakes: 1\r
2026-03-01T12:00:01.1234567Z ##[error]Process completed with exit code 1.`,
    'src/test/java/com/acme/CartTest.java:9: com.acme.CartTest.total — org.opentest4j.AssertionFailedError: expected: <90> but was: <81>',
  ],
  [
    'Kotlin',
    `
w: file://${HOME}/src/main/kotlin/Cart.kt:2:9 Variable 'unused' is never used
e: file://${HOME}/src/main/kotlin/Cart.kt:4:12 Unresolved reference 'prise'.
> Task :compileKotlin FAILED

FAILURE: Build failed with an exception.

* What went wrong:
Execution failed for task ':compileKotlin'.
> A failure occurred while executing GradleKotlinCompilerWorkAction
   > Compilation error. See log for more details

BUILD FAILED in 9s`,
    "src/main/kotlin/Cart.kt:4: Unresolved reference 'prise'.",
  ],
  [
    'ScalaTest',
    `
[info] CartSpec:
[info] - reports an error
[info] - applies the discount once *** FAILED ***
[info]   81 did not equal 90 (CartSpec.scala:9)
[info] Tests: succeeded 1, failed 1, canceled 0, ignored 0, pending 0
[error] (Test / test) sbt.TestsFailedException: Tests unsuccessful`,
    'src/test/scala/CartSpec.scala:9: - applies the discount once — 81 did not equal 90 (CartSpec.scala:9)',
  ],
  [
    'Swift',
    `
/Users/runner/work/shop/shop/Sources/Cart.swift:4:12: error: cannot find 'prise' in scope
    return prise
           ^~~~~
Command SwiftCompile failed with a nonzero exit code
** BUILD FAILED **`,
    "Sources/Cart.swift:4: error: cannot find 'prise' in scope",
  ],
  [
    'XCTest',
    `
Test Case '-[CartTests testError]' started.
Error: declined
Test Case '-[CartTests testError]' passed (0.001 seconds).
Test Case '-[CartTests testTotal]' started.
/Users/runner/work/shop/shop/Tests/CartTests.swift:12: error: -[CartTests testTotal] : XCTAssertEqual failed: ("81") is not equal to ("90")
Test Case '-[CartTests testTotal]' failed (0.1 seconds).
     Executed 2 tests, with 1 failure (0 unexpected) in 0.1 (0.1) seconds
** TEST FAILED **`,
    'Tests/CartTests.swift:12: -[CartTests testTotal] — XCTAssertEqual failed: ("81") is not equal to ("90")',
  ],
  [
    'BuildKit, around a compiler',
    `
#11 [build 4/5] RUN npm ci
#11 2.104 npm warn deprecated error-ex@1.0.0
#12 [build 5/5] RUN npm run build
#12 3.412 src/cart.ts(2,14): error TS2322: Type 'string' is not assignable to type 'number'.
#12 ERROR: process "/bin/sh -c npm run build" did not complete successfully: exit code: 2
------
 > [build 5/5] RUN npm run build:
3.412 src/cart.ts(2,14): error TS2322: Type 'string' is not assignable to type 'number'.
------
Dockerfile:7
--------------------
   7 | >>> RUN npm run build
--------------------
ERROR: failed to solve: process "/bin/sh -c npm run build" did not complete successfully: exit code: 2`,
    "src/cart.ts:2: error TS2322: Type 'string' is not assignable to type 'number'.",
  ],
  [
    'BuildKit, by itself',
    `
#3 [internal] load metadata for docker.io/library/node:99
#3 ERROR: docker.io/library/node:99: not found
------
Dockerfile:1
--------------------
   1 | >>> FROM node:99
   2 |     WORKDIR /app
--------------------
ERROR: failed to solve: node:99: failed to resolve source metadata`,
    'Dockerfile:1: ERROR: failed to solve: node:99: failed to resolve source metadata',
  ],
  [
    'Compose',
    `
db-1   | 2026-03-01 12:00:01 UTC [41] FATAL:  the database system is starting up
web-1  | Traceback (most recent call last):
db-1   | 2026-03-01 12:00:02 UTC [1] LOG:  ready to accept connections
web-1  |   File "shop/cart.py", line 10, in load
web-1  |     return prices[name]
web-1  | KeyError: 'tea'
web-1 exited with code 1`,
    "shop/cart.py:10: KeyError: 'tea'",
  ],
  [
    'Terraform',
    `
╷
│ Warning: Deprecated attribute
╵
╷
│ Error: Unsupported argument
│ 
│   on main.tf line 12, in resource "aws_s3_bucket" "shop":
│   12:   size = 1
│ 
│ An argument named "size" is not expected here.
╵
Error: Terraform exited with code 1.`,
    'main.tf:12: Error: Unsupported argument — An argument named "size" is not expected here.',
  ],
  [
    'pip, building a wheel',
    `
  error: subprocess-exited-with-error

  × Building wheel for taxes (pyproject.toml) did not run successfully.
  │ exit code: 1
  ╰─> [3 lines of output]
      running build_ext
      taxes/_fast.c:2:10: fatal error: Python.h: No such file or directory
      error: command '/usr/bin/gcc' failed with exit code 1
      [end of output]

  note: This error originates from a subprocess, and is likely not a problem with pip.
  ERROR: Failed building wheel for taxes`,
    'taxes/_fast.c:2:10: fatal error: Python.h: No such file or directory',
  ],
  [
    'uv',
    `
  × No solution found when resolving dependencies:
  ╰─▶ Because there is no version of taxes==9.9, your requirements are unsatisfiable.`,
    'No solution found when resolving dependencies: — Because there is no version of taxes==9.9, your requirements are unsatisfiable.',
  ],
  [
    'Ruff, under pre-commit',
    `
trim trailing whitespace.................................................Passed
ruff.....................................................................Failed
- hook id: ruff
- exit code: 1

F401 [*] \`os\` imported but unused
 --> shop/tax.py:1:8
  |
1 | import os
  |        ^^
  |
help: Remove unused import: \`os\`

Found 1 error.
mypy.....................................................................Passed`,
    'shop/tax.py:1: F401 [*] `os` imported but unused',
  ],
  [
    'a formatter, under pre-commit',
    `
black....................................................................Failed
- hook id: black
- files were modified by this hook

mypy.....................................................................Passed`,
    'black — files were modified by this hook',
  ],
  [
    'pytest on Windows, under tox',
    String.raw`
================================== FAILURES ===================================
________________________________ test_discount ________________________________

    def test_discount():
>       assert total([100], 0.1) == 90
E       assert 81.0 == 90

tests\test_cart.py:11: AssertionError
========================= 1 failed, 3 passed in 0.10s =========================
py312: exit 1 (0.61 seconds) D:\a\shop\shop> pytest pid=2681
  py312: FAIL code 1 (4.1=setup[3.5]+cmd[0.6] seconds)
  evaluation failed :( (4.2 seconds)`,
    'tests/test_cart.py:11: test_discount — assert 81.0 == 90',
  ],
  [
    'Bazel',
    `
ERROR: ${HOME}/BUILD:3:10: Compiling src/cart.cpp failed: (Exit 1): gcc failed: error executing command
src/cart.cpp:4:10: error: 'prise' was not declared in this scope
ERROR: Build did NOT complete successfully`,
    "src/cart.cpp:4: error: 'prise' was not declared in this scope",
  ],
  [
    'testify',
    `
--- FAIL: TestTotal (0.00s)
    cart_test.go:17: 
        \tError Trace:\t${HOME}/cart/cart_test.go:17
        \tError:      \tNot equal: 
        \t            \texpected: 90
        \t            \tactual  : 81
        \tTest:       \tTestTotal
FAIL
FAIL\texample.com/shop/cart\t0.01s`,
    'cart/cart_test.go:17: TestTotal — expected: 90, actual : 81',
  ],
  [
    'nextest',
    `
        PASS [   0.003s] shop cart::rejects_an_error
        FAIL [   0.004s] shop cart::discount
  stdout ───
    running 1 test
    test cart::discount ... FAILED
    test result: FAILED. 0 passed; 1 failed; 0 ignored
  stderr ───
    thread 'cart::discount' panicked at src/lib.rs:15:5:
    assertion \`left == right\` failed
      left: 81
     right: 90
     Summary [   0.005s] 2 tests run: 1 passed, 1 failed, 0 skipped
        FAIL [   0.004s] shop cart::discount
error: test run failed`,
    'src/lib.rs:15: shop cart::discount — assertion `left == right` failed, left: 81, right: 90',
  ],
  [
    'Elixir 1.16',
    `
Compiling 1 file (.ex)
    error: undefined variable "prise"
    │
  2 │   def total(price), do: prise
    │                         ^^^^^
    │
    └─ lib/cart.ex:2:25: Cart.total/1

== Compilation error in file lib/cart.ex ==
** (CompileError) lib/cart.ex: cannot compile module Cart (errors have been logged)`,
    'lib/cart.ex:2: error: undefined variable "prise"',
  ],
  [
    'Dart',
    `
00:01 +3 -1: cart applies the discount once [E]
  Expected: <90>
    Actual: <81>

  package:matcher           expect
  test/cart_test.dart 9:5  main.<fn>

00:01 +3 -1: Some tests failed.`,
    'test/cart_test.dart:9: cart applies the discount once — Expected: <90>, Actual: <81>',
  ],
  [
    'GHC',
    `
src/Cart.hs:4:11: error: [GHC-88464]
    Variable not in scope: prise :: Int
  |
4 | total _ = prise
  |           ^^^^^
Error: [Cabal-7125]
Failed to build shop-0.1.0.`,
    'src/Cart.hs:4: error: [GHC-88464] — Variable not in scope: prise :: Int',
  ],
  [
    'Next.js',
    `
   Linting and checking validity of types ...
Failed to compile.

./src/cart.ts:2:14
Type error: Type 'string' is not assignable to type 'number'.

> 2 | export const total: number = '90';
    |              ^
Next.js build worker exited with code: 1 and signal: null`,
    "src/cart.ts:2: Type error: Type 'string' is not assignable to type 'number'.",
  ],
  [
    'Rails',
    `
Error:
CartTest#test_owner:
NoMethodError: undefined method 'name' for nil
    lib/cart.rb:3:in 'Cart#owner'
    test/cart_test.rb:9:in 'block in <class:CartTest>'

bin/rails test test/cart_test.rb:8

3 runs, 1 assertions, 0 failures, 1 errors, 0 skips`,
    "lib/cart.rb:3: CartTest#test_owner — NoMethodError: undefined method 'name' for nil",
  ],
  [
    'Karma',
    `
Chrome Headless 120.0 (Linux x86_64): Executed 1 of 2 SUCCESS (0 secs / 0.01 secs)
Chrome Headless 120.0 (Linux x86_64) cart applies the discount once FAILED
\tExpected 81 to be 90.
\t    at UserContext.apply (spec/cart.spec.js:4:42)
Chrome Headless 120.0 (Linux x86_64): Executed 2 of 2 (1 FAILED) (0.1 secs / 0.02 secs)
TOTAL: 1 FAILED, 1 SUCCESS`,
    'spec/cart.spec.js:4: Chrome Headless 120.0 (Linux x86_64) cart applies the discount once — Expected 81 to be 90.',
  ],
  [
    'a problem matcher',
    `
2026-03-01T12:00:01.1234567Z ##[error]src/cart.ts(2,14): error TS2322: Type 'string' is not assignable.
2026-03-01T12:00:01.1234567Z ##[error]Process completed with exit code 2.`,
    "src/cart.ts:2: error TS2322: Type 'string' is not assignable.",
  ],
  [
    'an action that gives up',
    `
2026-03-01T12:00:01.1234567Z Looking for the release
2026-03-01T12:00:01.1234567Z ##[error]Resource not accessible by integration`,
    'Resource not accessible by integration',
  ],
  [
    'PowerShell',
    String.raw`
kubectx: D:\a\_temp\5f1c.ps1:2
Line |
   2 |  kubectx production
     |  ~~~~~~~
     | The term 'kubectx' is not recognized as a name of a cmdlet, function, script file, or executable program.`,
    "The term 'kubectx' is not recognized as a name of a cmdlet, function, script file, or executable program.",
  ],
];

test.each(CASES)('%s', (_, log, ...causes) => {
  expect(causesOf(log)).toEqual(causes);
});
