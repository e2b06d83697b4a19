"""Implicit upper bounds against explicit rows, on whole θ paths: the claim of Ahmad, Hasan and Islam."""

import random
import sys
import time
from collections.abc import Iterator
from pathlib import Path

import lptools as lp
from lptools.model.numbers import ONE
from lptools.model.parts import Row

NETLIB = ("kb2", "grow7", "fit1d")
LEAST_TIME = 0.5  # seconds; a quicker walk is repeated


def with_bounds_as_rows(model: lp.Model) -> lp.Model:
    bounded = {j: column for j, column in enumerate(model.columns) if column.upper is not None}
    explicit = model.change(upper=dict.fromkeys(column.name for column in bounded.values()))
    for j, column in bounded.items():
        explicit = explicit.with_row(Row(f"most {column.name}", upper=column.upper), {j: ONE})
    return explicit


def _random_model(rows: int, columns: int) -> lp.Model:
    draw = random.Random(rows)
    matrix = [[draw.randint(1, 9) for _ in range(columns)] for _ in range(rows)]
    sides = [sum(row) * (1 + lp.theta * draw.randint(1, 9) / 5) for row in matrix]
    costs = [draw.randint(1, 99) for _ in range(columns)]
    return lp.Model.from_arrays(
        costs, matrix, sides, bounds=[(0, draw.randint(1, 6)) for _ in costs], maximize=True
    )


def _cases(data: Path | None) -> Iterator[tuple[str, lp.Model, tuple[int | None, int | None]]]:
    yield "Ahmad, Hasan and Islam", lp.examples.ahmad, (None, None)
    for rows, columns in ((5, 50), (10, 200), (20, 400)):
        yield f"random, dense, {rows} × {columns}", _random_model(rows, columns), (-1, 1)
    for name in NETLIB if data else ():
        model = lp.read(next((data / "netlib").glob(f"{name}.*")))
        yield (
            f"Netlib {name}",
            model.vary(rhs={row: 7 * i % 11 for i, row in enumerate(model.constraints)}),
            (0, 1),
        )


def _timed(model: lp.Model, over: tuple[int | None, int | None]) -> tuple[lp.SolutionPath, float]:
    began, repeats = time.process_time(), 0
    while not repeats or time.process_time() - began < LEAST_TIME:
        path, repeats = lp.parametric(model, over=over, progress=False), repeats + 1
    return path, (time.process_time() - began) / repeats


def run(data: Path | None) -> None:
    print("| Model | Pieces | Basis, implicit | Basis, explicit | Implicit (ms) | Explicit (ms) | Ratio |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    for name, model, over in _cases(data):
        explicit = with_bounds_as_rows(model)
        (path, short), (other, long) = _timed(model, over), _timed(explicit, over)
        for θ in (*path.breakpoints, *other.breakpoints, 0, 1):
            if path.at(θ).objective != other.at(θ).objective:
                raise SystemExit(f"{name}: the two forms disagree at θ = {θ}")
        sizes = f"{len(path.pieces)} | {len(model.rows)} | {len(explicit.rows)}"
        print(
            f"| {name} | {sizes} | {1000 * short:.1f} | {1000 * long:.1f} | {long / short:.1f} |", flush=True
        )


if __name__ == "__main__":
    run(Path(sys.argv[1]) if sys.argv[1:] else None)
