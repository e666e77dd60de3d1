<?xml version="1.0" encoding="UTF-8"?>
<testsuites tests="5" failures="2" errors="1" time="0.530211">
	<testsuite tests="5" failures="2" time="0.010000" name="example.com/shop/cart" timestamp="2026-12-21T11:36:00Z">
		<properties>
			<property name="go.version" value="go1.19.8 linux/amd64"></property>
		</properties>
		<testcase classname="example.com/shop/cart" name="TestDiscount/ten_percent" time="0.000000">
			<failure message="Failed" type="">=== RUN   TestDiscount/ten_percent&#xA;    cart_test.go:10: got 81, want 90&#xA;    --- FAIL: TestDiscount/ten_percent (0.00s)&#xA;</failure>
		</testcase>
		<testcase classname="example.com/shop/cart" name="TestDiscount" time="0.000000">
			<failure message="Failed" type="">=== RUN   TestDiscount&#xA;--- FAIL: TestDiscount (0.00s)&#xA;</failure>
		</testcase>
		<testcase classname="example.com/shop/cart" name="TestAbroad" time="0.000000">
			<skipped message="=== RUN   TestAbroad&#xA;    cart_test.go:14: no carrier&#xA;--- SKIP: TestAbroad (0.00s)&#xA;"></skipped>
		</testcase>
		<testcase classname="example.com/shop/cart" name="TestAddsUp" time="0.000000"></testcase>
		<testcase classname="example.com/shop/cart" name="TestDiscount/none" time="0.000000"></testcase>
	</testsuite>
</testsuites>