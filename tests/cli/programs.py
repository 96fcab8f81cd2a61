"""Random small programs that define A and b, from the grammars in tests/programs."""

import random
import re
from dataclasses import dataclass

from support import ROOT

FIRST_INDEX = {"py": 0, "c": 0, "cpp": 0, "m": 1, "f90": 1, "f": 1}
# A dialect adds its rules to those of another.
GRAMMARS = {"cpp": ["c", "cpp"], "f90": ["fortran", "f90"], "f": ["fortran", "f"]}


@dataclass
class Program:
    text: str
    is_plain: bool


def read_grammar(suffix):
    rules = {}
    for name in ["common", *GRAMMARS.get(suffix, [suffix])]:
        for line in (ROOT / f"tests/programs/{name}.txt").read_text(encoding="utf-8").splitlines():
            if line.startswith("== "):
                choices = rules.setdefault(line[3:], [])
            elif line.startswith("    "):
                choices.append(line[4:].replace("⏎", "\n"))
    return rules


def fixed_form(line):
    return "\n     &".join(f"{'' if at else ' ' * 6}{line[at : at + 66]}" for at in range(0, len(line), 66))


def free_form(line):
    return "&\n  &".join(line[at : at + 100] for at in range(0, len(line), 100))


class Writer:
    """Writes one program. Each trap is a rule's name and the choice to make there, at least once."""

    def __init__(self, suffix, rules, chance, traps):
        self.suffix, self.rules, self.chance, self.traps = suffix, rules, chance, list(traps)
        self.stages = chance.choice([2, 3])

    def choose(self, name):
        for trap in self.traps:
            if trap[0] == name:
                self.traps.remove(trap)
                return trap[1]
        return self.chance.choice(self.rules[name])

    def field(self, match):
        n, first, name = self.stages, FIRST_INDEX[self.suffix], match[1] or match[2]
        known = {"n": n, "nn": n * n, "last": first + n - 1, "i": first + self.chance.randrange(n)}
        if name in known:
            return str(known[name])
        if name == "fill":
            places = [(str(first + i), str(first + j)) for i in range(n) for j in range(n)]
            self.chance.shuffle(places)
            return "\n".join(self.expand(self.choose("entry").replace("I", i).replace("J", j)) for i, j in places)
        if match[3]:
            name, _, separator = name.partition("|")
            count = n * n if match[3] == "**" else n
            return (separator or ", ").join(self.expand(self.choose(name)) for _ in range(count))
        return self.expand(self.choose(name))

    def expand(self, text):
        return re.sub(r"\$(\w+)|<([a-z]+(?:\|[^>]+)?)>(\*\*?)", self.field, text)

    def write(self):
        lines = self.expand("$program").split("\n")
        hoisted = [line[1:] for line in lines if line.startswith("↑")]
        lay_out = {"f": fixed_form, "f90": free_form}.get(self.suffix, str)
        rest = [line[1:] if line.startswith("¦") else lay_out(line) for line in lines if not line.startswith("↑")]
        return "\n".join(rest).replace("↓", "\n".join(hoisted)) + "\n"


def write_programs(suffix, seed, plain, repeats):
    """`plain` programs without traps, then each trap `repeats` times, then as many programs with two traps."""
    chance, rules = random.Random(f"{suffix} {seed}"), read_grammar(suffix)
    traps = [(name[5:], choice) for name in rules if name.startswith("trap ") for choice in rules[name]]
    steps = [trap for trap in traps if trap[0] == "step"]
    pairs = [(trap, chance.choice([step for step in steps if step != trap])) for trap in traps]
    plans = [()] * plain + [(trap,) for trap in traps] * repeats + pairs
    return [Program(Writer(suffix, rules, chance, plan).write(), not plan) for plan in plans]
