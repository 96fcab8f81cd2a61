import csv
import html
import json
import os
import re
import resource
import shutil
import stat
import subprocess
import unittest
import urllib.parse
import xml.etree.ElementTree as ElementTree

from support import SANITIZED, Case, limit, needs_gnuplot

NAME = "'<i>&lt; 5%_\"`touch x`$\\@{#"


def svg_text(source):
    return "".join(ElementTree.fromstring(source).itertext()).replace("\u2060", "")


class Documents(Case):
    def setUp(self):
        super().setUp()
        self.named = self.write("named.json", json.dumps(dict(self.tableau("tw2"), name=NAME, source=NAME)))

    @needs_gnuplot
    def test_a_plot_in_each_format(self):
        for call in (
            "wnorm tw2",
            "wnorm tw2 --versus nu",
            "stability ars222",
            "run advection tw2",
            "run advection tw2 --m 50",
            "run advection tw2 cs2 --m 20,40 --nu 0.4,0.5 --work",
            "run burgers tw2 --m 100",
            "run rotation tw2 --m 12",
        ):
            for extension, start in ("svg", b"<?xml"), ("pdf", b"%PDF"), ("png", b"\x89PNG"):
                self.call(*call.split(), "--plot", "figure." + extension)
                self.assertTrue((self.folder / f"figure.{extension}").read_bytes().startswith(start), call)
        self.assertIn(".svg, .pdf or .png", self.call("wnorm", "tw2", "--plot", "f.gif", status=2).stderr)

    @needs_gnuplot
    def test_a_name_stays_text_in_a_plot_and_its_script(self):
        self.call("run", "advection", self.named, "--plot", "<it's `touch x`.svg", "--keep-script")
        drawn = self.read("<it's `touch x`.svg")
        self.assertIn(NAME, svg_text(drawn))
        (self.folder / "<it's `touch x`.svg").unlink()
        subprocess.run(["gnuplot", "./<it's `touch x`.gp"], cwd=self.folder, check=True)
        self.assertEqual(self.read("<it's `touch x`.svg"), drawn)
        self.assertFalse((self.folder / "x").exists())

    def test_a_name_stays_text_in_csv(self):
        for name, cell in (NAME, "'" + NAME), ("=1+1", "'=1+1"), ("a,b", "a,b"):
            rows = csv.reader(
                self.call("wnorm", "-", "--csv", stdin=dict(self.tableau("tw2"), name=name)).stdout.splitlines()
            )
            self.assertEqual(list(rows)[1][0], cell)

    @needs_gnuplot
    def test_the_html_report(self):
        self.call("report", self.named, "ars222", "rk4", "-o", "r.html")
        page = self.read("r.html")
        self.assertNotIn("<i>", page)
        self.assertNotRegex(page, r'(src|href)="(?!data:|#)')
        self.assertIn(NAME, svg_text(urllib.parse.unquote(re.findall('src="data:[^,]*,([^"]*)', page)[0])))
        text = html.unescape(re.sub("<[^>]*>", "", re.sub("<nav>.*?</nav>", "", page[page.index("<body") :])))
        sections = [
            "side by side",
            NAME + ": order 2",
            "expected on a PDE",
            "The norm of W against",
            "Tableau",
            "Order conditions",
            "Consistency",
            "Error polynomials",
            "The largest stable",
            "The matrix W",
            "split by cells:",
            "split by fluxes:",
            "refluxed: WENO5",
            "ARS(2,2,2) is implicit",
            "RK4 has one part",
        ]
        places = [text.index(section) for section in sections]
        self.assertEqual(places, sorted(places))

    @needs_gnuplot
    def test_a_report_opens_with_its_answers_and_folds_the_rest(self):
        self.call("build", "subcycle", "rk4", "--rates", "1,2", "-o", "s.prk")
        self.call("report", "s.prk", "--operator", "upwind3", "-o", "r.html")
        page = self.read("r.html")
        summary, rest = page[page.index("<body") :].split("</nav>")
        limit = min(row["stable_nu"] for row in self.json("stability", "s.prk", "--operator", "upwind3")["limits"])
        for words in "order 4, exactly", "least order, max norm", f">{limit:.4g}<", "4 evaluations", "<img":
            self.assertIn(words, summary)
        links = re.findall('href="#(.*?)">(.*?)<', summary)
        self.assertEqual(links, re.findall('<a id="(s\\d+)"></a><h2>(.*?)<', rest))
        self.assertGreater(len(links), 5)
        unfolded = re.sub("<details>.*?</details>", "", rest, flags=re.S)
        tables = re.findall('<table class="data">.*?</table>', unfolded, re.S)
        self.assertLess(max(table.count("<tr>") for table in tables), 12)
        self.assertLess(max(map(len, re.findall('<p class="formula">.*?</p>', unfolded)), default=0), 1000)

    def test_a_comparison_has_the_step_for_each_evaluation(self):
        self.call("report", "tw2", "rk4", "-o", "r.md", env={"PATH": str(self.folder)})
        page = self.read("r.md")
        self.assertIn("| Step for each evaluation | 0.5, 0.5 | 0.348 |", page)  # 1/2 and 2/4; 1.393/4
        self.assertEqual(page.count("convergence theorem"), 1)
        self.assertEqual(set(re.findall(r"\]\(#(s\d+)\)", page)), set(re.findall('<a id="(s\\d+)">', page)))

    def test_a_comparison_keeps_what_qualifies_its_figures(self):
        self.call("build", "subcycle", "ssp33", "--rates", "1,8", "-o", "s.prk")
        late = self.write("late.json", '{"A": [[0, 0], [1, 0]], "b": ["1/2", "1/2"], "c": [0, "1/2"]}')
        schemes = "s.prk", late, "candy-rozmus4", "perk2-4-8"
        self.call("report", *schemes, "--operator", "upwind", "-o", "r.md", env={"PATH": str(self.folder)})
        rows = {}
        for line in self.read("r.md").split("\n\n")[1].splitlines():
            label, *rows[label] = (cell.strip() for cell in line.split("|")[1:-1])
        self.assertIn("but order 1 where f depends on t", rows["Order"][1])
        self.assertIn("4 on separable problems", rows["Order"][2])
        self.assertEqual(rows["Warnings"], ["–", "1", "–", "–"])
        self.assertEqual(rows["That limit"][0], "moves with m, and lets errors grow below it")
        self.assertEqual((rows["Stable ν"][2], rows["Rates"][3]), ("–", "1, 2.333"))

    def test_a_wide_tableau_is_cut_into_panels_that_hold_every_entry(self):
        self.call("report", "ark436l2sa", "-o", "r.html", env={"PATH": str(self.folder)})
        self.assertNotIn("<sub></sub>", self.read("r.html"))
        shown = {}
        for panel in re.findall(r'<table class="tableau panel">.*?</table>', self.read("r.html"), re.S):
            head, *rows = [["".join(cell.itertext()) for cell in row] for row in ElementTree.fromstring(panel)]
            self.assertLess(sum(max(map(len, column)) + 3 for column in zip(head, *rows)), 100)
            shown.update({(head[0], row[0], j): x for row in rows for j, x in zip(head[1:], row[1:])})
        for k, part in enumerate(self.tableau("ark436l2sa")["parts"], 1):
            for i, row in [*enumerate(part["A"], 1), ("b", part["b"])]:
                cells = [shown.get((f"A{k}", str(i), str(j))) or "0" for j in range(1, 7)]
                self.assertEqual([cell.replace("−", "-") for cell in cells], row)

    @needs_gnuplot
    def test_the_markdown_report(self):
        self.call("report", self.named, "-o", "my report.md")
        page = self.read("my report.md")
        self.assertIn(NAME, html.unescape(page))
        self.assertNotRegex(page, "<i>|`touch")
        images = re.findall(r"\]\(([^#].*?)\)", page)
        self.assertEqual(len(images), 20 + 2)
        for image in images:
            self.assertTrue(ElementTree.fromstring(self.read(image)).tag.endswith("svg"))

    @needs_gnuplot
    @unittest.skipUnless(shutil.which("pdflatex"), "pdflatex is not installed")
    def test_the_latex_report_compiles(self):
        family = self.write("f.prk", "name: [漢 é ν ħ]\nunknowns: a_1_2\n0\na_1_2\n0 1")
        self.call("report", self.named, family, "petsc-mprk-2a23", "ark436l2sa", "crouzeix4", "-o", "r.tex")
        done = subprocess.run(
            ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "r.tex"],
            cwd=self.folder,
            capture_output=True,
            errors="replace",
        )
        self.assertEqual(done.returncode, 0, done.stdout[-1500:])

    @needs_gnuplot
    @unittest.skipUnless(shutil.which("pdflatex"), "pdflatex is not installed")
    def test_long_conditions_stay_on_the_latex_page(self):
        part = json.loads(self.text("convert", "fehlberg78", "--to", "json"))["parts"][0]
        share = "0.41421356237309504880168872420969807857"
        weights = [f"{b} + {share}*({bhat} - {b})" for b, bhat in zip(part["b"], part["bhat"])]
        blend = self.write("blend.json", json.dumps({"parts": [{"A": part["A"], "b": weights}]}))
        self.call("report", blend, "-o", "r.tex")
        subprocess.run(["pdflatex", "-interaction=batchmode", "r.tex"], cwd=self.folder, capture_output=True)
        log = (self.folder / "r.log").read_bytes()
        self.assertIn(b"Output written", log)
        self.assertNotIn(b"Overfull", log)

    def test_a_report_has_the_status_of_its_claims(self):
        self.call("report", "heun", "--expect", "order=3", "-o", "r.md", status=1)
        self.assertIn("The claim order = 3 fails", self.read("r.md"))

    @needs_gnuplot
    def test_reproduce(self):
        self.call("reproduce", "--quick", "-o", "new/paper")
        page = self.read("new/paper/README.md")
        self.assertEqual(page.count("Of 12 printed errors, 12 are met"), 2)
        self.assertIn("only with the paper's description", page)
        self.assertIn("| 0.5 | 0.0625 | 0.0625 |", page)
        self.assertEqual(len(list((self.folder / "new/paper").glob("*.svg"))), 5)


class Faults(Case):
    def setUp(self):
        super().setUp()
        for name in "old.svg", "old.html", "old.json":
            self.write(name, "old")

    def assert_untouched(self):
        self.assertEqual(
            {path.name: path.read_text() for path in self.folder.iterdir() if path.is_file()},
            {"old.svg": "old", "old.html": "old", "old.json": "old"},
        )

    def with_gnuplot(self, script):
        (self.folder / "bin").mkdir(exist_ok=True)
        if script:
            (self.folder / self.write("bin/gnuplot", "#!/bin/sh\n" + script)).chmod(0o755)
        return {"PATH": str(self.folder / "bin")}

    def test_without_gnuplot_all_else_works(self):
        done = self.call("wnorm", "tw2", "--plot", "old.svg", env=self.with_gnuplot(None), status=2)
        self.assertTrue("bounded" in done.stdout and "gnuplot-nox" in done.stderr)
        self.assert_untouched()
        self.assertIn("gnuplot-nox", self.call("report", "tw2", "-o", "new.html", env=self.with_gnuplot(None)).stderr)
        self.assertIn("needs gnuplot", self.read("new.html"))

    def test_a_failing_gnuplot(self):
        for script, cause in (
            ("echo broken >&2; exit 1", "broken"),
            ("echo '<svg>'", "no complete figure"),
            ("kill -9 $$", "no complete figure"),
        ):
            self.assertIn(
                cause, self.call("wnorm", "tw2", "--plot", "old.svg", env=self.with_gnuplot(script), status=2).stderr
            )
            self.assertIn(cause, self.refusal("report", "tw2", "-o", "old.html", env=self.with_gnuplot(script)))
        self.assert_untouched()

    def test_no_room_for_the_output(self):
        self.assertIn(
            "old.json: cannot write",
            self.refusal("check", "tw2", "--json", "-o", "old.json", preexec_fn=limit(resource.RLIMIT_FSIZE, 100)),
        )
        self.assertRegex(
            self.refusal("report", "tw2", "-o", "old.html", preexec_fn=limit(resource.RLIMIT_FSIZE, 5000)),
            "cannot write|gnuplot failed",
        )
        with open("/dev/full", "w") as full:
            self.assertIn("cannot write the output", self.refusal("check", "tw2", stdout=full))
        self.assert_untouched()

    def test_a_folder_that_cannot_be_written(self):
        for call in (
            "report tw2 -o absent/r.html",
            "check tw2 -o old.json/r",
            "reproduce -o old.svg/paper",
            "check tw2 -o .",
        ):
            self.assertIn("cannot", self.refusal(*call.split()))
        self.assert_untouched()

    def test_a_failed_command_keeps_the_old_file(self):
        self.refusal("wnorm", "tw2", "rk4", "-o", "old.json")
        self.assert_untouched()

    def test_a_closed_pipe_ends_quietly(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.assertEqual(self.call("list", stdout=writer, status=-13).stderr, "")
        os.close(writer)

    @unittest.skipIf(SANITIZED, "the sanitizer needs the address space")
    def test_too_little_memory(self):
        for call in (
            "run rotation sh2 --m 4000 --nu 1 --time 1e-4",
            "wnorm petsc-mprk-2a33 --m 10000 --precision 16384",
            "poly petsc-mprk-2a33 --degree 14",
        ):
            self.assertIn(
                "out of memory",
                self.refusal(*call.split(), "-o", "old.json", preexec_fn=limit(resource.RLIMIT_AS, 100 << 20)),
            )
        self.assert_untouched()

    def test_links_and_permissions_survive(self):
        (self.folder / "link").symlink_to("old.json")
        (self.folder / "old.json").chmod(0o600)
        self.call("check", "tw2", "--json", "-o", "link")
        self.assertTrue((self.folder / "link").is_symlink())
        self.assertEqual(
            (json.loads(self.read("old.json"))["order"], stat.S_IMODE((self.folder / "old.json").stat().st_mode)),
            (2, 0o600),
        )
