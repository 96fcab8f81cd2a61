"""The stable step, and W for other operators. Limits are confirmed by stepping that shares no code with prk."""

import csv
import os
import random
import unittest

from support import ROOT, Case, needs_gnuplot, numbers

SHARED = ROOT.parent / "shared"
needs_shared = unittest.skipUnless((SHARED / "reference/stable.csv").exists(), "../shared is not there")
STENCILS = {"upwind": {0: 1}, "upwind3": {-1: -1 / 6, 0: 5 / 6, 1: 1 / 3}, "diffusion": {0: 1, 1: -1}}


def growth_by_stepping(parts, rates, stencil, nu, m, buffer=0, by_fluxes=False, steps=400):
    """The factor by which random data grow over the second half of the steps, on the periodic mesh."""
    level = [int(m < 4 * (j + 1) <= 3 * m) * (len(parts) - 1) for j in range(m)]
    owner = [max(level[(j + d) % m] for d in range(-buffer, buffer + 1)) for j in range(m)]
    face = [max(owner[j], owner[(j + 1) % m]) for j in range(m)]
    rows = [[[(i, float(a)) for i, a in enumerate(row) if a] for row in [*p["A"], p["b"]]] for p in parts]

    def slopes(v):
        flux = [sum(w * v[(j + d) % m] for d, w in stencil.items()) for j in range(m)]
        left, right = (face[-1:] + face[:-1], face) if by_fluxes else (owner, owner)
        return [
            [nu * rates[level[j]] * (flux[j - 1] * (left[j] == k) - flux[j] * (right[j] == k)) for j in range(m)]
            for k in range(len(parts))
        ]

    def step(u):
        stages = []
        for row in zip(*rows):
            v = u
            for k, terms in enumerate(row):
                for i, a in terms:
                    v = [x + a * f for x, f in zip(v, stages[i][k])]
            stages.append(slopes(v))
        return v

    generator, sizes = random.Random(1), []
    u = [generator.uniform(-1, 1) for _ in range(m)]
    for _ in range(steps):
        u = step(u)
        sizes.append(max(map(abs, u)))
    return max(sizes[-20:]) / max(sizes[: steps // 2])


def market(rows):
    entries = [f"{i + 1} {j + 1} {x!r}" for i, row in enumerate(rows) for j, x in enumerate(row) if x]
    head = ["%%MatrixMarket matrix coordinate real general", f"{len(rows)} {len(rows)} {len(entries)}"]
    return "\n".join([*head, *entries, ""])


class StepCase(Case):
    def build(self, kind, base, rates):
        return self.write("built.prk", self.call("build", kind, base, "--rates", rates).stdout)

    def limit(self, scheme, *options):
        return self.json("stability", scheme, *options)["limits"][0]

    def source_of(self, row):
        name = row["scheme"]
        if name.startswith("build "):
            return self.build(*name.split()[1:], row["rates"])
        return SHARED / "corpus/operators" / name if "." in name else name


class Meshes(StepCase):
    def parts_of(self, scheme):
        return numbers([{key: part[key] for key in "Ab"} for part in self.tableau(scheme)["parts"]])

    def confirm(self, scheme, operator, *options, **setting):
        found = self.limit(scheme, "--operator", operator, "--m", 16, *options)
        parts = self.parts_of(scheme)
        below, above = (
            growth_by_stepping(parts, found["rates"], STENCILS[operator], share * found["stable_nu"], 16, **setting)
            for share in (0.98, 1.02)
        )
        self.assertLess(below, 1.01)
        self.assertGreater(above, 10)
        return found

    def test_stepping_confirms_the_limit_of_one_part(self):
        self.assertClose(self.confirm("rk4", "diffusion")["stable_nu"], 2.785293563 / 4, 1e-8)

    def test_stepping_confirms_a_loss_at_the_interface(self):
        found = self.confirm(self.build("subcycle", "ssp33", "1,8"), "upwind3")
        self.assertLess(found["stable_nu"], 0.9 * found["parts_limit"])

    def test_stepping_confirms_a_split_by_fluxes(self):
        self.confirm(self.build("subcycle", "ssp33", "1,8"), "upwind3", "--split", "flux", by_fluxes=True)

    def test_stepping_confirms_a_scheme_without_rates(self):
        self.assertNotEqual(self.confirm("perk2-4-8", "diffusion")["rates"][1] % 1, 0)

    def test_a_buffer_wins_back_the_step(self):
        scheme = self.build("subcycle", "ssp33", "1,8")
        plain, buffered = (self.limit(scheme, "--operator", "upwind3", "--buffer", n) for n in (0, 1))
        self.assertClose(plain["stable_nu"], 1.044, 1e-3)
        self.assertClose(plain["parts_limit"], 1.626, 1e-3)
        self.assertEqual((plain["buffer_needed"], buffered["stable_nu"]), (1, plain["parts_limit"]))
        problem = self.parts_of(scheme), [1, 8], STENCILS["upwind3"], 0.98 * buffered["stable_nu"], 16
        self.assertLess(growth_by_stepping(*problem, buffer=1), 1.01)
        self.assertGreater(growth_by_stepping(*problem, steps=100), 10)

    def test_long_waves_set_the_limits_of_heun(self):
        limits = self.json("stability", "heun", "--operator", "upwind3,upwind5,central2,dg2")["limits"]
        self.assertClose(limits[0]["stable_nu"], (2 / 3) ** (1 / 3), 1e-8)
        self.assertEqual([row["stable_nu"] for row in limits[1:4]], [0, 0, 0])

    def test_rounding_is_no_growth(self):
        rounded = self.write("r.prk", self.call("convert", "ssp33", "--to", "prk", "--digits", 15).stdout)
        self.assertClose(self.limit(rounded, "--operator", "central2")["stable_nu"], 3**0.5, 1e-8)

    def test_weak_growth_is_named(self):
        found = self.limit("subcycle-rk4-2", "--operator", "central2", "--split", "flux")
        self.assertClose(found["stable_nu"], 0.460, 1e-2)
        self.assertClose(found["weak_growth_until"], 2.83, 1e-2)

    def test_a_buffer_that_leaves_no_slow_cell_is_no_cure(self):
        options = "ark436l2sa", "--operator", "central2", "--rates", "1,1", "--m", "12,16"
        self.assertEqual(self.limit(*options)["buffer_needed"], 3)
        self.assertIn("no cure", self.text("stability", *options))

    def test_the_table_has_the_buffer_that_every_mesh_needs(self):
        text = self.text("stability", self.build("subcycle", "ssp33", "1,8"), "--operator", "upwind", "--m", 20)
        self.assertIn("upwind 1.256 1.256 1.228 1 ", text)

    def test_a_stencil_acts_as_its_operator(self):
        named, own = self.json("stability", "tw2", "--operator", "upwind3", "--stencil", "-1:-1/6,0:5/6,1:1/3")[
            "limits"
        ][:2]
        self.assertHas(own, operator="stencil", stable_nu=named["stable_nu"], power_norm=named["power_norm"])
        self.assertEqual(self.limit("rk4", "--stencil", "1:1")["status"], "growing")

    def test_what_cannot_be_answered_is_refused(self):
        self.assertIn("upwind3", self.refusal("stability", "tw2", "--operator", "upwnd3"))
        self.assertIn("--rates", self.refusal("stability", "perk2-4-8", "--operator", "central2"))
        self.assertIn("build mri", self.refusal("stability", "mri-gark-erk33a", "--operator", "upwind"))

    def test_without_lapack_only_these_analyses_are_refused(self):
        env = {**os.environ, "PRK_LAPACK": str(self.folder / "none.so")}
        self.assertIn("The stable step is left out", self.text("stability", "tw2", env=env))
        self.assertEqual(self.json("check", "tw2", env=env)["parts_limit"], 1)
        for command in "stability", "wnorm":
            self.assertIn("needs LAPACK", self.refusal(command, "tw2", "--operator", "dg1", env=env))

    @needs_gnuplot
    def test_the_plot_has_the_growth_and_the_mode(self):
        self.call("stability", "tw2", "--operator", "diffusion", "--plot", "p.svg")
        for words in "growth in a step", "the mode that grows first", "interfaces":
            self.assertIn(words, self.read("p.svg"))

    @needs_shared
    def test_the_reference_limits(self):
        for row in csv.DictReader((SHARED / "reference/stable.csv").read_text().splitlines()):
            options = [f"--{key}={row[key]}" for key in ("operator", "split", "m", "buffer")]
            found = self.limit(self.source_of(row), *options)
            for key in "parts_limit", "stable_nu":
                self.assertAlmostEqual(found[key], float(row[key]), delta=1e-4 * float(row[key]), msg=row)


class Matrices(StepCase):
    def test_an_imex_pair_gets_its_step(self):
        # On y' = -3y - y, ARS(1,2,2) has R = 1 - 4h(1 - 3h/2)/(1 + h/2), which returns to 1 at h = 2/3.
        self.write("e.mtx", market([[-3.0]]))
        self.write("i.mtx", market([[-1.0]]))
        self.assertClose(self.limit("ars122", "--matrices", "e.mtx,i.mtx")["stable_nu"], 2 / 3, 1e-5)

    def test_all_spellings_give_one_matrix(self):
        for kind, body in (
            ("coordinate real general", "2 2 4\n1 1 -2\n1 2 1\n2 1 1\n2 2 -2"),
            ("coordinate integer symmetric", "% a remark\n2 2 3\n1 1 -2\n2 1 1\n2 2 -2"),
            ("array real general", "2 2\n-2.0e0\n1\n1\n-2"),
            ("array real symmetric", "2 2\n-2\n1\n-2"),
        ):
            name = self.write("a.mtx", f"%%MatrixMarket matrix {kind}\n{body}\n")
            self.assertClose(self.limit("euler", "--matrices", name)["stable_nu"], 2 / 3, 1e-5)

    def test_the_powers_show_what_the_eigenvalues_hide(self):
        name = self.write("a.mtx", market([[(j == i - 1) - (j == i) for j in range(40)] for i in range(40)]))
        found = self.limit("euler", "--matrices", name)
        self.assertClose(found["stable_nu"], 2, 1e-5)
        self.assertGreater(found["power_norm"], 1e17)
        self.assertIn("may overstate", self.text("stability", "euler", "--matrices", name))

    def test_a_growing_mode_gets_no_limit(self):
        found = self.limit("rk4", "--matrices", self.write("a.mtx", market([[0.5, 0], [0, -1]])))
        self.assertHas(found, status="growing", stable_nu=None)

    def test_a_step_that_the_bound_alone_sets_is_flagged(self):
        name = self.write("a.mtx", market([[0, 1], [-1, 0]]))
        for scheme in "euler", "heun":
            self.assertIn("there may be no stable step", self.text("stability", scheme, "--matrices", name))
        self.assertHas(self.limit("rk4", "--matrices", name), weak_growth_until=None)

    def test_slow_growth_beside_a_stiff_mode_is_named(self):
        name = self.write("a.mtx", market([[1, 0], [0, -1e7]]))
        self.assertIn("Re λ = 1.", self.text("stability", "rk4", "--matrices", name))

    def test_bad_files_are_named(self):
        for body in "2 3 1\n1 1 1", "2 2 1\n1 1 nan", "2 2 1\n3 1 1", "2 2 2\n1 1 1", "2001 2001 1\n1 1 1":
            self.write("bad.mtx", f"%%MatrixMarket matrix coordinate real general\n{body}\n")
            self.assertIn("bad.mtx", self.refusal("stability", "rk4", "--matrices", "bad.mtx"))
        self.write("a.mtx", market([[-1]]))
        self.write("b.mtx", market([[-1, 0], [0, -1]]))
        self.assertIn("b.mtx is 2 × 2", self.refusal("stability", "ars122", "--matrices", "a.mtx,b.mtx"))
        self.assertIn("a matrix for each", self.refusal("stability", "ars122", "--matrices", "a.mtx"))
        self.assertIn("would replace", self.refusal("stability", "rk4", "--matrices", "a.mtx", "-o", "a.mtx"))


class Advice(StepCase):
    def test_a_bounded_w_beyond_the_parts_limit_is_flagged(self):
        scheme = self.build("mis", "knoth-wolke", "1,3")
        self.assertClose(self.json("check", scheme)["parts_limit"], 1.25637, 1e-5)
        self.assertIn("upwind limit is only 1.25637", self.text("check", scheme))
        growth = self.json("wnorm", scheme, "--nu", "1,1.5", "--m", 20)["growth"]
        self.assertEqual([(row["proved"], row["beyond_parts_limit"]) for row in growth], [(True, False), (True, True)])
        self.assertIn("Unstable at ν = 1.5:", self.text("wnorm", scheme, "--nu", "1,1.5", "--m", 20))

    def test_a_claim_about_one_part_says_so(self):
        self.assertIn("each implicit part alone", self.text("check", "ars222", "--expect", "l_stable=true"))
        self.assertIn("of one part", self.text("check", "tw2", "--expect", "ssp_coefficient=1", status=1))

    def test_equal_stages_cost_one_evaluation(self):
        self.assertHas(self.json("check", "cs2"), interior_evaluations=[2, 4], evaluations=[4, 4])
        self.assertHas(self.json("check", "petsc-mprk-2a23"), interior_evaluations=[2, 4, 8])
        (run,) = self.json("run", "advection", "cs2", "--m", 40, "--refine", "1/4:3/4")["runs"]
        self.assertEqual(run["work"], run["steps"] * (20 * 2 + 20 * 4))

    def test_an_unused_stage_leaves_the_ssp_coefficient(self):
        heun = {"A": [[0, 0, 0], [1, 0, 0], [-1, 2, 0]], "b": ["1/2", "1/2", 0]}
        self.assertEqual(self.check({"parts": [heun]})["monotonicity"]["per_part"], 1)

    def test_only_upwind_is_proved(self):
        for operator, kind in ("upwind3", "bounded"), ("diffusion", "linear"):
            result = self.json("wnorm", "tw2", "--operator", operator, "--nu", 0.25, "--m", 20)
            self.assertHas(result, operator=operator, critical_nu=None)
            self.assertHas(result["growth"][0], kind=kind, proved=False)
        self.assertIn("upwind alone", self.refusal("wnorm", "tw2", "--operator", "dg1", "--exact"))

    @needs_gnuplot
    def test_the_plot_of_w_marks_the_limit(self):
        self.call("wnorm", "tw2", "--operator", "diffusion", "--versus", "nu", "--m", 20, "--plot", "w.svg")
        self.assertIn("' limit", self.read("w.svg"))
        self.assertIn("TW2 with diffusion", self.read("w.svg"))

    def test_the_banded_w_agrees_with_the_triangular_one(self):
        grid = "--m", "20,41", "--nu", "0.5,0.9"
        banded, plain = (self.json("wnorm", "sh2", *grid, *more)["points"] for more in (["--stencil", "0:1"], []))
        for ours, theirs in zip(banded, plain):
            self.assertClose(ours["norm"], theirs["norm"], 1e-8)

    @needs_shared
    def test_the_reference_norms(self):
        for row in csv.DictReader((SHARED / "reference/wnorm-operators.csv").read_text().splitlines()):
            options = [f"--{key}={row[key]}" for key in ("operator", "nu", "m")]
            self.assertClose(self.json("wnorm", row["scheme"], *options)["points"][0]["norm"], float(row["norm"]), 1e-7)
