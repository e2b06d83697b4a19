"""Exact branch and bound on MIPLIB 3 models beside HiGHS, and a knapsack's path for every capacity."""

import random
from pathlib import Path

from sympy import Rational

import lptools as lp
from benchmarks.harness import (
    Options,
    Ratio,
    Table,
    expect,
    expect_close,
    highs_reading,
    in_child,
    listed,
    summarize,
    timed,
    timed_within,
)

MIPLIB = ("p0033", "flugpl", "stein27")
MIPLIB_TARGET, KNAPSACK_TARGET, LIMIT = 60, 10, 120  # seconds
ITEMS = 15


def _solve(file: Path) -> float:
    solution, seconds = timed_within(LIMIT, lp.solve, lp.read(file), progress=False)
    optimum = Rational(listed(file)["int_opt"])
    expect(solution.objective == optimum, f"{file.name}: we find {solution.objective}, not {optimum}")
    return seconds


def _miplib(options: Options) -> None:
    table, ratios = Table("Model", "Optimum", "Ours (s)", "Target (s)", "HiGHS (s)", "Ours ÷ HiGHS"), {}
    for name, file in options.files("mip", MIPLIB).items():
        seconds, highs, optimum = in_child(_solve, file), highs_reading(file), listed(file)["int_opt"]
        highs.setOptionValue("mip_rel_gap", 0.0)
        _, peer = timed(highs.run)
        expect_close(Rational(optimum), highs.getObjectiveValue(), name)
        ratios[name] = Ratio((seconds or LIMIT) / peer, we_stopped=seconds is None)
        table.row(name, optimum, seconds or f"> {LIMIT}", MIPLIB_TARGET, peer, ratios[name])
    summarize("Against HiGHS", ratios)


def _best_by_capacity(values: list[int], weights: list[int]) -> list[int]:
    best = [0] * (sum(weights) + 1)
    for value, weight in zip(values, weights, strict=True):
        for capacity in reversed(range(weight, len(best))):
            best[capacity] = max(best[capacity], best[capacity - weight] + value)
    return best


def _knapsack() -> tuple[int, int, float]:
    draw = random.Random(0)
    values, weights = ([draw.randint(10, 99) for _ in range(ITEMS)] for _ in range(2))
    model = lp.Model.from_arrays(
        values, [weights], [lp.theta], bounds=(0, 1), integrality=[1] * ITEMS, maximize=True
    )
    path, seconds = timed_within(LIMIT, lp.parametric, model, progress=False)
    expect(path.at("-1/1000").status is lp.Status.INFEASIBLE, "the knapsack admits a negative capacity")
    best = _best_by_capacity(values, weights)
    for capacity, value in enumerate(best):
        for θ in (capacity, capacity + Rational(999, 1000)):
            expect(path.at(θ).objective == value, f"dynamic programming finds {value} at capacity {θ}")
    return len(path.pieces), len(best), seconds


def run(options: Options) -> None:
    _miplib(options)
    for name in options.chosen([f"knapsack{ITEMS}"]):
        table = Table(
            "Model", "Pieces", "Capacities checked by dynamic programming", "Path (s)", "Target (s)"
        )
        table.row(name, *in_child(_knapsack) or (None, None, f"> {LIMIT}"), KNAPSACK_TARGET)
