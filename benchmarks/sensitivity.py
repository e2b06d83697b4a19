"""Sensitivity reports with true prices, and uniqueness proofs, on Netlib models."""

import sys
from pathlib import Path
from time import process_time

import lptools as lp
from lptools.analysis.sensitivity import Report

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
            assert again.objective == solution.objective + price * (end - entry.value), row


def run(data: Path | None) -> None:
    if data is None:
        print("The sensitivity benchmark needs the Netlib models.")
        return
    import pandas  # noqa: F401 - so that loading it is not timed

    def model(name: str) -> lp.Model:
        return lp.read(data / "netlib" / f"{name}.mps.gz")

    def line(name: str, work: str, seconds: float, target: object = TARGET) -> None:
        print(f"| {name} | {work} | {seconds:.2f} | {target} |", flush=True)

    print("| Model | Work, with the solve | CPU seconds | Target |\n|---|---|--:|--:|")
    for name in WHOLE:
        read = model(name)
        started = process_time()
        report = lp.sensitivity(read, progress=False)
        frame = report.to_frame()
        seconds = process_time() - started
        assert report.verify()
        line(name, f"all {len(frame)} entries, of which {frame['differs'].count()} differ", seconds)

    large = model(LARGE)
    started = process_time()
    report = lp.sensitivity(large, progress=False)
    solving, times = process_time() - started, {}
    for row in large.constraints[:: len(large.constraints) // SAMPLE][:SAMPLE]:
        started = process_time()
        report.rhs[row].to_frame()
        times[row] = solving + process_time() - started
    ranked = sorted(times, key=times.__getitem__)
    for which, row in (("median", ranked[len(ranked) // 2]), ("slowest", ranked[-1])):
        _confirm(report, row)
        line(LARGE, f"one row: the {which} of {len(ranked)} evenly spaced", times[row])

    started = process_time()
    optima = lp.alternatives(large, progress=False)
    line(LARGE, f"`unique` ({optima.unique})", process_time() - started, "")
    count = len(optima.vertices)
    line(LARGE, f"{count} optimal vertices", process_time() - started, "")
    assert optima.verify()


if __name__ == "__main__":
    run(Path(sys.argv[1]) if len(sys.argv) > 1 else None)
