"""The one-basis formulas, against the papers' numbers and against the whole path."""

import random
from itertools import pairwise

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from sympy import Interval, Rational, oo

import lptools as lp
from lptools.textbook.tableau import tableau_of
from tests.support import random_model
from tests.textbook.support import fewer

one_basis = lp.one_basis
seeds = st.integers(0, 2**32)
AT = Rational(1, 7)
ARANA = lp.parse("max 10x1 + 9x2 + 9x3; 2x1 + x2 + x3 <= 7; x1 + 2x2 + x3 <= 6; x1 + x2 + 2x3 <= 7")


def with_theta_in_column(model, variable, e):
    return model.vary(matrix={(row, variable): rate for row, rate in zip(model.constraints, e, strict=True)})


def is_optimal(tableau):
    grid = tableau._grid
    free = {k for k, variable in enumerate(grid.variables) if variable.free}
    values = [value for i, value in grid.values().items() if i not in free]
    widths = [variable.upper for variable in grid.variables if variable.upper is not None]
    costs = [-abs(cost) if j in free else cost for j, cost in grid.costs().items()]
    return all(number >= 0 for number in (*values, *grid.upper_slacks().values(), *widths, *costs))


def assert_is_the_range_of_the_basis(model, interval, singular=None):
    """Inside, the basis gives the path's objective. Just outside, it is not optimal."""
    tableau, path = tableau_of(model, lp.solve(model.at(AT)).states), lp.parametric(model)
    for end, way in ((interval.inf, -1), (interval.sup, 1)):
        for θ in [AT + way * 1000] if end.is_infinite else [(AT + end) / 2, *([end] * (end in interval))]:
            assert is_optimal(tableau.at(θ)) and tableau.at(θ).objective == path.at(θ).objective
        if end.is_finite and end != singular:
            assert not is_optimal(tableau.at(end + Rational(way, 10**6)))


def solvable(seed, change):
    """The first random model from this seed on that `change` turns into one with an optimum at AT."""
    while True:
        model = change(seed := seed + 1)
        if model is not None and lp.solve(model.at(AT)).status == "optimal":
            return model


def varying_columns(seed, basic):
    model, draw = random_model(seed), random.Random(seed)
    chosen = draw.sample(model.variables, 1 if basic else draw.randint(1, len(model.variables)))
    for variable in chosen:
        model = with_theta_in_column(model, variable, [draw.randint(-2, 2) for _ in model.constraints])
    basis = lp.solve(model.at(AT)).basis
    return model if model.is_parametric and all((name in basis) == basic for name in chosen) else None


def test_ahmads_four_ratios():
    limits = one_basis.rhs_limits(lp.examples.ahmad)
    assert (-4, -oo, Rational(8, 3), 2) == (limits.L1, limits.L2, limits.U1, limits.U2)
    ends = [-8, -4, 2, Rational(17, 7), 3, 7, 10]
    for low, high in pairwise(ends):
        assert one_basis.rhs_limits(lp.examples.ahmad, at=Rational(low + high, 2)).interval == Interval(
            low, high
        )


def test_panwalkars_ratios_with_theta_in_the_bounds():
    first, second = (one_basis.rhs_limits(lp.examples.panwalkar_3_1, at) for at in (0, 3))
    assert (first.U1, second.U1, second.U2) == (2, 4, 5)


def test_panwalkars_nonbasic_columns():
    limits = one_basis.nonbasic_column_limits(lp.examples.panwalkar_3_2)
    assert (limits.optimality, limits.feasibility) == (
        Interval(-oo, Rational(2, 5)),
        Interval(-1, Rational(4, 3)),
    )
    assert limits.interval in [
        piece.interval.closure for piece in lp.parametric(lp.examples.panwalkar_3_2).pieces
    ]


@pytest.mark.parametrize(
    ("e", "zero", "singular", "feasibility", "optimality"),
    [
        ((1, 0, 0), {"x1": 1, "x2": -4}, 4, Interval(-4, 1), Interval(-8, Rational(8, 11))),
        ((2, 1, 1), {"x1": 1}, None, Interval(-oo, 1), Interval(Rational(-4, 5), Rational(4, 15))),
        ((-1, -1, -2), {}, 1, Interval.open(-oo, 1), Interval.Ropen(Rational(-8, 19), Rational(8, 17))),
    ],
)
def test_aranas_cases(e, zero, singular, feasibility, optimality):
    limits = one_basis.basic_column_limits(with_theta_in_column(ARANA, "x3", e))
    assert (limits.zero, limits.singular, limits.feasibility) == (zero, singular, feasibility)
    assert limits.optimality == optimality.closure
    assert str(optimality.end) in repr(limits)


@fewer
@given(seeds)
def test_rhs_limits_against_the_path(seed):
    model = solvable(seed, lambda seed: random_model(seed, theta=("rhs", "bounds")))
    assert_is_the_range_of_the_basis(model, one_basis.rhs_limits(model, AT).interval)


@fewer
@given(seeds)
def test_nonbasic_column_limits_against_the_path(seed):
    model = solvable(seed, lambda seed: varying_columns(seed, basic=False))
    assert_is_the_range_of_the_basis(model, one_basis.nonbasic_column_limits(model, AT).interval)


@fewer
@given(seeds)
def test_basic_column_limits_against_the_path(seed):
    model = solvable(seed, lambda seed: varying_columns(seed, basic=True))
    limits = one_basis.basic_column_limits(model, AT)
    assert_is_the_range_of_the_basis(model, limits.interval, limits.singular)
    tableau = tableau_of(model, lp.solve(model.at(AT)).states)
    assert all(tableau.at(θ).rhs[name] == 0 for name, θ in limits.zero.items())
    if limits.singular is not None:
        with pytest.raises(lp.ModelError, match="no basis"):
            tableau.at(limits.singular)


@pytest.mark.parametrize(
    "model",
    [
        lp.examples.panwalkar_4_1,
        lp.examples.panwalkar_4_2,
        lp.parse("max 2x + 3y; r: x/2 + 2y/3 <= 1/4 + θ; y <= 3 - 2θ/5; integer x y"),
    ],
)
def test_every_critical_value_is_a_candidate(model):
    breakpoints = set(lp.parametric(model, over=(0, 4)).breakpoints)
    assert breakpoints and breakpoints < set(one_basis.integer_candidates(model, (0, 4)))


@pytest.mark.parametrize(
    ("call", "complaint"),
    [
        (lambda: one_basis.rhs_limits(lp.examples.yu_30), "θ in a cost"),
        (lambda: one_basis.rhs_limits(lp.examples.ahmad, at=11), "infeasible at θ = 11"),
        (lambda: one_basis.rhs_limits(lp.examples.panwalkar_4_1), "continuous"),
        (
            lambda: one_basis.nonbasic_column_limits(lp.examples.panwalkar_3_2, at=1),
            "'x1' holds θ and is basic",
        ),
        (lambda: one_basis.basic_column_limits(lp.examples.panwalkar_3_2), "one column, not 2"),
        (lambda: one_basis.basic_column_limits(lp.parse("min x; r: θx <= 1")), "not basic"),
        (lambda: one_basis.integer_candidates(lp.examples.ahmad, (0, 1)), "pure integer"),
        (lambda: one_basis.integer_candidates(lp.examples.panwalkar_4_1, (0, None)), "finite ends"),
        (lambda: one_basis.integer_candidates(lp.examples.panwalkar_4_1, (0, sympy.oo)), "finite"),
        (lambda: one_basis.integer_candidates(lp.examples.panwalkar_4_1, (1, 0)), "upwards"),
    ],
)
def test_a_model_outside_a_formulas_reach_is_refused(call, complaint):
    with pytest.raises(lp.ModelError, match=complaint):
        call()


def test_too_many_candidates():
    with pytest.raises(lp.LimitError, match="narrower"):
        one_basis.integer_candidates(lp.examples.panwalkar_4_1, (0, 10**12))
