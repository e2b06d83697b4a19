"""Implicit upper bounds against explicit rows, on whole θ paths: the claim of Ahmad, Hasan and Islam."""

import random
from collections.abc import Iterator

import lptools as lp
from benchmarks.harness import Options, Table, expect, mean_time
from lptools.exact.numbers import ONE
from lptools.model.parts import Row

NETLIB = ("kb2", "grow7", "fit1d")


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


def _cases(options: Options) -> Iterator[tuple[str, lp.Model, tuple[int | None, int | None]]]:
    if options.wants("ahmad"):
        yield "ahmad", lp.examples.ahmad, (None, None)
    for rows, columns in ((5, 50), (10, 200), (20, 400)):
        if options.wants(name := f"random{rows}x{columns}"):
            yield name, _random_model(rows, columns), (-1, 1)
    for name, file in options.files("netlib", NETLIB).items():
        model = lp.read(file)
        yield name, model.vary(rhs={row: 7 * i % 11 for i, row in enumerate(model.constraints)}), (0, 1)


def run(options: Options) -> None:
    bases, times = ("Basis, implicit", "Basis, explicit"), ("Implicit (ms)", "Explicit (ms)")
    table = Table("Model", "Pieces", *bases, *times, "Explicit ÷ implicit")
    for name, model, over in _cases(options):
        explicit = with_bounds_as_rows(model)
        path, short = mean_time(lp.parametric, model, over=over, progress=False)
        other, long = mean_time(lp.parametric, explicit, over=over, progress=False)
        for θ in (*path.breakpoints, *other.breakpoints, 0, 1):
            expect(path.at(θ).objective == other.at(θ).objective, f"{name}: the two forms differ at θ = {θ}")
        sizes = len(path.pieces), len(model.rows), len(explicit.rows)
        table.row(name, *sizes, 1000 * short, 1000 * long, long / short)
