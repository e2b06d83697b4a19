"""Maps of several parameters. The dense family is timed against PPOPT's geometric algorithm on GLPK.

Each side's time runs from the arrays to the answer. PPOPT runs in the Python that PPOPT_PYTHON names.
"""

import json
import random
from pathlib import Path
from typing import Any, NamedTuple

from sympy import Rational

import lptools as lp
from benchmarks import dense
from benchmarks.harness import (
    Options,
    Ratio,
    Table,
    expect,
    expect_close,
    in_child,
    mean_time,
    note,
    peak_megabytes,
    summarize,
    timed,
)

BEYOND_PPOPT = ("dense-p3-n40", "dense-p4-n20")  # it finishes neither in 95 s
ECOLI = "ecoli-core"
# The objective's distinct formulas, as other methods count them.
FORMULAS = {
    "dense-p2-n10": 12, "dense-p2-n20": 61, "dense-p2-n40": 328, "dense-p3-n10": 16, "dense-p3-n20": 209,
    "dense-p3-n40": None, "dense-p4-n10": 84, "dense-p4-n20": 1809,
    "transport-p2-n10": 1, "transport-p2-n20": 3, "transport-p2-n40": 2,
    "transport-p3-n10": 1, "transport-p3-n20": 2, "transport-p3-n40": 4,
    "transport-p4-n10": 2, "transport-p4-n20": 2, "transport-p4-n40": 1,
    "two-markets": 3, "tied-optima": 3, ECOLI: 6,
}  # fmt: skip
SAMPLES = 20


class Measured(NamedTuple):
    regions: int
    formulas: int
    seconds: float
    verifying: float
    megabytes: float
    objectives: dict[tuple[float, ...], float]


def model_in(file: Path) -> tuple[lp.Model, dict[str, tuple[Any, Any]]]:
    """A JSON file is min c·x with Ax ≤ b + Ft, x ≥ 0 and low ≤ t ≤ high."""
    if file.stem == ECOLI:
        uptakes = {"EX_glc__D_e": -lp.parameter("t1"), "EX_o2_e": -lp.parameter("t2")}
        return lp.read(file).change(lower=uptakes), {"t1": (0, 20), "t2": (0, 20)}
    job = json.loads(file.read_text())
    over = {f"t{k}": ends for k, ends in enumerate(zip(job["low"], job["high"], strict=True), 1)}
    model = lp.Model.from_arrays(job["c"], job["A"], job["b"])
    for name, slopes in zip(over, zip(*job["F"], strict=True), strict=True):
        model = model.vary(rhs=dict(zip(model.constraints, slopes, strict=True)), parameter=name)
    return model, over


def _map(file: Path) -> lp.SolutionMap:
    return lp.regions(*model_in(file), progress=False)


def _measure(file: Path) -> Measured:
    lp.regions(lp.parse("parameters a, b; max a x; x <= b"), {"a": (0, 1), "b": (0, 1)})  # loads the modules
    found, seconds = mean_time(_map, file)
    megabytes, (_, verifying) = peak_megabytes(), timed(found.verify, progress=False)
    draw, objectives = random.Random(0), {}
    for _ in range(SAMPLES):
        point = {
            name: a + (b - a) * Rational(draw.randint(1, 999), 1000) for name, (a, b) in found.over.items()
        }
        ours, fresh = found.at(**point), lp.solve(found.model.at(**point))
        expect((ours.status, ours.objective) == (fresh.status, fresh.objective), f"{file.stem} at {point}")
        if ours.objective is not None:
            objectives[tuple(map(float, point.values()))] = float(ours.objective)
    formulas = {region.objective for region in found.regions} - {None}
    return Measured(len(found.regions), len(formulas), seconds, verifying, megabytes, objectives)


def run(options: Options) -> None:
    if options.data is None or not (folder := options.data / "maps").is_dir():
        note("Skipped: the models of maps/. Pass the folder that holds it as DATA.")
        return
    python, ratios = dense.ppopt_python(), {}
    table = Table(
        "Model", "Regions", "Formulas", "Ours (s)", "Verify (s)", "Peak (MB)", "PPOPT's regions", "PPOPT (s)",
        "Ours ÷ PPOPT",
    )  # fmt: skip
    for name in options.chosen(FORMULAS):
        file = folder / f"{name}.{'txt' if name == ECOLI else 'json'}"
        ours = in_child(_measure, file)
        expect(FORMULAS[name] in (None, ours.formulas), f"{name} has {ours.formulas} formulas")
        compared = []
        if python and name.startswith("dense") and name not in BEYOND_PPOPT:
            peer = dense.ppopt(python, json.loads(file.read_text()) | {"samples": list(ours.objectives)})
            answers = [
                pair
                for pair in zip(ours.objectives.values(), peer["objectives"], strict=True)
                if pair[1] is not None
            ]
            expect(answers, f"{name}: PPOPT has no answer to compare")
            for exact, rounded in answers:
                expect_close(exact, rounded, name)
            ratios[name] = Ratio(ours.seconds / peer["seconds"])
            compared = [peer["regions"], peer["seconds"], ratios[name]]
        table.row(name, *ours[:5], *compared)
    if ratios:
        summarize(f"Against PPOPT {peer['version']}", ratios)
