"""`prk check` on a file with many schemes."""

import json
import re

from support import Case

HEUN = {"A": [[0, 0], [1, 0]], "b": ["1/2", "1/2"]}
RK4 = {"A": [[0] * 4, ["1/2", 0, 0, 0], [0, "1/2", 0, 0], [0, 0, 1, 0]], "b": ["1/6", "1/3", "1/3", "1/6"]}


class Summary(Case):
    def many(self, *others, fine=6):
        """One scheme a line, from line 2."""
        schemes = [{"name": f"heun{n}", **HEUN} for n in range(fine)] + list(others)
        return self.write("many.json", "[\n" + ",\n".join(map(json.dumps, schemes)) + "\n]\n")

    def rows(self, *arguments, **options):
        table = self.call("check", *arguments, **options).stdout.split("\n\n")[0]
        return [re.split("  +", line) for line in table.splitlines()[1:]]

    def test_a_handful_gets_whole_verdicts(self):
        name = self.many(fine=5)
        alone = [self.call("check", name, "--scheme", n + 1).stdout for n in range(5)]
        self.assertEqual(self.call("check", name).stdout, "\n".join(alone))

    def test_each_scheme_gets_one_aligned_line(self):
        names = ["ark324l2sa", "merk32", "leapfrog"]
        name = self.many(*map(self.tableau, names), {"name": "αβ", **RK4, "claims": {"order": 3}})
        rows = self.rows(name)
        self.assertEqual([row[0] for row in rows], [f"many.json:{line}:" for line in range(2, 12)])
        self.assertEqual(rows[0][1:], ["heun0", "explicit, 2 stages", "2, exactly", "–", "fine: no claims"])
        self.assertEqual(rows[6][2:5], ["implicit, 4 stages, 2 parts", "3, to within 2e-26", "2, to within 2e-26"])
        self.assertEqual(rows[7][2:], ["merk, explicit, 4 stages", "3, exactly", "2, exactly", "fine: claims hold"])
        self.assertEqual(rows[8][3], "1, exactly; separable 2, exactly")
        self.assertEqual(rows[9][5], "fine: better than claimed")
        lines = self.call("check", name).stdout.splitlines()
        self.assertEqual({line.index("fine") for line in lines[1:11]}, {lines[0].index("Verdict")})
        self.assertEqual(lines[11:], ["", "10 schemes: 10 fine, 0 in trouble."])

    def test_only_those_in_trouble_get_details(self):
        slip = {**RK4, "A": RK4["A"][:3] + [[0, 0, 7, 0]]}
        for trouble, scheme, status, detail in [
            ("a claim fails", {**HEUN, "claims": {"order": 3}}, 1, "The claim order = 3 fails"),
            ("order 0", {**HEUN, "b": [3, 7]}, 0, "do not sum to 1"),
            ("embedded order 0", {**HEUN, "bhat": [3, 7]}, 0, "embedded 0"),
            ("a likely typo", slip, 0, "A[4][3] (line 8) is 7, and 1 fits"),
            ("c disagrees with A", {"A": [[1]], "b": [1], "c": [0]}, 0, "c[1] is 0, but row 1 of A sums to 1"),
            ("a near miss", {**HEUN, "A": [[0, 0], ["1-1/10^9", 0]]}, 0, "accepts it"),
            ("a warning", {**HEUN, "bhat": HEUN["b"]}, 0, "the embedding equals the method"),
        ]:
            with self.subTest(trouble):
                name = self.many({"name": "odd", **scheme})
                self.assertEqual(self.rows(name, status=status)[6][5], f"TROUBLE: {trouble}")
                text = self.text("check", name, status=status)
                self.assertEqual(re.findall(r"many.json:(\d+): (\w+): (?:nearly )?order", text), [("8", "odd")])
                self.assertIn(detail, text)
                self.assertTrue(text.endswith("7 schemes: 6 fine, 1 in trouble."))

    def test_what_is_left_open_outweighs_a_failure(self):
        name = self.many({**RK4, "claims": {"order": 4}}, {**HEUN, "claims": {"stages": 3}})
        rows = self.rows(name, "--max-order", 3, status=2)
        self.assertEqual(rows[6][3:], ["at least 3, exactly", "–", "TROUBLE: a claim is undecided"])
        self.assertEqual(rows[7][5], "TROUBLE: a claim fails")

    def test_one_that_cannot_be_checked_does_not_hide_the_others(self):
        name = self.many(self.tableau("tw2"))
        self.assertEqual(self.rows(name, "--rates", 1, status=2)[6][5], "TROUBLE: not checked")
        cause = self.refusal("check", name, "--rates", 1, "--scheme", 7).removeprefix("prk: ").strip()
        self.assertIn(f"{cause} 7 schemes: 6 fine, 1 in trouble.", self.text("check", name, "--rates", 1, status=2))

    def test_flags_give_every_verdict_and_json_stays_whole(self):
        name = self.many()
        for flag in ["--verbose", "--all", "--failing=1"]:
            self.assertIn(self.text("check", name, flag, "--scheme", "heun5"), self.text("check", name, flag))
        self.assertEqual([len(line["failing"]) for line in self.lines("check", name)], [2] * 6)

    def test_each_file_is_taken_by_itself(self):
        done = self.call("check", "rk4", "missing.json", self.many(), "tw2", status=2)
        alone = [self.call("check", name).stdout for name in ["rk4", "many.json", "tw2"]]
        self.assertEqual(done.stdout, "\n".join(alone))

    def test_tables_that_were_passed_over_are_counted(self):
        table = "\\[\\begin{array}{c|cc} 0 & 0 & 0 \\\\ 1 & 1 & 0 \\\\ \\hline & 1/2 & %s \\end{array}\\]\n"
        done = self.call("check", self.write("paper.tex", table % "1/2" * 6 + table % r"\theta" * 2))
        self.assertEqual(done.stderr.count("was passed over"), 2)
        self.assertTrue(done.stdout.endswith("6 schemes: 6 fine, 0 in trouble; 2 tables passed over.\n"))
        text = self.text("check", self.many({**HEUN, "remark": "no table"}))
        self.assertTrue(text.endswith("fine: no claims; read with 1 warning 7 schemes: 7 fine, 0 in trouble."))

    def test_markdown_and_latex_keep_names_as_text(self):
        name = self.many({"name": "a|b_c&", **HEUN}, fine=44)
        self.assertIn("| many.json&#58;46 | a&#124;b&#95;c&#38; |", self.text("check", name, "--markdown"))
        latex = self.text("check", name, "--latex")
        self.assertIn(r"b\_c\&", latex)
        self.assertEqual(latex.count(r"\begin{tabular}"), 2)
