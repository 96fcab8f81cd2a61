import json
import os
import resource
import shutil
import subprocess
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PRK = str(Path(os.environ.get("PRK", ROOT / "build/prk")).resolve())
SANITIZED = "PRK_SANITIZED" in os.environ
# For tests that do not look at the stable step, which takes most of the time of `stability`.
WITHOUT_STABLE_STEP = {**os.environ, "PRK_LAPACK": os.devnull}
needs_gnuplot = unittest.skipUnless(shutil.which("gnuplot"), "gnuplot is not installed")


def numbers(parts):
    """The parts of a JSON tableau, with fractions for entries."""
    if isinstance(parts, dict):
        return {key: numbers(value) for key, value in parts.items()}
    return [numbers(item) for item in parts] if isinstance(parts, list) else Fraction(parts)


def limit(kind, value):
    return lambda: resource.setrlimit(kind, (value, value))


class Case(unittest.TestCase):
    """Each test runs in an empty folder of its own."""

    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        (self.folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def call(self, *arguments, stdin="", status=0, **options):
        stdin = json.dumps(stdin) if isinstance(stdin, dict) else stdin
        options.setdefault("stdout", subprocess.PIPE)
        done = subprocess.run(
            [PRK, *map(str, arguments)],
            input=stdin,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            cwd=self.folder,
            timeout=600,
            **options,
        )
        self.assertIn(
            done.returncode, status if isinstance(status, tuple) else (status,), f"{arguments}: {done.stderr}"
        )
        self.assertNotIn("Sanitizer", done.stderr)
        self.assertNotIn("runtime error", done.stderr)
        return done

    def text(self, *arguments, **options):
        """The output with its wrapping undone."""
        return " ".join(self.call(*arguments, **options).stdout.split())

    def lines(self, *arguments, **options):
        return [json.loads(line) for line in self.call(*arguments, "--json", **options).stdout.splitlines()]

    def json(self, *arguments, **options):
        (result,) = self.lines(*arguments, **options)
        return result

    def check(self, tableau, *arguments, **options):
        return self.json("check", "-", *arguments, stdin=tableau, **options)

    def refusal(self, *arguments, **options):
        done = self.call(*arguments, status=2, **options)
        self.assertFalse(done.stdout)
        return done.stderr

    def tableau(self, source, *arguments, **options):
        return self.json("convert", source, *arguments, **options)

    def catalogue(self):
        return [entry["name"] for entry in self.lines("list")]

    def schemes(self):
        """The catalogue, with each scheme that depends on a ratio as a file for one ratio."""

        def for_one_ratio(name):
            return self.write(f"{name}.prk", self.call("convert", name, "--set", "M=3", "--to", "prk").stdout)

        entries = self.lines("list")
        return [for_one_ratio(entry["name"]) if entry["type"] == "mrgark" else entry["name"] for entry in entries]

    def assertHas(self, result, **expected):
        self.assertEqual({key: result[key] for key in expected}, expected)

    def assertClose(self, actual, expected, relative):
        self.assertAlmostEqual(actual, expected, delta=relative * abs(expected))
