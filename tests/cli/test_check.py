from fractions import Fraction

from support import Case

PAPER = {
    "OS1": (1, 0, False, True),
    "TW1": (1, 1, True, False),
    "TW2": (2, 1, True, False),
    "CS2": (2, 0, False, True),
    "SH2": (2, 1, True, False),
}


class Verdicts(Case):
    def test_the_papers_schemes(self):
        for name, (p, q, consistent, conservative) in PAPER.items():
            self.assertHas(
                self.json("check", name),
                name=name,
                order=p,
                exact_order=p,
                stage_order=q,
                tolerance=0,
                internally_consistent=consistent,
                conservative=conservative,
                part_orders=[p, p],
            )

    def test_every_catalogue_scheme_has_a_source_and_exactly_its_claims(self):
        entries = self.lines("list")
        self.assertGreaterEqual(len(entries), 40)
        for entry, verdict in zip(entries, self.lines("check", *self.catalogue())):
            with self.subTest(entry["name"]):
                self.assertTrue(entry["source"] and entry["claims"])
                self.assertHas(verdict, **entry["claims"], repairs=[], c_mismatch_stage=None)

    def test_the_default_output_fits_a_screen_and_starts_with_the_verdict(self):
        for name in self.catalogue():
            lines = self.call("check", name).stdout.splitlines()
            self.assertLessEqual(len(lines), 24, name)
            self.assertRegex(lines[0], r": order \d")

    def test_every_no_has_its_evidence(self):
        verdict = self.json("check", "tw2")
        self.assertEqual(verdict["failing_count"], 14)
        self.assertIn(
            {"tree": "2[1,2]", "condition": "b_2ᵀ C_1 A_2 e = 3/8, needs 1/3", "residual": "1/24"}, verdict["failing"]
        )
        self.assertIn("stage 1 has weight 1/2 in part 1 and 1/4 in part 2", self.text("check", "tw2", "--verbose"))
        failed = self.text("check", "cs2", "--expect", "internally_consistent=true", status=1)
        self.assertIn("stage 2 has abscissa 1 in part 1 and 1/2 in part 2", failed)

    def test_what_does_not_apply_is_null(self):
        self.assertHas(
            self.json("check", "rk4"),
            internally_consistent=None,
            conservative=None,
            separable_order=None,
            embedded_order=None,
            expected_order=None,
            critical_nu=None,
        )

    def test_the_principal_error_norm(self):
        self.assertClose(self.json("check", "dormand-prince")["error_norm"], 3.9908e-4, 2e-5)

    def test_the_list_of_failures_is_cut_unless_all_are_asked_for(self):
        rk8 = self.tableau("fehlberg78")
        rk8["parts"] *= 2
        verdict = self.check(rk8, "--max-order", 3, status=2)
        self.assertHas(verdict, order=None, order_at_least=3, claims_hold=None)
        verdict = self.json("check", "ark548l2sa", "--failing", 5)
        self.assertEqual(len(verdict["failing"]), 5)
        rk8["parts"] = [{"A": part["A"], "b": part["bhat"]} for part in rk8["parts"]]
        del rk8["claims"]
        self.assertEqual(len(self.check(rk8)["failing"]), 1000)
        verdict = self.check(rk8, "--all")
        self.assertEqual(len(verdict["failing"]), verdict["failing_count"])
        self.assertGreater(verdict["failing_count"], 1000)

    def test_claims_set_the_exit_status(self):
        self.call(
            "check", "cs2", "--expect", "order=2,conservative=true,rates=1,2,part_orders=2,2,explicit=true,stages=4"
        )
        self.assertIn("prk finds more: 2", self.text("check", "cs2", "--expect", "order=1"))
        for claim in (
            "order=3",
            "conservative=false",
            "embedded_order=1",
            "rates=1,3",
            "parts=3",
            "stage_order=1",
            "part_orders=2",
            "symplectic=true",
            "exact_order=3",
        ):
            self.assertIn("fails", self.text("check", "cs2", "--expect", claim, status=1))
        self.assertEqual(len(self.lines("check", "tw2", "absent.prk", "cs2", status=2)), 2)

    def test_a_search_at_its_limit_says_at_least(self):
        self.assertIn("order at least 4", self.text("check", "gauss6", "--max-order", 4, status=2))


class Rounding(Case):
    def rk4_with(self, weight):
        return f"order: 4\n0\n1/2\n0 1/2\n0 0 1\n{weight} 1/3 1/3 1/6\n"

    def test_rounded_schemes_keep_their_orders(self):
        keys = "order", "embedded_order", "separable_order", "stage_order", "internally_consistent", "conservative"
        for name, exact in zip(self.schemes(), self.lines("check", *self.schemes())):
            files = [
                self.write(f"{digits}.prk", self.call("convert", name, "--to", "prk", "--digits", digits).stdout)
                for digits in (9, 12, 15, 16, 17)
            ]
            for file, verdict in zip(files, self.lines("check", *files)):
                with self.subTest(name=name, file=file):
                    self.assertHas(verdict, **{key: exact[key] for key in keys}, c_mismatch_stage=None)

    def test_a_tiny_error_is_never_called_exact(self):
        self.assertHas(self.check(self.rk4_with("1/6+1e-20"), status=1), order=0, exact_order=0, looser_order=4)
        verdict = self.check(self.rk4_with("0.166666666666666666676666666667"), status=1)
        self.assertEqual(verdict["exact_order"], 0)
        text = self.text("check", "-", stdin=self.rk4_with("0.16666666666666666667"))
        self.assertIn("order 4, to within 4e-21", text)

    def test_an_error_just_beyond_the_digits_is_seen(self):
        self.assertEqual(self.check(self.rk4_with("0.1666666667"))["order"], 4)
        self.assertEqual(self.check(self.rk4_with("0.1666666668"), status=1)["order"], 0)

    def test_a_computed_table_may_be_wrong_in_its_last_digit(self):
        cash = """order: 4
            0.435866521508
            -1.13586652150 0.435866521508
            1.08543330679 -0.721299828287 0.435866521508
            0.416349501547 0.190984004184 -0.118643265417 0.435866521508
            0.896869652944 0.0182725272734 -0.0845900310706 -0.266418670647 0.435866521508
            ---
            0.896869652944 0.0182725272734 -0.0845900310706 -0.266418670647 0.435866521508"""
        verdict = self.check(cash)
        self.assertHas(verdict, order=4, exact_order=0)
        self.assertLess(verdict["max_residual"], 2e-11)
        repair = self.check(cash.replace("0.190984004184", "0.190984005184"), status=1)["repairs"][0]
        self.assertHas(repair, row=4, column=2, suggested="0.190984004184")

    def test_tol_overrides_the_digits(self):
        self.assertHas(self.check(self.rk4_with("0.1666666667"), "--tol", 0, status=1), order=0, tolerance=0)
        self.assertHas(
            self.check(self.rk4_with("1/6+1e-9"), "--tol", "1e-8"),
            order=4,
            exact_order=0,
            tolerance=1e-8,
            max_residual=1e-9,
        )

    def test_tol_reaches_the_other_commands(self):
        nudged = self.tableau("tw2")
        nudged["parts"][0]["A"][1][0] = "1/2+1e-12"
        self.assertEqual(len(self.json("poly", "-", stdin=nudged)["d"]), 2)
        self.assertEqual(self.json("poly", "-", "--tol", "1e-10", stdin=nudged)["R"], self.json("poly", "tw2")["R"])

    def test_too_few_digits_are_reported(self):
        rounded = self.call("convert", "fehlberg78", "--to", "prk", "--digits", 4).stdout
        self.assertIn("too few digits to decide", self.text("check", "-", stdin=rounded, status=2))

    def test_transcendental_entries_give_no_proof(self):
        tableau = "0\npi/4\n1-2/pi 2/pi\n"
        self.assertHas(self.check(tableau), order=2, exact_order=None)
        self.assertIn("no proof", self.text("check", "-", stdin=tableau))
        self.assertEqual(self.check(tableau.replace("1-", "1+1e-90-"))["order"], 0)
        self.assertIn(
            "0.78539816339744830961566084581987572104929234984377645524373614807695"
            "41015715522496570087063355292669955370216283205766617734611523876456",
            self.call("convert", "-", "--to", "csv", "--digits", 136, stdin=tableau).stdout,
        )

    def test_a_wrong_column_c_is_reported(self):
        self.assertEqual(self.check("0 |\n1/3 | 1/2\n | 0 1\n")["c_mismatch_stage"], 2)
        self.assertIsNone(self.check("0 |\n0.6667 | 2/3\n | 1/4 3/4\n")["c_mismatch_stage"])

    def test_rounding_dust_is_not_structure(self):
        rounded = self.call("convert", "petsc-mprk-p3", "--to", "prk", "--digits", 13).stdout
        exact = self.json("poly", "petsc-mprk-p3", "--degree", 3)
        for ours, theirs in zip(self.json("poly", "-", "--degree", 3, stdin=rounded)["d"], exact["d"]):
            self.assertEqual([term["word"] for term in ours["terms"]], [term["word"] for term in theirs["terms"]])
            for a, b in zip(ours["terms"], theirs["terms"]):
                self.assertClose(Fraction(a["coefficient"]), Fraction(b["coefficient"]), 1e-8)
        norms = self.json("wnorm", "-", "--nu", 0.9, stdin=rounded)
        self.assertHas(norms, rates=[1, 2], theorem_applies=True)
        self.assertEqual(norms["growth"][0]["kind"], "bounded")

    def test_no_verdict_depends_on_the_range_of_floats(self):
        """The sanitizers' build has a long double that is only a double."""
        for digits in 300, 400, 3000:
            scheme = self.tableau("gauss6", "--digits", digits)
            self.assertHas(self.check(scheme), order=6, claims_hold=True)
            self.assertRegex(self.text("check", "-", stdin=scheme), rf"order 6, to within \de-{digits + 1}|e-{digits}")
            weight = scheme["parts"][0]["b"][0]
            scheme["parts"][0]["b"][0] = weight[:-20] + "1" + weight[-19:]
            self.assertEqual(self.check(scheme, status=1)["repairs"][0]["column"], 1)
