"""Sweeps the reference values for refluxing, if ../shared has them."""

import unittest

from support import Case
from test_corpus import SHARED, table


@unittest.skipUnless((SHARED / "reference/reflux.csv").is_file(), "there is no corpus beside the project")
class RefluxCorpus(Case):
    def test_errors_mass_and_shocks(self):
        rows = table("reference/reflux.csv")
        self.assertTrue(rows)
        for row in rows:
            options = row["scheme"], "--m", row["m"], "--split", "reflux"
            (wave,) = self.json("run", "advection", *options)["runs"]
            (shock,) = self.json("run", "burgers", *options)["runs"]
            for key in "max_error", "l1_error":
                self.assertClose(wave[key], float(row[key]), 2e-3)
            self.assertAlmostEqual(shock["shock_position"], float(row["shock_position"]), delta=1e-5)
            self.assertLess(max(abs(wave["mass_change"]), abs(shock["mass_change"])), 1e-14)
