"""The real languages judge the reader of programs: prk gives their numbers, or refuses.

PRK_SEED picks other programs.
"""

import json
import math
import os

from languages import needs, run_programs
from programs import write_programs
from support import Case

PLAIN_PROGRAMS, REPEATS = 40, 1
LEAST_SHARE_READ = 0.9  # of the plain programs
DOUBLE, SINGLE = 1e-11, 1e-5  # prk rounds once, and a program at every operation


def agree(ours, theirs, tolerance):
    return [*map(len, ours)] == [*map(len, theirs)] and all(
        math.isclose(x, y, rel_tol=tolerance, abs_tol=tolerance) for x, y in zip(sum(ours, []), sum(theirs, []))
    )


class Programs(Case):
    def reading(self, name):
        """A by rows and b, for each part that prk finds."""
        done = self.call("convert", name, "--double", "--json", status=(0, 2))
        if done.returncode == 2:
            return None
        arrays = [array for part in json.loads(done.stdout)["parts"] for array in (sum(part["A"], []), part["b"])]
        return [[*map(float, array)] for array in arrays]

    def is_right(self, name, ours, theirs):
        return agree(ours, theirs, DOUBLE) or (
            agree(ours, theirs, SINGLE)
            and "single_precision" in [note["code"] for note in self.json("check", name, status=(0, 1))["warnings"]]
        )

    def judge(self, suffix):
        programs = write_programs(suffix, os.environ.get("PRK_SEED", "0"), PLAIN_PROGRAMS, REPEATS)
        names = [self.write(f"program{n}.{suffix}", program.text) for n, program in enumerate(programs)]
        truths = run_programs(self.folder, suffix, names)
        # A trap may meet a step that its arrays do not allow, such as A[0, 0] for a list.
        self.assertLess(truths.count(None), len(truths) / 10)
        misread, refused = [], []
        for name, program, theirs in zip(names, programs, truths):
            self.assertTrue(theirs or not program.is_plain, program.text)
            ours = self.reading(name)
            if ours and theirs and not self.is_right(name, ours, theirs):
                misread.append(f"{program.text}prk reads {ours}\nand it is {theirs}\n")
            if not ours and program.is_plain:
                refused.append(program.text + self.refusal("convert", name, "--json"))
        self.assertFalse(len(misread), "\n" + "\n".join(misread))
        self.assertLessEqual(len(refused), round((1 - LEAST_SHARE_READ) * PLAIN_PROGRAMS), "\n" + "\n".join(refused))

    @needs("numpy")
    def test_python(self):
        self.judge("py")

    @needs("octave-cli")
    def test_matlab(self):
        self.judge("m")

    @needs("gcc")
    def test_c(self):
        self.judge("c")

    @needs("g++")
    def test_cpp(self):
        self.judge("cpp")

    @needs("gfortran")
    def test_free_form_fortran(self):
        self.judge("f90")

    @needs("gfortran")
    def test_fixed_form_fortran(self):
        self.judge("f")
