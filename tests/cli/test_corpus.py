"""Sweeps the published tableaux and the reference values, if ../shared has them."""

import csv
import json
import unittest
from fractions import Fraction

from support import ROOT, Case

SHARED = ROOT.parent / "shared"


def table(name):
    return list(
        csv.DictReader((SHARED / name).read_text().splitlines(), delimiter="\t" if name.endswith("tsv") else ",")
    )


@unittest.skipUnless((SHARED / "corpus").is_dir(), "there is no corpus beside the project")
class Corpus(Case):
    def test_published(self):
        for row in table("corpus/published.tsv"):
            keys = "order", "exact_order", "embedded_order", "separable_order", "internally_consistent", "conservative"
            expected = {key: None if row[key] == "-" else json.loads(row[key]) for key in keys}
            path = SHARED / f"corpus/published/{row['name']}.json"
            with self.subTest(row["name"]):
                self.assertHas(self.json("check", path), **expected)
                if expected["order"] > 8:
                    continue
                del expected["exact_order"]
                files = [self.write(f"{n}.json", json.dumps(self.tableau(path, "--digits", n))) for n in range(9, 18)]
                for verdict in self.lines("check", *files):
                    self.assertHas(verdict, **expected)

    def test_faulty(self):
        for row in table("corpus/faulty.tsv"):
            with self.subTest(row["name"]):
                verdict = self.json("check", SHARED / f"corpus/faulty/{row['name']}.json", status=1)
                self.assertEqual(verdict["weights_repair"] == "swapped", "swapped" in row["fault"])
                if not row["right"] or " " in row["right"]:
                    self.assertEqual(verdict["repairs"], [])
                    continue
                repair = verdict["repairs"][0]
                place = repair["array"] + "".join(f"[{repair[key]}]" for key in ("row", "column") if repair[key])
                self.assertEqual((f"{place} of part {repair['part']}", repair["found"]), (row["fault"], row["found"]))
                self.assertEqual(Fraction(repair["suggested"]), sum(map(Fraction, row["right"].split("+"))))

    def test_interface(self):
        for row in table("corpus/interface.tsv"):
            path = SHARED / f"corpus/interface/{row['name']}.json"
            key = "expected_order" if row["problem"] == "general" else "expected_linear_order"
            orders = self.json("check", path if path.exists() else row["name"])[key]
            self.assertHas(row, **{split: f"{norms['max']} {norms['l1']}" for split, norms in orders.items()})
        built = self.json("build", "subcycle", "rk4", "--rates", "1,2")
        self.assertEqual(built["parts"], self.tableau(SHARED / "corpus/interface/subcycle-rk4-2.json")["parts"])

    def meets(self, folder):
        for row in table(f"corpus/{folder}.tsv"):
            (path,) = (SHARED / "corpus" / folder).glob(f"{row['name']}.*")
            expected = dict(item.split("=") for item in row["expected"].split())
            settings = ["--set", f"M={expected.pop('M')}"] if "M" in expected else []
            settings += ["--tol", expected.pop("tol")] if "tol" in expected else []
            with self.subTest(row["name"]):
                status = int(expected.pop("status")) if "status" in expected else (0, 1)
                verdict = self.json("check", path, *settings, status=status)
                codes = [warning["code"] for warning in verdict["warnings"]]
                if expected.get("warning"):
                    self.assertIn(expected.pop("warning"), codes)
                elif expected.pop("warning", None) == "":
                    self.assertEqual(codes, [])
                if "repair" in expected:
                    place, _, value = expected.pop("repair").rpartition(":")
                    repair = verdict["repairs"][0]
                    self.assertIn(place, ("", f"{repair['array']}[{repair['row'] or repair['column']}]"))
                    # A form's value is compared as a number: the file's own has a trailing zero.
                    read = Fraction if place else str
                    self.assertEqual(read(repair["suggested"]), read(value))
                if "near miss" in (row["note"] or ""):
                    verdict["order"] = verdict["looser_order"] or verdict["order"]
                self.assertHas(verdict, **{key: json.loads(value) for key, value in expected.items()})

    def test_families(self):
        self.meets("families")

    def test_traps(self):
        self.meets("traps")

    def test_traces(self):
        self.meets("traces")

    def test_forms(self):
        self.meets("forms")

    def test_large(self):
        for path in (SHARED / "corpus/large").iterdir():
            self.assertEqual(self.json("check", path)["exact_order"], int(path.stem.split("-")[-1]))

    def test_the_manuscript(self):
        done = self.call("check", SHARED / "paper.tex", "--json")
        self.assertEqual(done.stderr, "")
        self.assertEqual(
            [json.loads(line)["name"] for line in done.stdout.splitlines()], ["OS1", "TW1", "TW2", "CS2", "SH2"]
        )
        for name in "os1", "tw1", "tw2", "cs2", "sh2":
            self.assertEqual(self.tableau(SHARED / "paper.tex", "--scheme", name)["parts"], self.tableau(name)["parts"])

    def test_polynomials(self):
        for expected in map(json.loads, (SHARED / "reference/polynomials.jsonl").read_text().splitlines()):
            self.assertEqual(
                self.json("poly", expected["name"], "--j", ",".join(str(d["j"]) for d in expected["d"][::2])), expected
            )

    def test_norms(self):
        for row in table("reference/wnorm.csv"):
            call = "wnorm", row["scheme"], "--m", row["m"], "--nu", row["nu"]
            self.assertClose(self.json(*call)["points"][0]["norm"], float(row["norm"]), 1e-8)
            if row["exact"]:
                self.assertEqual(self.json(*call, "--exact")["points"][0]["exact"], row["exact"])

    def test_advection_and_burgers(self):
        for row in table("reference/advection.csv"):
            (run,) = self.json("run", "advection", row["scheme"], "--m", row["m"], "--split", row["split"])["runs"]
            for key in "max_error", "l1_error":
                self.assertClose(run[key], float(row[key]), 1e-3)
        for row in table("reference/burgers.csv"):
            (run,) = self.json("run", "burgers", row["scheme"], "--m", row["m"])["runs"]
            for key in "shock_position", "mass_change":
                self.assertAlmostEqual(run[key], float(row[key]), delta=1e-3)

    def test_rotation(self):
        computed = {}
        for split in "cell", "flux":
            for result in self.lines(
                "run", "rotation", "cs2", "tw2", "sh2", "--m", "50,100", "--nu", "0.5,1,2", "--split", split
            ):
                for run in result["runs"]:
                    computed[result["name"], split, run["m"], run["nu"]] = run["max_error"]
                    computed["trapezoidal-half-steps", split, run["m"], run["nu"]] = run["trapezoidal_max_error"]
        for row in table("reference/rotation.csv"):
            self.assertClose(
                computed[row["scheme"], row["split"], int(row["m"]), float(row["nu"])], float(row["max_error"]), 1e-2
            )
