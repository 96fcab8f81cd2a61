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
            for split in "cell", "flux":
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
