"""The exact path over [0, 1], with its breakpoints, against 1,001 warm-started HiGHS solves, reading x each time.

Constraint i's right-hand side, or variable i's cost, is scaled by 1 + θ·((7i) mod 11)/10, counting from 0.
Neither side's time includes reading the file. A piece is missed if it holds none of the grid's θ.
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
    highs_reading,
    in_child,
    summarize,
    timed,
    timed_within,
)
from lptools.paths.pieces import Piece

MODELS = (
    *("adlittle", "blend", "share2b", "bandm", "scfxm3", "ship12l"),
    *("sctap3", "ganges", "czprob", "bnl2", "25fv47", "80bau3b"),
)
STEPS = 1000
CHECKED_EVERY = 50
LIMIT = 300  # seconds for our path
STATUSES = {
    "kOptimal": {"optimal"},
    "kInfeasible": {"infeasible"},
    "kUnbounded": {"unbounded"},
    "kUnboundedOrInfeasible": {"unbounded", "infeasible"},
}

Answer = tuple[str, float | None]  # a status and an objective


def _rate(i: int) -> fmpq:
    return fmpq(7 * i % 11, 10)


def with_scaled_sides(model: lp.Model) -> lp.Model:
    rows = (model.rows[model.row_index[name]] for name in model.constraints)
    return model.vary(rhs={row.name: row.rhs * _rate(i) for i, row in enumerate(rows)})


def with_scaled_costs(model: lp.Model) -> lp.Model:
    return model.vary(cost={column.name: column.cost * _rate(j) for j, column in enumerate(model.columns)})


def _side_mover(highs: highspy.Highs, model: lp.Model) -> Callable[[float], object]:
    loaded, rows = highs.getLp(), [model.rows[model.row_index[name]] for name in model.constraints]
    expect(loaded.row_names_ == list(model.constraints), "HiGHS finds other constraints")
    lower, upper = np.array(loaded.row_lower_), np.array(loaded.row_upper_)
    slopes = np.array([float(row.rhs * _rate(i)) for i, row in enumerate(rows)])
    places = np.arange(len(rows), dtype=np.int32)
    return lambda θ: highs.changeRowsBounds(len(rows), places, lower + θ * slopes, upper + θ * slopes)


def _cost_mover(highs: highspy.Highs, model: lp.Model) -> Callable[[float], object]:
    costs, places = np.array(highs.getLp().col_cost_), np.arange(len(model.columns), dtype=np.int32)
    slopes = costs * [float(_rate(j)) for j in range(len(costs))]
    return lambda θ: highs.changeColsCost(len(costs), places, costs + θ * slopes)


JOBS = {"Right-hand sides": (with_scaled_sides, _side_mover), "Costs": (with_scaled_costs, _cost_mover)}


class Walked(NamedTuple):
    seconds: float
    pieces: int
    missed: int
    answers: dict[int, Answer]
    verify: float
    sample: float


def _is_missed(piece: Piece) -> bool:
    first = int((piece.span.low * STEPS).ceil())
    return all(piece.span.side_of(fmpq(step, STEPS)) for step in (first, first + 1))


def _walk(file: Path, job: str) -> Walked:
    model = JOBS[job][0](lp.read(file))
    path, seconds = timed_within(LIMIT, lp.parametric, model, over=(0, 1), progress=False)
    seconds += timed(lambda: path.breakpoints)[1]
    _, sample = timed(path.sample, [fmpq(step, STEPS) for step in range(STEPS + 1)], model.variables[:3])
    _, verify = timed_within(LIMIT, path.verify, progress=False)
    answers = {}
    for step in range(0, STEPS + 1, CHECKED_EVERY):
        solution = path.at(fmpq(step, STEPS))
        status = solution.status.value
        answers[step] = status, float(solution.objective) if status == "optimal" else None
    return Walked(seconds, len(path.pieces), sum(map(_is_missed, path.pieces)), answers, verify, sample)


def _sweep(file: Path, job: str, limit: float) -> tuple[list[Answer], float]:
    """HiGHS's answers on the grid, as far as it gets within the limit, and its time."""
    highs = highs_reading(file)
    move, answers = JOBS[job][1](highs, lp.read(file)), list[Answer]()
    highs.setOptionValue("time_limit", float(limit))
    began = time.process_time()
    for step in range(STEPS + 1):
        move(step / STEPS)
        highs.run()
        _ = highs.getSolution().col_value
        status = highs.getModelStatus().name
        if status == "kTimeLimit" or time.process_time() - began > limit:
            break
        answers.append((status, highs.getObjectiveValue()))
    return answers, time.process_time() - began


def _compare(name: str, ours: dict[int, Answer], theirs: list[Answer]) -> int:
    """Check the sampled θ at which HiGHS reached a verdict, and count them."""
    steps = [step for step in ours if step < len(theirs) and theirs[step][0] in STATUSES]
    for step in steps:
        (status, objective), (verdict, rounded) = ours[step], theirs[step]
        place = f"{name} at θ = {step / STEPS}"
        expect(status in STATUSES[verdict], f"{place}: we find it {status}, and HiGHS {verdict}")
        if objective is not None:
            expect_close(objective, rounded, place)
    return len(steps)


def run(options: Options) -> None:
    files = options.files("netlib", MODELS)
    for job in JOBS:
        times = ("Path (s)", "Grid (s)", "Path ÷ grid", "Verify ÷ path", "Sample ÷ path")
        table = Table(job, "Pieces", "Missed", "θ checked", *times)
        ratios = {}
        for name, file in files.items():
            walked = in_child(_walk, file, job)
            answers, peer = _sweep(file, job, options.peer_limit)
            stopped = len(answers) <= STEPS
            ratios[name] = Ratio((walked.seconds if walked else LIMIT) / peer, not walked, stopped)
            grid = f"stopped at {peer:.1f}, after {len(answers)} θ" if stopped else peer
            if walked:
                checked = _compare(name, walked.answers, answers)
                shares = walked.verify / walked.seconds, walked.sample / walked.seconds
                table.row(name, walked.pieces, walked.missed, checked, walked.seconds, grid, ratios[name], *shares)
            else:
                table.row(name, None, None, None, f"> {LIMIT}", grid, ratios[name])
        summarize(job, ratios)
