"""Programs and files from release 1. readings.jsonl holds what its `convert FILE --json` gave."""

import json
import re
import subprocess
import unittest
from pathlib import Path

from support import PRK, ROOT, Case

RELEASE = ROOT / "tests/release1"
PROGRAM = Path(PRK).with_name("release1")


class Release1(Case):
    @unittest.skipUnless(PROGRAM.exists(), "`make test` builds the program")
    def test_its_program_runs_on_this_library(self):
        done = subprocess.run([PROGRAM], cwd=self.folder, capture_output=True, text=True, timeout=600)
        self.assertEqual((done.returncode, done.stdout, done.stderr), (0, "", ""))

    def test_the_program_calls_every_function(self):
        headers = "".join(path.read_text(encoding="utf-8") for path in RELEASE.glob("include/prk/*.h"))
        declared = set(re.findall(r"^PRK_API [^(]*\b(prk_\w+)\(", headers, re.M))
        self.assertEqual(set(re.findall(r"\b(prk_\w+)\(", (RELEASE / "program.c").read_text())), declared)

    def test_its_files_open_the_same(self):
        lines = (RELEASE / "readings.jsonl").read_text(encoding="utf-8").splitlines()
        readings = {ROOT / "tests" / line["file"]: line["tableau"] for line in map(json.loads, lines)}
        self.assertLessEqual(set(RELEASE.glob("files/*")), set(readings))
        for path, tableau in readings.items():
            with self.subTest(file=path.name):
                read = self.tableau(path)
                # A script's arithmetic may be spelt otherwise, as 1/4 for 1/4*1. Its values may not.
                if path.suffix in (".m", ".jl") and read["parts"] != tableau["parts"]:
                    exact = self.tableau("-", "--digits", 200, stdin=tableau)["parts"]
                    self.assertEqual(self.tableau(path, "--digits", 200)["parts"], exact)
                    read["parts"] = tableau["parts"]
                self.assertHas(read, **tableau)
