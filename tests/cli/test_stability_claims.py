"""The claims a_stable, l_stable and ssp_coefficient."""

from support import Case

SDIRK2 = "g = 1 - 1/sqrt(2)\ng 0\n1-g g\n1-g g\n"
TRAPEZOIDAL = "0 0\n1/2 1/2\n1/2 1/2\n"
# Spiteri and Ruuth's SSP(5,4), whose coefficient is 1.508.
SSP54 = """0 0 0 0 0
0.39175222657189 0 0 0 0
0.21766909626117 0.36841059305037 0 0 0
0.08269208665781 0.13995850219190 0.25189177427169 0 0
0.06796628363711 0.11503469850463 0.20703489859739 0.54497475022852 0
0.14681187608479 0.24848290944498 0.10425883033198 0.27443890090135 0.22600748323691
"""


def theta_method(theta):
    return {"A": [[theta]], "b": [1]}


class StabilityClaims(Case):
    def holds(self, scheme, claim):
        """Also that the exit status agrees."""
        is_name = isinstance(scheme, str) and "\n" not in scheme
        arguments = ("check", scheme if is_name else "-", "--expect", claim)
        stdin = "" if is_name else scheme
        holds = self.json(*arguments, stdin=stdin, status=(0, 1, 2))["claims_hold"]
        self.call(*arguments, stdin=stdin, status={True: 0, False: 1, None: 2}[holds])
        return holds

    def test_known_stability(self):
        for scheme, a_stable, l_stable in [
            (SDIRK2, True, True),
            (SDIRK2.replace("1 - 1/sqrt(2)", "0.2928932188134525"), True, True),
            (TRAPEZOIDAL, True, False),
            (theta_method("49/100"), False, False),
            ("gauss4", True, False),
            ("radau-iia-5", True, True),
            ("rk4", False, False),
            ("ars222", True, True),
            ("ark436l2sa", True, True),
            ("mri-gark-irk21a", True, False),
            ("mri-gark-backward-euler", True, True),
            ("imex-mri-gark-euler", True, True),
            ("mri-gark-erk33a", False, False),
        ]:
            for key, value in ("a_stable", a_stable), ("l_stable", l_stable):
                with self.subTest(scheme=scheme, key=key):
                    self.assertIs(self.holds(scheme, f"{key}=true"), value)
                    self.assertIs(self.holds(scheme, f"{key}=false"), not value)

    def test_every_implicit_part_counts(self):
        for thetas in (1, "1/2"), ("1/2", 1):
            pair = {"parts": [theta_method(theta) for theta in thetas]}
            self.assertIs(self.holds(pair, "a_stable=true,l_stable=false"), True)

    def test_undecided_is_neither_true_nor_false(self):
        for claim in "a_stable=true", "a_stable=false", "l_stable=true", "ssp_coefficient=0":
            self.assertIsNone(self.holds("unknowns: g\ng 0\n1-g g\n1-g g\n", claim))

    def test_known_ssp_coefficients(self):
        for scheme, holding, failing in [
            ("ssp33", "1 1.0 2/2 1e0 0", "1.001 1001/1000 1.1 inf"),
            ("ssp43", "2", "2.01"),
            ("rk4", "0 0.0", "0.001 1e-30"),
            ("backward-euler", "inf 1000", ""),
            (TRAPEZOIDAL, "2", "inf"),
            (SDIRK2, "2.414 2.41421356 2.4", "2.415 2.4142136000"),
            (SSP54, "1.508 1.51", "1.509 2"),
            (theta_method("1/4"), "4/3 1.3333333333333333", "1.334"),
            (theta_method("1/26"), "1.04", "1.05"),
            (theta_method("1/15"), "1.07", "1.1"),  # 15/14 rounds to 1.1, but is 3% below it
            ("ars222", "", "0"),
            ("mri-gark-erk33a", "", "0"),
        ]:
            for value in holding.split() + failing.split():
                with self.subTest(scheme=scheme, value=value):
                    self.assertIs(self.holds(scheme, f"ssp_coefficient={value}"), value in holding.split())

    def test_rounding_keeps_an_exact_coefficient(self):
        for third, sixth in ("0.66666667", "0.16666667"), ("0.6666666666666666", "0.1666666666666667"):
            scheme = f"ssp_coefficient: 2\n0 0 0 0\n1/2 0 0 0\n1/2 1/2 0 0\n{sixth} {sixth} {sixth} 0\n"
            self.assertIn("claim holds", self.text("check", "-", stdin=scheme + f"{sixth} {sixth} {sixth} 1/2\n"))
            scheme = f"ssp_coefficient: 1\n0 0 0\n1 0 0\n1/4 1/4 0\n{sixth} {sixth} {third}\n"
            self.assertNotIn("finds more", self.text("check", "-", stdin=scheme))

    def test_wording(self):
        self.assertIn(
            "the claim is ssp_coefficient = 1, and prk finds more: 2.",
            self.text("check", "ssp43", "--expect", "ssp_coefficient=1"),
        )
        self.assertIn(
            "The claim ssp_coefficient = 2.5 fails: prk finds 2.41421.",
            self.text("check", "-", stdin="SSP coefficient: 2.5\n" + SDIRK2, status=1),
        )
        self.assertNotIn("finds more", self.text("check", "-", stdin="ssp_coefficient: 2.41\n" + SDIRK2))

    def test_bad_values(self):
        for value in "-1", "1/0", "1/", ".", "1.2.3", "1e", "1e999", "nan", "true", "0.5/2", "1" * 200:
            self.assertIn(
                "a decimal, a fraction or inf", self.refusal("check", "rk4", "--expect", f"ssp_coefficient={value}")
            )

    def test_writers_keep_the_claims(self):
        self.write("a.prk", "A-stable: yes\nl_stable: false\nssp_coefficient: 2.00\n" + TRAPEZOIDAL)
        claims = {"a_stable": True, "l_stable": False, "ssp_coefficient": "2.00"}
        for form, suffix in ("prk", "prk"), ("json", "json"), ("csv", "csv"), ("latex", "tex"), ("python", "py"):
            name = self.write(f"b.{suffix}", self.call("convert", "a.prk", "--to", form).stdout)
            self.assertEqual(self.tableau(name)["claims"], claims, form)
        self.write("c.json", '{"A": [[1]], "b": [1], "claims": {"ssp_coefficient": 1.50}}')
        self.assertEqual(self.json("check", "c.json")["claims"][0]["claimed"], "1.50")

    def test_a_repair_must_keep_the_claims(self):
        """The only repair gives the implicit midpoint rule."""
        for claim, repairs in [
            ("a_stable=true", ["1/2"]),
            ("a_stable=false", []),
            ("l_stable=true", []),
            ("ssp_coefficient=2", ["1/2"]),
            ("ssp_coefficient=3", []),
        ]:
            verdict = self.check(theta_method("1/3"), "--expect", f"order=2,{claim}", status=1)
            self.assertEqual([repair["suggested"] for repair in verdict["repairs"]], repairs, claim)
