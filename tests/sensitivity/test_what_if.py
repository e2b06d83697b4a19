"""Yu's chapter 5: an edited model is solved from the old basis."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sympy import Rational

import lptools as lp
from tests.support import assert_agrees_with_highs, models

MODEL = lp.examples.yu_34
EXAMPLE_37 = MODEL.add_constraint("4x1 + 2x2 - 2x3 + 4x4 <= 600")
EDITS = [
    (MODEL.change(cost={"x1": -5}), "primal", [("x1", "x4")], -1375, [100, 175, 0, 0]),
    (MODEL.change(rhs={"r3": 850}), "dual", [("x6", "x2")], Rational(-3400, 3), [0, 0, 0, Rational(850, 3)]),
    (EXAMPLE_37, "dual", [("x6", "x8")], -1260, [0, 220, 0, 40]),
    (MODEL.add_variable("x5", -4, [1, 2, 5]), "primal", [], -1300, [0, 100, 0, 200, 0]),
]


@pytest.mark.parametrize("edited, method, pivots, objective, x", EDITS)
def test_yu_34_to_37_continue_from_the_old_basis(edited, method, pivots, objective, x):
    old = lp.solve(MODEL)
    new = lp.solve(edited, start=old)
    assert (new.objective, list(new.x.values()), new.pivots) == (objective, x, len(pivots))
    trace = lp.trace(edited, method, start=old)
    assert [(step.entering, step.leaving) for step in trace.steps] == pivots
    assert trace.solution.objective == objective


def test_yu_37_slacks():
    assert list(lp.solve(EXAMPLE_37, start=lp.solve(MODEL)).slacks.values()) == [60, 160, 0, 0]


@pytest.mark.parametrize(
    "edited, moves",
    [
        (MODEL.add_constraint("x2 + x4 = 300"), False),
        (MODEL.add_constraint("x2 - x4 = 0"), True),
        (MODEL.add_constraint("x1 = 5000"), True),
        (MODEL.add_variable("y", -6, {"r1": 1, "r2": 2, "r3": 5}), True),
        (MODEL.change(matrix={("r2", "x2"): 6}), True),
        (MODEL.change(matrix={("r2", "x2"): Rational(16, 3)}), True),  # the old basis is singular
    ],
)
def test_equalities_new_columns_and_matrix_entries(edited, moves):
    new = lp.solve(edited, start=lp.solve(MODEL))
    assert new.verify()
    assert_agrees_with_highs(new, edited)
    assert (new.objective != -1300) == moves


@given(models(), st.integers(-3, 3), st.sampled_from(["<=", ">=", "="]))
def test_a_warm_start_gives_the_cold_answer(model, number, relation):
    old, last = lp.solve(model), model.variables[-1]
    for edited in (
        model.change(cost={last: number}),
        model.change(matrix={(row, last): number for row in model.constraints}),
        model.add_constraint(f"new: x1 + 2{last} {relation} {number}"),
        model.add_variable("y", number, [number + i for i in range(len(model.constraints))]),
    ):
        warm, cold = lp.solve(edited, start=old), lp.solve(edited)
        assert warm.verify() and (warm.status, warm.objective) == (cold.status, cold.objective)
