"""Programs and files from old releases. Each readings.jsonl holds what that release's `convert FILE --json` gave."""

import json
import re
import subprocess
import unittest
from pathlib import Path

from support import PRK, ROOT, Case

RELEASES = sorted(ROOT.glob("tests/release*"))
PROGRAMS = [Path(PRK).with_name(release.name) for release in RELEASES]


class Releases(Case):
    @unittest.skipUnless(any(map(Path.exists, PROGRAMS)), "`make test` builds the programs")
    def test_their_programs_run_on_this_library(self):
        for program in PROGRAMS:
            with self.subTest(program.name):
                done = subprocess.run([program], cwd=self.folder, capture_output=True, text=True, timeout=600)
                self.assertEqual((done.returncode, done.stdout, done.stderr), (0, "", ""))

    def test_the_programs_call_every_function(self):
        self.assertGreaterEqual(len(RELEASES), 2)
        called = set()
        for release in RELEASES:
            headers = "".join(path.read_text(encoding="utf-8") for path in release.glob("include/prk/*.h"))
            declared = set(re.findall(r"^PRK_API [^(]*\b(prk_\w+)\(", headers, re.M))
            called |= set(re.findall(r"\b(prk_\w+)[(,]", (release / "program.c").read_text()))
            self.assertEqual(called, declared, release.name)

    def test_their_files_open_the_same(self):
        lines = [line for release in RELEASES for line in (release / "readings.jsonl").read_bytes().splitlines()]
        readings = {ROOT / "tests" / line["file"]: line for line in map(json.loads, lines)}
        self.assertLessEqual(set(ROOT.glob("tests/release*/files/*")), set(readings))
        for path, line in readings.items():
            with self.subTest(file=str(path.relative_to(ROOT))):
                tableau, read = line["tableau"], self.tableau(path, *line.get("options", []))
                # A script's arithmetic may be spelt otherwise, as 1/4 for 1/4*1. Its values may not.
                if path.suffix in (".m", ".jl") and read.get("parts") != tableau.get("parts"):
                    exact = self.tableau("-", "--digits", 200, stdin=tableau)["parts"]
                    self.assertEqual(self.tableau(path, "--digits", 200)["parts"], exact)
                    read["parts"] = tableau["parts"]
                self.assertHas(read, **tableau)
