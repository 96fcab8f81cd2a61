"""The rules of docs/architecture.md on folders, headers and includes."""

import re
import unittest
from graphlib import TopologicalSorter

from support import ROOT

SOURCES = {
    str(path.relative_to(ROOT / "src")): path.read_text(encoding="utf-8") for path in (ROOT / "src").rglob("*.[ch]")
}


def includes(name):
    return re.findall(r'#include "([\w/]+\.h)"', SOURCES[name])


def module_of(name):
    """x.c and x.h are one module, and x_y.c belongs to it unless it has a header of its own."""
    stem = name[:-2].removesuffix("_body")
    while stem + ".h" not in SOURCES and "_" in stem:
        stem = stem.rpartition("_")[0]
    return stem if stem + ".h" in SOURCES else name[:-2]


class Layout(unittest.TestCase):
    def test_folders_use_only_those_before_them(self):
        layers = re.findall(r"^\| `src/(\w+)`", (ROOT / "docs/architecture.md").read_text(encoding="utf-8"), re.M)
        for name in SOURCES:
            folder = name.split("/")[0]
            allowed = ["cli"] if folder == "cli" else layers[: layers.index(folder) + 1]
            for header in includes(name):
                self.assertIn(header.split("/")[0], allowed, name)

    def test_no_modules_use_each_other_in_a_circle(self):
        modules = TopologicalSorter()
        for name in SOURCES:
            modules.add(module_of(name), *{module_of(header) for header in includes(name)} - {module_of(name)})
        self.assertGreater(len(list(modules.static_order())), 100)

    def test_a_function_is_declared_in_the_header_of_its_module(self):
        checked = 0
        for name in (name for name in SOURCES if name.endswith(".c")):
            for function in re.findall(r"^(?!static)\w[^;{}()=#]*?\b(\w+)\([^;{}]*\)\n{", SOURCES[name], re.M):
                if function != "main" and not function.startswith("prk_"):
                    header = SOURCES.get(module_of(name) + ".h", "")
                    self.assertTrue(re.search(rf"\b{function}\b", header), f"{name}: {function}")
                    checked += 1
        self.assertGreater(checked, 300)
