"""Times prk beside its baselines and prints the ratios.

prk is timed as a whole process, and a baseline without its start-up. NODEPY may name a checkout of
NodePy, and FEAGIN14 a JSON file of Feagin's method of order 14.
"""

import contextlib
import csv
import json
import os
import platform
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any, Callable

import baselines
import dense_limit
import probes
import schemes
import sources
from prk import check, probe

BUILD = Path(sys.argv[1])
TABLEAUX = Path(__file__).resolve().parents[2] / "tableaux"
PAPER_M, PAPER_NU = [20, 40, 80, 160, 320, 640], [0.5, 0.75, 0.9, 0.95, 1]


@dataclass
class Run:
    seconds: float
    output: str

    def results(self) -> list[Any]:
        return [json.loads(line) for line in self.output.splitlines()]


def best_of(work: Callable[[], Any], patience: float = 2) -> tuple[float, Any]:
    """The least time of the calls that fit in `patience` seconds. A first may pay for imports, so it needs a second."""
    times: list[float] = []
    while len(times) < 2 or (sum(times) < patience and len(times) < 100):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return min(times), result


def prk(*arguments: object, patience: float = 2) -> Run:
    command = [str(BUILD / "prk"), *map(str, arguments)]
    return Run(*best_of(lambda: subprocess.run(command, check=True, capture_output=True, text=True).stdout, patience))


def megabytes(*arguments: object) -> str:
    command = [str(BUILD / "microbench"), "--memory", str(BUILD / "prk"), *map(str, arguments)]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout.split()[-1] + " MB"


def show(what: str, run: Run, remark: str = "") -> None:
    print(f"{what:48} {1000 * run.seconds:9.1f} ms  {remark}", flush=True)


def compare(what: str, run: Run, name: str, seconds: float) -> None:
    show(what, run, f"{name} {1000 * seconds:.0f} ms: ratio {seconds / run.seconds:.3g}")


def require_close(ours: float, theirs: float) -> None:
    if abs(ours - theirs) > 1e-4 * abs(theirs):
        sys.exit(f"prk gives {ours}, and the baseline {theirs}")


def compare_with_nodepy(what: str, run: Run, path: Path, modes: list[str]) -> None:
    sys.path.insert(0, os.environ.get("NODEPY", "."))
    try:
        import numpy
        import sympy
        from nodepy import rk
    except ImportError:
        show(what, run, "NodePy skipped: set NODEPY to a checkout")
        return
    part = json.loads(path.read_text())["parts"][0]
    for mode in modes:
        number = sympy.Rational if mode == "exact" else lambda entry: float(Fraction(entry))
        A = numpy.array([[number(entry) for entry in row] for row in part["A"]])
        method = rk.ExplicitRungeKuttaMethod(A, numpy.array([number(entry) for entry in part["b"]]))
        with contextlib.redirect_stdout(None):
            seconds, order = best_of(lambda: method.order(mode=mode) if mode == "exact" else method.order(tol=1e-10))
        compare(what, run, f"NodePy {mode} (order {order})", seconds)


def bench_orders(folder: Path) -> Path:
    def saved(scheme: dict[str, Any]) -> Path:
        path = folder / f"{scheme['name']}.json"
        path.write_text(json.dumps(scheme))
        return path

    midpoint, pair = saved(schemes.extrapolated_midpoint(10)), saved(schemes.extrapolated_os1(8))
    first = prk("check", midpoint)
    compare_with_nodepy("check, extrapolated midpoint of order 10", first, midpoint, ["exact", "float"])
    feagin = Path(os.environ.get("FEAGIN14", "../shared/corpus/published/feagin14.json"))
    if feagin.exists():
        compare_with_nodepy("check, Feagin 14 at 60 digits", prk("check", feagin), feagin, ["float"])
    else:
        print("Feagin 14 skipped: set FEAGIN14 to its JSON file")
    for order, path in (8, pair), (10, saved(schemes.extrapolated_os1(10))):
        run = prk("check", path)
        remark = f"{run.seconds / first.seconds:.1f} times the first; {megabytes('check', path)}"
        show(f"check, extrapolated OS1 of order {order}", run, remark)
    return pair


def bench_catalogue_folder(folder: str, start_up: Run, goal: str) -> None:
    """Shows the entry whose check takes longest."""
    names = sorted(path.stem for path in (TABLEAUX / folder).glob("*.prk"))
    if not names:
        sys.exit(f"tableaux/{folder} has no entries")
    runs = {name: prk("check", name, patience=0.3) for name in names}
    name = max(runs, key=lambda name: runs[name].seconds)
    beyond = 1000 * (runs[name].seconds - start_up.seconds)
    remark = f"{name}: {beyond:.1f} ms beyond start-up; goal {goal}"
    show(f"check, slowest of {len(names)} in tableaux/{folder}", runs[name], remark)


def bench_source_files(folder: Path) -> None:
    measured: list[tuple[float, int]] = []
    for tables in 50, 500:
        path = folder / f"solver{tables}.c"
        path.write_text(sources.solver_in_c(tables))
        orders = [result["order"] for result in prk("check", path, "--json", patience=0).results()]
        if orders != [4] * tables:
            sys.exit(f"{path.name} has {tables} tables of order 4, and prk finds the orders {orders}")
        run, memory = prk("check", path), megabytes("check", path)
        measured.append((run.seconds, int(memory.split()[0])))
        time_ratio, memory_ratio = (last / first for first, last in zip(measured[0], measured[-1]))
        growth = f"{time_ratio:.1f} times the time and {memory_ratio:.1f} times the memory; goal 12"
        remark = f"{memory}; {growth if len(measured) > 1 else 'goal 1 s'}"
        show(f"check, C file of {tables * sources.LINES_PER_TABLE} lines, {tables} tables", run, remark)


def bench_probe(folder: Path) -> None:
    path = folder / "long.txt"
    for what, stepper in ("250 steps of RK4", probes.subcycled_rk4), ("Chebyshev's recurrence", probes.chebyshev):
        path.write_text(probes.trace_of(stepper, 1000))
        run = prk("check", path, "--json")
        show(f"check, 1000 calls: {what}", run, f"order {run.results()[0]['order']}; goal 2 s")
    try:
        step = probes.scipy_dop853()
    except ImportError:
        print("prk.probe skipped: it needs SciPy")
        return
    seconds, scheme = best_of(lambda: probe(step))
    show("prk.probe, SciPy's DOP853", Run(seconds, ""), f"order {check(scheme).order}; goal 50 ms")


def arrays_of(name: str) -> Any:
    return baselines.arrays_of(prk("convert", name, "--to", "json").results()[0])


def bench_norms() -> None:
    cases = [(*arrays_of("tw2"), 1), (*arrays_of("cs2"), 0)]
    run = prk("wnorm", "tw2", "cs2", "--json")
    seconds, norms = best_of(
        lambda: [baselines.dense_norm(A, b, q, m, nu) for A, b, q in cases for nu in PAPER_NU for m in PAPER_M]
    )
    for point, norm in zip([point for result in run.results() for point in result["points"]], norms):
        require_close(point["norm"], norm)
    compare("wnorm, TW2 and CS2, m = 20 to 640", run, "dense NumPy", seconds)
    for nu in 1, 0.9:
        for m in 100_000, 1_000_000:
            arguments = "wnorm", "tw2", "--m", m, "--nu", nu
            show(f"wnorm, TW2, m = {m}, nu = {nu}", prk(*arguments), megabytes(*arguments))


def bench_limit(row: dict[str, str], folder: Path, corpus: Path) -> None:
    path = str(corpus / row["scheme"]) if "." in row["scheme"] else row["scheme"]
    if path.startswith("build "):
        (folder / "row.prk").write_text(prk(*path.split(), "--rates", row["rates"], patience=0).output)
        path = str(folder / "row.prk")
    options = {key: row[key] for key in ("operator", "split", "m", "buffer")}
    run = prk("stability", path, *(f"--{key}={value}" for key, value in options.items()), "--json", patience=0.5)
    limits, (A, b) = run.results()[0]["limits"], arrays_of(path)
    seconds, found = best_of(lambda: [dense_limit.stable_nu(A, b, limit) for limit in limits], patience=0.5)
    require_close(limits[0]["stable_nu"], found[0])
    compare(" ".join([row["scheme"], row["rates"], *options.values()]), run, "dense NumPy", seconds)


def bench_stable_step(folder: Path) -> None:
    table = Path(os.environ.get("STABLE_CSV", "../shared/reference/stable.csv"))
    if table.exists():
        for row in csv.DictReader(table.read_text().splitlines()):
            bench_limit(row, folder, table.parent.parent / "corpus/operators")
    else:
        print("The stable steps skipped: set STABLE_CSV to their table")
    path = folder / "eight.prk"
    path.write_text(prk("build", "subcycle", "ssp33", "--rates", "1,8", patience=0).output)
    show("stability, subcycled SSP33 1,8, six operators", prk("stability", path))
    files = [folder / "advection.mtx", folder / "diffusion.mtx"]
    for file, weights in zip(files, ({-1: 250, 1: -250}, {-1: 250, 0: -500, 1: 250})):
        entries = [f"{i + 1} {(i + d) % 500 + 1} {w}" for i in range(500) for d, w in weights.items()]
        head = ["%%MatrixMarket matrix coordinate real general", f"500 500 {len(entries)}"]
        file.write_text("\n".join([*head, *entries, ""]))
    show("stability, ARS443 on 500 unknowns", prk("stability", "ars443", "--matrices", ",".join(map(str, files))))
    for m in 640, 6400:
        arguments = "wnorm", "tw2", "--operator", "upwind3", "--nu", 0.5, "--m", m
        show(f"wnorm, TW2, upwind3, m = {m}", prk(*arguments), megabytes(*arguments))


def bench_high_ratios(folder: Path) -> None:
    path = folder / "multirate.prk"
    for kind, base, rates in (
        ("conservative", "heun", "1,100"),
        ("conservative", "heun", "1,10,100"),
        ("conservative", "rk4", "1,100"),
        ("mis", "heun", "1,100"),
    ):
        command = [str(BUILD / "prk"), "build", kind, base, "--rates", rates, "-o", str(path)]
        subprocess.run(command, check=True, capture_output=True)
        norms, verdict = prk("wnorm", path, "--nu", 0.5, "--json"), prk("check", path, "--json")
        show(f"wnorm, {kind} {base}, rates {rates}", norms, norms.results()[0]["growth"][0]["kind"])
        show(f"check, {kind} {base}, rates {rates}", verdict, f"critical nu {verdict.results()[0]['critical_nu']}")
        path.unlink()


def bench_runs() -> None:
    A, b = arrays_of("tw2")
    cases: list[tuple[str, int, Callable[[], float]]] = [
        ("advection", 3200, lambda: baselines.advection_error(A, b, 3200)),
        ("rotation", 100, lambda: baselines.rotation_error(A, b, 100, 0.5)),
        ("rotation", 200, lambda: baselines.rotation_error(A, b, 200, 0.5)),
    ]
    for problem, m, baseline in cases:
        run = prk("run", problem, "tw2", "--m", m, "--nu", 0.5, "--json")
        seconds, error = best_of(baseline)
        require_close(run.results()[0]["runs"][0]["max_error"], error)
        compare(f"run {problem}, TW2, m = {m}", run, "NumPy", seconds)
    large = "run", "advection", "tw2", "--m", 32000
    show("run advection, TW2, m = 32000", prk(*large), megabytes(*large))
    sweep = "run", "rotation", "cs2", "tw2", "sh2", "--m", "50,100"
    compare(
        "a sweep of rotation on two threads",
        prk(*sweep, "--threads", 2),
        "one thread",
        prk(*sweep, "--threads", 1).seconds,
    )


def main() -> None:
    print(f"{platform.machine()}, {os.cpu_count()} cores; the least time of several runs")
    start_up = prk("--version")
    show("start-up alone", start_up)
    bench_catalogue_folder("infinitesimal", start_up, "50 ms")
    bench_catalogue_folder("gark", start_up, "2 s, with the proof for all M")
    with tempfile.TemporaryDirectory() as folder:
        pair = bench_orders(Path(folder))
        bench_source_files(Path(folder))
        bench_probe(Path(folder))
        bench_norms()
        bench_stable_step(Path(folder))
        bench_high_ratios(Path(folder))
        bench_runs()
        show("reproduce", prk("reproduce", "-o", folder), megabytes("reproduce", "-o", folder))
        subprocess.run([BUILD / "microbench", pair], check=True)


if __name__ == "__main__":
    main()
