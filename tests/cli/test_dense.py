"""Dense output and weak stage order."""

from support import Case, numbers

RK4 = {"A": [[0, 0, 0, 0], ["1/2", 0, 0, 0], [0, "1/2", 0, 0], [0, 0, 1, 0]], "b": ["1/6", "1/3", "1/3", "1/6"]}
CUBIC = [[1, "-3/2", "2/3"], [0, 1, "-2/3"], [0, 1, "-2/3"], [0, "-1/2", "2/3"]]
FORMATS = {"prk": "prk", "json": "json", "latex": "tex", "csv": "csv"}


def rk4(dense, parts=1, **claims):
    return {"parts": [{**RK4, "dense": dense}] * parts, "claims": claims}


class Dense(Case):
    def test_orders(self):
        middle = "theta^2*(3-2*theta)/3"
        for dense, order, ends in (
            (CUBIC, 3, True),
            (["θ-3/2*θ^2+2*θ^3/3", middle, middle, "-theta^2/2+2/3*theta^3"], 3, True),
            ([[weight] for weight in RK4["b"]], 1, True),
            ([[1, -1], [0, 1], [0], []], 2, False),
            (RK4["b"], 0, True),
            # The quadrature conditions hold, and the tree of bᵀAc does not.
            ([CUBIC[0], [0, 2, "-4/3"], [0], CUBIC[3]], 2, False),
        ):
            for parts in 1, 2:
                self.assertHas(self.check(rk4(dense, parts)), order=4, dense_order=order, dense_ends_at_b=ends)
        self.assertHas(self.json("check", "rk4"), dense_order=None, dense_ends_at_b=None)
        self.call("check", "rk4", "--expect", "dense_order=1", status=1)

    def test_rounded_weights_are_judged_by_their_digits(self):
        for third, order in ("0.666666666667", 3), ("0.666666666767", 0):
            self.assertEqual(self.check(rk4([[1, "-3/2", third], *CUBIC[1:]]))["dense_order"], order)

    def test_a_wrong_coefficient_is_found(self):
        faulty = rk4([*CUBIC[:3], [0, "1/2", "2/3"]], dense_order=3)
        self.assertHas(self.check(faulty, status=1)["repairs"][0], array="dense2", column=4, suggested="-1/2")
        self.assertIn("[θ^2] bᵀ e = 1, needs 0", self.text("check", "-", stdin=faulty, status=1))

    def test_every_format_keeps_it(self):
        for scheme in rk4(CUBIC, dense_order=3), rk4(CUBIC, 2), rk4(["1/6+theta", "1/3", "theta^2", 0]):
            original = self.tableau("-", stdin=scheme)
            for target, extension in FORMATS.items():
                self.call("convert", "-", "--to", target, "-o", f"x.{extension}", stdin=scheme)
                self.assertEqual(self.tableau(f"x.{extension}")["parts"], original["parts"], target)
        self.assertEqual(numbers(self.tableau("-", stdin=rk4(CUBIC))["parts"][0]["dense"]), numbers(CUBIC))
        in_c = self.text("convert", "-", "--to", "c", stdin=rk4(CUBIC))
        self.assertIn("{0.0, 0.0, 0.0, 0.0}, {1.0, 0.0, 0.0, 0.0},", in_c)

    def test_the_c_export_reads_back(self):
        for scheme in rk4(CUBIC), rk4(CUBIC, 2), rk4(["1/6+theta", "1/3", "theta^2", 0]), rk4(RK4["b"]):
            self.call("convert", "-", "--to", "c", "-o", "x.c", stdin=scheme)
            self.assertEqual(self.call("check", "x.c").stderr, "")
            for key in "dense_order", "dense_ends_at_b":
                self.assertEqual(self.json("check", "x.c")[key], self.check(scheme)[key])

    def test_bad_input(self):
        for scheme, cause in (
            (rk4(CUBIC[:3]), "the dense output has 3 entries"),
            (rk4(["1/theta", 0, 0, 0]), "must be a polynomial in theta"),
            (rk4(["sin(theta)", 0, 0, 0]), "must be a polynomial in theta"),
            (rk4(["theta^40", 0, 0, 0]), "limit on the degree"),
            (rk4(["t", 0, 0, 0]), "unknown name 't'"),
            ({"parts": [{**RK4, "dense": CUBIC}, RK4]}, "for all parts or for none"),
        ):
            self.assertRegex(self.refusal("check", "-", stdin=scheme), rf"^stdin:1:\d+: .*{cause}")


class WeakStageOrder(Case):
    def test_it_may_pass_the_stage_order(self):
        # bᵀτ = bᵀAτ = bᵀA²τ = 0 for τ = A c − c²/2 = (0, −1/8, −1/2).
        part = {"A": [[0, 0, 0], ["1/2", 0, 0], [1, 0, 0]], "b": ["-1/2", 2, "-1/2"]}
        self.assertHas(self.check(part), order=2, stage_order=1, weak_stage_order=2)
        other = {"A": [[0, 0, 0], ["1/2", 0, 0], [-1, 2, 0]], "b": ["1/6", "2/3", "1/6"]}
        pair = {"parts": [part, other], "claims": {"weak_stage_order": 2}}
        self.assertHas(self.check(pair, status=1), weak_stage_order=1, weak_stage_orders=[2, 1])

    def test_it_is_never_below_the_stage_order(self):
        for name, order in ("gauss4", 2), ("gauss6", 3), ("radau-iia-5", 3), ("rk4", 1):
            self.assertHas(self.json("check", name), stage_order=order, weak_stage_order=order)

    def test_the_search_ends_for_forward_euler(self):
        self.assertHas(self.json("check", "euler", "--expect", "weak_stage_order=9"), weak_stage_order=None)
        self.assertIn("weak stage order at least 20", self.text("check", "euler", "--verbose"))
