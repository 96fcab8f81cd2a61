"""Runs the tests of the command on all cores, or those whose names match the arguments."""

import argparse
import re
import signal
import sys
import unittest
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

# The reasons for a skip that `make setup` cannot remove.
EXCUSES = re.compile(r"julia is not|no corpus beside|shared is not there|needs Linux")


def flatten(suite):
    return [suite] if isinstance(suite, unittest.TestCase) else [test for item in suite for test in flatten(item)]


TESTS = flatten(unittest.TestLoader().discover(str(Path(__file__).parent)))


def run(index):
    # A shell makes its background jobs ignore Ctrl-C, which one test sends.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    result = unittest.TestResult()
    unittest.TestSuite([TESTS[index]]).run(result)
    faults = [f"FAILED {test}\n{trace}" for test, trace in result.failures + result.errors]
    skips = [f"skipped {test.id()}: {reason}" for test, reason in result.skipped]
    return "failed" if faults else "skipped" if skips else "passed", faults + skips


def parse_options():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*")
    parser.add_argument("--without", metavar="WORD", help="leave out the tests whose names have this word")
    parser.add_argument("--need-tools", action="store_true", help="a skip for a missing tool is a failure")
    parser.add_argument("--write-skipped", metavar="FILE", type=Path, help="list the skipped tests there")
    parser.add_argument("--read-skipped", metavar="FILE", type=Path, help="run only the tests of that list")
    return parser.parse_args()


def choose(options):
    names = {index: test.id() for index, test in enumerate(TESTS)}
    if options.read_skipped:
        listed = options.read_skipped.read_text().split()
        return [index for index, name in names.items() if name in listed]
    chosen = [
        index
        for index, name in names.items()
        # A file that cannot be imported fails, whichever tests were asked for.
        if name.startswith("unittest.") or any(word in name for word in options.words or [""])
        if not (options.without and options.without in name)
    ]
    return chosen or sys.exit("no test has such a name")


def main():
    options = parse_options()
    chosen = choose(options)
    names = {"passed": [], "failed": [], "skipped": []}
    with ProcessPoolExecutor() as pool:
        for index, (outcome, notes) in zip(chosen, pool.map(run, chosen)):
            if options.need_tools and outcome == "skipped" and not all(map(EXCUSES.search, notes)):
                outcome, notes = "failed", [f"FAILED: {note}" for note in notes]
            names[outcome].append(TESTS[index].id())
            for note in notes:
                print(note, flush=True)
    if options.write_skipped:
        options.write_skipped.write_text("".join(f"{name}\n" for name in names["skipped"]))
    print(", ".join(f"{len(tests)} {outcome}" for outcome, tests in names.items()))
    return bool(names["failed"])


if __name__ == "__main__":
    sys.exit(main())
