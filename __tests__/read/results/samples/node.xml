<?xml version="1.0" encoding="utf-8"?>
<testsuites>
	<testsuite name="cart" time="0.006550" disabled="0" errors="0" tests="4" failures="2" skipped="2" timestamp="2026-12-21T11:35:49.887Z" hostname="runner">
		<testcase name="adds up" time="0.000948" classname="cart" file="/home/runner/work/shop/shop/test/cart.node.js"/>
		<testcase name="applies the discount once" time="0.001359" classname="cart" file="/home/runner/work/shop/shop/test/cart.node.js" failure="Expected values to be strictly equal:&#10;&#10;81 !== 90&#10;">
			<failure type="testCodeFailure" message="Expected values to be strictly equal:&#10;&#10;81 !== 90">
Error [ERR_TEST_FAILURE]: Expected values to be strictly equal:

81 !== 90

    at async Promise.all (index 0) {
  code: 'ERR_TEST_FAILURE',
  failureType: 'testCodeFailure',
  cause: AssertionError [ERR_ASSERTION]: Expected values to be strictly equal:
  
  81 !== 90
  
      at TestContext.&lt;anonymous> (/home/runner/work/shop/shop/test/cart.node.js:7:12)
      at Test.runInAsyncScope (node:async_hooks:227:14)
      at Test.run (node:internal/test_runner/test:1402:25)
      at Suite.processPendingSubtests (node:internal/test_runner/test:974:18)
      at Test.postRun (node:internal/test_runner/test:1542:19)
      at Test.run (node:internal/test_runner/test:1467:12)
      at async Promise.all (index 0)
      at async Suite.run (node:internal/test_runner/test:1905:7)
      at async startSubtestAfterBootstrap (node:internal/test_runner/harness:387:3) {
    generatedMessage: true,
    code: 'ERR_ASSERTION',
    actual: 81,
    expected: 90,
    operator: 'strictEqual',
    diff: 'simple'
  }
}
			</failure>
		</testcase>
		<testcase name="ships abroad #1" time="0.000247" classname="cart" file="/home/runner/work/shop/shop/test/cart.node.js">
			<skipped type="skipped" message="true"/>
		</testcase>
		<testcase name="takes vouchers" time="0.000184" classname="cart" file="/home/runner/work/shop/shop/test/cart.node.js" failure="not yet">
			<skipped type="todo" message="true"/>
			<failure type="testCodeFailure" message="not yet">
[Error [ERR_TEST_FAILURE]: not yet] {
  code: 'ERR_TEST_FAILURE',
  failureType: 'testCodeFailure',
  cause: Error: not yet
      at TestContext.&lt;anonymous> (/home/runner/work/shop/shop/test/cart.node.js:10:43)
      at Test.runInAsyncScope (node:async_hooks:227:14)
      at Test.run (node:internal/test_runner/test:1402:25)
      at Suite.processPendingSubtests (node:internal/test_runner/test:974:18)
      at Test.postRun (node:internal/test_runner/test:1542:19)
      at Test.run (node:internal/test_runner/test:1467:12)
      at async Suite.processPendingSubtests (node:internal/test_runner/test:974:7)
}
			</failure>
		</testcase>
	</testsuite>
	<testsuite name="orders" time="0.003738" disabled="0" errors="0" tests="1" failures="0" skipped="0" timestamp="2026-12-21T11:35:49.905Z" hostname="runner">
		<testcase name="lists them" time="0.000280" classname="orders" file="/home/runner/work/shop/shop/test/cart.node.js"/>
	</testsuite>
	<!-- tests 5 -->
	<!-- suites 2 -->
	<!-- pass 2 -->
	<!-- fail 1 -->
	<!-- cancelled 0 -->
	<!-- skipped 1 -->
	<!-- todo 1 -->
	<!-- duration_ms 210.637338 -->
</testsuites>
