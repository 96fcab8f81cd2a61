"""Shu-Osher and 2N forms. A tableau to compare with comes from taking a step on unit vectors."""

import copy
import json
import random
from fractions import Fraction

import test_python
from support import Case, numbers

SSP3 = {
    "type": "shu-osher",
    "alpha": [["1", "0", "0"], ["3/4", "1/4", "0"], ["1/3", "0", "2/3"]],
    "beta": [["1", "0", "0"], ["0", "1/4", "0"], ["0", "0", "2/3"]],
}
WILLIAMSON = {"type": "2n", "A": ["0", "-5/9", "-153/128"], "B": ["1/3", "15/16", "8/15"]}
TWO_PARTS = {
    "type": "shu-osher",
    "alpha": [["1", "0"], ["1/2", "1/2"]],
    "parts": [{"beta": [["1", "0"], ["0", "1/2"]]}, {"beta": [["1/2", "0"], ["-1/4", "1"]]}],
}
FORMS = "williamson3", "carpenter-kennedy54", "ssp54", "ssp104"


def combine(*terms):
    return [sum(factor * vector[n] for factor, vector in terms) for n in range(len(terms[0][1]))]


def stepped(form):
    """The parts of the form's tableau."""
    form = {key: value if key == "type" else numbers(value) for key, value in form.items()}
    s = len(form.get("B") or form["alpha"])
    units = [[int(i == j) for j in range(s)] for i in range(s)]
    parts = []
    for beta in [part.get("beta") for part in form.get("parts", [form])]:
        u, d = [[0] * s], [0] * s
        for i in range(s):
            if form["type"] == "2n":
                d = combine((form["A"][i], d), (1, units[i]))
                u.append(combine((1, u[i]), (form["B"][i], d)))
            else:
                u.append(combine(*zip(form["alpha"][i], u), *zip(beta[i], units)))
        parts.append({"A": u[:s], "b": u[s]})
    return parts


def changed(form, value, *path):
    form = place = copy.deepcopy(form)
    for key in path[:-1]:
        place = place[key]
    place[path[-1]] = value
    return form


def codes(verdict):
    return [warning["code"] for warning in verdict["warnings"]]


class Forms(Case):
    def butcher(self, form, *arguments):
        return self.tableau("-", "--to-type", "runge-kutta", *arguments, stdin=form)

    def test_the_tableau_is_that_of_a_step(self):
        chance = random.Random(21)

        def row(length, s):
            return [f"{chance.randint(-9, 9)}/{chance.randint(1, 9)}" for _ in range(length)] + ["0"] * (s - length)

        for s in range(1, 7):
            alpha, *betas = ([row(i + 1, s) for i in range(s)] for _ in range(4))
            for form in (
                {"type": "2n", "A": ["0", *row(s - 1, s - 1)], "B": row(s, s)},
                {"type": "shu-osher", "alpha": alpha, "beta": betas[0]},
                {"type": "shu-osher", "alpha": alpha, "parts": [{"beta": beta} for beta in betas]},
            ):
                self.assertEqual(numbers(self.butcher(form)["parts"]), stepped(form))

    def test_verdicts(self):
        self.assertHas(self.check(WILLIAMSON), type="2n", order=3, exact_order=3, stages=3, order_with_c=None)
        self.assertHas(self.check(SSP3, "--expect", "ssp_coefficient=1"), type="shu-osher", exact_order=3, warnings=[])
        self.assertHas(self.check(TWO_PARTS), parts=2, part_orders=[2, 2], internally_consistent=False)
        self.call("check", "ssp54", "--expect", "ssp_coefficient=1.508")
        self.assertHas(self.json("check", "ssp104")["monotonicity"], per_part_exact="6")
        self.assertEqual(self.butcher(SSP3)["parts"], self.tableau("ssp33")["parts"])

    def test_the_conversion_keeps_claims_times_and_order(self):
        form = {**SSP3, "constants": {"g": "1/4"}, "c": ["0", "g", "1/2"], "claims": {"order": 3}}
        self.assertHas(self.butcher(form), c=["0", "1/4", "1/2"], claims={"order": 3})
        for name in FORMS:
            for digits in [], ["--double"]:
                text = self.call("convert", name, "--to-type", "runge-kutta", *digits).stdout
                verdict = self.check(text, "--strict")
                self.assertHas(verdict, type="runge-kutta", order=self.json("check", name)["order"])
        self.assertEqual(self.tableau("rk4", "--to-type", "runge-kutta"), self.tableau("rk4"))
        self.assertIn("needs a Runge-Kutta tableau", self.refusal("convert", "merk21", "--to-type", "runge-kutta"))
        self.assertIn("needs runge-kutta", self.refusal("convert", "rk4", "--to-type", "2n"))

    def test_files_keep_the_form(self):
        for form in SSP3, WILLIAMSON, TWO_PARTS:
            for to, extension in dict(prk="prk", csv="csv", json="json", python="py", julia="jl", matlab="m").items():
                name = self.write(f"form.{extension}", self.call("convert", "-", "--to", to, stdin=form).stdout)
                self.assertHas(self.tableau(name), **form)

    def test_as_codes_hold_them(self):
        def padded(rows, first, extra):
            return [first + extra] + [row + extra for row in rows]

        zeros = ["0.0"] * 3
        for alpha, beta in (
            ([row[: i + 1] for i, row in enumerate(SSP3[name])] for name in ("alpha", "beta")),
            (padded(SSP3["alpha"], zeros, []), padded(SSP3["beta"], zeros, [])),
            (padded(SSP3["alpha"], ["1", "0", "0"], ["0"]), padded(SSP3["beta"], zeros, ["0"])),
        ):
            form = {"alpha": alpha, "beta": beta, "c": ["0", "1", "1/2", "1"]}
            self.assertHas(self.tableau("-", "--type", "shu-osher", stdin=form), **SSP3, c=["0", "1", "1/2"])
        self.assertIn("unused_value", codes(self.json("check", "rk4", "--type", "2n")))

    def test_a_row_of_alpha_that_does_not_sum_to_one(self):
        form = changed(SSP3, "1/4", "alpha", 1, 0)
        verdict = self.check(form, "--expect", "order=3", status=1)
        self.assertHas(verdict, order=0, exact_order=0, part_orders=[0])
        self.assertHas(verdict["warnings"][0], code="constants_lost")
        self.assertIn("row 2 of alpha (line 1) sums to 1/2", verdict["warnings"][0]["message"])
        self.assertHas(verdict["repairs"][0], array="alpha", row=2, column=1, suggested="3/4")
        self.assertEqual(self.check(form)["repairs"], verdict["repairs"])
        self.assertHas(self.check(form, "--expect", "ssp_coefficient=1", status=2), claims_hold=None, parts_limit=None)
        self.assertHas(self.check(changed(TWO_PARTS, "1", "alpha", 1, 0)), order=0, conservative=None)
        for command in ["convert", "-", "--to-type", "runge-kutta"], ["stability", "-"]:
            self.assertIn("constants are lost", self.call(*command, stdin=form).stderr)
        self.assertIn("(α e)_2 = 1", self.text("conditions", "-", "--order", "1", stdin=form))

    def test_rounding_in_alpha_is_allowed_but_is_not_exact(self):
        form = changed(SSP3, "0.33333333", "alpha", 2, 0)
        verdict = self.check(form)
        self.assertHas(verdict, order=3, exact_order=0, warnings=[])
        self.assertClose(verdict["max_residual"], 1e-8 / 3, 1e-6)
        self.assertClose(verdict["tolerance"], 1e-8, 0.02)
        self.assertHas(self.check(form, "--tol", "0"), order=0)
        self.assertHas(self.check(changed(SSP3, "0.33333353", "alpha", 2, 0)), order=0, looser_order=3)

    def test_a_row_that_reaches_nothing_does_not_matter(self):
        form = {"type": "shu-osher", "alpha": [["5", "0"], ["1", "0"]], "beta": [["1", "0"], ["1", "0"]]}
        self.assertHas(self.check(form), order=1, warnings=[])

    def test_wrong_times(self):
        verdict = self.check({**WILLIAMSON, "c": ["0", "1/3", "2/3"]}, "--expect", "order=3", status=1)
        self.assertHas(verdict, order=3, order_with_c=1)
        self.assertHas(verdict["repairs"][0], array="c", column=3, suggested="3/4")

    def test_a_slip_in_any_entry_is_repaired_in_the_form(self):
        for name in FORMS:
            form = self.tableau(name)
            form.pop("c", None)
            paths = [(key, j) for key in "AB" for j in range(len(form.get(key, ())))]
            rows = range(len(form.get("alpha", ())))
            paths += [(key, i, j) for key in ("alpha", "beta") for i in rows for j in range(i + 1)]
            for key, *place in paths:
                right = form[key][place[0]] if len(place) == 1 else form[key][place[0]][place[1]]
                if right == "0":
                    continue
                with self.subTest((name, key, place)):
                    wrong = right[1:] if right[0] == "-" else "-" + right
                    repair = self.check(changed(form, wrong, key, *place), status=1)["repairs"][0]
                    row = place[0] + 1 if len(place) == 2 else None
                    self.assertHas(repair, array=key, row=row, column=place[-1] + 1, found=wrong, suggested=right)

    def test_a_repair_names_its_part_and_line(self):
        form = changed(TWO_PARTS, "1/4", "parts", 1, "beta", 1, 0)
        text = self.call("convert", "-", "--to", "prk", stdin=form).stdout
        shown = self.text("check", "-", "--expect", "part_orders=2,2", stdin=text, status=1)
        self.assertIn("beta[2][1] of part 2 (line 6) is 1/4, and -1/4 fits", shown)

    def test_c_points_to_a_slip_without_a_claim(self):
        form = {**changed(WILLIAMSON, "-4/9", "A", 1), "c": ["0", "1/3", "3/4"]}
        self.assertHas(self.check(form)["repairs"][0], array="A", column=2, suggested="-5/9")

    def test_roots_and_unknowns(self):
        form = {"type": "2n", "unknowns": ["g"], "A": ["0", "2*g-1-2*g^2"], "B": ["g", "1/(2*g)"]}
        self.assertHas(self.check(form), exact_order=2)
        for value in "sqrt(2)/2", "pi/4":
            self.assertHas(self.check(form, "--set", f"g={value}"), order=2)
            self.assertHas(self.check(self.butcher(form, "--set", f"g={value}")), order=2)
            self.assertHas(self.check(self.tableau("-", "--set", f"g={value}", "--double", stdin=form)), order=2)
        self.assertHas(self.check(self.butcher(form)), exact_order=2)
        form = {**changed(SSP3, "x", "alpha", 1, 0), "unknowns": ["x"]}
        self.assertHas(self.check(form), order=0)
        self.assertIn("x = 3/4", self.text("conditions", "-", "--order", "3", stdin=form))

    def test_every_command_sees_the_tableau(self):
        self.write("a.json", json.dumps({**SSP3, "name": "x"}))
        self.write("b.json", json.dumps({**self.tableau("ssp33"), "name": "x"}))
        for before, after in (
            (["stability"], []),
            (["poly"], []),
            (["run", "advection"], ["--m", "30"]),
            (["build", "subcycle"], ["--rates", "1,2"]),
        ):
            results = [self.json(*before, name, *after) for name in ("a.json", "b.json")]
            for run in (run for result in results for run in result.get("runs", ())):
                run.pop("seconds", None)
            self.assertEqual(*results)
        self.call("report", "williamson3", "ssp54", "-o", "report.html")
        self.assertRegex(self.read("report.html"), "(?s)2N form.*153.*Shu-Osher form")

    def test_refusals(self):
        for form, message in (
            (changed(WILLIAMSON, "1", "A", 0), "first entry of A must be 0"),
            ({**WILLIAMSON, "B": ["1"]}, "B has 1 entry, but the scheme has 3 stages"),
            ({**WILLIAMSON, "B": None}, "B is missing"),
            ({**WILLIAMSON, "b": ["1"]}, "no array 'b'; it has A, B, c"),
            ({**WILLIAMSON, "c": ["0", "1/3", "3/4", "7"]}, "c has 4 entries"),
            ({**WILLIAMSON, "parts": [{"B": ["1"]}]}, "a part has no 'B'"),
            ({"type": "2n", "A": [], "B": []}, "A is empty"),
            ({"type": "2n", "c": ["0"]}, "needs its own arrays"),
            (changed(SSP3, "1", "beta", 0, 1), "above the diagonal"),
            (changed(SSP3, ["1/3", "2/3"], "alpha", 2), "row 3 of alpha has 2 entries"),
            (changed(TWO_PARTS, [["1"]], "parts", 1, "beta"), "beta of part 2 has 1 row"),
            ({**TWO_PARTS, "beta": SSP3["beta"]}, "given twice"),
            (changed(TWO_PARTS, {}, "parts", 1), "this part is empty"),
            ({"type": "2n", "A": ["0"] + [str(Fraction(3**90, 2**140))] * 999, "B": ["1"] * 1000}, "limit on work"),
            ("type: 2n\nA | B\n0 | 1\n--+--\n0 | 1\n", "no row below a rule"),
            ("type: 2n\nA | B\n0 |\n1 |\n", "B is empty"),
            ("type: 2n\n0 | 1\n1 | 1\n", "as in c | A | B"),
        ):
            with self.subTest(message):
                self.assertIn(message, self.refusal("check", "-", stdin=form))


class HeadedSheets(Case):
    def test_capitals_and_remarks(self):
        for name in "mri-gark-erk22a", "imex-mri-sr21", "mis2", "ssp54", "williamson3":
            lines = self.call("convert", name, "--to", "csv").stdout.splitlines()
            first = next(n for n, line in enumerate(lines) if line.startswith(("c,", "alpha ")))
            head, names, rows = lines[:first], lines[first], lines[first + 1 :]
            for table, is_warned in (
                ([names.upper(), *(row.replace("embedding", "EMBEDDING") for row in rows)], False),
                ([names.lower(), *rows], False),
                (["," + row for row in (names, *rows)], False),
                ([names + ",Remarks", rows[0] + ",first", *rows[1:]], True),
                ([names, *(row + ",as in the paper" for row in rows)], True),
                (["Stage," + names, *(f"{n}," + row for n, row in enumerate(rows))], True),
            ):
                with self.subTest(table):
                    done = self.call("convert", self.write("t.csv", "\n".join(head + table)), "--json")
                    self.assertEqual(json.loads(done.stdout)["type"], self.tableau(name)["type"])
                    self.assertHas(json.loads(done.stdout), **self.tableau(name))
                    self.assertEqual("passed over" in done.stderr, is_warned)
            misspelt = "\n".join(head + [names + ",W9x"] + [row + ",1" for row in rows])
            self.assertIn("W9x", self.refusal("check", self.write("t.csv", misspelt)))


class FromPython(test_python.Module):
    def test_arrays_in_and_out(self):
        scheme = self.prk.Scheme([0, -5 / 9, -153 / 128], [[1 / 3], [15 / 16], [8 / 15]], type="2n", c=[0, 1 / 3, 0.75])
        self.assertEqual((scheme.type, scheme.array("A")), ("2n", [0, -5 / 9, -153 / 128]))
        self.assertHas(self.prk.check(scheme), order=3, order_with_c=3)
        betas = [part["beta"] for part in TWO_PARTS["parts"]]
        scheme = self.prk.Scheme(TWO_PARTS["alpha"], betas, type="shu-osher")
        self.assertEqual([scheme.array("beta", part, exact=True) for part in (1, 2)], betas)
        tableau = json.loads(scheme.convert("json", to_type="runge-kutta"))
        self.assertEqual(numbers(tableau["parts"]), stepped(TWO_PARTS))
        self.assertHas(self.prk.check(SSP3["alpha"], SSP3["beta"], type="shu-osher"), exact_order=3)
        self.assertEqual(self.prk.Scheme(WILLIAMSON).array("c", exact=True), ["0", "1/3", "3/4"])
        self.assertRaisesRegex(self.prk.InputError, "two arrays", self.prk.Scheme, [0], type="2n")

    def test_a_part_is_not_taken_modulo_a_word(self):
        for part in 0, -1, 2, 2**32 + 1, 2**64 + 1, 1 - 2**32:
            self.assertRaisesRegex(self.prk.InputError, "no array", self.prk.Scheme("rk4").array, "b", part)
