"""What several test files share: the public data, random models, and independent routes to an answer."""

import itertools
import math
import os
import random
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import scipy.optimize
import sympy
from hypothesis import strategies as st

import lptools as lp
from lptools.exact.printing import text

ROOT = Path(__file__).resolve().parents[1]
DATA = Path(os.environ.get("DATA") or ROOT / "data").resolve()
if os.environ.get("DATA") and not DATA.is_dir():
    raise FileNotFoundError(f"DATA={DATA} is not a folder")
needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="pass the public test models as DATA=folder")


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


def exact(number):
    """A rational of sympy's or python-flint's as a Fraction, for arithmetic that owes nothing to either."""
    return Fraction(int(number.p), int(number.q))


def value_of(model, x):
    """The objective of a model without θ at these Fractions; None unless they satisfy the model."""
    activities = [sum(exact(a) * x[j] for j, a in entries.items()) for entries in model.row_entries]
    for part, value in zip(model.parts, [*x, *activities], strict=True):
        if part.lower is not None and value < exact(part.lower):
            return None
        if part.upper is not None and value > exact(part.upper):
            return None
    if any(column.integer and value % 1 for column, value in zip(model.columns, x, strict=True)):
        return None
    return exact(model.offset) + sum(exact(c.cost) * v for c, v in zip(model.columns, x, strict=True))


def brute_force(model):
    """The status and objective of a model without θ, by trying every value of its boxed integer variables."""
    ranges = [
        range(math.ceil(exact(c.lower)), math.floor(exact(c.upper)) + 1) for c in model.columns if c.integer
    ]
    relaxed, values = model.relax(), []
    for point in itertools.product(*ranges):
        if len(point) == len(model.columns):
            values.append(value_of(model, point))
            continue
        fixed = dict(zip(model.integers, point, strict=True))
        rest = lp.solve(relaxed.change(lower=fixed, upper=fixed))
        if rest.status == "unbounded":
            return "unbounded", None
        values.append(exact(rest.objective) if rest.status == "optimal" else None)
    best = (max if model.maximize else min)((value for value in values if value is not None), default=None)
    return "infeasible" if best is None else "optimal", best


def solved(model):
    """`lp.solve`'s status and objective, in the form of `brute_force`."""
    solution = lp.solve(model)
    return solution.status, None if solution.objective is None else exact(solution.objective)


def probes(piece):
    """Rational θ in a piece: its closed ends, a point just inside each end, and one in the middle."""
    if isinstance(piece.interval, sympy.FiniteSet):
        return [point for point in piece.interval if point.is_Rational]
    ends = low, high = piece.interval.start, piece.interval.end
    if not low.is_finite:
        low = (high if high.is_finite else 1000) - 2000
    if not high.is_finite:
        high = low + 2000
    low, high = (
        sympy.S(end) if sympy.S(end).is_Rational else sympy.Rational(end.n(30)) for end in (low, high)
    )
    step = (high - low) / 10**9
    closed = [end for end, open_ in zip(ends, piece.interval.args[2:], strict=True) if not open_]
    return [low + step, (3 * low + 4 * high) / 7, high - step, *(end for end in closed if end.is_Rational)]


def assert_path_is_right(path, oracle=solved):
    """The path verifies; and at every probe its status and objective are the oracle's, and its x attains them."""
    assert path.verify()
    for piece in path.pieces:
        formulas = piece.status == "optimal" and [piece.objective, *piece.x.values()]
        for point in probes(piece):
            model, place = path.model.at(point), f"at θ = {point} in\n{path.model}"
            status, objective = oracle(model)
            assert piece.status == path.at(point).status == status, place
            if formulas:
                z, *x = (exact(formula.xreplace({path.model.symbol: point})) for formula in formulas)
                assert z == value_of(model, x) == exact(path.at(point).objective) == objective, place


def outline(path):
    """The objective as "interval: formula" lines, with neighbours that share a formula joined."""
    lines = []
    for answer, group in itertools.groupby(
        path.pieces, lambda p: p.status if p.objective is None else p.objective
    ):
        pieces = list(group)
        lines.append(f"{text(pieces[0].span.through(pieces[-1].span))}: {text(answer)}")
    return lines


def netlib(name):
    return lp.read(DATA / "netlib" / f"{name}.mps.gz")
