<?xml version="1.0" encoding="utf-8"?>
<assemblies timestamp="03/01/2026 12:00:01">
  <assembly name="/home/runner/work/shop/shop/cs/Shop.dll" test-framework="xUnit.net 2.9.2" total="3" passed="1" failed="1" skipped="1" time="0.480" errors="1">
    <errors>
      <error type="test-class-cleanup" name="Shop.CartTests">
        <failure exception-type="System.Exception">
          <message><![CDATA[System.Exception : could not close the database]]></message>
          <stack-trace><![CDATA[   at Shop.Database.Dispose() in /home/runner/work/shop/shop/cs/CartTests.cs:line 9]]></stack-trace>
        </failure>
      </error>
    </errors>
    <collection total="3" passed="1" failed="1" skipped="1" name="Test collection for Shop.CartTests" time="0.031">
      <test name="Shop.CartTests.AddsUp" type="Shop.CartTests" method="AddsUp" time="0.0041" result="Pass" />
      <test name="applies the discount once" type="Shop.CartTests" method="Discount" time="0.0269" result="Fail" source-file="/home/runner/work/shop/shop/cs/CartTests.cs" source-line="4">
        <failure exception-type="Xunit.Sdk.EqualException">
          <message><![CDATA[Assert.Equal() Failure: Values differ\nExpected: 90\nActual:   81]]></message>
          <stack-trace><![CDATA[   at Shop.CartTests.Discount() in /home/runner/work/shop/shop/cs/CartTests.cs:line 5]]></stack-trace>
        </failure>
      </test>
      <test name="Shop.CartTests.Abroad" type="Shop.CartTests" method="Abroad" time="0" result="Skip">
        <reason><![CDATA[no carrier]]></reason>
      </test>
    </collection>
  </assembly>
</assemblies>
