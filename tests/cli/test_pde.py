import math

from support import WITHOUT_STABLE_STEP, Case

# All A_k are equal: RK4's stages, with its own weights and with a third-order pair's.
EQUAL_MATRICES = """
0   |                   |
1/2 | 1/2               | 1/2
1/2 | 0   1/2           | 0   1/2
1   | 0   0   1         | 0   0   1
1   | 1/6 1/3 1/3 1/6   | 1/6 1/3 1/3 1/6
    | 1/6 1/3 1/3 1/6 0 | 1/6 1/3 1/3 0 1/6
"""


def orders(*figures):
    pairs = zip(("cell", "flux", "reflux"), figures[::2], figures[1::2])
    return {split: {"max": largest, "l1": l1} for split, largest, l1 in pairs}


class Expectations(Case):
    def test_rates_and_critical_values_come_from_the_coefficients(self):
        for name, rates in {
            "os1": [1, 2],
            "tw1": [1, 2],
            "tw2": [1, 2],
            "cs2": [1, 2],
            "sh2": [1, 2],
            "petsc-mprk-2a32": [1, 3],
            "petsc-mprk-2a23": [1, 2, 4],
        }.items():
            self.assertNotIn("rates", self.tableau(name))
            self.assertHas(self.json("check", name), rates=rates, critical_nu=1)
        self.assertClose(self.json("check", "petsc-mprk-p3")["critical_nu"], 1.19391, 5e-6)
        self.assertHas(self.json("check", "ars222"), rates=None, critical_nu=None, expected_order=None)

    def test_thresholds(self):
        for name, per_part, joint in (
            ("os1", 1, 1 - 3**-0.5),
            ("tw1", 1, 1 - 3**-0.5),
            ("tw2", 1, 0),
            ("cs2", 1, 0),
            ("sh2", 0.5, 0.283811),
        ):
            found = self.json("check", name)["monotonicity"]
            self.assertEqual(found["per_part"], per_part)
            self.assertClose(found["joint"], joint, 2e-6)
        for name, exact in {
            "ssp33": "1",
            "ssp43": "2",
            "rk4": "0",
            "ralston": "1/2",
            "implicit-midpoint": "2",
            "backward-euler": "inf",
            "tr-bdf2": "1 + sqrt(2)",
        }.items():
            self.assertEqual(self.json("check", name)["monotonicity"]["joint_exact"], exact)
        self.assertClose(self.check(self.tableau("ssp43", "--digits", 15))["monotonicity"]["joint"], 2, 1e-9)

    def test_expected_orders(self):
        for name, expected in {
            "cs2": orders(1, 2, 0, 1, 1, 2),
            "tw2": orders(2, 2, 1, 2, 2, 2),
            "sh2": orders(2, 2, 1, 2, 2, 2),
            "tw1": orders(1, 1, 1, 1, 1, 1),
            "petsc-mprk-p3": orders(2, 2, 1, 2, 2, 3),
        }.items():
            self.assertEqual(self.json("check", name)["expected_order"], expected)
        self.assertIn("speed of shocks wrong right right", self.text("check", "tw2"))
        self.assertIn("speed of shocks right right right", self.text("check", "cs2"))

    def test_the_special_cases(self):
        def cases(tableau):
            return list(self.check(tableau)["special_cases"].values())

        self.assertEqual(cases(self.tableau("tw2")), [False] * 4)
        self.assertEqual(cases(EQUAL_MATRICES), [True] * 4)
        self.assertEqual(self.check(EQUAL_MATRICES)["expected_order"], orders(3, 3, 3, 3, 3, 3))
        self.assertEqual(
            cases("0 | |\n1/2 | 1/2 | 1/2\n1 | 0 1 | 0 1\n| 0 1 0 | 1/4 1/2 1/4"), [True, True, True, False]
        )
        # The parts differ only in a stage that nothing uses.
        self.assertEqual(cases("0 | |\n1 | 1 | 1\n1 | 1 0 | 0 1\n| 1/2 1/2 0 | 1/2 1/2 0"), [False, False, True, True])

    def test_wide_balls_show_no_dependence(self):
        def independent(name, digits):
            return self.check(self.tableau(name, "--digits", digits), "--verbose")["r_independent"]

        self.assertIs(independent("petsc-mprk-2a33", 14), True)
        self.assertIsNot(independent("petsc-mprk-2a33", 9), False)
        self.assertIs(independent("dormand-prince", 9), False)

    def test_structure_and_cost(self):
        self.assertHas(
            self.json("check", "sh2", "--verbose"),
            evaluations=[2, 4],
            unused_stages=[],
            r_independent=True,
            stiffly_accurate=False,
        )
        self.assertHas(
            self.check("0\n1\n1\n1/2 1/4 1/4", "--verbose"), r_independent=False, r_dependence="r_3 - r_2 = 0"
        )
        self.assertHas(self.check("0\n1\n0 1\n1/2 1/2 0"), unused_stages=[3], evaluations=[2])
        self.assertHas(self.json("check", "lobatto-iiia-iiib-3"), symplectic=True)
        self.assertHas(self.json("check", "leapfrog"), symplectic=False, separably_symplectic=True)
        self.assertHas(self.json("check", "tw2"), symplectic=False, separably_symplectic=False)


class Stability(Case):
    def part(self, source, index=0, **options):
        return self.json("stability", source, env=WITHOUT_STABLE_STEP, **options)["parts"][index]

    def test_rk4(self):
        part = self.part("rk4")
        self.assertHas(
            part,
            function="1 + z + z^2/2 + z^3/6 + z^4/24",
            imaginary_interval_exact="2*sqrt(2)",
            imaginary_interval=math.sqrt(8),
            a_stable=False,
        )
        self.assertClose(part["real_interval"], 2.7853, 1e-5)

    def test_a_and_l_stability(self):
        for name, a, l in (
            ("radau-iia-3", True, True),
            ("radau-iia-5", True, True),
            ("gauss4", True, False),
            ("gauss6", True, False),
            ("tr-bdf2", True, True),
            ("crouzeix4", True, False),
        ):
            self.assertHas(self.part(name), a_stable=a, l_stable=l)
            self.assertHas(self.part("-", stdin=self.tableau(name, "--digits", 16)), a_stable=a, l_stable=l)
        self.assertHas(self.part("-", stdin="1/4\n1"), a_stable=False, real_interval=4)
        # |R| is 1 on the whole imaginary axis, but there is a pole to its left.
        self.assertHas(self.part("-", stdin="-1/2\n-1"), a_stable=False, imaginary_interval_exact="inf")
        # The pole of an unused stage cancels.
        self.assertHas(self.part("-", stdin="1\n0 -1\n1 0"), function="1 / (1 - z)", l_stable=True)

    def test_rounding_does_not_stretch_the_intervals(self):
        for name, index in ("petsc-mprk-2a33", 2), ("fehlberg78", 0), ("dormand-prince", 0), ("ark548l2sa", 0):
            exact = self.part(name, index)
            for digits in 6, 9, 14:
                rounded = self.part("-", index, stdin=self.tableau(name, "--digits", digits))
                for key in "real_interval", "imaginary_interval":
                    self.assertClose(rounded[key], exact[key], 10 ** (3.5 - digits))

    def test_a_long_chain_of_rounded_stages_keeps_its_interval(self):
        # The optimal SSP method of order 2 with s stages, for even s, is stable up to 2(s - 1).
        rows = [" ".join([repr(1 / 39)] * i + ["0"]) for i in range(40)]
        part = self.part("-", stdin="\n".join([*rows, "---", " ".join(["0.025"] * 40)]))
        self.assertClose(part["real_interval"], 78, 1e-12)

    def test_a_rounded_polynomial_may_touch_one(self):
        # R is the Chebyshev polynomial T_4(1 + z/16), which touches ±1 three times before z = -32.
        rows = "0\n{}\n0 {}\n0 0 {}\n0 0 0 1"
        for last in "0.156250001", "0.156249999":
            part = self.part("-", stdin=rows.format("0.015625001", "0.049999999", last))
            self.assertClose(part["real_interval"], 32, 1e-5)
        self.assertLess(
            self.part("-", stdin=rows.format("0.015625001", "0.049999999", "0.156150001"))["real_interval"], 30
        )

    def test_a_rounded_function_that_tends_to_one_can_have_a_pole(self):
        part = self.part("-", stdin="1.5 0.6666666666666666\n0 -1\n0.4736842105263158 0.5263157894736842")
        self.assertClose(part["real_interval"], math.sqrt(2 / 3), 1e-12)

    def test_six_digits_count_as_rounded(self):
        self.assertHas(self.part("-", 1, stdin=self.tableau("imex-ssp2-222", "--digits", 6)), l_stable=True)

    def test_the_joint_function(self):
        self.assertEqual(self.json("stability", "os1")["function"], "1 + z_1 + z_2 + z_1*z_2/4 + z_2^2/4")
        self.assertEqual(self.json("stability", "symplectic-euler")["function"], "(1 + z_1) / (1 - z_2)")
        twice = self.tableau("radau-iia-3")
        twice["parts"] *= 2
        self.assertEqual(
            self.json("stability", "-", stdin=twice)["function"],
            "(1 + z_1/3 + z_2/3) / (1 - 2*z_1/3 - 2*z_2/3 + z_1^2/6 + z_1*z_2/3 + z_2^2/6)",
        )

    def test_the_theorems_assumptions(self):
        points = self.json("stability", "sh2", "--nu", "1/2,3/4,1,1.01")["upwind"]
        self.assertEqual([point["norm"] for point in points[:3]], [1, 1.1875, 2])
        self.assertEqual([point["euler_condition"] for point in points], [True, True, True, False])
        self.assertGreater(points[2]["power_norm"], 2)
        for point in self.json("stability", "tw2")["upwind"]:
            self.assertClose(point["power_norm"], 1, 1e-13)
        self.assertIn("SH2,1,40,1,1,2,2", self.call("stability", "sh2", "--steps", 1, "--csv").stdout)
