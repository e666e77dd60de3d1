<?xml version="1.0" encoding="utf-8"?><testsuites name="pytest tests"><testsuite name="pytest" errors="2" failures="1" skipped="1" tests="5" time="0.052" timestamp="2026-12-21T11:35:54.826386+00:00" hostname="runner"><testcase classname="" name="tests.test_load" time="0.000"><error message="collection failure">ImportError while importing test module '/home/runner/work/shop/shop/tests/test_load.py'.
Hint: make sure your test modules/packages have valid Python names.
Traceback:
/opt/hostedtoolcache/Python/3.11.7/x64/lib/python3.11/importlib/__init__.py:126: in import_module
    return _bootstrap._gcd_import(name[level:], package, level)
           ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
tests/test_load.py:1: in &lt;module&gt;
    import missing
E   ModuleNotFoundError: No module named 'missing'</error></testcase><testcase classname="tests.test_cart.TestCart" name="test_adds_up" time="0.001" /><testcase classname="tests.test_cart.TestCart" name="test_discount" time="0.001"><failure message="assert 81.0 == 90&#10; +  where 81.0 = total(100, 0.1)">self = &lt;test_cart.TestCart object at 0x7f3ce4a7ebd0&gt;

    def test_discount(self):
        print("\x1b[31mpricing\x1b[0m")
&gt;       assert total(100, 0.1) == 90
E       assert 81.0 == 90
E        +  where 81.0 = total(100, 0.1)

tests/test_cart.py:16: AssertionError</failure></testcase><testcase classname="tests.test_cart" name="test_abroad" time="0.000"><skipped type="pytest.skip" message="no carrier">/home/runner/work/shop/shop/tests/test_cart.py:18: no carrier</skipped></testcase><testcase classname="tests.test_cart" name="test_orders" time="0.000"><error message="failed on setup with &quot;ConnectionError: no database&quot;">@pytest.fixture
    def database():
&gt;       raise ConnectionError("no database")
E       ConnectionError: no database

tests/test_cart.py:8: ConnectionError</error></testcase></testsuite></testsuites>