"""Runs many programs in one process of their real language. Each gives A by rows and b, or None if it fails."""

import importlib.util
import json
import re
import shutil
import subprocess
import sys
import unittest

PYTHON = """
import json, sys, numpy
for path in sys.argv[1:]:
    names = {}
    try:
        exec(open(path).read(), names)
        A, b = (numpy.array(names[name], dtype=float).ravel().tolist() for name in "Ab")
        print("=", *A, "|", *b)
    except (TypeError, AttributeError, IndexError, ValueError):
        print("= failed")
"""

OCTAVE = r"""
function run_one(path)
  try
    source(path);
    printf('\n= %s | %s\n', sprintf('%.17g ', A.'), sprintf('%.17g ', b));
  catch
    printf('\n= failed\n');
  end
end
"""

C_HEAD = r"""
#include <math.h>
#include <stdio.h>
#ifdef __cplusplus
#include <array>
#include <utility>
#endif
void halve(double *v) { v[0] /= 2; }
#define EACH(k, v) for (unsigned k = 0; k < sizeof v / sizeof v[0]; k++)
#define SHOW printf("="); EACH(i, A) EACH(j, A[0]) printf(" %.17g", (double)A[i][j]); \
    printf(" |"); EACH(j, b) printf(" %.17g", (double)b[j]); puts("");
"""

FORTRAN_SHOW = "      print *, '=', dble(transpose(a)), '|', dble(b)\n      end\n"
FORTRAN_TAIL = "      end\n      subroutine halve(v)\n      real*8 v\n      v = v/2\n      end\n"


def needs(*tools):
    """Tools are commands or Python modules. `make test-languages` lets none be missing."""
    missing = [tool for tool in tools if not shutil.which(tool) and not importlib.util.find_spec(tool)]
    reason = f"{' and '.join(missing)} not installed; see `make setup test-languages`"
    return unittest.skipIf(missing, reason)


def output_of(folder, *command):
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", errors="replace", timeout=600)
    assert done.returncode == 0, f"{command[0]}: {done.stderr[:3000]}"
    return done.stdout


def octave(folder, script):
    (folder / "driver.m").write_text("1;\n" + script, encoding="utf-8")
    return output_of(folder, "octave-cli", "--norc", "--quiet", "--no-history", "driver.m")


def compiled(folder, name, text, compiler, *flags):
    (folder / name).write_text(text, encoding="utf-8")
    output_of(folder, compiler, "-w", *flags, name, "-o", "driver", "-lm")
    return output_of(folder, folder / "driver")


def as_c(texts):
    """One file, in which each program has its own macros and names."""
    pieces = [C_HEAD]
    for n, text in enumerate(texts):
        names = ["table", *re.findall(r"^static \w+ (\w+)", text, re.M)]
        pieces += [f"#define {name} {name}_{n}" for name in names]
        pieces.append(text.removesuffix("}\n") + "SHOW }")
        pieces += [f"#undef {name}" for name in names + re.findall(r"#define (\w+)", text)]
    return "\n".join([*pieces, "int main(void) {", *(f"table_{n}();" for n in range(len(texts))), "}"])


def as_fortran(texts):
    routines = [text.replace("table", f"table{n}", 1).removesuffix("end\n").rstrip(" ") for n, text in enumerate(texts)]
    calls = "".join(f"      call table{n}\n" for n in range(len(texts)))
    return "".join(routine + FORTRAN_SHOW for routine in routines) + calls + FORTRAN_TAIL


def run_programs(folder, suffix, names):
    texts = [(folder / name).read_text(encoding="utf-8") for name in names]
    if suffix == "py":
        output = output_of(folder, sys.executable, "-c", PYTHON, *names)
    elif suffix == "m":
        output = octave(folder, OCTAVE + "".join(f"run_one({json.dumps(name)});\n" for name in names))
    elif suffix == "c":
        output = compiled(folder, "driver.c", as_c(texts), "gcc")
    elif suffix == "cpp":
        output = compiled(folder, "driver.cpp", as_c(texts), "g++", "-std=c++17", "-Wno-narrowing")
    else:
        output = compiled(folder, f"driver.{suffix}", as_fortran(texts), "gfortran", "-std=legacy")
    lines = re.findall(r"^ ?= (.*)", output, re.M)
    assert len(lines) == len(names), output
    return [None if line == "failed" else [[*map(float, half.split())] for half in line.split("|")] for line in lines]
