import json
import resource

from support import ROOT, SANITIZED, Case, limit, numbers

SAMPLES = sorted((ROOT / "tests/samples").iterdir())
HEUN = [{"A": [[0, 0], [1, 0]], "b": [0.5, 0.5]}]


class Reading(Case):
    def values(self, source, *arguments, **options):
        return numbers(self.tableau(source, "--digits", 30, *arguments, **options)["parts"])

    def test_every_sample_is_tw2_however_it_was_saved(self):
        expected = self.values("tw2")
        for sample in SAMPLES:
            text = sample.read_text(encoding="utf-8")
            savings = {
                "plain": text.encode(),
                "bom": text.encode("utf-8-sig"),
                "utf16": text.encode("utf-16"),
                "utf16be": text.encode("utf-16-be"),
                "utf32": text.encode("utf-32"),
                "crlf": text.replace("\n", "\r\n").encode(),
                "cr": text.replace("\n", "\r").encode(),
                "nbsp": text.replace(" ", "\xa0").encode(),
                "unended": text.rstrip("\n").encode(),
            }
            if text.isascii():
                savings["cp1252"] = text.replace(" ", "\xa0").encode("cp1252")
            for saving, content in savings.items():
                with self.subTest(sample=sample.name, saving=saving):
                    self.assertEqual(self.values(self.write(sample.name, content)), expected)
            with self.subTest(sample=sample.name, saving="no extension"):
                self.assertEqual(self.values("-", stdin=text), expected)

    def test_the_optional_pieces_of_a_prk_file(self):
        for text in (
            "0 |\n1 | 1\n--+--\n | 1/2 1/2",
            "0\n1\n1/2 1/2",
            "|\n| 1\n| 1/2 1/2",
            "0 | 0 0\n1 | 1 0\n1/2 1/2",
            "1\n---\n0.5\t0.5  # weights",
            "0 0 0\n1 1 0\n½ ½",
            "0, 0\n1, 0\n.5, .5",
            "0 |\n1 | 2 * 1/2\nb | 1 - sqrt(1/4)  1/2",
        ):
            self.assertEqual(self.values(self.write("f.prk", text)), numbers(HEUN), text)

    def test_sheets_in_other_layouts(self):
        for text in (
            "sep=;\n0;0\n1;0\n0,5;0,5",
            ',,0,0\n,,1,0\n,,"0,5","0,5"',
            "0,0,0\n1,1,0\n,'1/2,=1/2",
            "stage 1,0,0,first\nstage 2,1,0,second\nweights,0.5,0.5,",
            "name,Heun\nh = 1/2\n0,0\n1,0\nh,h\nSource: a book",
        ):
            self.assertEqual(self.values(self.write("f.csv", text)), numbers(HEUN), text)

    def test_a_faulty_sheet_is_not_read_as_something_else(self):
        self.assertHas(self.json("check", self.write("f.csv", "0,0\n1,0\n0.5,0.4")), parts=1, stages=2, order=0)
        rows = (ROOT / "tests/samples/sheet.csv").read_text().splitlines()
        self.assertIn(
            "two ways", self.refusal("check", self.write("f.csv", "\n".join(row.rsplit(",", 1)[0] for row in rows)))
        )

    def test_json_numbers_never_go_through_a_double(self):
        text = '{"A": [[123456789012345678901234567890]], "b": [0.1000000000000000000000000000001]}'
        self.assertEqual(
            self.tableau("-", stdin=text)["parts"],
            [{"A": [["123456789012345678901234567890"]], "b": ["0.1000000000000000000000000000001"]}],
        )

    def test_several_schemes_in_a_file(self):
        arrays = [self.call("convert", name, "--to", "latex").stdout for name in ("os1", "rk4")]
        for file in self.write("f.tex", "\n".join(arrays)), self.write(
            "f.json", json.dumps([self.tableau("os1"), self.tableau("rk4")])
        ):
            self.assertEqual([verdict["name"] for verdict in self.lines("check", file)], ["OS1", "RK4"])
            self.assertIn("--scheme: OS1, RK4", self.refusal("convert", file, "--to", "c"))
            self.assertEqual(self.tableau(file, "--scheme", "rk4")["name"], self.tableau(file, "--scheme", 2)["name"])

    def test_two_arrays_in_one_formula_are_a_pair(self):
        array = r"\begin{array}{c|c} %s & %s \\ \hline & 1 \end{array}"
        done = self.call("check", "-", "--json", stdin="\\[" + array % (0, 0) + r",\qquad" + array % (1, 1) + "\\]")
        self.assertHas(json.loads(done.stdout), parts=2, symplectic=True)
        self.assertIn("taken as parts of one scheme", done.stderr)

    def test_latex_as_it_is_typeset(self):
        for entry in (
            r"\rule{0pt}{3ex}\dfrac{1}{2}",
            r"\phantom{-}0.500\,000",
            r"5.0\cdot10^{-1}",
            r"{1 \over 2}",
            r"\multicolumn{1}{c}{0{,}5}",
            r"\sqrt[3]{1/8}",
            r"\sqrt[4]{1/16}",
            r"\left(1-\frac{1}{2}\right).",
            r"\sin\frac{\pi}{6}",
        ):
            array = r"\begin{array}{@{}c|cc} 0 \\ 1 & 1 \\ \cline{1-3} 2 & 1/2 & %s \end{array}" % entry
            self.assertEqual(self.values("-", stdin=array), numbers(HEUN), entry)

    def test_what_was_assumed_is_announced(self):
        for name, content, warning in (
            ("f.prk", "1/2\n-1 2\n1/6 2/3 1/6", "first stage was taken to be empty"),
            ("f.csv", "1/2\n-1,2\n1/6,2/3,1/6", "first stage was taken to be empty"),
            ("f.prk", "0\n1/2 1/2\n1 -1 2\n1/6 2/3 1/6", "was taken as c"),
            ("f.json", json.dumps(dict(self.tableau("kutta3"), comment="mine")), "'comment' was passed over"),
        ):
            done = self.call("check", self.write(name, content))
            self.assertTrue(warning in done.stderr and ": order 3, exactly" in done.stdout, content)

    def test_a_guessed_code_page_is_announced(self):
        done = self.call("check", self.write("f.prk", "name: Müller\n0\n1".encode("cp1252")))
        self.assertTrue(done.stdout.startswith("Müller") and done.stderr.startswith("f.prk:1:8: warning"))
        self.assertEqual(
            self.json("check", self.write("f.prk", "name: Ж\n0\n1".encode("cp1251")), "--encoding", "CP1251")["name"],
            "Ж",
        )


BAD_FILES = [
    ("f.prk", "", "1:1: the file is empty"),
    ("f.prk", "0 |\n1 | 1 0 0\n | 1/2 1/2", "2:9: row 2 of A has 3 entries"),
    ("f.prk", "0\n1/0\n1/2 1/2", "2:1: division by zero"),
    ("f.prk", "0\n1/(sqrt(8)-2*sqrt(2))\n1/2 1/2", "2:1: division by zero"),
    ("f.prk", "0 | |\n1 | 1 | 1\n | 1/2 1/2 | 1", "3:14: b of part 2 has 1 entry"),
    ("f.prk", "0 | |\n1 | 1\n | 1/2 1/2 | 1 0", "2:1: this row has 1 bar"),
    ("f.prk", "gamma = 1/2\n0\ngama\n0 1", "3:1: unknown name 'gama'; did you mean 'gamma'?"),
    ("f.prk", "a = b\nb = a\na\n1", "1:1: 'a' is defined in terms of itself"),
    ("f.prk", "oder: 2\n0\n1", "1:1: unknown key 'oder'; did you mean 'order'?"),
    ("f.prk", "x" + "é" * 30 + ": 2\n0\n1", "1:1: unknown key 'x" + "é" * 19 + "\ufffd'"),
    ("f.prk", "order: two\n0\n1", "1:8: 'order' must be a whole number"),
    ("f.prk", "rates: 1, 2\n0\n1", "1:8: there are 2 rates for 1 part"),
    ("f.prk", "0 |\n1 | 1\n | 3/2 - 1/2", "3:8: is this minus a sign or a difference?"),
    ("f.prk", "0 |\n1 | 0,5\n | 0 1", "2:6: is this a decimal comma?"),
    ("f.prk", "1/2√3\n1", "1:4: it is not clear whether this factor is under the '/'"),
    ("f.prk", "1½\n1", "1:2: two numbers stand side by side"),
    ("f.prk", "sqrt(-1)\n1", "1:1: a root of a negative number"),
    ("f.prk", "0.123\u2009456\n1", "1:6: a thin space"),
    ("f.prk", "PK\x03\x04\0\0", "1:5: this is not a text file"),
    ("f.json", '{"parts": [{"A": [[0, 0], [1]], "b": [1, 0]}]}', "1:27: row 2 of A has 1 entry"),
    (
        "f.json",
        '{"parts": [{"A": [[0]], "b": [1]}, {"A": [[0, 0], [1, 0]], "b": [1, 0]}]}',
        "1:36: the parts differ in size",
    ),
    ("f.json", '{"parts": [{"A": [[0]], "b": [1], "b": [2]}]}', "1:36: 'b' is given twice"),
    ("f.json", '{"parts": [{"A": [[0]], "b": [1], "b_hat": [2]}]}', "1:36: unknown key 'b_hat'; did you mean 'bhat'?"),
    ("f.json", '{"parts": [{"A": [[null]], "b": [1]}]}', "1:20: an entry must be a number"),
    ("f.json", '{"parts": [\n{"A": [[0]] "b": [1]}]}', "2:13: this is not valid JSON"),
    ("f.csv", "0,0,0\n1,02-Jan,0\n,0.5,0.5", "2:3: '02-Jan' looks like a date"),
    ("f.csv", "#DIV/0!,0,0\n1,1,0\n,0.5,0.5", "1:1: expected a number"),
    ("f.csv", "0;0\n1.000;0\n0,5;0,5", "2:2: this file has both decimal commas and points"),
    ("f.csv", "0,0\n1,0\n0.5,NaN", "3:5: 'NaN' is not a number"),
    (
        "f.tex",
        r"\begin{array}{c|cc} 0 & 0 & 0 \\ 1 & \frac{1}{0} & 0 \\ \hline & 0 & 1 \end{array}",
        "1:44: division by zero",
    ),
    ("f.tex", r"\begin{array}{c|c} 0 & x \\ \hline & 1 \end{array}", "1:24: 'x' has no value"),
    ("f.tex", r"\begin{document} Words. \end{document}", "1:1: there is no tableau"),
]

HUGE_FILES = {
    "exponent": "1e999999999999\n1",
    "tower": "9^9^9^9\n1",
    "brackets": "(" * 200_000 + "1" + ")" * 200_000 + "\n1",
    "signs": "-" * 200_000 + "1\n1",
    "sum": "1+" * 200_000 + "1\n1",
    "digits": "0." + "1" * 5000 + "\n1",
    "size": "10^400\n1",
    "stages": "0\n" * 1200 + "1",
    "parts": "0|" * 20 + "0\n" + "1|" * 20 + "1",
    "zeros": "A = zeros(99999999); b = [1];",
    "json": '{"parts": ' + "[" * 200_000,
    "doubling": "a0 = 1\n" + "".join(f"a{i + 1} = a{i}+a{i}\n" for i in range(90)) + "a90\n1",
    "terms": "unknowns: a b c d e f\n(a+b+c+d+e+f)^150\n1",
}


class Refusals(Case):
    def test_bad_files_get_a_place_and_a_cause(self):
        for name, content, message in BAD_FILES:
            with self.subTest(content):
                self.assertIn(f"\n{name}:{message}", "\n" + self.refusal("check", self.write(name, content)))

    def test_huge_inputs_are_refused_in_little_memory(self):
        for name, content in HUGE_FILES.items():
            with self.subTest(name):
                message = self.refusal(
                    "check", "-", stdin=content, preexec_fn=None if SANITIZED else limit(resource.RLIMIT_AS, 1 << 30)
                )
                self.assertRegex(message, r"^stdin:\d+:\d+: .*(limit|at most|too deep)")

    def test_500_stages_and_1000_digits_are_within_the_limits(self):
        s = 500
        euler_steps = {"A": [["1/500"] * i + ["0"] * (s - i) for i in range(s)], "b": ["1/500"] * s}
        self.assertHas(self.check({"parts": [euler_steps]}), stages=s, order=1)
        verdict = self.check(self.tableau("gauss6", "--digits", 1000))
        self.assertHas(verdict, order=6, exact_order=1)

    def test_mistyped_words_get_a_suggestion(self):
        for arguments, suggestion in (
            (("chek", "tw2"), "'check'"),
            (("check", "tw2", "--verbos"), "--verbose"),
            (("check", "dormand-prinse"), "'dormand-prince'"),
            (("run", "burger", "tw2"), "'burgers'"),
            (("check", "tw2", "--expect", "ordre=2"), "'order'"),
        ):
            self.assertIn(f"did you mean {suggestion}?", self.refusal(*arguments))

    def test_wrong_calls(self):
        for call, cause in {
            "": "Usage",
            "check": "a scheme is missing",
            "check tw2 --nu 1": "does not apply",
            "check tw2 --tol": "needs a value",
            "check tw2 --tol -1": "--tol needs",
            "check tw2 --rates 1": "has 2 parts",
            "check tw2 --json --latex": "not both",
            "check .": "folder",
            "wnorm tw2 --m 0": "--m needs",
            "wnorm tw2 --nu 1/0": "--nu needs",
            "report tw2": "-o is missing",
            "report tw2 -o x.doc": ".html, .md or .tex",
            "convert tw2": "--to is missing",
            "convert tw2 --to f77": "unknown format",
            "list tw2": "too many",
            "run advection tw2 --refine 1:0": "--refine needs",
            "run advection tw2 --m 9999999": "limit",
            "run rotation tw2 --m 5000": "limit",
        }.items():
            self.assertIn(cause, self.refusal(*call.split()))
