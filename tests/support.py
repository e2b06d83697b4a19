"""What several test files share: the public data, random models, and HiGHS as an independent solver."""

import random
from pathlib import Path

import numpy as np
import pytest
import scipy.optimize
from hypothesis import strategies as st

import lptools as lp

ROOT = Path(__file__).resolve().parents[1]
DATA = ROOT.parent / "shared" / "data"
needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="the public test models are not in ../shared/data")


def random_model(seed, theta=(), integers=0.0, rows=4, columns=4):
    """A small model with many ties and every kind of row and bound.

    `theta` names where θ may appear: "rhs", "bounds", "cost", "matrix". Integer variables are boxed.
    """
    draw = random.Random(seed)

    def entry(place, values):
        slope = draw.choice([0, 0, -1, 1, 2]) if place in theta else 0
        return f"({draw.choice(values)} + {slope}θ)"

    names = [f"x{j + 1}" for j in range(draw.randint(1, columns))]
    lines = [
        draw.choice(["max ", "min "]) + " + ".join(entry("cost", [-2, -1, 0, 0, 1, 2, 3]) + x for x in names)
    ]
    for i in range(draw.randint(0, rows)):
        body = " + ".join(entry("matrix", [-2, -1, 0, 0, 1, 1, 2, 3]) + x for x in names)
        side = entry("rhs", [-1, 0, 0, 1, 2, 4, 6])
        forms = [f"{body} <= {side}"] * 4 + [f"{body} >= -{side}"] * 2 + [f"{body} = {side}"]
        lines.append(
            f"r{i + 1}: " + draw.choice([*forms, f"{entry('rhs', [-3, -1, 0])} <= {body} <= {side}"])
        )
    for x in names:
        lower, upper = entry("bounds", [-2, -1, 0, 0, 0, 1]), entry("bounds", [0, 1, 2, 3, 3])
        if draw.random() < integers:
            lines += [f"{lower} <= {x} <= {upper}", f"integer {x}"]
        else:
            lines.append(
                f"{draw.choice([0, 0, lower, lower, '-inf'])} <= {x} <= {draw.choice([upper, 'inf'])}"
            )
    return lp.parse("\n".join(lines))


def models(**options):
    """`random_model` as a hypothesis strategy."""
    return st.integers(0, 2**32).map(lambda seed: random_model(seed, **options))


def highs(model):
    """The status and objective that HiGHS, through scipy, finds for a continuous model without θ."""

    def limits(parts):
        lower = [-np.inf if part.lower is None else float(part.lower) for part in parts]
        return lower, [np.inf if part.upper is None else float(part.upper) for part in parts]

    def run(costs):
        rows = [scipy.optimize.LinearConstraint(matrix.tocsr(), *limits(model.rows))] if model.rows else []
        bounds = scipy.optimize.Bounds(*limits(model.columns))
        return scipy.optimize.milp(costs, constraints=rows, bounds=bounds, options={"presolve": False})

    matrix = scipy.sparse.lil_array((len(model.rows), len(model.columns)))
    for j, column in enumerate(model.columns):
        for i, entry in column.entries.items():
            matrix[i, j] = float(entry)
    sense = -1 if model.maximize else 1
    result = run([sense * float(column.cost) for column in model.columns])
    if result.status == 0:
        return "optimal", sense * result.fun + float(model.offset)
    return "unbounded" if run([0] * len(model.columns)).status == 0 else "infeasible", None


def assert_agrees_with_highs(solution, model):
    status, objective = highs(model)
    assert solution.status == status
    if status == "optimal":
        assert float(solution.objective) == pytest.approx(objective, rel=1e-7, abs=1e-7)
