"""The synthetic refinery at the size of Yu's model and at ten times that; a process pool; and import time.

On a path, distilling capacity in each of the first 52 periods is scaled by 1 − θ/2. Each row of the first
table is a fresh process, and a path's time includes its first solve. The last column is what one pointer for
each variable of each piece would add to the peak.
"""

import os
import subprocess
import sys
import time
from concurrent.futures import Executor, ProcessPoolExecutor

from sympy import Rational

import lptools as lp
from benchmarks.harness import (
    PROCESSES,
    Options,
    Table,
    children_time,
    expect,
    expect_fresh_solves_agree,
    in_child,
    peak_megabytes,
    size,
    timed_within,
    warm_up,
)
from lptools.exact.span import place_of
from lptools.model.inputs import to_rational

MOVING_PERIODS = 52
SHORT, USUAL, LONG = Rational(1, 50), Rational(1, 5), Rational(3, 5)  # where θ ends
REFINERIES = {"refinery52": (52, (SHORT, USUAL, LONG)), "refinery520": (520, (SHORT, USUAL))}
LIMIT = 600  # seconds
IMPORTS = 7
STARTS = {
    "import lptools": "import lptools",
    "import it, and solve a typed model": "import lptools as lp; lp.solve(lp.parse('max x; x + y <= 1'))",
}


def shrinking_refinery(periods: int) -> lp.Model:
    model = lp.examples.synthetic_refinery(periods)
    rows = (model.rows[model.row_index[f"distil_capacity_{k + 1}"]] for k in range(MOVING_PERIODS))
    return model.vary(rhs={row.name: -row.rhs / 2 for row in rows})


def _solve(periods: int) -> tuple[object, ...]:
    model = lp.examples.synthetic_refinery(periods)
    solution, seconds = timed_within(LIMIT, lp.solve, model, progress=False)
    peak = peak_megabytes()
    expect(solution.status is lp.Status.OPTIMAL and solution.verify(), "the refinery has no proven optimum")
    return size(model), None, seconds, peak


def _walk(periods: int, end: Rational) -> tuple[object, ...]:
    model = shrinking_refinery(periods)
    path, seconds = timed_within(LIMIT, lp.parametric, model, over=(0, end), progress=False)
    peak = peak_megabytes()
    expect_fresh_solves_agree(path, [end], f"the refinery of {periods} periods")
    return size(model), len(path.pieces), seconds, peak, 8e-6 * len(path.pieces) * len(model.columns)


def _refineries(options: Options) -> None:
    headings = ("Size", "Pieces", "Seconds", "Peak memory (MB)", "Pieces × variables × 8 bytes (MB)")
    table, stopped = Table("Model", "Work", *headings, labels=2), (None, None, f"> {LIMIT}")
    for name in options.chosen(REFINERIES):
        periods, ends = REFINERIES[name]
        table.row(name, "solve", *in_child(_solve, periods) or stopped)
        for end in ends:
            table.row(name, f"path over [0, {end}]", *in_child(_walk, periods, end) or stopped)


def _elapsed(model: lp.Model, executor: Executor | None) -> tuple[lp.SolutionPath, float]:
    began = time.perf_counter()
    path = lp.parametric(model, over=(0, USUAL), progress=False, executor=executor, parts=os.cpu_count())
    return path, time.perf_counter() - began


def _pool() -> None:
    model, workers = shrinking_refinery(MOVING_PERIODS), os.cpu_count()
    alone, serial = _elapsed(model, None)
    with ProcessPoolExecutor(workers, PROCESSES, initializer=warm_up) as executor:
        joined, parallel = _elapsed(model, executor)
    for θ in (0, *alone.breakpoints, *joined.breakpoints, USUAL):
        expect(_objective(alone, θ) == _objective(joined, θ), f"the pool's objective differs at θ = {θ}")
    table = Table("Path", "Pieces", "One process (s elapsed)", f"Pool of {workers} (s elapsed)", "Pool ÷ one")
    table.row(f"refinery52 over [0, {USUAL}]", len(alone.pieces), serial, parallel, parallel / serial)


def _objective(path: lp.SolutionPath, θ: Rational) -> Rational:
    """From the piece's formula, which spares the work of finding x."""
    return path.pieces[place_of(to_rational(θ), path.pieces)].objective.subs(lp.theta, θ)


def _time_to_run(code: str) -> float:
    began = children_time()
    subprocess.run([sys.executable, "-c", code], check=True)
    return children_time() - began


def _imports() -> None:
    table = Table(f"With Python's start; the least of {IMPORTS}", "Seconds", "import sympy (s)", "Ratio")
    for work, code in STARTS.items():
        rounds = [(_time_to_run(code), _time_to_run("import sympy")) for _ in range(IMPORTS)]
        ours, peer = map(min, zip(*rounds, strict=True))
        table.row(work, ours, peer, ours / peer)


def run(options: Options) -> None:
    _refineries(options)
    if options.wants("pool"):
        _pool()
    if options.wants("import"):
        _imports()
