"""The planning tools: conflicts in Chinneck's infeasible models, and each tool at the size of Yu's model."""

import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import highspy

import lptools as lp
from lptools.display.workbench import workbench

CONFLICTS = ("galenet", "forest6", "woodinfe", "refinery")
SLIP = {"distil_capacity_30": 450}


def _timed(work: Callable[[], Any]) -> tuple[Any, float]:
    began = time.process_time()
    return work(), time.process_time() - began


def _expect(condition: object, complaint: str) -> None:
    if not condition:
        raise SystemExit(complaint)


def _highs_conflict(file: Path) -> tuple[int, float]:
    """The number of rows in HiGHS's irreducible set, which is in floating point, and its time."""
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue(
        "iis_strategy",
        highspy.IisStrategy.kIisStrategyIrreducible.value | highspy.IisStrategy.kIisStrategyFromLp.value,
    )
    highs.readModel(str(file))
    (_, found), seconds = _timed(highs.getIis)
    return len(found.row_index_), seconds


def _conflicts(data: Path, folder: Path) -> None:
    print("| Model | Rows | Bounds | Conflict (s) | Proof (s) | HiGHS rows | HiGHS (s) | Ours ÷ HiGHS |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|")
    for name in CONFLICTS:
        model = lp.read(data / "infeasible" / f"{name}.mps.gz")
        found, seconds = _timed(lambda model=model: lp.conflict(model, progress=False))
        _, proof = _timed(found.verify)
        model.write(folder / "peer.mps")
        rows, peer = _highs_conflict(folder / "peer.mps")
        ours = f"{len(found.rows)} | {len(found.bounds)} | {seconds:.3f} | {proof:.3f}"
        print(f"| {name} | {ours} | {rows} | {peer:.3f} | {seconds / peer:.2g} |", flush=True)
    print()


def _tools(model: lp.Model, folder: Path) -> Iterator[tuple[str, float]]:
    model.write(folder / "plan.mps")
    shown, seconds = _timed(lambda: repr(lp.audit(lp.read(folder / "plan.mps"))))
    _expect("optimum is" in shown, "the audit does not say whether the optimum is degenerate")
    yield "Read the MPS file, audit it and solve for degeneracy", seconds
    rounded = {name: round(float(value), 4) for name, value in lp.solve(model).x.items()}
    point, seconds = _timed(lambda: lp.check(model, rounded))
    yield "Check a rounded solution", seconds
    yield "Its distance to the feasible set", _timed(lambda: point.distance)[1]
    broken = model.change(rhs=SLIP)
    broken.write(folder / "broken.mps")
    shown, seconds = _timed(lambda: repr(lp.audit(lp.read(folder / "broken.mps"))))
    _expect("infeasible" in shown and all(name in shown for name in SLIP), "the audit misses the slip")
    yield "Read and audit it with a mistyped capacity, which makes it infeasible", seconds
    found, seconds = _timed(lambda: lp.conflict(broken))
    yield "Find the conflict", seconds
    mended, seconds = _timed(lambda: lp.repair(broken))
    yield "Repair it", seconds
    _expect(point.verify() and found.verify() and mended.verify(), "a proof fails")


def _workbench(model: lp.Model) -> Iterator[tuple[str, float]]:
    """The kernel's share of each response, with a solution loaded, so that each edit is checked again."""
    solution = lp.solve(model)
    bench, seconds = _timed(lambda: workbench(model, solution))
    yield "Workbench: open, with a solution", seconds
    browse, ((name, value),) = bench._pages["Browse"], SLIP.items()
    keys = [_timed(lambda k=k: setattr(browse.query, "value", name[: k + 1]))[1] for k in range(len(name))]
    yield "Workbench: the slowest key of a search", max(keys)
    browse.number.value = str(value)
    yield "Workbench: apply an edit", _timed(browse.apply.click)[1]
    _expect(bench.model == model.change(rhs=SLIP) and "violated" in browse.summary.value, "the edit was lost")
    yield "Workbench: undo it", _timed(bench._undo.click)[1]


def run(data: Path | None) -> None:
    model = lp.examples.synthetic_refinery()
    with tempfile.TemporaryDirectory() as folder:
        if data:
            _conflicts(data, Path(folder))
        print(f"| Synthetic refinery, {len(model.rows):,} × {len(model.columns):,} | Seconds |\n|---|--:|")
        for task, seconds in (*_tools(model, Path(folder)), *_workbench(model)):
            print(f"| {task} | {seconds:.2f} |", flush=True)


if __name__ == "__main__":
    run(Path(sys.argv[1]) if sys.argv[1:] else None)
