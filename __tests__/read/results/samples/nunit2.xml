<?xml version="1.0" encoding="utf-8" standalone="no"?>
<!--This file represents the results of running a test suite-->
<test-results name="/home/runner/work/shop/shop/cs/CartTests.dll" total="3" errors="0" failures="1" not-run="1" inconclusive="0" ignored="1" skipped="0" invalid="0" date="2026-12-21" time="12:07:35">
  <environment nunit-version="2.6.4.0" clr-version="4.0.30319.42000" os-version="Unix 6.8.0.0" platform="Unix" cwd="/home/runner/work/shop/shop/cs" machine-name="runner" user="runner" user-domain="runner" />
  <culture-info current-culture="" current-uiculture="" />
  <test-suite type="Assembly" name="/home/runner/work/shop/shop/cs/CartTests.dll" executed="True" result="Failure" success="False" time="0.368" asserts="0">
    <results>
      <test-suite type="Namespace" name="Shop" executed="True" result="Failure" success="False" time="0.331" asserts="0">
        <results>
          <test-suite type="TestFixture" name="CartTests" executed="True" result="Failure" success="False" time="0.159" asserts="0">
            <results>
              <test-case name="Shop.CartTests.Abroad" executed="False" result="Ignored">
                <reason>
                  <message><![CDATA[no carrier]]></message>
                </reason>
              </test-case>
              <test-case name="Shop.CartTests.AddsUp" executed="True" result="Success" success="True" time="0.049" asserts="0" />
              <test-case name="Shop.CartTests.Discount" executed="True" result="Failure" success="False" time="0.043" asserts="1">
                <failure>
                  <message><![CDATA[  Expected: 90
  But was:  81
]]></message>
                  <stack-trace><![CDATA[at Shop.CartTests.Discount () [0x00001] in <dbeb7143c5c54acd867985fd95a033cb>:0
at (wrapper managed-to-native) System.Reflection.RuntimeMethodInfo.InternalInvoke(System.Reflection.RuntimeMethodInfo,object,object[],System.Exception&)
at System.Reflection.RuntimeMethodInfo.Invoke (System.Object obj, System.Reflection.BindingFlags invokeAttr, System.Reflection.Binder binder, System.Object[] parameters, System.Globalization.CultureInfo culture) [0x0007c] in <12b418a7818c4ca0893feeaaf67f1e7f>:0
]]></stack-trace>
                </failure>
              </test-case>
            </results>
          </test-suite>
          <test-suite type="TestFixture" name="OrderTests" executed="True" result="Failure" success="False" time="0.002" asserts="0">
            <results>
              <test-case name="Shop.OrderTests.ListsThem" executed="True" result="Success" success="True" time="0.000" asserts="0" />
            </results>
          </test-suite>
        </results>
      </test-suite>
    </results>
  </test-suite>
</test-results>