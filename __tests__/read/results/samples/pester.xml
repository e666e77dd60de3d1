<?xml version="1.0" encoding="utf-8" standalone="no"?>
<test-results xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="nunit_schema_2.5.xsd" name="Pester" total="3" errors="1" failures="1" not-run="0" inconclusive="0" ignored="0" skipped="1" invalid="0" date="2026-03-01" time="12:00:01">
  <test-suite type="TestFixture" name="Pester" executed="True" result="Failure" success="False" time="1,25">
    <results>
      <test-suite type="TestFixture" name="/home/runner/work/shop/shop/ps/Cart.Tests.ps1" executed="True" result="Failure" success="False" time="0,9">
        <results>
          <test-case description="adds up" name="Cart.adds up" time="0,012" success="True" result="Success" executed="True" />
          <test-case description="applies the discount once" name="Cart.applies the discount once" time="0,05" success="False" result="Failure" executed="True">
            <failure>
              <message>Expected 90, but got 81.</message>
              <stack-trace>at Get-Total 100 0.1 | Should -Be 90, /home/runner/work/shop/shop/ps/Cart.Tests.ps1:6
at &lt;ScriptBlock&gt;, /home/runner/work/shop/shop/ps/Cart.Tests.ps1:6</stack-trace>
            </failure>
          </test-case>
          <test-case description="ships abroad" name="Cart.ships abroad" time="0" success="False" result="Ignored" executed="False" />
        </results>
      </test-suite>
      <test-suite type="TestFixture" name="/home/runner/work/shop/shop/ps/Load.Tests.ps1" executed="True" result="Failure" success="False" time="0">
        <failure>
          <message>ParseException: Missing closing '}' in statement block.</message>
          <stack-trace>at &lt;ScriptBlock&gt;, /home/runner/work/shop/shop/ps/Load.Tests.ps1: line 1</stack-trace>
        </failure>
        <results />
      </test-suite>
    </results>
  </test-suite>
</test-results>
