<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
  <testsuite name="CartTest" file="/home/runner/work/shop/shop/php/CartTest.php" tests="2" assertions="2" errors="0" warnings="0" failures="1" skipped="0" time="0.002930">
    <testcase name="testAddsUp" class="CartTest" classname="CartTest" file="/home/runner/work/shop/shop/php/CartTest.php" line="3" assertions="1" time="0.002543"/>
    <testcase name="testDiscount" class="CartTest" classname="CartTest" file="/home/runner/work/shop/shop/php/CartTest.php" line="4" assertions="1" time="0.000387">
      <failure type="PHPUnit\Framework\ExpectationFailedException">CartTest::testDiscount
Failed asserting that 81 is identical to 90.

/home/runner/work/shop/shop/php/CartTest.php:5</failure>
    </testcase>
  </testsuite>
</testsuites>
