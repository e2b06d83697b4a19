"""Users' own questions: the exact path, with its breakpoints, against 1,001 warm HiGHS solves that read x each time.

`verify()`, and `sample` of the objective and three variables at the grid's θ, are timed against the walk.
Neither side's time includes reading the file, or rounding the model for HiGHS.
"""

import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import highspy
import numpy as np
from flint import fmpq

import lptools as lp
from benchmarks.harness import (
    Options,
    Ratio,
    Table,
    expect,
    expect_close,
    in_child,
    note,
    size,
    summarize,
    timed,
    timed_within,
)
from lptools.exact.numbers import ZERO, constant_of, slope_of, varies
from lptools.simplex.proposal import load
from lptools.simplex.standard_form import Problem

RANGES = {
    "quantiles": ("0", "1"),
    "dantzig": ("1/10", "200"),
    "community": ("0", "2"),
    "carbon": ("0", "72000"),
    "wind-240": ("0", "1/20"),
    "wind-730": ("0", "1/20"),
    "envelope": ("0", "1"),
}
STEPS = 1000
LIMIT = 300  # seconds for each of our calls
SAMPLED_VARIABLES = 3


class Walked(NamedTuple):
    size: str
    pieces: int
    walk: float
    verify: float
    sample: float
    objectives: np.ndarray


def _grid(name: str) -> list[fmpq]:
    low, high = map(fmpq, RANGES[name])
    return [low + (high - low) * step / STEPS for step in range(STEPS + 1)]


def _walk(file: Path, name: str) -> Walked:
    model = lp.read(file)
    path, walk = timed_within(LIMIT, lp.parametric, model, over=RANGES[name], progress=False)
    walk += timed(lambda: path.breakpoints)[1]
    values, sample = timed_within(LIMIT, path.sample, _grid(name), model.variables[:SAMPLED_VARIABLES])
    _, verify = timed_within(LIMIT, path.verify, progress=False)
    return Walked(size(model), len(path.pieces), walk, verify, sample, values[model.objective_name])


def _mover(highs: highspy.Highs, problem: Problem) -> Callable[[float], None]:
    """What sets θ in HiGHS, touching only the data that hold it."""

    def lines(values: list, places: np.ndarray, missing: float = 0) -> np.ndarray:
        chosen = (values[j] for j in places)
        pairs = [(missing, 0) if v is None else (float(constant_of(v)), float(slope_of(v))) for v in chosen]
        return np.array(pairs).reshape(-1, 2)

    def limits(among: range) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        places = np.array([j for j in among if varies(problem.lower[j]) or varies(problem.upper[j])], np.int32)
        return places - among.start, lines(problem.lower, places, -np.inf), lines(problem.upper, places, np.inf)

    priced = np.array([j for j, cost in enumerate(problem.cost) if varies(cost)], np.int32)
    costs = lines(problem.cost, priced)
    bounds = [
        (highs.changeColsBounds, *limits(range(problem.n))),
        (highs.changeRowsBounds, *limits(range(problem.n, len(problem.columns)))),
    ]
    entries = [
        (i, j, float(entry[0]), float(entry[1]))
        for j in problem.varying_columns
        for i, entry in problem.columns[j].items()
        if varies(entry)
    ]

    def move(θ: float) -> None:
        if len(priced):
            highs.changeColsCost(len(priced), priced, costs @ (1, θ))
        for change, places, lower, upper in bounds:
            if len(places):
                change(len(places), places, lower @ (1, θ), upper @ (1, θ))
        for i, j, constant, slope in entries:
            highs.changeCoeff(i, j, constant + θ * slope)

    return move


def _sweep(file: Path, name: str) -> tuple[list[tuple[str, float]], float]:
    """HiGHS's status and objective at each θ of the grid, with its default options, and its time."""
    problem, answers = Problem.of(lp.read(file)), []
    highs = load(problem.at(ZERO))
    highs.resetOptions()
    highs.silent()
    move, began = _mover(highs, problem), time.process_time()
    for θ in map(float, _grid(name)):
        move(θ)
        highs.run()
        _ = highs.getSolution().col_value
        offset = float(constant_of(problem.offset)) + θ * float(slope_of(problem.offset))
        answers.append((highs.getModelStatus().name, problem.sense * (highs.getObjectiveValue() + offset)))
    return answers, time.process_time() - began


def _compare(name: str, ours: np.ndarray, theirs: list[tuple[str, float]]) -> int:
    """Check each θ at which HiGHS reached a verdict, and count them."""
    checked = 0
    for θ, objective, (status, rounded) in zip(_grid(name), ours, theirs, strict=True):
        if status == "kOptimal":
            expect_close(objective, rounded, f"{name} at θ = {θ}")
        elif status == "kInfeasible":
            expect(np.isnan(objective), f"{name} at θ = {θ}: we find an optimum, and HiGHS none")
        checked += status in ("kOptimal", "kInfeasible")
    return checked


def run(options: Options) -> None:
    folder = options.data and options.data / "jobs"
    if not (folder and folder.is_dir()):
        note("Skipped: the models of jobs/. Pass the folder that holds it as DATA.")
        return
    times = ("Path (s)", "Grid (s)", "Path ÷ grid", "Verify ÷ path", "Sample ÷ path")
    table, ratios = Table("Job", "Size", "Pieces", "θ checked", *times), {}
    for name in options.chosen(RANGES):
        if not (file := folder / f"{name}.txt.gz").exists():
            note(f"Skipped: {name}, not found in jobs/.")
            continue
        walked, (answers, grid) = in_child(_walk, file, name), _sweep(file, name)
        ratios[name] = ratio = Ratio((walked.walk if walked else LIMIT) / grid, not walked)
        if walked:
            checked, walk = _compare(name, walked.objectives, answers), walked.walk
            shares = walked.verify / walk, walked.sample / walk
            table.row(name, walked.size, walked.pieces, checked, walk, grid, ratio, *shares)
        else:
            table.row(name, None, None, None, f"> {LIMIT}", grid, ratio)
    summarize("Users' jobs", ratios)
