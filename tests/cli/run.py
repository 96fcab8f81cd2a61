"""Runs the tests of the command, or those whose names match the arguments."""

import sys
import unittest
from pathlib import Path

loader = unittest.TestLoader()
loader.testNamePatterns = [f"*{word}*" for word in sys.argv[1:]] or None
result = unittest.TextTestRunner(stream=sys.stdout).run(loader.discover(str(Path(__file__).parent)))
for test, reason in result.skipped:
    print(f"skipped {test.id()}: {reason}")
failed = len({getattr(test, "test_case", test).id() for test, _ in result.failures + result.errors})
print(f"{result.testsRun - failed - len(result.skipped)} passed, {failed} failed, {len(result.skipped)} skipped")
sys.exit(not result.wasSuccessful())
