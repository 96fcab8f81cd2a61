"""Infinitesimal methods in the catalogue, as exports, and with unknown entries."""

import csv
import importlib.util
import io
import os
import re
import subprocess
import sys
import unittest
from fractions import Fraction

from support import PRK, ROOT, Case, numbers

needs_sympy = unittest.skipUnless(importlib.util.find_spec("sympy"), "SymPy is not installed")

# Stands in for SUNDIALS: what its allocator gives to each type, and nothing more.
SOLVER = r"""
#include <stdio.h>
#include <stdlib.h>
#define _MRISTEP_H
#define SUNDIALS_VERSION_MAJOR 7
#define SUNDIALS_VERSION_MINOR 5
enum { MRISTEP_EXPLICIT, MRISTEP_IMPLICIT, MRISTEP_IMEX, MRISTEP_MERK, MRISTEP_SR };
typedef struct {
    int type, nmat, stages, q, p, ngroup, group[12][12];
    double c[12], (*W)[13][12], (*G)[13][12];
} *MRIStepCoupling;

static MRIStepCoupling MRIStepCoupling_Alloc(int nmat, int stages, int type)
{
    MRIStepCoupling t = calloc(1, sizeof *t);
    t->type = type, t->nmat = nmat, t->stages = stages;
    t->W = type == MRISTEP_IMPLICIT ? NULL : calloc(nmat, sizeof *t->W);
    t->G = type == MRISTEP_EXPLICIT || type == MRISTEP_MERK ? NULL : calloc(nmat, sizeof *t->G);
    return t;
}

#define LIST(i, count, item) do { printf("["); for (int i = 0; i < count; i++) { item; printf(","); } \
    printf("]"); } while (0)
#define KEY(name) printf(", " name "=")
#define MATRICES(X) LIST(k, t->nmat * !!X, LIST(i, s + 1, LIST(j, s, printf("%.17g", X[k][i][j]))))

static void show(MRIStepCoupling t)
{
    int s = t->stages;
    printf("dict(type=%d, q=%d, p=%d", t->type, t->q, t->p);
    KEY("c"); LIST(j, s, printf("%.17g", t->c[j]));
    KEY("W"); MATRICES(t->W);
    KEY("G"); MATRICES(t->G);
    KEY("groups"); LIST(i, t->ngroup, LIST(j, s && t->group[i][j] >= 0, printf("%d", t->group[i][j])));
    puts(")");
    free(t->W), free(t->G), free(t);
}
"""
EXPLICIT, IMPLICIT, IMEX, MERK, SR = range(5)
SECOND_ORDER = "type: mri-gark\nunknowns: c2, w21, w31, w32\nc | W0\n0 |\nc2 | w21\n1 | w31 w32"


def floats(entries):
    return [floats(item) for item in entries] if isinstance(entries, list) else float(Fraction(entries))


class Tables(Case):
    def names(self, *types):
        types = types or ("mri-gark", "mri-sr", "merk", "mis")
        return [entry["name"] for entry in self.lines("list") if entry["type"] in types]

    def export(self, scheme, form, *arguments):
        """The scheme is a catalogue name or the text of a file."""
        source = "-" if "\n" in scheme else scheme
        return self.call("convert", source, "--to", form, *arguments, stdin=scheme).stdout

    def exact(self, scheme):
        return self.tableau("-", "--digits", 60, stdin=self.export(scheme, "json"))


class Catalogue(Tables):
    def test_the_list_has_sundials_tables_with_their_types(self):
        entries = [entry for entry in self.lines("list") if "read from SUNDIALS" in entry["source"]]
        types = [entry["type"] for entry in entries if entry["family"] == "infinitesimal"]
        self.assertEqual(sorted(types), ["merk"] * 4 + ["mri-gark"] * 19 + ["mri-sr"] * 3)
        self.assertIn("merk54 merk 2 11 5(4) Luan, Chinomona and Reynolds 2020", self.text("list"))
        rows = {row["name"]: row["type"] for row in csv.DictReader(io.StringIO(self.call("list", "--csv").stdout))}
        self.assertHas(rows, rk4="runge-kutta", mis2="mis")

    def test_the_page_of_verdicts_is_current(self):
        page = subprocess.check_output(["sh", ROOT / "src/scripts/multirate.sh", PRK], cwd=self.folder).decode()
        self.assertEqual((ROOT / "reports/multirate.md").read_text(encoding="utf-8"), page)
        for name, verdict in zip(self.names(), self.lines("check", *self.names())):
            known = "exactly" if verdict["max_residual"] == 0 else f"residual {verdict['max_residual']:.1e}"
            cells = name, verdict["type"], verdict["stages"], verdict["order"], known, verdict["embedded_order"] or "–"
            self.assertIn(f"| {' | '.join(map(str, cells))} | yes | {verdict['error_norm']:.4g} | yes | 0 |", page)

    def test_merk54_has_order_five_exactly(self):
        self.assertHas(self.json("check", "merk54"), order=5, exact_order=5, embedded_order=4, max_residual=0)


class Export(Tables):
    def run_c(self, code):
        self.write("main.c", code)
        compiler = os.environ.get("CC", "cc").split()
        subprocess.run([*compiler, "-std=c11", "-pedantic-errors", "main.c", "-o", "main"], cwd=self.folder, check=True)
        return subprocess.check_output(self.folder / "main", text=True).splitlines()

    def load(self, schemes, *arguments):
        """What the solver holds after each exported function has filled its table."""
        code = "".join(self.export(scheme, "c", *arguments) for scheme in schemes)
        calls = "".join(f"show({name}(7, 6));" for name in re.findall(r"(\w+_coupling)\(", code))
        return [eval(line) for line in self.run_c(f"{SOLVER}{code}int main(void) {{ {calls} }}\n")]

    def test_c_fills_the_solvers_table_with_the_nearest_doubles(self):
        schemes = self.names("mri-gark", "mri-sr", "merk") + [
            "name: more W\ntype: mri-gark\nc | W0 | W1 | G0\n0 | | |\n1 | 2 | 3 | 4 5\n---\n| 6 0 | 7 0 | 8 9",
            "name: more G\ntype: mri-gark\nc | W0 | G0 | G1\n0 | | |\n1 | 2 | 3 | 4 5",
            "name: no G\ntype: mri-sr\nc | W0\n0 |\n1 | 1/3",
        ]
        loaded = self.load(schemes)
        self.assertEqual(len(loaded), 29)
        for scheme, held in zip(schemes, loaded):
            table = self.exact(scheme)
            gark = IMEX if "W" in table and "G" in table else EXPLICIT if "W" in table else IMPLICIT
            self.assertHas(held, type={"merk": MERK, "mri-sr": SR}.get(table["type"], gark), q=7, p=6)
            self.assertEqual(held["c"], floats(table["c"]))
            s, count = len(table["c"]), max(len(table.get(key, [])) for key in "WG")
            for key in "WG":
                rows = table.get("embedding", {}).get(key, [[0] * s] * count)
                matrices = [matrix + [row] for matrix, row in zip(table.get(key, []), rows)]
                if matrices or held["type"] == SR:
                    matrices += [[[0] * s] * (s + 1)] * (count - len(matrices))
                self.assertEqual(held[key], floats(matrices), (scheme, key))

    def test_c_has_a_row_for_the_embedding_only_if_there_is_one(self):
        self.assertIn("mis_kw3_W[1][4][4]", self.export("mis-kw3", "c"))
        self.assertIn("imex_mri_sr32_G[2][6][5]", self.export("imex-mri-sr32", "c"))

    def test_c_groups_the_stages_of_merk(self):
        groups = {
            "merk21": [[1, 3], [2]],
            "merk54": [[1], [3, 2], [6, 5, 4], [8, 9, 7, 11], [10]],
            "name: one stage\ntype: merk\nc | W0\n0 |\n1 | 1": [[2], [1]],
            "name: no embedding\ntype: merk\nc | W0\n0 |\n1/2 | 1\n1 | 0 1": [[1, 3], [2]],
            "name: own forcing\ntype: merk\nc | W0\n0 |\n1/2 | 1\n1 | 0 1\n---\n| 2 -1 0": [[1], [3], [2]],
            "name: past the end\ntype: merk\nc | W0\n0 |\n2 | 1\n1 | 0 1\n---\n| 1 0 0": [[1], [3], [2]],
            "name: same time\ntype: merk\nc | W0\n0 |\n1/2 | 1\n1/2 | 1\n1 | 0 1": [[1], [2, 4], [3]],
        }
        self.assertEqual([held["groups"] for held in self.load(groups)], list(groups.values()))

    def test_c_for_mis_always_has_three_matrices(self):
        for name in "mis2", "mis-kwrk43":
            table, prefix = self.exact(name), name.replace("-", "_")
            s = len(table["beta"])
            prints = "".join(
                f'for (int n = 0; n < {s * s}; n++) printf("%a\\n", {prefix}_{key}[n / {s}][n % {s}]);'
                for key in ("alpha", "beta", "gamma")
            )
            lines = self.run_c(f"#include <stdio.h>\n{self.export(name, 'c')}int main(void) {{ {prints} }}\n")
            rows = table["alpha"] + table["beta"] + table.get("gamma", [[0] * s] * s)
            self.assertEqual([float.fromhex(x) for x in lines], sum(floats(rows), []))

    def test_digits_and_doubles(self):
        (held,) = self.load(["mri-gark-erk33a"], "--digits", 3)
        self.assertEqual((held["c"], held["W"][0][4]), ([0, 0.333, 0.667, 1], [0.0833, -0.333, 0.583, 0]))
        self.assertEqual(self.load(["merk54"], "--double"), self.load(["merk54"]))
        for form in "prk", "json", "latex", "csv", "c", "python", "julia", "matlab":
            self.assertRegex(self.export("mri-gark-erk33a", form, "--digits", 5), r"0\.58333\b")
            self.assertIn(repr(7 / 12), self.export("mri-gark-erk33a", form, "--double"))

    def test_latex_shows_each_matrix_with_its_embedding(self):
        text = " ".join(self.export("imex-mri-sr21", "latex").split())
        self.assertIn(r"c = \left[\begin{array}{cccc} 0 & \frac{3}{5} & \frac{4}{15} & 1 \end{array}\right]^T", text)
        self.assertIn(r"\Omega^{(0)} = \left[\begin{array}{cccc} 0 & 0 & 0 & 0 \\ \frac{3}{5} & 0 & 0 & 0 \\", text)
        self.assertIn(r"\hline -\frac{31}{12} & -\frac{1}{6} & \frac{11}{4} & 0 \end", text.split(r"\Gamma^{(0)}")[1])
        symbols = re.findall(r"(?m)^(\S+) = \\left", self.export("mis2", "latex"))
        self.assertEqual(symbols, [r"\alpha", r"\beta", r"\gamma"])

    def test_csv_names_its_columns(self):
        self.assertEqual(
            self.export("mri-gark-erk22a", "csv").splitlines()[-5:],
            ["c,W0 column 1,W0 column 2,W0 column 3", "0,0,0,0", "1/2,1/2,0,0", "1,-1/2,1,0", "embedding,1/2,0,0"],
        )

    def test_python_runs_and_holds_the_fractions(self):
        table, names = self.tableau("imex-mri-sr43"), {}
        exec(self.export("imex-mri-sr43", "python"), names)
        self.assertHas(names, c=numbers(table["c"]), W1=numbers(table["W"][1]), G0=numbers(table["G"][0]))
        self.assertHas(names, What1=numbers(table["embedding"]["W"][1]))

    @needs_sympy
    def test_an_array_does_not_hide_an_unknown(self):
        names = {}
        exec(self.export("type: mis\nunknowns: alpha\nalpha | beta\n0 | 0\n0 | alpha", "python"), names)
        self.assertHas(names, alpha_=[[0, 0], [0, 0]], beta=[[0, 0], [names["alpha"], 0]])

    def test_no_export_is_read_back_as_another_scheme(self):
        for name in self.names():
            for form in "latex", "csv", "python", "julia", "matlab":
                back = self.call("convert", "-", "--json", "--digits", 40, stdin=self.export(name, form), status=(0, 2))
                if back.returncode == 0:
                    self.assertEqual(back.stdout, self.export(name, "json", "--digits", 40), (name, form))


class Conditions(Tables):
    def solve(self, scheme, *arguments):
        return self.json("conditions", "-", *arguments, stdin=scheme)

    def assertSolves(self, scheme, order, **parameters):
        """The one family has these parameters, and at their values `check` finds the order."""
        (case,) = self.solve(scheme, "--order", order, "--consistent")["cases"]
        self.assertHas(case, parameters=list(parameters), remaining=[])
        values = {name: Fraction(value) for name, value in parameters.items()}
        for name, formula in case["values"].items():
            values[name] = eval(re.sub(r"\b(\d+)", r"F(\1)", formula.replace("^", "**")), {"F": Fraction, **values})
        settings = [word for name, value in values.items() for word in ("--set", f"{name}={value}")]
        self.assertHas(self.check(scheme, *settings), exact_order=order, internally_consistent=True)
        return values

    def test_the_second_order_mri_gark_family(self):
        for c2, name in ("1/2", "mri-gark-erk22a"), ("1", "mri-gark-erk22b"), ("2/3", "mri-gark-ralston2"):
            found = self.assertSolves(SECOND_ORDER, 2, c2=c2)
            rows = [[found["w21"], 0, 0], [found["w31"], found["w32"], 0]]
            self.assertEqual(numbers(self.tableau(name)["W"][0][1:]), rows)
        self.assertEqual(self.solve(SECOND_ORDER, "--order", 3)["cases"], [])

    def test_merk_of_order_three_needs_its_abscissa(self):
        scheme = "type: merk\nunknowns: c2, c3, a, b\nc | W0 | W1\n0 | |\nc2 | 1 |\nc3 | 1 | -a a\n1 | 1 | -b 0 b"
        self.assertHas(self.assertSolves(scheme, 3, c2="1/5"), c3=Fraction(2, 3), a=5, b=Fraction(3, 2))

    def test_stage_restart_and_mis(self):
        scheme = "type: mri-sr\nunknowns: c2, g, a, b, u, v\nc | W0 | G0\n0 | |\nc2 | c2 | -g g\n1 | a b | u v g"
        self.assertSolves(scheme, 2, c2="3/5", g="2/7")
        scheme = "type: mis\nunknowns: g, a, b\nalpha | beta | gamma\n0 | 0 | 0\n0 | 1/3 | 0\n0 1/2 | a b | 0 g"
        self.assertSolves(scheme, 2)

    def test_consistency_asks_less_of_a_stage_of_length_zero(self):
        result = self.solve("type: mri-gark\nunknowns: x, a, b\nc | G0 | G1\n0 | |\nx | a | b", "--consistent")
        self.assertEqual(
            [equation["condition"] for equation in result["equations"]],
            ["consistency(2, f_S)", "consistency(2, f_S, τ^1)"],
        )
        self.assertCountEqual(
            [case["values"] for case in result["cases"]], [{"a": "x", "b": "0"}, {"x": "0", "b": "-2*a"}]
        )
        self.assertIn("All 6 conditions hold", self.text("conditions", "imex-mri-sr21", "--consistent"))

    @needs_sympy
    def test_sympy_finds_the_same_family(self):
        code = self.call("conditions", "-", "--order", 2, "--sympy", stdin=SECOND_ORDER).stdout
        code += "import sympy\nprint(sympy.solve(equations + [3 * c2 - 2], unknowns))"
        self.assertEqual(subprocess.check_output([sys.executable, "-c", code], text=True), "[(2/3, 2/3, -5/12, 3/4)]\n")

    def test_conservation_does_not_apply(self):
        self.assertIn("--conservative needs", self.refusal("conditions", "-", "--conservative", stdin=SECOND_ORDER))
