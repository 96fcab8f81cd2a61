"""Each command gives the answer, and leaves the evidence to --verbose."""

from support import Case


class Brevity(Case):
    def test_the_answer_is_short_and_says_how_it_is_known(self):
        self.call("build", "subcycle", "ssp33", "--rates", "1,8", "-o", "eight.prk")
        for call, most, kept, evidence in (
            ("check tw2", 14, ["exactly", "Not proved", "wrong"], "first differ"),
            ("wnorm tw2 cs2", 30, ["(proved)", "observed", "in doubles"], "convergence theorem"),
            ("stability eight.prk", 35, ["Observed in doubles", "errors can grow", "--verbose"], "z^24"),
        ):
            brief, full = self.call(*call.split()).stdout, self.text(*call.split(), "--verbose")
            self.assertLessEqual(len(brief.splitlines()), most, brief)
            for words in kept:
                self.assertIn(words, brief)
            self.assertNotIn(evidence, brief)
            self.assertEqual(full.count(evidence), 1)

    def test_several_schemes_share_their_caveats(self):
        for flags in [], ["--verbose"]:
            lines = [line for line in self.call("wnorm", "tw2", "cs2", *flags).stdout.splitlines() if "." in line[-1:]]
            self.assertEqual(len(lines), len(set(lines)))

    def test_a_scheme_that_fails_does_not_hide_the_others(self):
        done = self.call("wnorm", "tw2", "rk4", "cs2", "--csv", "--m", 20, "--nu", 0.5, status=2)
        self.assertEqual([line.split(",")[0] for line in done.stdout.splitlines()], ["scheme", "TW2", "CS2"])
        self.assertIn("RK4", done.stderr)

    def test_a_courant_number_is_judged_in_the_setting_that_was_asked_for(self):
        for call, unstable in (
            ("tw2 --split flux --operator upwind --nu 0.5", False),
            ("tw2 --operator diffusion --nu 0.9", True),
            ("subcycle-rk4-2 --operator upwind3 --nu 1.5", False),  # beyond first-order upwind's 1.39
        ):
            said = self.text("stability", *call.split())
            self.assertEqual("Unstable at" in said, unstable, call)
            self.assertNotIn("Proved at", said)
        self.assertIn("first-order upwind split by cells", self.text("stability", "tw2", "--nu", 0.5))

    def test_a_claim_is_not_made_to_look_better_than_it_is(self):
        growing = {"A": [[0.49]], "b": [1]}  # |R(∞)| = 1.04
        self.assertNotIn("--tol", self.text("check", "-", "--expect", "a_stable=true", stdin=growing, status=1))
        self.assertIn("to its digits; prk finds 1.508", self.text("check", "ssp54", "--expect", "ssp_coefficient=1.51"))
