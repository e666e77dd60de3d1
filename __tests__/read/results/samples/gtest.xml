<?xml version="1.0" encoding="UTF-8"?>
<testsuites tests="3" failures="1" disabled="1" errors="0" time="0" timestamp="2026-12-21T11:36:06.642" name="AllTests">
  <testsuite name="Cart" tests="3" failures="1" disabled="1" skipped="0" errors="0" time="0" timestamp="2026-12-21T11:36:06.642">
    <testcase name="AddsUp" file="cpp/cart_test.cc" line="2" status="run" result="completed" time="0" timestamp="2026-12-21T11:36:06.642" classname="Cart" />
    <testcase name="Discount" file="cpp/cart_test.cc" line="3" status="run" result="completed" time="0" timestamp="2026-12-21T11:36:06.642" classname="Cart">
      <failure message="cpp/cart_test.cc:4&#x0A;Expected equality of these values:&#x0A;  81&#x0A;  90" type=""><![CDATA[cpp/cart_test.cc:4
Expected equality of these values:
  81
  90]]></failure>
    </testcase>
    <testcase name="DISABLED_Abroad" file="cpp/cart_test.cc" line="6" status="notrun" result="suppressed" time="0" timestamp="1970-01-01T00:00:00.000" classname="Cart" />
  </testsuite>
</testsuites>
