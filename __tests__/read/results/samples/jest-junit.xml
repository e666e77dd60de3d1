<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="jest tests" tests="5" failures="1" errors="1" time="1.626">
  <testsuite name="cart" errors="0" failures="1" skipped="1" timestamp="2026-12-21T11:35:37" time="1.055" tests="3">
    <testcase classname="cart adds up" name="cart adds up" time="0.03">
    </testcase>
    <testcase classname="cart applies the discount once" name="cart applies the discount once" time="0.011">
      <failure>Error: expect(received).toBe(expected) // Object.is equality

Expected: 90
Received: 81
    at Object.toBe (/home/runner/work/shop/shop/test/cart.test.js:5:29)
    at Promise.then.completed (/home/runner/work/shop/shop/node_modules/jest-circus/build/utils.js:298:28)
    at new Promise (&lt;anonymous&gt;)
    at callAsyncCircusFn (/home/runner/work/shop/shop/node_modules/jest-circus/build/utils.js:231:10)
    at _callCircusTest (/home/runner/work/shop/shop/node_modules/jest-circus/build/run.js:316:40)
    at _runTest (/home/runner/work/shop/shop/node_modules/jest-circus/build/run.js:252:3)
    at _runTestsForDescribeBlock (/home/runner/work/shop/shop/node_modules/jest-circus/build/run.js:126:9)
    at _runTestsForDescribeBlock (/home/runner/work/shop/shop/node_modules/jest-circus/build/run.js:121:9)
    at run (/home/runner/work/shop/shop/node_modules/jest-circus/build/run.js:71:3)
    at runAndTransformResultsToJestFormat (/home/runner/work/shop/shop/node_modules/jest-circus/build/legacy-code-todo-rewrite/jestAdapterInit.js:122:21)
    at jestAdapter (/home/runner/work/shop/shop/node_modules/jest-circus/build/legacy-code-todo-rewrite/jestAdapter.js:79:19)
    at runTestInternal (/home/runner/work/shop/shop/node_modules/jest-runner/build/runTest.js:367:16)
    at runTest (/home/runner/work/shop/shop/node_modules/jest-runner/build/runTest.js:444:34)</failure>
    </testcase>
    <testcase classname="cart ships abroad" name="cart ships abroad" time="0">
      <skipped/>
    </testcase>
    <testcase classname="cart takes vouchers" name="cart takes vouchers" time="0">
    </testcase>
  </testsuite>
  <testsuite name="undefined" errors="0" failures="0" skipped="0" timestamp="2026-12-21T11:35:38" time="0.258" tests="1">
    <testcase classname=" reaches the bank" name=" reaches the bank" time="0.001">
    </testcase>
  </testsuite>
  <testsuite name="undefined" errors="0" failures="0" skipped="0" timestamp="2026-12-21T11:35:38" time="0.117" tests="1">
    <testcase classname=" reads a row" name=" reads a row" time="0.001">
    </testcase>
    <testcase classname=" Test execution failure: could be caused by test hooks like &apos;afterAll&apos;." name=" Test execution failure: could be caused by test hooks like &apos;afterAll&apos;." time="0">
      <failure>{&quot;message&quot;:&quot;&quot;,&quot;stack&quot;:&quot;Error: could not close the database\n    at Object.&lt;anonymous&gt; (/home/runner/work/shop/shop/test/hook.test.js:1:24)\n    at Promise.then.completed (/home/runner/work/shop/shop/node_modules/jest-circus/build/utils.js:298:28)\n    at new Promise (&lt;anonymous&gt;)\n    at callAsyncCircusFn (/home/runner/work/shop/shop/node_modules/jest-circus/build/utils.js:231:10)\n    at _callCircusHook (/home/runner/work/shop/shop/node_modules/jest-circus/build/run.js:281:40)\n    at _runTestsForDescribeBlock (/home/runner/work/shop/shop/node_modules/jest-circus/build/run.js:154:7)\n    at run (/home/runner/work/shop/shop/node_modules/jest-circus/build/run.js:71:3)\n    at runAndTransformResultsToJestFormat (/home/runner/work/shop/shop/node_modules/jest-circus/build/legacy-code-todo-rewrite/jestAdapterInit.js:122:21)\n    at jestAdapter (/home/runner/work/shop/shop/node_modules/jest-circus/build/legacy-code-todo-rewrite/jestAdapter.js:79:19)\n    at runTestInternal (/home/runner/work/shop/shop/node_modules/jest-runner/build/runTest.js:367:16)\n    at runTest (/home/runner/work/shop/shop/node_modules/jest-runner/build/runTest.js:444:34)&quot;}</failure>
    </testcase>
  </testsuite>
  <testsuite name="test/load.test.js" errors="1" failures="0" skipped="0" timestamp="1970-01-01T00:00:00" time="0" tests="0">
    <testcase classname="Test suite failed to run" name="test/load.test.js" time="0">
      <error>  ● Test suite failed to run

    Cannot find module &apos;../src/missing&apos; from &apos;test/load.test.js&apos;

    &gt; 1 | require(&apos;../src/missing&apos;);
        |                          ^
      2 |

      at Resolver._throwModNotFoundError (node_modules/jest-resolve/build/resolver.js:427:11)
      at Object.&lt;anonymous&gt; (test/load.test.js:1:26)
</error>
    </testcase>
    <testcase classname="Test suite failed to run" name="test/load.test.js" time="0">
      <failure>{&quot;code&quot;:&quot;MODULE_NOT_FOUND&quot;,&quot;hint&quot;:&quot;&quot;,&quot;requireStack&quot;:[&quot;/home/runner/work/shop/shop/test/load.test.js&quot;],&quot;siblingWithSimilarExtensionFound&quot;:false,&quot;moduleName&quot;:&quot;../src/missing&quot;,&quot;_originalMessage&quot;:&quot;Cannot find module &apos;../src/missing&apos; from &apos;test/load.test.js&apos;&quot;}</failure>
    </testcase>
  </testsuite>
</testsuites>