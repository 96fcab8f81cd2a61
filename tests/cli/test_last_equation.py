"""The real roots of the equation that elimination leaves."""

from support import Case

SDIRK2 = "unknowns: g, a\ng 0\na g\na g"
SDIRK3 = "unknowns: g, a, b\ng 0 0\n(1-g)/2 g 0\na b g\na b g"


class LastEquation(Case):
    def roots(self, scheme, order):
        (case,) = self.json("conditions", "-", "--order", order, stdin=scheme)["cases"]
        return case["real_roots"]

    def test_quadratic(self):
        roots = self.roots(SDIRK2, 2)
        self.assertEqual(
            [root["values"] for root in roots],
            [{"g": "1 - sqrt(2)/2", "a": "sqrt(2)/2"}, {"g": "1 + sqrt(2)/2", "a": "-sqrt(2)/2"}],
        )
        self.assertEqual(roots[0]["decimals"]["a"][:20], "0.707106781186547524")
        for root in roots:
            settings = ",".join(f"{name}={value}" for name, value in root["values"].items())
            self.assertHas(self.check(SDIRK2, "--set", settings), order=2, exact_order=2)
        for form in (), ("--markdown",), ("--latex",):
            text = self.text("conditions", "-", "--order", 2, *form, stdin=SDIRK2)
            self.assertIn("Real root 2 of 2", text)

    def test_cubic_of_alexander(self):
        roots = self.roots(SDIRK3, 3)
        self.assertEqual(len(roots), 3)
        self.assertEqual(roots[1]["values"], {"g": None, "a": None, "b": None})
        self.assertEqual(roots[1]["decimals"]["g"], "0.43586652150845899942")
        self.assertClose(float(roots[1]["decimals"]["a"]), 1.208496649176010, 1e-14)
        self.assertClose(float(roots[1]["decimals"]["b"]), -0.644363170684469, 1e-14)

    def test_complex_roots_are_left_out(self):
        (root,) = self.roots("unknowns: g\n0\ng^3/2", 1)
        self.assertEqual(root["decimals"], {"g": "1.2599210498948731648"})
        self.assertEqual(self.roots("unknowns: g\n0\ng^2+2", 1), [])
        text = self.text("conditions", "-", "--order", 1, stdin="unknowns: g\n0\ng^2+2")
        self.assertIn("There is no real root", text)

    def test_equations_must_share_the_root(self):
        self.assertEqual(self.roots("unknowns: g\ng^3\ng^2/2", 2), [])

    def test_free_parameters_stay(self):
        scheme = "unknowns: g, a, b\ng^2 0\n0 g^2\na b"
        values = self.roots(scheme, 2)[1]["values"]
        self.assertEqual(values, {"g": "sqrt(2)/2", "b": "-a + 1"})

    def test_what_is_not_solved(self):
        for weight in "g^2 + h^2", "g^2*sqrt(2)", "g^17/2", "g":
            self.assertIsNone(self.roots(f"unknowns: g, h\n0\n{weight}", 1), weight)
