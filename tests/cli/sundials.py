"""The exports and the probe on the real SUNDIALS, for `make test-sundials`. SUNDIALS_PREFIX may name another copy."""

import math
import os
import re
import subprocess

from support import Case

PREFIX = os.environ.get("SUNDIALS_PREFIX", "/usr")

HEAD = r"""
#include <arkode/arkode_arkstep.h>
#include <arkode/arkode_mristep.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <stdlib.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>

#define MUST(call) if ((call) < 0) exit(puts(#call))
static SUNContext context;

/* MRIStep from y at t, whose fast part takes fixed steps of order 4. */
static void *multirate(ARKRhsFn slow, ARKRhsFn stiff, ARKRhsFn fast, double t, N_Vector y, double fast_step)
{
    MRIStepInnerStepper stepper;
    void *inner = ARKStepCreate(fast, NULL, t, y, context);
    MUST(ARKStepSetOrder(inner, 4));
    MUST(ARKStepSetFixedStep(inner, fast_step));
    MUST(ARKStepSetMaxNumSteps(inner, 100000));
    MUST(ARKStepCreateMRIStepInnerStepper(inner, &stepper));
    return MRIStepCreate(slow, stiff, t, y, stepper, context);
}
"""

# y' = -y²/2 - y sin t + cos(t + y), of which the first two terms are slow.
RUNS = r"""
#define RHS(name, value) static int name(sunrealtype t, N_Vector Y, N_Vector f, void *data) \
    { double y = NV_Ith_S(Y, 0); NV_Ith_S(f, 0) = value; return 0; }
RHS(first, -y * y / 2) RHS(second, -y * sin(t)) RHS(both, -y * y / 2 - y * sin(t)) RHS(fast, cos(t + y))

/* Prints y(1). With no number of steps, they are chosen by the embedding. */
static void run(MRIStepCoupling table, int steps)
{
    N_Vector y = N_VNew_Serial(1, context);
    N_VConst(1, y);
    int imex = table->W && table->G;
    void *solver = multirate(imex ? first : table->W ? both : NULL, imex ? second : table->G ? both : NULL, fast,
                             0, y, 1e-3);
    MUST(MRIStepSetCoupling(solver, table));
    MUST(MRIStepSStolerances(solver, steps ? 1e-13 : 1e-5, 1e-13));
    if (table->G) {
        SUNMatrix matrix = SUNDenseMatrix(1, 1, context);
        MUST(MRIStepSetLinearSolver(solver, SUNLinSol_Dense(y, matrix, context), matrix));
        MUST(MRIStepSetMaxNonlinIters(solver, 50));
    }
    if (steps)
        MUST(MRIStepSetFixedStep(solver, 1.0 / steps));
    sunrealtype t;
    MUST(MRIStepSetStopTime(solver, 1));
    MUST(MRIStepEvolve(solver, 1, y, &t, ARK_NORMAL));
    printf("%.17g ", NV_Ith_S(y, 0));
}

static void show(MRIStepCoupling table, MRIStepCoupling own)
{
    for (int steps = 8; steps <= 128; steps *= 2)
        run(table, steps);
    if (own)
        run(own, 8);
    if (table->p)
        run(table, 0), run(own, 0);
    puts("");
}
"""

PROBE = r"""
#include "prk_probe.h"
#define PART(k) static int part##k(sunrealtype t, N_Vector y, N_Vector f, void *data) \
    { prk_probe_f(k, t, NV_DATA_S(y), NV_DATA_S(f)); return 0; }
PART(1) PART(2)
static N_Vector y;
static double t, h;

static void start(void)
{
    y = N_VNew_Serial(PRK_PROBE_SIZE, context);
    prk_probe_start(&t, &h, NV_DATA_S(y));
}

static void record_coupling(MRIStepCoupling table)
{
    start();
    void *solver = multirate(part1, NULL, part2, t, y, h / 5);
    MUST(MRIStepSetCoupling(solver, table));
    MUST(MRIStepSetFixedStep(solver, h));
    MUST(MRIStepEvolve(solver, t + h, y, &t, ARK_ONE_STEP));
    prk_probe_result(NV_DATA_S(y));
}

static void record_tableau(int stages, int order, const double *c, const double *A, const double *b)
{
    start();
    void *solver = ARKStepCreate(part1, NULL, t, y, context);
    ARKodeButcherTable table = ARKodeButcherTable_Create(stages, order, 0, (double *)c, (double *)A, (double *)b, NULL);
    MUST(ARKStepSetTables(solver, order, 0, NULL, table));
    MUST(ARKStepSetFixedStep(solver, h));
    MUST(ARKStepEvolve(solver, t + h, y, &t, ARK_ONE_STEP));
    prk_probe_result(NV_DATA_S(y));
}
"""


def true_solution(steps=2000):
    def f(t, y):
        return -y * y / 2 - y * math.sin(t) + math.cos(t + y)

    y, h = 1, 1 / steps
    for t in (n * h for n in range(steps)):
        k = [f(t, y)]
        for c in 0.5, 0.5, 1:
            k.append(f(t + c * h, y + c * h * k[-1]))
        y += h * (k[0] + 2 * k[1] + 2 * k[2] + k[3]) / 6
    return y


class Sundials(Case):
    def setUp(self):
        super().setUp()
        with open(f"{PREFIX}/include/sundials/sundials_config.h") as file:
            self.version = tuple(map(int, re.findall(r"define SUNDIALS_VERSION_M..OR (\d+)", file.read())))

    def compile(self, code, main):
        self.write("main.c", f"{HEAD}{code}int main(void) {{ SUNContext_Create(0, &context); {main} }}\n")
        places = [f"-I{PREFIX}/include", f"-L{PREFIX}/lib", f"-Wl,-rpath,{PREFIX}/lib"]
        libraries = ["-lsundials_arkode", *["-lsundials_core"] * (self.version >= (7,)), "-lm"]
        command = [*os.environ.get("CC", "cc").split(), "main.c", *places, *libraries, "-o", "main"]
        return subprocess.run(command, cwd=self.folder, capture_output=True, text=True)

    def output(self, code, main):
        compiled = self.compile(code, main)
        self.assertEqual(compiled.returncode, 0, compiled.stderr)
        return subprocess.check_output(self.folder / "main", text=True)

    def tables(self, *types):
        return [entry["name"] for entry in self.lines("list") if entry["type"] in types]

    def export(self, name):
        return self.call("convert", name, "--to", "c").stdout

    def test_exported_tables_converge_at_their_orders_and_agree_with_sundials_own(self):
        names = self.tables("mri-gark", *["merk", "mri-sr"] * (self.version >= (7, 2)))
        verdicts, calls = self.lines("check", *names), ""
        with open(f"{PREFIX}/include/arkode/arkode_mristep.h") as file:
            known = {word.lower(): word for word in re.findall(r"ARKODE_(\w+)", file.read())}
        for name, verdict in zip(names, verdicts):
            prefix = name.replace("-", "_")
            own = f"MRIStepCoupling_LoadTable(ARKODE_{known[prefix]})" if prefix in known else "NULL"
            calls += f"show({prefix}_coupling({verdict['order']}, {verdict['embedded_order'] or 0}), {own});\n"
        lines = self.output("".join(map(self.export, names)) + RUNS, calls).splitlines()
        true = true_solution()
        self.assertGreaterEqual(sum(len(line.split()) > 5 for line in lines), 9)
        for name, verdict, line in zip(names, verdicts, lines, strict=True):
            with self.subTest(name):
                values = [*map(float, line.split())]
                # The finest steps whose errors are well above rounding.
                *_, coarse, fine = (abs(y - true) for y in values[:5] if abs(y - true) > 1e-12)
                self.assertGreater(math.log2(coarse / fine), verdict["order"] - 0.3)
                others = values[5:]
                for ours, theirs in zip([values[0], *others][::2], others[::2]):
                    self.assertAlmostEqual(ours, theirs, delta=1e-10)
                adapts = self.version >= (7, 2) and bool(verdict["embedded_order"])
                self.assertEqual(len(others) == 3, adapts)

    def test_types_that_a_version_lacks_do_not_compile(self):
        for name in self.tables("merk", "mri-sr"):
            compiled = self.compile(self.export(name), "")
            self.assertEqual("need SUNDIALS 7.2 or later" in compiled.stderr, self.version < (7, 2), name)
            self.assertEqual(compiled.returncode != 0, self.version < (7, 2), name)

    def test_the_probe_finds_the_orders_of_sundials_tables_and_of_exported_ones(self):
        self.call("probe", "--to", "c", "-o", "prk_probe.h")
        trace = self.output(
            self.export("mri-gark-erk33a") + self.export("rk4") + PROBE,
            "record_coupling(MRIStepCoupling_LoadTable(ARKODE_MRI_GARK_ERK45a));"
            "record_coupling(mri_gark_erk33a_coupling(3, 2));"
            "record_tableau(rk4_stages, 4, rk4_c, rk4_A[0][0], rk4_b[0]);",
        )
        found = [(each["parts"], each["order"], each["order_with_c"]) for each in self.lines("check", "-", stdin=trace)]
        self.assertEqual(found, [(2, 4, 4), (2, 3, 3), (1, 4, 4)])
