<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
  <testsuite name="cpp/cart_test" tests="1" failures="0" errors="1">
    <testcase name="cpp/cart_test" status="run" duration="2" time="2"><error message="exited with error code 1"></error></testcase>
    <system-out>
<![CDATA[Executing tests from //cpp:cart_test
cpp/cart_test.cc:4: total is 81, not 90]]>
    </system-out>
  </testsuite>
  <testsuite name="com.acme.CartTest" tests="2" failures="0" errors="0">
    <testcase name="addsUp" classname="com.acme.CartTest" status="run" result="completed" time="0.01" />
    <testcase name="discount" classname="com.acme.CartTest" status="run" result="interrupted" time="60" />
  </testsuite>
</testsuites>
