"""Schemes in LaTeX, Markdown, reStructuredText and prose."""

import csv
import json
import unittest

from support import ROOT, Case, numbers

CORPUS = ROOT.parent / "shared" / "corpus"


def array(rows, columns="c|cc"):
    return r"\begin{array}{%s} %s \end{array}" % (columns, rows)


def matrix(rows):
    return r"\begin{pmatrix} %s \end{pmatrix}" % rows


HEUN = array(r"0 \\ 1 & 1 \\ \hline & 1/2 & 1/2")
RALSTON = array(r"0 \\ 2/3 & 2/3 \\ \hline & 1/4 & 3/4")
KUTTA = [{"A": [["0", "0", "0"], ["1/2", "0", "0"], ["-1", "2", "0"]], "b": ["1/6", "2/3", "1/6"]}]
STAGES, WEIGHTS = r"1/2 & 1/2 \\ 1 & -1 & 2 \\", "1/6 & 2/3 & 1/6"
A = "A = " + matrix(r"0 & 0 & 0 \\ 1/2 & 0 & 0 \\ -1 & 2 & 0")
FORMS = [
    ("f.tex", array(rf"{STAGES} \hline & {WEIGHTS}", "c|ccc")),
    ("f.tex", array(rf"0 \\ {STAGES} \hline & {WEIGHTS}", "c|cccccc")),
    ("f.tex", array(rf"0 \\ {STAGES} \hline & {WEIGHTS}", "c|c")),
    ("f.tex", array(rf"c_i & a_{{ij}} \\ \hline 0 \\ {STAGES} \hline b_j & {WEIGHTS}", "cccc")),
    ("f.tex", array(rf"t_i & a_{{ij}} \\ \hline {STAGES} 1 & {WEIGHTS}", "c|ccc")),
    ("f.tex", rf"\[ {A}, \quad b = \frac16 {matrix('1 & 4 & 1')}^T \]"),
    ("f.tex", rf"$${A}$$ and $b^T = \left(1/6, 2/3, 1/6\right)$"),
    ("f.tex", r"$a_{21} = \frac12$, $a_{3,1} = -1$, $a_{32} = 2$, $b_1 = b_3 = 1/6$ and $b_2 = 2/3$."),
    ("f.md", "|c|A|||\n|-|-|-|-|\n|0||||\n|1/2|1/2|||\n|1|-1|2||\n|**b**|1/6|2/3|1/6|\n"),
    ("f.txt", "We use this one:\n\n0 |\n1/2 | 1/2\n1 | -1 2\n---+---\n | 1/6 2/3 1/6\n\nIt is old."),
]
COUPLING = "type: mri-gark\nc | W0 | W1\n0 | |\n1/2 | 1/2 |\n1 | -1 1 | 1\n---\n | 1/2 0 0 | 0 0 0\n"


class Manuscripts(Case):
    def schemes_in(self, file, *arguments, **options):
        done = self.call("check", file, "--json", *arguments, **options)
        return " ".join("{parts}:{order}".format(**json.loads(line)) for line in done.stdout.splitlines()), done.stderr

    def test_forms_of_one_tableau(self):
        for name, text in FORMS:
            with self.subTest(text):
                parts = self.tableau(self.write(name, text), "--digits", 30)["parts"]
                expected = self.tableau(self.write("k.json", json.dumps({"parts": KUTTA})), "--digits", 30)["parts"]
                self.assertEqual(numbers(parts), numbers(expected))

    def test_printed_orders_are_claims(self):
        for orders, status in ((2, 1), 0), ((3, 1), 1), ((2, 2), 1):
            text = array(r"0 \\ 1 & 1 \\ \hline %d & 1/2 & 1/2 \\ %d & 1 & 0" % orders)
            self.assertEqual(self.check(text, status=status)["claims_hold"], status == 0)
        self.assertHas(self.check(array(r"1 & 1 \\ \hline 2 & 1", "c|c"), status=1), order=1)

    def test_a_bad_array_is_named(self):
        for bad in (
            HEUN.replace("1 & 1", "x & x"),
            HEUN.replace("1 & 1", "1 & 1/0"),
            HEUN.replace("1 & 1", "1 & 1 & 0 & 5"),
            array(r"1/3 & 1/3 \\ 1 & 2/3 & 1/3"),
            f"${A}$",
            f"${A}, b = (5, 7, 9)$",
            HEUN[:-4],
        ):
            found, warnings = self.schemes_in(self.write("f.tex", f"{RALSTON}\nNext:\n{bad}"))
            self.assertEqual(found, "1:2", bad)
            self.assertRegex(warnings, "f.tex:3:.* was passed over", bad)

    def test_neighbours(self):
        for words, gap, flags, schemes, cue in (
            ("", "", [], "2:1", "one formula"),
            ("", "", ["--apart"], "1:2 1:2", ""),
            ("Two methods:", "", [], "1:2 1:2", "'methods'"),
            ("One of the additive methods:", "", [], "2:1", "'additive'"),
            ("Two methods:", "\n% prk together\n", [], "2:1", "a comment"),
        ):
            found, warnings = self.schemes_in(self.write("f.tex", rf"{words} \[{HEUN} \quad {gap}{RALSTON}\]"), *flags)
            self.assertEqual(found, schemes)
            self.assertIn(cue, warnings)

    def test_included_files(self):
        (self.folder / "paper").mkdir()
        self.write("outside.tex", HEUN)
        (self.folder / "paper/link.tex").symlink_to("../outside.tex")
        self.write("paper/part.tex", f"\\input{{main}}\n{HEUN}\n\n{HEUN.replace('1 & 1', 'x & x')}")
        names = "../outside", "link", self.folder / "outside", "absent"
        text = "".join(f"\\input{{{name}}}\n" for name in names) + "\\include{part}\n\n" + RALSTON
        found, warnings = self.schemes_in(self.write("paper/main.tex", text))
        self.assertEqual((found, warnings.count("was not read")), ("1:2 1:2", 5))
        self.assertRegex(warnings, "paper/part.tex:4:.* 'x' has no value")
        self.assertEqual([verdict["line"] for verdict in self.lines("check", "paper/main.tex")], [2, 7])
        self.assertIn("'part' was not read", self.schemes_in("-", stdin=text)[1])

    def test_coupling_by_steps(self):
        text = r"\[ c = (0, 1/2), \quad \Gamma^{\{0\}} = %s \]" % matrix(r"1/2 & 0 \\ -1/2 & 1")
        self.assertHas(self.check(text), type="mri-gark", order=2)

    def test_exports_read_back(self):
        dense = "0 |\n1 | 1\n---\n | 1/2 1/2\ntheta | 1 0\ntheta^2 | -1/2 1/2\n"
        mis = "type: mis\nalpha | beta\n0 | 0\n0 | 1/2\n0 0 | 0 1\n"
        for text in COUPLING, dense, mis:
            for form, name in ("latex", "f.tex"), ("csv", "f.csv"):
                done = self.call("convert", self.write("f.prk", text), "--to", form)
                self.assertEqual(self.tableau(self.write(name, done.stdout)), self.tableau("f.prk"))

    @unittest.skipUnless(CORPUS.is_dir(), "there is no corpus beside the project")
    def test_typed_corpus(self):
        for row in csv.DictReader((CORPUS / "typed.tsv").read_text().splitlines(), delimiter="\t"):
            outcome = row["outcome"]
            flags = ["--apart"] if "--apart" in outcome else []
            with self.subTest(row["file"]):
                found, messages = self.schemes_in(CORPUS / "typed" / row["file"], *flags, status=(0, 1, 2))
                if outcome == "refuse" or ("refuse" in outcome and not found):
                    self.assertTrue(messages and not found)
                elif not ("warn" in outcome and "passed over" in messages):
                    self.assertEqual(found, row["schemes"])
