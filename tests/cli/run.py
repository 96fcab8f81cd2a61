"""Runs the tests of the command on all cores, or those whose names match the arguments."""

import signal
import sys
import unittest
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path


def flatten(suite):
    return [suite] if isinstance(suite, unittest.TestCase) else [test for item in suite for test in flatten(item)]


loader = unittest.TestLoader()
loader.testNamePatterns = [f"*{word}*" for word in sys.argv[1:]] or None
TESTS = flatten(loader.discover(str(Path(__file__).parent)))


def run(index):
    # A shell makes its background jobs ignore Ctrl-C, which one test sends.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    result = unittest.TestResult()
    unittest.TestSuite([TESTS[index]]).run(result)
    faults = [f"FAILED {test}\n{trace}" for test, trace in result.failures + result.errors]
    skips = [f"skipped {test.id()}: {reason}" for test, reason in result.skipped]
    return "failed" if faults else "skipped" if skips else "passed", faults + skips


if __name__ == "__main__":
    counts = {"passed": 0, "failed": 0, "skipped": 0}
    with ProcessPoolExecutor() as pool:
        for outcome, notes in pool.map(run, range(len(TESTS))):
            counts[outcome] += 1
            for note in notes:
                print(note, flush=True)
    print(", ".join(f"{count} {outcome}" for outcome, count in counts.items()))
    sys.exit(counts["failed"] > 0 or not TESTS)
