"""A squashed cube whose every vertex the largest-coefficient rule visits."""

from dataclasses import replace

from lptools.errors import require_count
from lptools.model.model import Model

LARGEST = 500


def klee_minty(n: int = 3) -> Model:
    """The cube in n variables, after Klee and Minty (1972), How Good Is the Simplex Algorithm?

    The largest-coefficient rule takes 2ⁿ − 1 pivots to reach the optimum, 5ⁿ.

    >>> lp.solve(lp.examples.klee_minty(3)).x
    {'x1': 0, 'x2': 0, 'x3': 125}
    """
    require_count("n", n, most=LARGEST)
    costs = [2**k for k in reversed(range(n))]
    rows = [[2 ** (i - j + 1) if j < i else int(j == i) for j in range(n)] for i in range(n)]
    model = Model.from_arrays(costs, rows, [5 ** (i + 1) for i in range(n)], maximize=True)
    return replace(model, name=f"klee_minty_{n}")
