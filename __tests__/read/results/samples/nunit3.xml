<?xml version="1.0" encoding="utf-8" standalone="no"?>
<test-run id="0" testcasecount="4" result="Failed" total="4" passed="1" failed="1" warnings="1" inconclusive="1" skipped="0" duration="0.412">
  <test-suite type="Assembly" name="Shop.dll" fullname="/home/runner/work/shop/shop/cs/Shop.dll" result="Failed" site="Child" duration="0.301">
    <failure><message><![CDATA[One or more child tests had errors]]></message></failure>
    <test-suite type="TestFixture" name="CartTests" fullname="Shop.CartTests" result="Failed" label="Error" site="TearDown" duration="0.2">
      <failure>
        <message><![CDATA[TearDown : System.Exception : could not close the database]]></message>
        <stack-trace><![CDATA[--TearDown
   at Shop.CartTests.Close() in /home/runner/work/shop/shop/cs/CartTests.cs:line 9]]></stack-trace>
      </failure>
      <test-case name="AddsUp" fullname="Shop.CartTests.AddsUp" classname="Shop.CartTests" result="Passed" duration="0.011" />
      <test-case name="Discount" fullname="Shop.CartTests.Discount" classname="Shop.CartTests" result="Failed" duration="0.042">
        <failure>
          <message><![CDATA[  Expected: 90
  But was:  81
]]></message>
          <stack-trace><![CDATA[   at Shop.CartTests.Discount() in D:\a\shop\shop\cs\CartTests.cs:line 5
]]></stack-trace>
        </failure>
        <assertions>
          <assertion result="Failed"><message><![CDATA[  Expected: 90]]></message></assertion>
        </assertions>
      </test-case>
      <test-case name="Abroad" fullname="Shop.CartTests.Abroad" result="Inconclusive" duration="0.001" />
      <test-case name="Quickly" fullname="Shop.CartTests.Quickly" result="Warning" duration="0.1">
        <reason><message><![CDATA[took longer than 50 ms]]></message></reason>
      </test-case>
    </test-suite>
  </test-suite>
</test-run>
