"""Exports are run in their languages, and Julia's in a model of it, and compared with the true values."""

import json
import random
import re
import sys
from fractions import Fraction

from languages import compiled, needs, octave, output_of
from support import Case

# Each entry, and its value as SymPy spells it if that differs by more than ^.
FRACTIONS = [
    "9223372036854775807+1",
    "-9223372036854775807-2",
    "3037000500*3037000500",
    "170141183460469231731687303715884105727+1",
    "1/999983+1/999979+1/999961+1/999959",
    "1/9999/9973/9967/9949/9941",
    "(1+2)/(3*4)",
    "-(1+2)/7",
    "2*3/4",
    "2/(3/4)",
    "1/2/3",
    "10^30/7",
    "2^64",
    "2^-70",
    "(1+2)^-2",
    "(-2)^3-2^2",
    "(2/3)^50",
    "0.1",
    "-0.25/3",
    "1/0.3",
    "0.5^2",
    "2.0/3",
    "1e30/3",
]
ROOTS = ["2^(1/3)", "1/(2-2^(1/3))", "(2/3)^(-2/5)", "(1+2)^0.5", "sqrt(1/3)", "cos(pi/7)/3", "2^sqrt(2)", "1/pi"]
OTHERS = {
    "padded": "007/010\n01",
    "cube-root": "cbrt(-2)\n1/3",
    "rounded": "0.4358665215 0\n1/3 1.2e-7\n0.12345678901234567890123456789 1/7",
    "long-decimal": f"0.{'1234567' * 15}\n1",
    "root-in-c": "sqrt(2)/2 | 0.7071067811865476\n---\n| 1",
    "one-column": json.dumps({"parts": [{"A": [[0, 0], [1, 0]], "b": ["1/2", "1/2"], "dense": [["1/2"], ["1/2"]]}]}),
}

PYTHON = """
import json, sys
from fractions import Fraction
def shown(x):
    if isinstance(x, list):
        return [shown(item) for item in x]
    if isinstance(x, (int, Fraction)) or sys.flags.no_site:
        return str(x)
    assert not x.atoms(sys.modules["sympy"].Float), x
    return str(x.evalf(60))
for path in sys.argv[1:]:
    names = {}
    exec(open(path, encoding="utf-8").read(), names)
    print(json.dumps({name: shown(x) for name, x in names.items() if isinstance(x, list)}))
"""

OCTAVE = r"""
function run_one(path)
  source(path);
  clear path
  for name = who'
    printf('%s %s;', name{1}, sprintf('%.17g ', eval(name{1}).'));
  end
  printf('\n');
end
"""

C_ARRAY = re.compile(r"^static const double (\w+_(A|b|bhat|W|G|alpha|beta|gamma))\[", re.M)


def flat(array):
    return [x for item in array for x in flat(item)] if isinstance(array, list) else [array]


def random_fraction(chance, depth):
    """Its text, fully bracketed, and its value, which is not zero."""
    if depth == 0:
        text = chance.choice(["2", "3", "7", "0.5", "1.0", "1e3", "46341", "3037000499", str(2**63 - 1), str(2**63)])
        return text, Fraction(text)
    (left, x), (right, y) = (random_fraction(chance, chance.randrange(depth)) for _ in "xy")
    forms = {"{}+{}": x + y, "{}-{}": x - y, "{}*{}": x * y, "{}/{}": x / y, "-{}": -x, "{}^2": x**2, "{}^-1": 1 / x}
    form = chance.choice([form for form, value in forms.items() if 1e-60 < abs(value) < 1e60])
    return f"({form.format(left, right)})", forms[form]


def arrays_of(scheme):
    """A scheme in JSON, by the names that scripts give its arrays."""
    arrays = {name: scheme[name] for name in ("c", "alpha", "beta", "gamma") if name in scheme}
    for k, part in enumerate(scheme.get("parts", []), 1):
        arrays.update({f"{name}{k if len(scheme['parts']) > 1 else ''}": array for name, array in part.items()})
    for name in "W", "G":
        arrays.update({f"{name}{k}": array for k, array in enumerate(scheme.get(name, []))})
        arrays.update({f"{name}hat{k}": row for k, row in enumerate(scheme.get("embedding", {}).get(name, []))})
    return arrays


def c_array(scheme, name):
    """C spells out the zeros that JSON leaves out, and puts an embedding below its matrix."""
    if "parts" in scheme:
        return [part[name] for part in scheme["parts"]]
    if "beta" in scheme:
        return scheme.get(name, [0] * len(scheme["beta"]) ** 2)
    matrices = scheme[name]
    if "embedding" in scheme:
        matrices = [[*matrix, row] for matrix, row in zip(matrices, scheme["embedding"][name], strict=True)]
    powers = max(len(scheme.get(kind, [])) for kind in "WG")
    return matrices + [[0] * len(flat(matrices[0]))] * (powers - len(matrices))


class Exports(Case):
    def awkward(self):
        texts = {f"entry{n}": f"{entry}\n1/3" for n, entry in enumerate(FRACTIONS + ROOTS)} | OTHERS
        return [self.write(name, text) for name, text in texts.items()]

    def exports(self, form, sources):
        return [self.call("convert", source, "--to", form).stdout for source in sources]

    def files(self, form, suffix, sources):
        return [self.write(f"export{n}.{suffix}", text) for n, text in enumerate(self.exports(form, sources))]

    def assertHolds(self, source, arrays, tolerance):
        """An export gives c as it was written or as far as it is known, so c is held only to the row sums."""
        expected = arrays_of(self.tableau(source, "--digits", 60))
        self.assertLessEqual(set(expected), set(arrays), source)
        for name in expected:
            ours, theirs = ([Fraction(str(x)) for x in flat(array[name])] for array in (expected, arrays))
            self.assertEqual(len(ours), len(theirs), (source, name))
            for x, y in zip(ours, theirs):
                self.assertLessEqual(abs(x - y), (1e-4 if name == "c" else tolerance) * (abs(x) or 1), (source, name))

    def run_python(self, tolerance, *flags):
        sources = self.schemes() + self.awkward()
        lines = output_of(self.folder, sys.executable, *flags, "-c", PYTHON, *self.files("python", "py", sources))
        for source, line in zip(sources, lines.splitlines(), strict=True):
            self.assertHolds(source, json.loads(line), tolerance)

    @needs("sympy")
    def test_python_is_exact_with_sympy(self):
        self.run_python(1e-55)

    def test_python_runs_without_sympy(self):
        self.run_python(1e-12, "-S")

    @needs("sympy")
    def test_python_and_julia_hold_the_values_that_sympy_gives_the_entries(self):
        import sympy
        from julia_model import run_julia

        for entry in FRACTIONS + ROOTS:
            true, names = sympy.sympify(entry, rational=True), {}
            exec(*self.exports("python", [self.write("entry", f"{entry}\n1/3")]), names)
            self.assertEqual(sympy.sympify(names["A"][0][0]) - true, 0, entry)
            julia = run_julia(*self.exports("julia", ["entry"]))
            self.assertEqual(julia["b"], [sympy.Rational(1, 3)])
            if entry in FRACTIONS:
                self.assertTrue(julia["A"][0][0].is_Rational and julia["A"] == [[true]], entry)

    @needs("sympy")
    def test_julia_neither_overflows_nor_falls_to_doubles(self):
        from julia_model import run_julia

        sources = self.schemes() + self.awkward()
        for source, script in zip(sources, self.exports("julia", sources)):
            arrays = run_julia(script)
            self.assertHolds(source, arrays, 1e-55)
            for name in arrays:
                vectors = "A|B|c" if "prk type: 2n" in script else "b(?!eta)|c|.hat|dense_"
                self.assertEqual(isinstance(arrays[name][0], list), not re.match(vectors, name), name)
        (long_decimal,) = flat(run_julia(*self.exports("julia", ["long-decimal"]))["A"])
        self.assertIn("1234567" * 15, str(long_decimal + 1e-120))

    @needs("sympy")
    def test_random_arithmetic_stays_exact(self):
        from julia_model import run_julia

        chance, names = random.Random(1), {}
        rows = [[random_fraction(chance, 5) for _ in range(25)] for _ in range(25)]
        texts, values = ([[entry[k] for entry in row] for row in rows] for k in (0, 1))
        source = [self.write("random.json", json.dumps({"parts": [{"A": texts, "b": texts[0]}]}))]
        exec(*self.exports("python", source), names)
        self.assertEqual({type(x) for x in flat(names["A"])}, {int, Fraction})
        self.assertEqual(names["A"], values)
        self.assertEqual(run_julia(*self.exports("julia", source))["A"], values)

    @needs("sympy")
    def test_the_model_of_julia_objects(self):
        from julia_model import run_julia

        for entry in "1/2", "0.1", "2^64", "2^(-1)", "sqrt(2)", "big(2)^(1//3)", "3037000500*3037000500", "pi":
            self.assertRaises(AssertionError, run_julia, f"b = Real[{entry}]\n")
        self.assertRaises(AssertionError, run_julia, "b = [1//3, sqrt(big(2))]\n")

    def test_julia_gets_doubles_on_request(self):
        script = self.call("convert", "rk4", "--to", "julia", "--double").stdout
        self.assertIn("b = Float64[0.16666666666666666, 0.3333333333333333,", script)

    @needs("octave-cli")
    def test_matlab(self):
        sources = self.schemes() + self.awkward()
        calls = "".join(f"run_one('{name}');\n" for name in self.files("matlab", "m", sources))
        for source, line in zip(sources, octave(self.folder, OCTAVE + calls).splitlines(), strict=True):
            self.assertHolds(source, {name: row for name, *row in map(str.split, line.split(";")[:-1])}, 1e-12)

    @needs("gcc")
    def test_c_holds_the_nearest_doubles(self):
        sources, program, expected = self.schemes() + self.awkward(), "#include <stdio.h>\nint main(void) {\n", []
        for source, header in zip(sources, self.exports("c", sources)):
            scheme = self.tableau(source, "--double")
            program += "{\n" + header
            for array, name in C_ARRAY.findall(header):
                program += f'for (size_t i = 0; i < sizeof {array} / 8; i++) printf("%a ", ((double *){array})[i]);\n'
                program += 'puts("");\n'
                expected.append((source, name, [*map(float, flat(c_array(scheme, name)))]))
            program += "}\n"
        self.assertEqual({source for source, _, _ in expected}, set(sources))
        lines = compiled(self.folder, "driver.c", program + "}\n", "gcc", "-std=c11").splitlines()
        for (source, name, values), line in zip(expected, lines, strict=True):
            self.assertEqual([*map(float.fromhex, line.split())], values, (source, name))

    def test_awkward_entries_come_back_equal(self):
        sources = self.awkward()
        for form, suffix in ("python", "py"), ("julia", "jl"), ("matlab", "m"):
            for source, name in zip(sources, self.files(form, suffix, sources)):
                with self.subTest(form=form, text=self.read(source)):
                    self.assertEqual(*(self.tableau(path, "--digits", 40)["parts"] for path in (name, source)))
