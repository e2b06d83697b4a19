"""What the tests of the pivot methods share."""

import random

import sympy
from hypothesis import settings
from hypothesis import strategies as st

import lptools as lp
from lptools.textbook.trace import METHODS
from tests.support import models

VARIANTS = [(name, rule) for name, method in METHODS.items() for rule in method.rules or [None]]
fewer = settings(max_examples=settings().max_examples // 4)  # for the slower properties
SYMBOLS = {"e": sympy.Symbol("ε", positive=True), "t": lp.theta}


def cone_model(seed):
    """Nearly every row passes through the origin, and costs repeat, so that most pivots are ties."""
    draw = random.Random(seed)
    m, n = draw.randint(2, 5), draw.randint(2, 6)
    rows = [
        [draw.choice(["-3", "-1", "-1/2", "0", "1/2", "1", "1", "2"]) for _ in range(n)] for _ in range(m)
    ]
    sides = [draw.choice([0, 0, 0, 0, -1]) for _ in rows]
    costs = [draw.choice([-1, 0, 0, 1, 1]) for _ in range(n)]
    return lp.Model.from_arrays(
        costs, [*rows, [draw.randint(0, 1) for _ in costs]], [*sides, 1], maximize=True
    )


any_model = st.one_of(models(rows=5, columns=5), st.integers(0, 2**32).map(cone_model))


def assert_tableau(tableau, printed):
    """Compare with a header of columns, the objective's row, and a row for each basic variable."""
    header, *rows = (line.split() for line in printed.strip().splitlines())
    expected = [[name, *(sympy.sympify(cell, SYMBOLS) for cell in cells)] for name, *cells in rows]
    frame = tableau.to_frame()
    assert list(frame.columns) == ["basic", *header, "rhs"]
    assert frame.to_numpy().tolist() == expected
