import csv
import os
import pty

from support import PRK, Case

# The paper's errors on its coarsest and finest grid: max, L1, max, L1.
PRINTED = {
    ("cs2", "cell"): (8.22e-4, 2.85e-4, 8.37e-5, 5.73e-6),
    ("cs2", "flux"): (3.98e-2, 4.43e-3, 3.52e-2, 2.09e-4),
    ("tw2", "cell"): (3.12e-4, 1.98e-4, 5.05e-6, 3.21e-6),
    ("tw2", "flux"): (8.20e-4, 2.45e-4, 1.31e-4, 5.08e-6),
    ("sh2", "cell"): (3.13e-4, 1.99e-4, 5.05e-6, 3.21e-6),
    ("sh2", "flux"): (3.73e-4, 2.07e-4, 3.77e-5, 3.49e-6),
}


class Runs(Case):
    def runs(self, *arguments, **options):
        return self.json("run", *arguments, **options)["runs"]

    def test_the_papers_tables(self):
        for (name, split), printed in PRINTED.items():
            runs = self.runs("advection", name, "--split", split)
            self.assertEqual([run["steps"] for run in runs], [200, 400, 800, 1600])
            for computed, value in zip([runs[i][key] for i in (0, 3) for key in ("max_error", "l1_error")], printed):
                self.assertClose(computed, value, 4e-3)

    def test_observed_orders_are_the_expected_ones(self):
        for name in "cs2", "tw2", "sh2", "petsc-mprk-p2", "petsc-mprk-p3", "petsc-mprk-2a23":
            for split in "cell", "flux", "reflux":
                result = self.json("run", "advection", name, "--split", split, "--m", "400,800")
                last = result["runs"][-1]
                self.assertEqual(
                    {"max": round(last["max_order"]), "l1": round(last["l1_order"])},
                    result["expected_order"],
                    (name, split),
                )

    def test_a_disagreement_is_pointed_out(self):
        self.assertIn(
            "lower than expected. WENO5 is not stable with first-order schemes", self.text("run", "advection", "os1")
        )
        self.assertNotIn("than expected", self.text("run", "advection", "os1", "--flux", "upwind"))

    def test_mass(self):
        for problem in "advection", "burgers":
            self.assertLess(abs(self.runs(problem, "cs2", "--m", 203)[0]["mass_change"]), 1e-14)
            for result in self.lines(
                "run",
                problem,
                "tw1",
                "tw2",
                "sh2",
                "petsc-mprk-p3",
                "petsc-mprk-2a23",
                "--split",
                "flux",
                "--m",
                203,
                "--nu",
                0.4,
            ):
                self.assertLess(abs(result["runs"][0]["mass_change"]), 1e-14)
        self.assertLess(
            abs(self.runs("advection", "tw2", "--split", "flux", "--refine", "0:0.3", "--m", 50)[0]["mass_change"]),
            1e-14,
        )

    def test_refluxing_keeps_mass_wherever_the_parts_meet(self):
        self.call("build", "subcycle", "kutta3", "--rates", "1,2,4", "-o", "three.prk")
        schemes = "tw1", "tw2", "sh2", "petsc-mprk-p3", "subcycle-rk4-2", "three.prk"
        for problem in "advection", "burgers", "smooth-burgers":
            for regions in (), ("--refine", "0:0.3"), ("--refine", "0.4:0.41,0.8:1", "--flux", "upwind"):
                for result in self.lines("run", problem, *schemes, "--split", "reflux", "--m", "3,67", *regions):
                    for run in result["runs"]:
                        self.assertLess(abs(run["mass_change"]), 1e-14, (problem, regions, result["name"]))

    def test_refluxed_errors(self):
        for name, errors in ("sh2", (7.93057e-5, 5.04039e-5)), ("petsc-mprk-p3", (9.04689e-7, 1.18795e-7)):
            (run,) = self.runs("advection", name, "--split", "reflux", "--m", 200)
            self.assertClose(run["max_error"], errors[0], 1e-4)
            self.assertClose(run["l1_error"], errors[1], 1e-4)

    def test_subcycled_rk4_keeps_its_order_and_its_shock(self):
        options = "subcycle-rk4-2", "--split", "reflux", "--nu", 1
        result = self.json("run", "smooth-burgers", *options, "--m", "160,320,640")
        self.assertHas(result, expected_order={"max": 4, "l1": 4}, expected_at_least=True)
        for run in result["runs"][1:]:
            self.assertAlmostEqual(run["max_order"], 4, delta=0.05)
            self.assertAlmostEqual(run["l1_order"], 4, delta=0.05)
        result = self.json("run", "advection", *options, "--m", "320,640")
        self.assertHas(result, expected_order={"max": 4, "l1": 4}, expected_at_least=False)
        self.assertEqual([round(result["runs"][1][key]) for key in ("max_order", "l1_order")], [4, 4])
        for run in self.runs("burgers", *options, "--m", "200,400"):
            self.assertAlmostEqual(run["shock_position"], 0.75, delta=1e-4)

    def test_refluxing_gains_an_order_in_two_dimensions(self):
        result = self.json("run", "rotation", "petsc-mprk-p3", "--split", "reflux", "--nu", 1, "--m", "40,80")
        self.assertEqual(result["expected_order"], {"max": 2, "l1": 3})
        self.assertAlmostEqual(result["runs"][1]["max_order"], 2, delta=0.1)
        self.assertAlmostEqual(result["runs"][1]["l1_order"], 3, delta=0.1)

    def test_a_run_promises_only_what_its_problem_allows(self):
        rotation = "run", "rotation", "subcycle-rk4-2", "--flux", "upwind", "--nu", 1, "--m", "40,80"
        result = self.json(*rotation)
        self.assertEqual(result["expected_order"], {"max": 2, "l1": 3})
        self.assertAlmostEqual(result["runs"][1]["max_order"], 2, delta=0.1)
        self.assertRegex(self.text(*rotation), r"at least 2 \(max\) and 3 \(L1\).*boundary data depend on time")
        upwind = self.text("run", "advection", "subcycle-rk4-2", "--flux", "upwind", "--m", "100,200")
        self.assertRegex(upwind, r"orders: 1 \(max\) and 1 \(L1\).*first-order fluxes")
        late = self.text("run", "smooth-burgers", "tw2", "--time", 0.7, "--m", "20,40")
        self.assertIn("A shock forms at t = 0.637", late)
        self.assertNotIn("Expected orders", late)
        self.assertIn("below the critical ν", self.text("run", "advection", "cs2", "--m", 20))
        self.assertNotIn("critical", self.text("run", "advection", "tw2", "--m", 20))

    def test_work_is_counted(self):
        # In each of 80 steps, SH2 evaluates 30 slow cells twice and 10 fast ones four times.
        run = "advection", "sh2", "--m", 40, "--refine", "0.25:0.5"
        self.assertEqual(self.runs(*run)[0]["work"], 80 * (30 * 2 + 10 * 4))
        self.assertEqual(next(csv.DictReader(self.call("run", *run, "--csv").stdout.splitlines()))["work"], "8000")
        self.assertRegex(self.text("run", *run, "--work"), "mass work .* 8.00e3")

    def test_shocks(self):
        for name, position in ("cs2", 0.75002), ("tw2", 0.75591), ("sh2", 0.76407):
            self.assertAlmostEqual(self.runs("burgers", name, "--m", 500)[0]["shock_position"], position, delta=1e-3)
        self.assertLess(self.runs("burgers", "cs2", "--m", 400, "--time", 1.5)[0]["l1_error"], 2e-3)

    def test_rotation(self):
        for split, error in ("cell", 6.1365e-5), ("flux", 1.3751e-4):
            (run,) = self.runs("rotation", "tw2", "--m", 50, "--nu", 0.5, "--split", split)
            self.assertEqual(run["steps"], 210)
            self.assertClose(run["max_error"], error, 1e-3)
            self.assertClose(run["trapezoidal_max_error"], 3.0845e-5, 1e-3)

    def test_options_change_the_set_up(self):
        self.assertEqual(self.runs("advection", "tw2", "--m", 30, "--nu", 0.3, "--time", 0.1)[0]["steps"], 10)
        usual = self.runs("advection", "tw2", "--m", 100)[0]["max_error"]
        self.assertNotEqual(self.runs("advection", "tw2", "--m", 100, "--epsilon", "1e-6")[0]["max_error"], usual)
        all_fast = self.runs("advection", "tw2", "--m", 100, "--refine", "0:1")[0]["max_error"]
        self.assertClose(all_fast, self.runs("advection", "heun", "--m", 100, "--nu", 0.25)[0]["max_error"], 1e-9)

    def test_threads_and_kernels_change_nothing(self):
        sweep = "rotation", "sh2", "--m", "15,24", "--nu", "1,2"
        self.assertEqual(self.runs(*sweep, "--threads", 1, "--kernels", "portable"), self.runs(*sweep, "--threads", 5))

    def test_a_blow_up_says_when_and_prints_no_nan(self):
        text = self.text("run", "advection", "tw2", "--nu", 3)
        self.assertRegex(text, r"blew up by t = 0\.\d+.*smaller ν")
        self.assertNotRegex(text.lower(), "nan|max error")
        done = self.call("run", "advection", "tw2", "--nu", 3, "--m", 100, "--json")
        self.assertIn('"max_error": null', done.stdout)
        self.assertIn("blew up", done.stderr)

    def test_profiles(self):
        (run,) = self.runs("advection", "cs2", "--m", 64, "--profile", "p.csv")
        rows = list(csv.DictReader(self.read("p.csv").splitlines()))
        self.assertEqual([float(row["x"]) for row in rows], [(j + 0.5) / 64 for j in range(64)])
        self.assertEqual(max(abs(float(row["error"])) for row in rows), run["max_error"])

    def test_progress_appears_only_on_a_terminal(self):
        child, terminal = pty.fork()
        if child == 0:
            os.execve(PRK, ["prk", "run", "advection", "tw2", "--m", "1000000"], {"TERM": "xterm"})
        shown = b""
        while b"%" not in shown:
            shown += os.read(terminal, 100)
        os.kill(child, 2)
        self.assertEqual(os.WTERMSIG(os.waitpid(child, 0)[1]), 2)
        os.close(terminal)
        self.assertIn(b"\r[", shown)
        done = self.call("run", "advection", "tw2", env={"TERM": "xterm"})
        self.assertEqual((done.stderr, "\033" in done.stdout), ("", False))
