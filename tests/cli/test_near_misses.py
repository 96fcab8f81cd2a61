"""A near miss needs digits that could explain it, and a miss below double precision is no typo."""

import json
import re
from decimal import Context
from fractions import Fraction

from support import Case

# Bogacki and Shampine's pair of orders 3 and 2.
PAIR = {
    "A": [[0, 0, 0, 0], ["1/2", 0, 0, 0], [0, "3/4", 0, 0], ["2/9", "1/3", "4/9", 0]],
    "b": ["2/9", "1/3", "4/9", 0],
    "bhat": ["7/24", "1/4", "1/3", "1/8"],
}
RK4 = {"A": [[0, 0, 0, 0], ["1/2", 0, 0, 0], [0, "1/2", 0, 0], [0, 0, 1, 0]], "b": ["1/6", "1/3", "1/3", "1/6"]}


def two_stages(miss, digits):
    """Order 2 but for `miss` in b c, with a short decimal for c and rounded weights."""
    second = (Fraction(1, 2) + Fraction(miss)) / Fraction("0.57")
    weights = [str(Context(digits).divide(b.numerator, b.denominator)) for b in (1 - second, second)]
    return {"A": [[0, 0], ["0.57", 0]], "b": weights}


def nudged(scheme, row, miss):
    return {**scheme, row: [f"{scheme[row][0]}+{miss}", *scheme[row][1:]]}


class NearMisses(Case):
    def test_more_digits_explain_less(self):
        for digits, miss, is_near in [
            (6, "1e-3", True),
            (9, "1e-3", False),
            (30, "1e-3", False),
            (12, "1e-6", True),
            (24, "1e-6", False),
            (24, "1e-9", True),
            (60, "1e-9", False),
            (60, "1e-11", True),
        ]:
            with self.subTest(digits=digits, miss=miss):
                verdict = self.check(two_stages(miss, digits), "--expect", "order=2", status=1)
                self.assertHas(verdict, order=1, looser_order=2 if is_near else None)
                self.assertEqual(verdict["accepting_tolerance"] is not None, is_near)

    def test_wrong_weights_with_many_digits_get_no_tolerance(self):
        for claim in [], ["--expect", "order=2"]:
            text = self.text("check", "-", *claim, stdin=two_stages("1e-3", 30), status=len(claim) // 2)
            self.assertNotRegex(text, "--tol|nearly")

    def test_a_miss_below_double_precision_gets_no_repair(self):
        for options, status in [((), 0), (("--expect", "order=4"), 1), (("--expect", "order=4", "--tol", "1e-30"), 1)]:
            with self.subTest(options):
                text = self.text("check", "-", *options, stdin=nudged(RK4, "b", "1/10^20"), status=status)
                self.assertIn(": nearly order 4, with a residual of 1e-20;", text)
                self.assertNotRegex(text, "Repair|changed entry|No change|point to")

    def test_a_miss_that_doubles_show_is_still_repaired(self):
        verdict = self.check(nudged(RK4, "b", "1/10^14"), "--expect", "order=4", status=1)
        self.assertEqual(verdict["repairs"][0]["suggested"], "1/6")

    def test_a_slip_below_double_precision_needs_later_digits_that_confirm_it(self):
        right = "0.1" + "6" * 38 + "7"
        for place, suggested in (25, [right]), (38, []):
            weights = [right[:place] + "1" + right[place + 1:], *RK4["b"][1:]]
            verdict = self.check({**RK4, "b": weights}, "--expect", "order=4", status=1)
            self.assertEqual([repair["suggested"] for repair in verdict["repairs"]], suggested)

    def test_a_claim_of_exactness_is_still_repaired(self):
        verdict = self.check(nudged(RK4, "b", "1/10^20"), "--expect", "exact_order=4", status=1)
        self.assertEqual(verdict["repairs"][0]["suggested"], "1/6")

    def test_c_is_repaired_only_where_doubles_show_the_miss(self):
        for miss, suggested in ("1/10^20", []), ("1/10", ["1/2"]):
            verdict = self.check({**RK4, "c": [0, f"1/2+{miss}", "1/2", 1]}, "--expect", "order=4", status=1)
            self.assertEqual([repair["suggested"] for repair in verdict["repairs"]], suggested)

    def test_an_embedding_that_nearly_holds_is_not_swapped(self):
        for miss in "1/10^18", "1/10^12":
            verdict = self.check(nudged(PAIR, "bhat", miss), "--expect", "embedded_order=2", status=1)
            self.assertHas(verdict, embedded_order=0, weights_repair=None)
        swapped = {**PAIR, "b": PAIR["bhat"], "bhat": PAIR["b"]}
        self.assertHas(self.check(swapped, "--expect", "order=3", status=1), weights_repair="swapped")

    def test_the_near_miss_of_an_embedding_needs_no_claim(self):
        scheme = nudged(PAIR, "bhat", "1/10^18")
        text = self.text("check", "-", stdin=scheme)
        self.assertRegex(text, r"embedded nearly 2 \(to within \de-18\), as it stands 0")
        verdict = self.check(scheme)
        self.assertEqual(verdict["repairs"], [])
        self.assertIn("near_miss", [warning["code"] for warning in verdict["warnings"]])
        self.assertNotIn("nearly", self.text("check", "-", stdin=PAIR))

    def test_a_summary_calls_it_a_near_miss(self):
        schemes = nudged(RK4, "b", "1/10^20"), nudged(PAIR, "bhat", "1/10^18")
        text = self.text("check", self.write("many.json", json.dumps(schemes * 4)))
        self.assertEqual(re.findall("TROUBLE: (a near miss)", text), ["a near miss"] * 8)

    def test_long_fractions_carry_the_error_of_the_convergents_beside_them(self):
        def order(limit, miss):
            node = Fraction("0.7071067811865475244008443621048490392848").limit_denominator(limit)
            second = 1 / (2 * node) + Fraction(miss) / 7**9
            weights = [str(1 - second + Fraction(miss)), str(second)]
            return self.check({"A": [[0, 0], [str(node), 0]], "b": weights})["order"]

        self.assertEqual(order(10**12, "1e-26"), 2)
        self.assertEqual(order(10**12, "1e-20"), 0)
        self.assertEqual(order(10**7, "1e-26"), 0)
