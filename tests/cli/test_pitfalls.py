"""Files that a reader could take for something that they are not."""

import csv
import json
import unittest

from support import ROOT, Case
from test_manuscripts import HEUN, RALSTON, array

CORPUS = ROOT.parent / "shared" / "corpus"
KUTTA = "double A[3][3] = {{0}, {.5}, {-1, 2}}, b[3] = {1./D, 2./3, 1./D};"
C_HEUN = "double A[2][2] = {{0}, {1}}, b[2] = {.5, .5};\n"
PY_HEUN = "A = [[0, 0], [1, 0]]\nb = [.5, .5]\n"
WRONG = HEUN.replace("1/2 & 1/2", "1/3 & 1/2")
SDIRK = array(r"\g & \g \\ 1 & %s & \g \\ \hline & %s & \g")
IMPLICIT = array(r"0 & 0 \\ 1 & 1/2 & 1/2 \\ \hline & 1/2 & 1/2")
WEIGHED = array(r"0 \\ 1 & 1 \\ \hline & \w & \w")
ALPHA_BETA_GAMMA = ", ".join(
    rf"$\{name} = \begin{{pmatrix}} {rows} \end{{pmatrix}}$"
    for name, rows in (("alpha", r"1 & 0 \\ .5 & .5"), ("beta", r"1 & 0 \\ 0 & .5"), ("gamma", r"0 & 0 \\ .3 & 0"))
)
ROOT_HALF = r"\newcommand{\g}{1-\frac{\sqrt2}{2}}"


def choice(test):
    return f"#define V 2\n#if {test}\n#define D 6\n#else\n#define D 5\n#endif\n{KUTTA}"


def by_names(test):
    """Neither branch has a number in it."""
    start = "double h = .5, z = 0, w = 1, A[2][2] = {{0}, {1}};\n"
    return f"{start}#if {test}\ndouble b[] = {{w, z}};\n#else\ndouble b[] = {{h, h}};\n#endif"


# The schemes as parts:order, and words that the messages must have. With no words there is no message.
CASES = [
    ("f.c", choice("V * 3 == 6 && !defined(V) + 1"), "1:3", ""),
    ("f.c", choice("V > 2 ? 1 : 0U"), "1:0", ""),
    ("f.c", choice("W > 1 || V"), "1:3", ""),
    ("f.c", choice("W > 1"), "1:0", "not decided in the file"),
    ("f.c", choice("'a' == 97"), "1:3", ""),
    ("f.tex", "Unlike MIS, this has $A = (0, -1)$ and $B = (1, 1/2)$.", "1:2", "2N form"),
    ("f.tex", "The MIS method has $A = (0, -1)/2$ and $B = (1, 1/2)$.", "", "part of a longer formula"),
    ("f.tex", "% prk type: shu-osher\n" + ALPHA_BETA_GAMMA, "", "not the arrays of the Shu-Osher form"),
    ("f.cpp", choice("1'000 > 0B11 && 1uz"), "1:3", ""),
    ("f.c", by_names("'AB' == 0x4142"), "1:2", "cannot work out this condition, and took it as false"),
    ("f.c", by_names(r"'\e' == 27"), "1:2", "cannot work out this condition"),
    ("f.c", by_names(r"'\0101' == 65"), "1:2", "cannot work out this condition"),
    ("f.c", by_names("defined W"), "1:2", "not decided in the file"),
    ("f.c", "double h = .5, A[2][2] = {{0}, {1}}, b[2] = {h,\n#ifdef W\nh\n#endif\n};", "1:0", "not decided in"),
    ("f.F90", "#if '\\'\n#endif", "", "no tableau was found"),
    ("f.csv", "0,0,0\n1,1,0\nb,1/2,1/2\ntheta,1,0,linear term\ntheta^2,-1/2,1/2,0", "1:2", ""),
    ("f.csv", "0,0,0\n1,1,0\nb,1/2,1/2\ntheta,1,0\ntheta^2,-1/2,2,1/2", "", "5:16: the dense output has 3 entries"),
    ("f.c", "typedef float real;\n#define D 6\n" + KUTTA.replace("double", "real"), "1:3", "single precision"),
    ("f.c", "struct t { int b[2]; };\nvoid f(struct t *t) { t->A[1][0] = 1; t->b[0] = t->b[1] = .5; }", "", "whole"),
    ("f.f", "      SUBROUTINE F(A21,B1,B2)\n      A21=2D0/3\n      B1=.25\n      B2=.75\n      END", "1:2", "single"),
    (
        "f.f",
        "      SUBROUTINE F(A21,B1,B2)\n      IMPLICIT REAL*8 (A-H)\n      A21=2D0/3\n      B1=.25\n      B2=.75\n"
        "      END",
        "1:2",
        "taken as zero",
    ),
    ("f.c", C_HEUN + "void f(void) { print_and_scale(b); }", "1:2", "print_and_scale is not read"),
    (
        "f.c",
        "void f(struct t *t, int n) { switch (n) { case (0): t->A[1][0] = 1; t->b[0] = t->b[1] = .5; break;\n"
        "case (1): t->A[1][0] = .5; t->b[1] = 1; break; } }",
        "1:2 1:2",
        "taken as zero",
    ),
    ("f.py", "def rosenbrock_row():\n A = [[0, 0], [1, 0]]\n b = [.5, .5]", "1:2", ""),
    ("f.py", "def f():\n A = [[0, 0], [1/8, 0]]\n b = [1/6, 1/3]\n c = [0, 1/2]", "", "Nyström"),
    ("f.py", "A = [[0, 0], [1/8, 0]]\nb = [0, 1]\nc = [0, 1/2]", "1:1", ""),
    ("f.tex", array(r"0 \\ 1/2 & 1/8 \\ 1 & 0 & 1/2 \\ \hline & 1/6 & 2/3 & 1/6", "c|ccc"), "", "Nyström"),
    ("f.tex", rf"Two methods in double precision: \[{HEUN}\quad{RALSTON}\]", "1:2 1:2", "separate methods"),
    ("f.tex", rf"Such methods have a double tableau: \[{HEUN}\quad{IMPLICIT}\]", "2:2", "one scheme"),
    ("f.tex", rf"A pair of methods: \[{HEUN}\quad{RALSTON}\]", "1:2 1:2", "separate methods"),
    ("f.tex", rf"Heun (left), Ralston (right): \[{HEUN}\quad{RALSTON}\]", "1:2 1:2", "separate methods"),
    ("f.tex", rf"Explicit (left), implicit (right): \[{HEUN}\quad{IMPLICIT}\]", "2:2", "one scheme"),
    ("f.tex", ROOT_HALF + SDIRK % (r"1-(\g)", r"1-(\g)"), "1:2", ""),
    ("f.tex", ROOT_HALF + SDIRK % (r"1-\g", r"1-\g"), "1:0", ""),
    ("f.tex", ROOT_HALF + r"\def\h{{1-\g}}" + SDIRK % (r"\h", r"\h"), "1:0", ""),
    ("f.tex", r"\def\t{1/2}" + array(r"0 \\ 1 & 1 \\ \hline & 1/\t & \t"), "1:2", ""),
    ("f.tex", r"\def\t{0.5}" + array(r"0 \\ 1 & 2\t \\ \hline & \t & \t"), "1:1", ""),
    ("f.tex", r"\def\t{1+\t}" + array(r"0 \\ 1 & \t \\ \hline & 0 & 1"), "", "expands beyond"),
    ("f.tex", rf"\iffalse \ifx\a\b \fi {WRONG} \else {HEUN} \fi", "1:2", ""),
    ("f.tex", rf"\begin{{comment}}{WRONG}\end{{comment}} {HEUN} \end{{document}} {WRONG}", "1:2", ""),
    ("f.tex", r"\verb|\end{document}| and \let\ifdraft\iffalse" + f"\n{HEUN} \\fi", "1:2", ""),
    ("f.md", f"Use `<!--`.\n\n$${WRONG}$$\n\n<!-- -->\n\n$${HEUN}$$", "1:0 1:2", ""),
    ("f.md", f"```\n<!-- `\n```\n\n$${WRONG}$$\n\n<!-- $${HEUN}$$ -->", "1:0", ""),
    ("f.tex", "\\newcommand{\\stop}{\n\\end{document}\n}" + WRONG, "1:0", ""),
    ("f.tex", rf"\includecomment{{comment}}\begin{{comment}}{WRONG}\end{{comment}}", "1:0", ""),
    ("f.tex", r"\newcommand{\w}{1/3}\providecommand{\w}{1/2}" + WEIGHED, "1:0", ""),
    ("f.tex", r"\providecommand{\w}{1/2}" + WEIGHED, "1:2", ""),
    ("f.tex", r"\def\w{1/3}\renewcommand\w{1/2}" + WEIGHED, "1:2", ""),
    ("f.tex", r"\def\w{1/2}\def\v{1/3}\let\w=\v " + WEIGHED, "1:0", ""),
    ("f.tex", r"\def\w{1/3}{\def\w{1/2}}" + WEIGHED, "1:0", "w was taken to be 1/3"),
    ("f.tex", r"\def\w{0.5}\begin{table}\def\w{0.3}\end{table}" + WEIGHED, "1:2", "and not 0.3"),
    ("f.tex", r"\ifnew\def\w{1/3}\else\def\w{1/2}\fi" + WEIGHED, "1:2", "w was taken to be 1/2"),
    ("f.tex", HEUN + "$A_1=0$, $A_2=-1$, $B_1=1$, $B_2=1/2$", "1:2", "not entry by entry"),
    ("f.tex", r"$\alpha_{10}=1$, $\beta_{10}=1$, $\alpha_{21}=1$, $\beta_{21}=1/2$", "", "not entry by entry"),
    ("f.tex", HEUN + r"$\alpha_0=1$, $\alpha_1=-1$, $\beta_0=1/2$, $\beta_1=1/2$", "1:2", ""),
    ("f.md", f"<!--\n$${WRONG}$$\n-->\n$${HEUN}$$", "1:2", ""),
    ("f.c", "double a[] = {1, .75, 1./3}, b[] = {1, .25, 2./3};", "", "not clear that it is a packed triangle"),
    ("f.py", "A = [[1/2], [0, 3/4], [2/9, 1/3, 4/9]]\nb = [2/9, 1/3, 4/9]", "", "write it as a square"),
    ("f.py", "A = [[0], [1/2, 1/2]]\nb = [1/2, 1/2]", "1:2", ""),
    ("f.py", "A = [[1, 0], [.75, .25], [1/3, 2/3]]\nb = [1, .25, 2/3]", "", "has 2 entries"),
    ("f.py", "A = [[0, 0, 0, 0], [.5, 0, 0, 0], [0, .5, 0, 0], [0, 0, .5, 0]]", "", "no weights were found"),
    ("f.jl", "α10 = 1; β10 = 1; α20 = 0.5; α21 = 0.5; β21 = 0.5", "", "rows, but there are"),
    ("f.py", "x = solve([[1, 2], [3, 4]], [5, 6])", "", "no tableau"),
    ("f.m", "rk_a = [0 -5/9 -153/128]; rk_b = [1/3 15/16 8/15];", "1:3", "taken as the 2N form"),
    ("f.m", "A = [0 -5/9 -135/128]; B = [1/3 15/16 8/15];", "1:0", "taken as the 2N form"),
    ("f.m", "a = [0 1/2 1/2 1]; b = [1 2 2 1]/6;", "", "shape of the 2N form, but"),
    ("f.m", "alpha = [0 -17/60 -5/12]; beta = [8/15 5/12 3/4];", "", "--type 2n reads them so"),
    ("f.m", "alpha = [0 0; 1 0; 1/2 1/2]; beta = [0 0; 1 0; 0 1/2];", "1:2", "taken as the Shu-Osher form"),
    ("f.m", "alpha = [0 0; 0 0; 0 1/2]; beta = [0 0; 1 0; 0 1/2];", "", "do not sum to 1"),
    ("f.m", "A = [1 0; 1/2 1/2]; B = [1 0; 0 1/2];", "", "not called alpha and beta"),
    ("f.py", PY_HEUN + "alpha = [[1, 0], [.5, .5]]\nbeta = [[1, 0], [0, .5]]", "1:2", "a tableau stands beside"),
    ("f.tex", r"$A = (0, -5/9, -153/128)$, $B = (1/3, 15/16, 8/15)$", "1:3", "taken as the 2N form"),
    ("f.md", "|i|A_i|B_i|\n|-|-|-|\n|1|0|1/3|\n|2|-5/9|15/16|\n|3|-153/128|8/15|\n", "1:3", "taken as the 2N form"),
    ("f.py", PY_HEUN + "other = [.3, .4]", "1:2", "other has the size"),
    ("f.py", PY_HEUN + "e = [1, 1]", "1:2", "e has the size"),
    ("f.py", PY_HEUN + "def f():\n t = [0, 0, 0, 1, 1, 0, 2, .5, .5]", "1:2", "f was passed over"),
    ("f.py", PY_HEUN + "def gauss(s):\n c = roots(s)\n A = integrals(c)\n b = weights(c)", "1:2", "gauss was passed"),
    ("f.py", PY_HEUN + "def step(m):\n A = m.A\n b = m.b\n c = m.c\n A, b, c = m.arrays()", "1:2", ""),
]


class Pitfalls(Case):
    def outcome(self, *arguments):
        done = self.call("check", *arguments, "--json", "--strict", status=(0, 1, 2))
        schemes = " ".join("{parts}:{order}".format(**json.loads(line)) for line in done.stdout.splitlines())
        return schemes, done.stderr, done.returncode

    def test_each_kind(self):
        for name, text, expected, words in CASES:
            with self.subTest(text):
                schemes, messages, _ = self.outcome(self.write(name, text))
                self.assertEqual(schemes, expected, messages)
                self.assertIn(words, messages)
                self.assertEqual(bool(messages), bool(words), messages)

    def test_an_included_document_ends_only_itself(self):
        self.write("part.tex", rf"\begin{{document}}{HEUN}\end{{document}}{WRONG}")
        self.assertEqual(self.outcome(self.write("f.tex", f"\\subfile{{part}}\n\nNext: {RALSTON}"))[0], "1:2 1:2")

    def test_a_pasted_macro_leaves_the_lines_as_they_are(self):
        text = "\n\n".join([ROOT_HALF, SDIRK % (r"1-(\g)", "x"), HEUN])
        done = self.call("check", self.write("f.tex", text), "--json")
        self.assertEqual(json.loads(done.stdout)["line"], 5)
        self.assertRegex(done.stderr, "f.tex:3:.* 'x' has no value")

    def test_the_second_table_of_a_pair_keeps_its_warnings(self):
        second = array(r"0 & 0 \\ 1 & 1-\gamma & \gamma \\ \hline & 1-\gamma & \gamma")
        text = rf"The IMEX pair \[{HEUN}\quad{second}\] has $\gamma = 1$ or $\gamma = 2$."
        verdict = self.json("check", self.write("f.tex", text))
        self.assertHas(verdict, parts=2, order=1)
        self.assertIn("gamma was taken to be 1, and not 2", str(verdict["warnings"]))

    def test_a_table_that_is_passed_over_takes_its_assumptions_with_it(self):
        text = array(r"1 & x \\ \hline & 1/2 & 1/2") + "\n\n" + HEUN
        messages = self.call("convert", self.write("f.tex", text), "--to", "prk").stderr
        self.assertIn("'x' has no value", messages)
        self.assertNotIn("first stage", messages)

    def test_a_role_that_cannot_be_used_is_refused(self):
        file = self.write("f.py", "M = [[0, 0], [1, 0]]\nv = [.5, .5]\nw = [1, 0]\nn = 3")
        self.assertHas(self.json("check", file, "--arrays", "A=M,b=v,bhat=w"), embedded_order=1)
        for role in "bhut=w", "b=w", "c=n", "dense=n":
            self.assertIn("--arrays gives", self.refusal("check", file, "--arrays", f"A=M,b=v,{role}"))

    def test_a_choice_that_names_nothing_is_not_passed_over(self):
        file = self.write("f.py", "def heun():\n A = [[0, 0], [1, 0]]\n b = [.5, .5]")
        for name in "1", "heun", "f":
            self.assertEqual(self.outcome(file, "--scheme", name), ("1:2", "", 0))
        self.assertIn("--scheme 99: the only scheme", self.refusal("check", file, "--scheme", 99))
        done = self.call("check", file, "rk4", "--scheme", "heun")
        self.assertIn("warning: --scheme heun", done.stderr)
        self.assertIn("--arrays was not used", self.call("check", "rk4", "--arrays", "A=M").stderr)

    def test_the_verdict_shows_a_bad_embedding_or_dense_output(self):
        heun = {"A": [[0, 0], [1, 0]], "b": ["1/2", "1/2"]}
        for part, code, words in (
            ({**heun, "dense": ["theta", "0"]}, "dense_jumps", "the dense output does not end at b"),
            ({**heun, "dense": ["theta^2/2", "theta^2/2"]}, "order_zero", "the dense output has order 0"),
            ({**heun, "b": [1, 0], "bhat": heun["b"]}, "embedding_higher", "the embedding has order 2"),
        ):
            self.assertIn(code, [warning["code"] for warning in self.check(part, "--strict", status=1)["warnings"]])
            self.assertIn(f"Warning: {words}", self.text("check", "-", stdin=part))
        self.assertEqual(self.check({**part, "claims": {"order": 1}}, "--strict")["warnings"], [])

    def test_a_stated_type_settles_the_doubt(self):
        file = self.write("f.m", "p = [0 1]; q = [1 1/2]; A = [0 1/2]; B = [1 1/2];")
        self.assertHas(self.json("check", file, "--type", "2n"), type="2n", order=0)
        self.assertHas(self.json("check", file, "--type", "2n", "--arrays", "A=p,B=q"), type="2n", stages=2)

    def test_exports_of_the_forms_are_read_back(self):
        for source in "williamson3", "ssp104":
            for target, suffix in ("python", "py"), ("julia", "jl"), ("matlab", "m"), ("latex", "tex"):
                self.call("convert", source, "--to", target, "-o", f"f.{suffix}")
                self.assertEqual(self.tableau(f"f.{suffix}"), self.tableau(source))

    def test_the_hint_for_a_pair_gives_the_pair(self):
        text = "ME = [0 0; 1/2 0]; MI = [0 0; 0 1/2]; VE = [0 1]; VI = [0 1];"
        hint = self.refusal("check", self.write("f.m", text)).split("--arrays ")[1].split()[0].rstrip(";")
        self.assertEqual(hint, "A1=ME,b1=VE,A2=MI,b2=VI")
        self.assertHas(self.json("check", "f.m", "--arrays", hint), parts=2, order=2)

    @unittest.skipUnless(CORPUS.is_dir(), "there is no corpus beside the project")
    def test_corpus(self):
        for row in csv.DictReader((CORPUS / "pitfalls.tsv").read_text().splitlines(), delimiter="\t"):
            with self.subTest(row["file"]):
                schemes, messages, status = self.outcome(CORPUS / "pitfalls" / row["file"])
                if "say" in row["outcome"] and (schemes != row["schemes"] or not schemes):
                    self.assertTrue(set(schemes.split()) <= set(row["schemes"].split()), schemes)
                    self.assertTrue("passed over" in messages or status == 2)
                else:
                    self.assertEqual(schemes, row["schemes"])
                if "strict fails" in row["outcome"]:
                    self.assertNotEqual(status, 0)
