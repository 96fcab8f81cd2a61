"""The order where two parts meet, and schemes that are built to keep it."""

import random
from collections import Counter
from fractions import Fraction

from support import Case, numbers

SPLITS = "cell", "flux", "reflux"
TERMS = 5  # of a power series in the cell width h


def times(x, y):
    return [sum(x[i] * y[n - i] for i in range(n + 1) if x[i] and y[n - i]) for n in range(TERMS)]


def combine(start, terms):
    for factor, series in terms:
        start = [a + factor * b for a, b in zip(start, series)] if factor else start
    return start


def step(parts, u, nonlinear, split):
    """One step on cells -n..n-1, of which those from 0 on, and their faces, are in part 2.

    The flux is Δt/h times a mean of f on both sides of the face. Each stage spoils one cell at each end.
    """
    n, faces = len(u) // 2, []

    def update(rows, by_flux):
        def terms(x):
            for j, flux in enumerate(faces):
                left, right = (rows[x >= n], rows[x + 1 >= n]) if by_flux else (rows[x >= n],) * 2
                yield from ((left[j], flux[x]), (-right[j], flux[x + 1]))

        return [combine(u[x], terms(x)) for x in range(2 * n)]

    for rows in zip(*(part["A"] for part in parts)):
        f = [combine(v, [(Fraction(2, 3), times(v, v))]) if nonlinear else v for v in update(rows, split == "flux")]
        f = f[:1] + f + f[-1:]
        faces.append([combine([0] * TERMS, zip((Fraction(2, 7), Fraction(1, 11)), pair)) for pair in zip(f, f[1:])])
    return update([part["b"] for part in parts], split != "cell")


def observed_orders(parts, reference, nonlinear, split, cap):
    """A local error of h^n in a few cells gives order n, and one more in L1 if it adds no mass."""
    reach = 10
    u = [[Fraction(x**k, 3 + k * k) for k in range(TERMS)] for x in range(-reach - 5, reach + 5)]
    exact = step([reference] * 2, u, nonlinear, "cell")
    errors = [combine(a, [(-1, b)]) for a, b in zip(step(parts, u, nonlinear, split), exact)][reach - 1 : 1 - reach]
    local = next((k for k in range(cap) if any(error[k] for error in errors)), cap)
    mass = next((k for k in range(cap) if sum(error[k] for error in errors)), cap)
    return {"max": local, "l1": min(local + 1, mass)}


def blind_to(generator, vectors, length):
    """A random row that gives 0 on all the vectors; zero if they span everything."""
    basis = []
    for x in [v[:length] for v in vectors] + [[Fraction(generator.randint(1, 9), 4) for _ in range(length)]]:
        for y in basis:
            share = sum(a * b for a, b in zip(x, y)) / sum(b * b for b in y)
            x = [a - share * b for a, b in zip(x, y)]
        basis += [x] if any(x) else []
    return x


def disturb(generator, parts):
    """Changes a row of part 1 so that it still agrees with part 2 on some of the smallest trees."""
    A, s = parts[0]["A"], len(parts[0]["b"])
    c = [sum(row) for row in A]
    e, Ac, cc = [Fraction(1)] * s, [sum(a * x for a, x in zip(row, c)) for row in A], [x * x for x in c]
    kept = generator.choice([[], [e], [e, c], [e, c, Ac], [e, c, Ac], [e, c, cc], [e, c, Ac, cc]])
    row = generator.choice(A[s // 2 :] + [parts[0]["b"]])
    length = s // 3 if s % 3 == 0 else A.index(row) if row in A else s
    for j, change in enumerate(blind_to(generator, kept, length)):
        row[j] += change


class Interface(Case):
    def built(self, kind, base, rates="1,2"):
        return self.json("build", kind, base, "--rates", rates)

    def test_the_prediction_is_the_local_error_of_a_real_step(self):
        generator = random.Random(12)
        reference = numbers(self.tableau("cash-karp")["parts"][0])
        starts = [self.built("subcycle", base) for base in ("rk4", "rk4-38", "rk4", "kutta3", "heun")]
        starts += [self.built("conservative", "heun"), self.tableau("tw2"), self.tableau("os1")]
        seen = Counter()
        for trial in range(32):
            parts = numbers(starts[trial % len(starts)]["parts"])
            if trial >= len(starts):
                disturb(generator, parts)
            text = [{"A": [list(map(str, row)) for row in p["A"]], "b": list(map(str, p["b"]))} for p in parts]
            verdict = self.check({"parts": text})
            linear, general = verdict["expected_linear_order"], verdict["expected_order"]
            cap = min(self.linear_order(part) for part in parts)
            for split in SPLITS:
                self.assertEqual(linear[split], observed_orders(parts, reference, False, split, cap), (trial, split))
                observed = observed_orders(parts, reference, True, split, verdict["order"])
                self.assertEqual(general[split]["max"], observed["max"], (trial, split))
                self.assertLessEqual(general[split]["l1"], observed["l1"], (trial, split))
            seen[general["cell"]["max"], linear["cell"]["max"]] += 1
        self.assertLessEqual({(1, 1), (2, 2), (3, 3), (3, 4), (4, 4)}, set(seen))

    @staticmethod
    def linear_order(part):
        phi, order = [1] * len(part["b"]), 0
        while sum(b * x for b, x in zip(part["b"], phi)) == 1:
            order += 1
            phi = [(order + 1) * sum(a * x for a, x in zip(row, phi)) for row in part["A"]]
        return order

    def test_the_evidence_names_the_tree_and_the_stage(self):
        self.assertEqual(
            self.json("check", "tw2")["parts_differ"],
            {"parts": [1, 2], "order": 2, "tree": "1[1]", "stage": 4, "values": ["0", "3/8"], "difference": "3/8"},
        )
        self.assertIn("first differ in the Δt term of stage 2", self.text("check", "cs2", "--verbose"))
        heun = self.tableau("heun")["parts"]
        self.assertIsNone(self.check({"parts": heun * 2})["parts_differ"])

    def test_the_worst_pair_of_neighbours_decides(self):
        slow, fast = self.tableau("subcycle-rk4-2")["parts"]
        rough = {"A": [[str(sum(map(Fraction, row)))] + ["0"] * 11 for row in fast["A"]], "b": fast["b"]}
        rough["A"][:4] = fast["A"][:4]
        verdict = self.check({"parts": [slow, fast, fast]})
        self.assertEqual(verdict["expected_order"]["reflux"], {"max": 4, "l1": 4})
        self.assertHas(self.check({"parts": [slow, fast, rough]})["parts_differ"], parts=[2, 3], order=2)

    def test_rounded_entries_get_the_same_orders(self):
        for name in "subcycle-rk4-2", "subcycle-ssp33-2", "petsc-mprk-p3", "petsc-mprk-2a33":
            exact = self.json("check", name)
            for digits in 8, 16:
                keys = "expected_order", "expected_linear_order"
                self.assertHas(self.check(self.tableau(name, "--digits", digits)), **{key: exact[key] for key in keys})

    def test_subcycling_keeps_the_order_of_the_base(self):
        orders = {"euler": 1, "heun": 2, "bogacki-shampine": 3, "ssp43": 3, "rk4": 4, "rk4-38": 4}
        for base, order in orders.items():
            for rates in "1,1", "1,3", "2,4", "1,2,4":
                done = self.call("build", "subcycle", base, "--rates", rates)
                verdict = self.check(done.stdout)
                self.assertEqual((done.stderr, verdict["exact_order"]), ("", order))
                self.assertEqual(verdict["expected_order"]["reflux"], {"max": order, "l1": order})
        for base in "rk4", "ssp33":
            self.assertEqual(self.built("subcycle", base)["parts"], self.tableau(f"subcycle-{base}-2")["parts"])
        self.assertEqual(self.built("subcycle", "rk4")["parts"][0]["A"][6][:4], ["3/32", "1/8", "1/16", "-1/32"])

    def test_a_free_choice_is_cheap_and_small(self):
        scheme = self.built("subcycle", "bogacki-shampine")
        self.assertEqual(self.check(scheme)["evaluations"][0], 3)
        for row in numbers(scheme["parts"])[0]["A"][4:]:
            self.assertTrue(sum(map(bool, row)) <= 2 and max(map(abs, row)) <= 1)

    def test_a_base_that_cannot_keep_its_order_says_so(self):
        for base in "dormand-prince", "cash-karp":
            done = self.call("build", "subcycle", base, "--rates", "1,2")
            self.assertIn("the base has order 5", done.stderr)
            self.assertIn("expect order 4 at the interfaces", done.stderr)
            self.assertEqual(self.check(done.stdout)["expected_order"]["cell"]["max"], 4)

    def test_bad_calls(self):
        self.assertIn("2 does not divide 3", self.refusal("build", "subcycle", "rk4", "--rates", "1,2,3"))
        self.assertIn("is implicit", self.refusal("build", "subcycle", "gauss4", "--rates", "1,2"))
        self.assertIn("limit of 1000 stages", self.refusal("build", "subcycle", "rk4", "--rates", "1,1000000"))
