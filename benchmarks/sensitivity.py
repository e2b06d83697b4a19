"""Sensitivity reports with true prices, and uniqueness proofs, on Netlib models."""

import pandas  # noqa: F401 - so that loading it is not timed

import lptools as lp
from benchmarks.harness import Options, Table, expect, timed
from lptools.sensitivity.report import Report

WHOLE = ("adlittle", "blend", "share2b")
LARGE = "25fv47"
SAMPLE = 20  # rows of the large model
TARGET = 5  # seconds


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


def run(options: Options) -> None:
    table = Table("Model", "Work, with the solve", "Seconds", "Target (s)", labels=2)
    for name, file in options.files("netlib", (*WHOLE, LARGE)).items():
        (_large if name == LARGE else _whole)(table, name, lp.read(file))
