<?xml version="1.0" encoding="UTF-8"?>
<testsuite xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="https://maven.apache.org/surefire/maven-surefire-plugin/xsd/surefire-test-report.xsd" name="com.acme.CartTest" time="0.149" tests="6" errors="1" skipped="1" failures="2">
  <properties>
    <property name="java.version.date" value="2025-04-15"/>
    <property name="file.encoding" value="UTF-8"/>
    <property name="java.version" value="17.0.15"/>
  </properties>
  <testcase name="reachesTheBank" classname="com.acme.CartTest" time="0.001">
    <flakyError message="timed out" type="java.lang.IllegalStateException">
      <stackTrace>java.lang.IllegalStateException: timed out
	at com.acme.CartTest.reachesTheBank(CartTest.java:15)
</stackTrace>
    </flakyError>
  </testcase>
  <testcase name="abroad" classname="com.acme.CartTest" time="0">
    <skipped message="no carrier"/>
  </testcase>
  <testcase name="addsUp" classname="com.acme.CartTest" time="0.001"/>
  <testcase name="discount" classname="com.acme.CartTest" time="0">
    <failure message="expected:&lt;90&gt; but was:&lt;81&gt;" type="java.lang.AssertionError"><![CDATA[java.lang.AssertionError: expected:<90> but was:<81>
	at com.acme.CartTest.discount(CartTest.java:11)
]]></failure>
    <rerunFailure message="expected:&lt;90&gt; but was:&lt;81&gt;" type="java.lang.AssertionError">
      <stackTrace><![CDATA[java.lang.AssertionError: expected:<90> but was:<81>
	at com.acme.CartTest.discount(CartTest.java:11)
]]></stackTrace>
    </rerunFailure>
  </testcase>
</testsuite>