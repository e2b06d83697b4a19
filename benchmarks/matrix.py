"""Paths with θ in the matrix, each checked against fresh solves inside a sample of its pieces.

In dense10 every entry holds θ, over the whole line. In a Netlib model, θ is in all entries of the basic
column that has the most: its k-th entry is scaled by 1 + θ·(1 + (7k) mod 11)/10, over [−1, 1].
"""

import random
from pathlib import Path

from flint import fmpq

import lptools as lp
from benchmarks.harness import Options, Table, expect_fresh_solves_agree, in_child, size, timed_within
from lptools.exact.algebraic import Root, point_to_sympy

NETLIB = ("bandm", "scfxm3")
DENSE_TARGET, NETLIB_TARGET, LIMIT = 10, 30, 120  # seconds
CHECKED_PIECES = 20


def dense_model(n: int = 10, seed: int = 0) -> lp.Model:
    draw = random.Random(seed)
    slopes = (-3, -2, -1, 1, 2, 3)
    matrix = [[draw.randint(1, 9) + draw.choice(slopes) * lp.theta for _ in range(n)] for _ in range(n)]
    costs, sides = ([draw.randint(10, 30) for _ in range(n)] for _ in range(2))
    return lp.Model.from_arrays(costs, matrix, sides, maximize=True)


def with_moving_column(model: lp.Model) -> lp.Model:
    """The rates differ, since one rate for all would only rescale the variable."""
    basis = set(lp.solve(model).basis)
    column = max((c for c in model.columns if c.name in basis), key=lambda c: len(c.entries))
    slopes = {
        (model.rows[i].name, column.name): entry * fmpq(1 + 7 * k % 11, 10)
        for k, (i, entry) in enumerate(sorted(column.entries.items()))
    }
    return model.vary(matrix=slopes)


def _walk(name: str, file: Path | None) -> tuple[object, ...]:
    model, over = (with_moving_column(lp.read(file)), (-1, 1)) if file else (dense_model(), (None, None))
    path, seconds = timed_within(LIMIT, lp.parametric, model, over=over, progress=False)
    wide = [piece.span for piece in path.pieces if not piece.span.is_point]
    sampled = wide[:: 1 + len(wide) // CHECKED_PIECES]
    expect_fresh_solves_agree(path, (point_to_sympy(span.sample()) for span in sampled), name)
    irrational = {piece.span.low for piece in path.pieces if isinstance(piece.span.low, Root)}
    return size(model), len(path.pieces), len(irrational), seconds


def run(options: Options) -> None:
    table = Table("Model", "Size", "Pieces", "Irrational breakpoints", "Path (s)", "Target (s)")
    for name, file in (dict.fromkeys(options.chosen(["dense10"])) | options.files("netlib", NETLIB)).items():
        cells = in_child(_walk, name, file) or (None, None, None, f"> {LIMIT}")
        table.row(name, *cells, NETLIB_TARGET if file else DENSE_TARGET)
