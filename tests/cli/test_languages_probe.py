"""Each recorder runs in its language, and on the steppers of real libraries."""

import shutil
import subprocess
import sys
import unittest
from fractions import Fraction
from pathlib import Path

from languages import needs, octave, output_of
from support import Case, numbers
from test_python import Module

# Every program takes four steps, and then calls f without end. They are Heun's method with all the optional lines,
# an IMEX midpoint rule, Heun's and the midpoint rule on two sets of cells, and in floats Ralston's method.
C = r"""
#include "prk_probe.h"
#include <locale.h>
#define EACH for (int i = 0; i < PRK_PROBE_SIZE; i++)
typedef PRK_PROBE_REAL real;
void elsewhere(real t, const real *y, real *f);
int main(void)
{
    real t, h, y[PRK_PROBE_SIZE], u[PRK_PROBE_SIZE], k[PRK_PROBE_SIZE], l[PRK_PROBE_SIZE];
    setlocale(LC_ALL, "de_DE.UTF-8");
    if (sizeof t == sizeof(float)) {
        prk_probe_start(&t, &h, y), prk_probe_f(1, t, y, k);
        EACH u[i] = y[i] + 2 * h / 3 * k[i];
        prk_probe_f(1, t + 2 * h / 3, u, u);
        EACH y[i] += h * (k[i] + 3 * u[i]) / 4;
        prk_probe_result(y);
        return 0;
    }
    prk_probe_name("é: h=1\nHeun"), prk_probe_start(&t, &h, y), prk_probe_f(1, t, y, k);
    EACH u[i] = y[i] + h * k[i];
    elsewhere(t + h, u, l), prk_probe_embedded(u);
    EACH u[i] = y[i] + h * (3 * k[i] + l[i]) / 8, y[i] += h * (k[i] + l[i]) / 2;
    prk_probe_result(y), prk_probe_dense(t + h / 2, u);

    prk_probe_name(""), prk_probe_start(&t, &h, y), prk_probe_f(1, t, y, k);
    EACH u[i] = y[i] + h / 2 * k[i];
    prk_probe_solve(2, t + h / 2, h / 2, u, l);
    EACH u[i] = 2 * (l[i] - u[i]);
    prk_probe_f(1, t + h / 2, l, l);
    EACH y[i] += h * l[i] + u[i], u[i] = h * (l[i] - k[i]);
    prk_probe_result(y), prk_probe_error(u);

    prk_probe_cells(2), prk_probe_start(&t, &h, y), prk_probe_f(1, t, y, k), prk_probe_f(2, t, y, k);
    EACH u[i] = y[i] + (prk_probe_owner(i) == 1 ? h : h / 2) * k[i];
    prk_probe_f(1, t + h, u, l), prk_probe_f(2, t + h / 2, u, l);
    EACH y[i] += h * (prk_probe_owner(i) == 1 ? (k[i] + l[i]) / 2 : l[i]);
    prk_probe_result(y);

    for (prk_probe_cells(1), prk_probe_start(&t, &h, y);;)
        prk_probe_f(1, t, y, k);
}
"""
ELSEWHERE = """#include "prk_probe.h"
void elsewhere(PRK_PROBE_REAL t, const PRK_PROBE_REAL *y, PRK_PROBE_REAL *f) { prk_probe_f(1, t, y, f); }
"""

FORTRAN = """
program steps
  use prk_probe
  implicit none
  real(prk_probe_real), dimension(prk_probe_size) :: y, u, k, l
  real(prk_probe_real) :: t, h
  logical :: first(prk_probe_size)
  integer :: i
  if (digits(t) < 53) then
    call prk_probe_start(t, h, y); call prk_probe_f(1, t, y, k)
    call prk_probe_f(1, t + 2 * h / 3, y + 2 * h / 3 * k, l)
    call prk_probe_result(y + h * (k + 3 * l) / 4)
    stop
  end if
  call prk_probe_start(t, h, y, name='é: h=1' // achar(10) // 'Heun  '); call prk_probe_f(1, t, y, k)
  call prk_probe_f(1, t + h, y + h * k, l); call prk_probe_embedded(y + h * k)
  call prk_probe_result(y + h * (k + l) / 2); call prk_probe_dense(t + h / 2, y + h * (3 * k + l) / 8)

  call prk_probe_start(t, h, y); call prk_probe_f(1, t, y, k)
  call prk_probe_solve(2, t + h / 2, h / 2, y + h / 2 * k, u); call prk_probe_f(1, t + h / 2, u, l)
  call prk_probe_result(y + h * l + 2 * (u - y - h / 2 * k)); call prk_probe_error(h * (l - k))

  call prk_probe_start(t, h, y, cells=2); call prk_probe_f(1, t, y, k); call prk_probe_f(2, t, y, k)
  first = [(prk_probe_owner(i) == 1, i = 1, prk_probe_size)]
  u = y + merge(h, h / 2, first) * k
  call prk_probe_f(1, t + h, u, l); call prk_probe_f(2, t + h / 2, u, l)
  call prk_probe_result(y + h * merge((k + l) / 2, l, first))

  call prk_probe_start(t, h, y)
  do
    call prk_probe_f(1, t, y, k)
  end do
end program
"""

# The three languages with array arithmetic share one program, which is spelt here as Python.
ARRAYS = """
t, h, y = prk_probe_start(name=NAME); k = prk_probe_f(1, t, y); l = prk_probe_f(1, t + h, y + h * k);
prk_probe_embedded(y + h * k); prk_probe_result(y + h * (k + l) / 2);
prk_probe_dense(t + h / 2, y + h * (3 * k + l) / 8);

t, h, y = prk_probe_start(); k = prk_probe_f(1, t, y);
u = prk_probe_solve(2, t + h / 2, h / 2, y + h / 2 * k); l = prk_probe_f(1, t + h / 2, u);
prk_probe_result(y + h * l + 2 * (u - y - h / 2 * k)); prk_probe_error(h * (l - k));

t, h, y = prk_probe_start(cells=2); k = prk_probe_f(1, t, y); m = prk_probe_f(2, t, y);
u = y + h * k + h / 2 * m; l = prk_probe_f(1, t + h, u);
prk_probe_result(y + h * ((k + l) / 2 + prk_probe_f(2, t + h / 2, u)));

t, h, y = prk_probe_start(single=TRUE); k = prk_probe_f(1, t, y);
prk_probe_result(y + h * (k + 3 * prk_probe_f(1, t + 2 * h / 3, y + 2 * h / 3 * k)) / 4);

t, h, y = prk_probe_start(); prk_probe_f(1, t, y); prk_probe_f(1, t, y); prk_probe_f(1, t, y);
prk_probe_f(1, t, y); prk_probe_f(1, t, y); prk_probe_f(1, t, y); prk_probe_f(1, t, y);
""".replace("NAME", r'"é: h=1\nHeun"')

GSL = r"""
#include "prk_probe.h"
#include <gsl/gsl_odeiv2.h>
static int rhs(double t, const double *y, double *f, void *unused) { prk_probe_f(1, t, y, f); return 0; }
int main(void)
{
    const gsl_odeiv2_step_type *types[] = {gsl_odeiv2_step_rk2, gsl_odeiv2_step_rk4, gsl_odeiv2_step_rkf45,
                                           gsl_odeiv2_step_rkck, gsl_odeiv2_step_rk8pd};
    gsl_odeiv2_system system = {rhs, NULL, PRK_PROBE_SIZE, NULL};
    for (int n = 0; n < 5; n++) {
        double t, h, y[PRK_PROBE_SIZE], error[PRK_PROBE_SIZE];
        prk_probe_name(types[n]->name), prk_probe_start(&t, &h, y);
        gsl_odeiv2_step_apply(gsl_odeiv2_step_alloc(types[n], PRK_PROBE_SIZE), t, h, y, error, NULL, NULL, &system);
        prk_probe_result(y), prk_probe_error(error);
    }
}
"""

ODEINT = r"""
#include "prk_probe.h"
#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_fehlberg78.hpp>
typedef std::vector<double> State;
template <class Stepper> void record()
{
    double t, h;
    State y(PRK_PROBE_SIZE), error(PRK_PROBE_SIZE);
    prk_probe_start(&t, &h, y.data());
    Stepper().do_step([](const State &u, State &f, double at) { prk_probe_f(1, at, u.data(), f.data()); },
                      y, t, h, error);
    prk_probe_result(y.data()), prk_probe_error(error.data());
}
using namespace boost::numeric::odeint;
int main() { record<runge_kutta_dopri5<State>>(), record<runge_kutta_fehlberg78<State>>(); }
"""

SCIPY = """
from prk_probe import *
from scipy.integrate import DOP853, RK23, RK45
for method in RK23, RK45, DOP853:
    t, h, y = prk_probe_start(name=method.__name__)
    solver = method(lambda t, y: prk_probe_f(1, t, y), t, y, t + h, first_step=h, atol=1e9)
    solver.step()
    prk_probe_result(solver.y)
    prk_probe_dense(t + 0.3 * h, solver.dense_output()(t + 0.3 * h))
"""

ODE45 = """
for solver = {@ode23, @ode45}
  [t, h, y] = prk_probe.start();
  found = solver{1}(@(t, y) prk_probe.f(1, t, y), [t, t + h], y, odeset('InitialStep', h, 'MaxStep', h, 'AbsTol', 1e9));
  prk_probe.result(found.y(:, end));
end
"""

FILES = {"c": "h", "fortran": "f90", "python": "py", "julia": "jl", "matlab": "m"}
STRICT = "-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wfloat-equal -Werror".split()
HALF = Fraction(1, 2)


def needs_header(header):
    missing = not any(Path(folder, "include", header).exists() for folder in ("/usr", "/usr/local"))
    return unittest.skipIf(missing, f"{header} is not installed")


class Recording(Case):
    def recorder(self, language, *flags):
        self.call("probe", "--to", language, "-o", f"prk_probe.{FILES[language]}", *flags)

    def verdicts(self, trace, *keys):
        return [tuple(verdict[key] for key in keys) for verdict in self.lines("check", "-", stdin=trace)]


class Recorders(Recording):
    def until_it_stops(self, *command):
        """The whole traces. Six calls of the last one must fit."""
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, timeout=600)
        self.assertEqual(done.returncode, 1, done.stderr)
        self.assertRegex(done.stderr, "prk_probe: out of unit vectors: .* --stages")
        whole, start, last = done.stdout.rpartition("prk start")
        self.assertEqual(last.count("prk call"), 6)
        self.assertIn("result", self.refusal("check", "-", stdin=start + last))
        return whole

    def assertRecords(self, trace):
        verdicts = self.verdicts(trace, "parts", "order", "order_with_c", "embedded_order", "dense_order", "explicit")
        expected = [(1, 2, 2, 1, 2, True), (2, 2, 2, 1, None, False), (2, 1, 1, None, None, True)]
        self.assertEqual(verdicts, [*expected, (1, 2, 2, None, None, True)])
        self.assertEqual(self.verdicts(trace, "name")[0], ("é: h_1_Heun",))
        self.assertEqual(trace.count("precision=single"), 1)
        cells = numbers(self.tableau("-", "--scheme", 3, stdin=trace)["parts"])
        expected = [([[0, 0], [1, 0]], [HALF, HALF]), ([[0, 0], [HALF, 0]], [0, 1])]
        self.assertEqual([(part["A"], part["b"]) for part in cells], expected)

    def record_in_c(self, *compiler):
        self.recorder("c", "--stages", 6)
        sources = self.write("main.c", C), self.write("elsewhere.c", ELSEWHERE)
        output_of(self.folder, *compiler, *STRICT, *sources, "-o", "doubles")
        output_of(self.folder, *compiler, *STRICT, "-DPRK_PROBE_REAL=float", *sources, "-o", "floats")
        self.assertRecords(self.until_it_stops("./doubles") + output_of(self.folder, "./floats"))

    @needs("gcc")
    def test_c(self):
        self.record_in_c("gcc", "-std=c99", "-Wstrict-prototypes", "-O1")

    @needs("g++")
    def test_cpp(self):
        self.record_in_c("g++", "-std=c++11", "-Wold-style-cast", "-Wzero-as-null-pointer-constant")

    @needs("gfortran")
    def test_fortran(self):
        self.recorder("fortran", "--stages", 6)
        self.write("single.f90", self.read("prk_probe.f90").replace("= kind(1d0)", "= kind(1.0)"))
        flags = "-std=f2003 -Wall -Wextra -Werror -fcheck=bounds".split()
        for name in "prk_probe", "single":
            output_of(self.folder, "gfortran", *flags, f"{name}.f90", self.write("main.f90", FORTRAN), "-o", name)
        self.assertRecords(self.until_it_stops("./prk_probe") + output_of(self.folder, "./single"))

    @needs("numpy")
    def test_python(self):
        self.recorder("python", "--stages", 6)
        program = self.write("main.py", "from prk_probe import *" + ARRAYS.replace("TRUE", "True"))
        self.assertRecords(self.until_it_stops(sys.executable, program))

    def test_python_without_numpy_fills_the_cells_of_a_part(self):
        self.recorder("python", "--stages", 4)
        program = "t, h, y = prk_probe_start(cells=2); print(prk_probe_f(2, t, y, [7] * 5), prk_probe_f(1, t, y))"
        output = output_of(self.folder, sys.executable, "-S", "-c", f"from prk_probe import *; {program}")
        self.assertEqual(output.splitlines()[-1], "[7, 7, 0.0, 1.0, 0.0] [0.0, 1.0, 0.0, 0.0, 0.0]")

    @needs("octave-cli")
    def test_matlab(self):
        self.recorder("matlab", "--stages", 6)
        program = ARRAYS.replace("t, h, y =", "[t, h, y] =").replace("prk_probe_", "prk_probe.")
        for keyword in "name", "cells", "single":
            program = program.replace(f"{keyword}=", f"'{keyword}', ")
        self.write("main.m", program.replace("TRUE", "true"))
        self.assertRecords(self.until_it_stops("octave-cli", "--norc", "--quiet", "--no-history", "main.m"))

    @unittest.skipUnless(shutil.which("julia"), "julia is not installed")
    def test_julia(self):
        self.recorder("julia", "--stages", 6)
        self.write("main.jl", 'include("prk_probe.jl")' + ARRAYS.replace("TRUE", "true"))
        self.assertRecords(self.until_it_stops("julia", "--startup-file=no", "main.jl"))


class Libraries(Recording):
    """The orders are those of each library's manual."""

    KEYS = "order", "order_with_c", "embedded_order"

    @needs("gcc")
    @needs_header("gsl/gsl_odeiv2.h")
    def test_gsl(self):
        self.recorder("c")
        output_of(self.folder, "gcc", self.write("main.c", GSL), "-lgsl", "-lgslcblas", "-lm")
        orders = self.verdicts(output_of(self.folder, "./a.out"), "name", *self.KEYS)
        expected = [("rk2", 3, 3, 2), ("rk4", 4, 4, 4), ("rkf45", 5, 5, 4), ("rkck", 5, 5, 4), ("rk8pd", 8, 8, 7)]
        self.assertEqual(orders, expected)

    @needs("g++")
    @needs_header("boost/numeric/odeint.hpp")
    def test_odeint(self):
        self.recorder("c")
        output_of(self.folder, "g++", self.write("main.cpp", ODEINT))
        self.assertEqual(self.verdicts(output_of(self.folder, "./a.out"), *self.KEYS), [(5, 5, 4), (8, 8, 7)])

    @needs("scipy")
    def test_scipy(self):
        self.recorder("python")
        trace = output_of(self.folder, sys.executable, self.write("main.py", SCIPY))
        orders = self.verdicts(trace, "order", "order_with_c", "dense_order")
        self.assertEqual(orders, [(3, 3, 3), (5, 5, 4), (8, 8, 7)])

    @needs("octave-cli")
    def test_octave(self):
        self.recorder("matlab")
        self.assertEqual(self.verdicts(octave(self.folder, ODE45), "order", "order_with_c"), [(3, 3), (5, 5)])


class SciPy(Module):
    def solver(self, method, **options):
        from scipy.integrate import solve_ivp

        return lambda f, t, y, h: solve_ivp(f, (t, t + h), y, method, first_step=h, **options).y[:, -1]

    @needs("scipy")
    def test_its_explicit_methods_are_confirmed(self):
        for method, order in ("RK23", 3), ("RK45", 5), ("DOP853", 8):
            verdict = self.prk.check(self.prk.probe(self.solver(method, atol=1e3)))
            self.assertHas(verdict, order=order, order_with_c=order, warnings=[])

    @needs("scipy")
    def test_a_solver_that_adapts_or_iterates_gets_no_verdict(self):
        for method, options in ("RK45", {}), ("Radau", {"atol": 1e3}), ("BDF", {"atol": 1e3}):
            with self.assertRaisesRegex(self.prk.UnsuitedError, "iterates or adapts"):
                self.prk.probe(self.solver(method, **options))
