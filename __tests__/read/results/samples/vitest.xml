<?xml version="1.0" encoding="UTF-8" ?>
<testsuites name="vitest tests" tests="5" failures="2" errors="0" time="0.012892631">
    <testsuite name="test/cart.spec.mjs" timestamp="2026-12-21T11:35:44.031Z" hostname="runner" tests="4" failures="1" errors="0" skipped="1" time="0.012892631">
        <testcase classname="test/cart.spec.mjs" name="cart &gt; adds up" time="0.001243064">
        </testcase>
        <testcase classname="test/cart.spec.mjs" name="cart &gt; applies the discount once" time="0.007635815">
            <failure message="expected 81 to be 90 // Object.is equality" type="AssertionError">
AssertionError: expected 81 to be 90 // Object.is equality

- Expected
+ Received

- 90
+ 81

 ❯ test/cart.spec.mjs:7:29
            </failure>
        </testcase>
        <testcase classname="test/cart.spec.mjs" name="cart &gt; ships abroad" time="0">
            <skipped/>
        </testcase>
        <testcase classname="test/cart.spec.mjs" name="cart &gt; reaches the bank" time="0.001621932">
        </testcase>
    </testsuite>
    <testsuite name="test/load.spec.mjs" timestamp="2026-12-21T11:35:44.041Z" hostname="runner" tests="1" failures="1" errors="0" skipped="0" time="0">
        <testcase classname="test/load.spec.mjs" name="test/load.spec.mjs" time="0">
            <failure message="Cannot find module &apos;../src/missing.js&apos; imported from &apos;/home/runner/work/shop/shop/test/load.spec.mjs&apos;" type="Error">
Error: Cannot find module &apos;../src/missing.js&apos; imported from &apos;/home/runner/work/shop/shop/test/load.spec.mjs&apos;
 ❯ test/load.spec.mjs:1:1

⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯
Serialized Error: { code: &apos;ERR_MODULE_NOT_FOUND&apos; }
Caused by: Error: Failed to load url ../src/missing.js (resolved id: ../src/missing.js) in /home/runner/work/shop/shop/test/load.spec.mjs. Does the file exist?
 ❯ loadAndTransform node_modules/vite/dist/node/chunks/config.js:22907:33
            </failure>
        </testcase>
    </testsuite>
</testsuites>
