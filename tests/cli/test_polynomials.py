from support import Case


def as_map(terms):
    return {"".join(map(str, term["word"])): term["coefficient"] for term in terms}


class Polynomials(Case):
    def test_os1_as_a_person_would_write_it(self):
        text = self.text("poly", "os1")
        for formula in "r_1 = Z/2 + Z Z_2/4", "R = I + Z + Z Z_2/4", "d_{1,1} = Z/4 d_{1,2} = 0":
            self.assertIn(formula, text)
        self.assertIn("$d_{1,1} = Z/4$", self.text("poly", "os1", "--latex"))

    def test_json_terms_go_by_length_and_letters(self):
        result = self.json("poly", "os1", "--j", 2)
        self.assertEqual(
            list(as_map(result["R"]).items()), [("", "1"), ("1", "1"), ("2", "1"), ("12", "1/4"), ("22", "1/4")]
        )
        self.assertEqual(
            [(d["j"], d["k"], as_map(d["terms"])) for d in result["d"]],
            [(2, k, {"": "1/2", "1": "1/8", "2": "1/8"}) for k in (1, 2)],
        )

    def test_implicit_schemes_give_series(self):
        result = self.json("poly", "implicit-midpoint", "--degree", 3)
        self.assertEqual(as_map(result["R"]), {"": "1", "1": "1", "11": "1/2", "111": "1/4"})
        self.assertIn("Z^3/4 + O(Z^4)", self.text("poly", "implicit-midpoint", "--degree", 3))

    def test_surds_and_unknowns_stay_exact(self):
        self.assertIn("(1 - sqrt(2)/2) Z_2", self.text("poly", "ars222", "--degree", 1))
        self.assertEqual(as_map(self.json("poly", "-", stdin="unknowns: a\n0\na\n0 1")["R"])["11"], "a")

    def test_too_many_words_point_to_degree(self):
        self.assertIn("--degree", self.refusal("poly", "petsc-mprk-2a33"))
        self.assertEqual(len(self.json("poly", "petsc-mprk-2a33", "--degree", 2)["R"]), 13)


class Norms(Case):
    def norms(self, *arguments, **options):
        return [point["norm"] for point in self.json("wnorm", *arguments, **options)["points"]]

    def test_the_defaults_are_the_papers(self):
        result = self.json("wnorm", "tw2")
        self.assertEqual(
            [(p["nu"], p["m"]) for p in result["points"]],
            [(nu, 20 << i) for nu in (0.5, 0.75, 0.9, 0.95, 1) for i in range(6)],
        )
        self.assertEqual([growth["kind"] for growth in result["growth"]], ["bounded"] * 4 + ["linear"])
        self.assertClose(result["growth"][0]["level"], 79 / 64, 1e-9)
        self.assertClose(result["growth"][3]["level"], self.norms("tw2", "--nu", 0.95, "--m", 50000)[0], 1e-8)

    def test_the_three_arithmetics(self):
        point = self.json("wnorm", "tw2", "--m", 40, "--nu", 1, "--exact")["points"][0]
        self.assertHas(point, exact="888197/39366", norm=888197 / 39366)
        point = self.json("wnorm", "os1", "--m", 40, "--nu", 0.9, "--precision", 200)["points"][0]
        self.assertRegex(point["digits"], r"^0\.250{50}")
        self.assertClose(self.norms("tw2", "--m", 100000, "--nu", 1)[0], 56250.0625, 1e-10)

    def test_growth_on_both_sides_of_the_critical_value(self):
        result = self.json("wnorm", "petsc-mprk-p3", "--nu", "1.07,1.22,3")
        self.assertEqual([growth["kind"] for growth in result["growth"]], ["bounded", "exponential", "exponential"])
        (growth,) = self.json("wnorm", "os1", "--nu", 1)["growth"]
        self.assertEqual(
            growth, {"nu": 1, "kind": "bounded", "level": 0.25, "proved": False, "beyond_parts_limit": False}
        )
        self.assertEqual(self.json("wnorm", "petsc-mprk-2a33")["rates"], [1, 3, 9])

    def test_rounding_does_not_move_nu_off_the_critical_value(self):
        for third in "1/3", "0.33333", "0.3333333333", "0.3333333334", "0.33333333333333331":
            tableau = f"0 | 0 0 | 0 0\n1/3 | {third} 0 | {third} 0\n---\n| -1/2 3/2 | -1/2 3/2"
            result = self.json("wnorm", "-", "--rates", "1,2", "--nu", "0.49,0.5,0.55", stdin=tableau)
            self.assertEqual(
                [growth["kind"] for growth in result["growth"]], ["bounded", "linear", "exponential"], third
            )

    def test_rounding_dust_is_no_growth(self):
        scheme = self.call("build", "conservative", "ssp33", "--rates", "1,3").stdout
        arguments = "wnorm", "-", "--m", 20, "--nu", "0.5,0.95,1.25,1.4"
        exact = self.json(*arguments, stdin=scheme)["growth"]
        for digits in 5, 9:
            tableau = self.call("convert", "-", "--to", "prk", "--digits", digits, stdin=scheme).stdout
            rounded = self.json(*arguments, stdin=tableau)["growth"]
            self.assertEqual([growth["kind"] for growth in rounded], ["bounded"] * 3 + ["exponential"])
            for found, meant in zip(rounded[:3], exact):
                self.assertClose(found["level"], meant["level"], 10 ** (2 - digits))

    def test_a_long_scheme_keeps_its_norms_when_rounded(self):
        arguments = "wnorm", "-", "--m", 160, "--nu", "0.5,0.95,0.999"
        exact = self.json("wnorm", "petsc-mprk-2a33", *arguments[2:])["points"]
        for digits in 4, 6, 9:
            tableau = self.call("convert", "petsc-mprk-2a33", "--to", "prk", "--digits", digits).stdout
            for arithmetic in (), ("--precision", 100):
                for found, meant in zip(self.json(*arguments, *arithmetic, stdin=tableau)["points"], exact):
                    self.assertClose(found["norm"], meant["norm"], 10 ** (2.5 - digits))
            self.assertHas(self.json("wnorm", "-", "--nu", 2, stdin=tableau)["points"][0], status="singular")

    def test_a_bound_that_was_not_seen_says_so(self):
        self.assertIn("had not settled", self.text("wnorm", "tw2", "--nu", "0.999999999"))
        self.assertNotIn("had not settled", self.text("wnorm", "tw2", "--nu", "0.95"))

    def test_what_has_no_trusted_value_says_why(self):
        for arguments, status, phrase in (
            (("tw2", "--nu", 2), "singular", "W does not exist"),
            (("tw2", "--nu", 1.9), "overflow", "range of doubles"),
            (("petsc-mprk-p3", "--nu", 1.5), "untrusted", "--precision"),
        ):
            self.assertHas(self.json("wnorm", *arguments, "--m", 640)["points"][0], status=status, norm=None)
            self.assertIn(phrase, self.text("wnorm", *arguments, "--m", 640))
        self.assertIn("theorem does not apply", self.text("wnorm", "tw1"))
        self.assertEqual({growth["kind"] for growth in self.json("wnorm", "tw1")["growth"]}, {"linear"})

    def test_schemes_that_do_not_suit(self):
        self.assertIn("implicit", self.refusal("wnorm", "ars222"))
        self.assertIn("one part", self.refusal("wnorm", "rk4"))
        no_rates = "0 | |\n1 | 1 | 1\n| 1 0 | 1/4 3/4"
        self.assertIn("--rates", self.refusal("wnorm", "-", stdin=no_rates))
        self.assertGreater(self.norms("-", "--rates", "1,2", stdin=no_rates)[0], 0)

    def test_several_schemes_make_one_csv_table(self):
        rows = self.call("wnorm", "tw2", "cs2", "--m", 20, "--nu", 1, "--csv").stdout.splitlines()
        self.assertEqual([row.split(",")[0] for row in rows], ["scheme", "TW2", "CS2"])
