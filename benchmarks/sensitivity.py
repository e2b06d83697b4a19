"""Sensitivity reports with true prices, and uniqueness proofs, on Netlib models; and ranges and prices of a cell.

The metabolic model's ranges over all optima are timed against a loop that minimises and maximises each variable in
warm HiGHS, with the objective held by a row. The loop uses the primal simplex, which suits it far better than the dual.
"""

import math

import pandas  # noqa: F401 - so that loading it is not timed
import sympy

import lptools as lp
from benchmarks.harness import Options, Ratio, Table, expect, note, timed
from lptools.sensitivity.report import Report
from lptools.simplex.proposal import load
from lptools.simplex.standard_form import Problem

WHOLE = ("adlittle", "blend", "share2b")
LARGE = "25fv47"
SAMPLE = 20  # rows of the large model
TARGET = 5  # seconds
CELL = "metabolism"
RANGES_TARGET, PRICES_TARGET = 2, 120  # a ratio to HiGHS, and seconds
PRIMAL_SIMPLEX = 4
HAIR = sympy.Rational(1, 10**40)


def _confirm(report: Report, row: str) -> None:
    """Solve afresh at each finite end of the row's true ranges."""
    entry, solution = report.rhs[row], report.solution
    for price, span in ((entry.left_price, entry.left_range), (entry.right_price, entry.right_range)):
        for end in () if span is None else span.boundary:
            again = lp.solve(report.model.change(rhs={row: end}), start=solution)
            foretold = solution.objective + price * (end - entry.value)
            expect(again.objective == foretold, f"the price of {row} does not hold as far as {end}")


def _whole(table: Table, name: str, model: lp.Model) -> None:
    report, solving = timed(lp.sensitivity, model, progress=False)
    frame, ranging = timed(report.to_frame)
    report.verify()
    work = f"all {len(frame)} entries, of which {frame['differs'].count()} differ"
    table.row(name, work, solving + ranging, TARGET)


def _large(table: Table, name: str, model: lp.Model) -> None:
    report, solving = timed(lp.sensitivity, model, progress=False)
    rows = model.constraints[:: len(model.constraints) // SAMPLE][:SAMPLE]
    times = {row: solving + timed(lambda row=row: report.rhs[row].to_frame())[1] for row in rows}
    ranked = sorted(times, key=times.__getitem__)
    for which, row in (("median", ranked[len(ranked) // 2]), ("slowest", ranked[-1])):
        _confirm(report, row)
        table.row(name, f"one row: the {which} of {len(ranked)} evenly spaced", times[row], TARGET)

    optima, solving = timed(lp.alternatives, model, progress=False)
    unique, deciding = timed(lambda: optima.unique)
    table.row(name, f"`unique` ({unique})", solving + deciding)
    count, listing = timed(lambda: len(optima.vertices))
    table.row(name, f"{count} optimal vertices", solving + deciding + listing)
    optima.verify()


def _highs_ranges(face: lp.Model) -> list[tuple[float, ...]]:
    highs = load(Problem.of(face))
    highs.resetOptions()
    highs.silent()
    highs.setOptionValue("simplex_strategy", PRIMAL_SIMPLEX)

    def end(j: int, way: int) -> float:
        highs.changeColCost(j, -way)
        highs.run()
        found = -way * highs.getObjectiveValue() if highs.getModelStatus().name == "kOptimal" else math.inf
        highs.changeColCost(j, 0)
        return found

    return [(end(j, -1), end(j, 1)) for j in range(len(face.columns))]


def _ranges(table: Table, model: lp.Model) -> None:
    optima, solving = timed(lp.alternatives, model, limit=1, progress=False)
    ranges, ranging = timed(dict, optima.ranges)
    optima.verify()
    held = model.objective_as_constraint(">=", optima.solution.objective).with_objective({}, maximize=False)
    rounded, peer = timed(_highs_ranges, held)
    varying = sum(not span.is_FiniteSet for span in ranges.values())
    work = f"all {len(ranges):,} ranges, of which {varying} are wider than a point"
    table.row(CELL, work, solving + ranging, peer, Ratio((solving + ranging) / peer), f"ratio {RANGES_TARGET}")
    apart = sum(
        not all(abs(ours - theirs) <= 1e-3 for ours, theirs in zip((span.inf, span.sup), ends, strict=True))
        for span, ends in zip(ranges.values(), rounded, strict=True)
    )
    table.row(CELL, f"ranges in which HiGHS is out by over 0.001: {apart}")


def _prices(table: Table, model: lp.Model) -> None:
    report, solving = timed(lp.sensitivity, model, progress=False)
    prices, pricing = timed(lambda: {row: (e.left_price, e.right_price) for row, e in report.rhs.items()})
    for row in model.constraints[:: len(model.constraints) // SAMPLE]:
        for way, price in zip((-1, 1), prices[row], strict=True):
            beside = lp.solve(model.change(rhs={row: model.rhs[row] + way * HAIR}), start=report.solution)
            foretold = None if price is None else report.solution.objective + way * HAIR * price
            expect(beside.verify() and beside.objective == foretold, f"a price of {row} is wrong")
    work = f"both prices of all {len(prices):,} rows, of which {sum(a != b for a, b in prices.values()):,} have two"
    table.row(CELL, work, solving + pricing, None, None, f"{PRICES_TARGET} s")


def run(options: Options) -> None:
    table = Table("Model", "Work, with the solve", "Seconds", "Target (s)", labels=2)
    for name, file in options.files("netlib", (*WHOLE, LARGE)).items():
        (_large if name == LARGE else _whole)(table, name, lp.read(file))
    file = options.data and options.data / "jobs" / f"{CELL}.txt.gz"
    if not (file and file.is_file()):
        note(f"Skipped: {CELL}, not found in jobs/.")
    elif options.wants(CELL):
        table = Table("Model", "Work, with the solve", "Seconds", "HiGHS (s)", "Ratio", "Target", labels=2)
        _ranges(table, model := lp.read(file))
        _prices(table, model)
