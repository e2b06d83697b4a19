"""The dual model, checked by the duality theorem."""

import pytest
from hypothesis import given

import lptools as lp
from tests.support import models


def test_a_textbook_dual():
    primal = lp.parse("max 3x + 2y; a: x + y <= 4 + θ; b: x - y >= 1; c: 2x + y = 5; y free")
    assert primal.dual() == lp.parse(
        "min (4 + θ)a + b + 5c; x: a + b + 2c >= 3; y: a - b + c = 2; -inf <= b <= 0; c free"
    )
    assert primal.dual().dual() == primal


@given(models())
def test_strong_duality(model):
    primal, dual = lp.solve(model), lp.solve(model.dual())
    assert dual.objective == primal.objective
    if primal.status == "unbounded":
        assert dual.status == "infeasible"


@given(models(theta=("rhs", "bounds", "cost", "matrix")))
def test_fixing_theta_commutes_with_the_dual(model):
    assert lp.solve(model.dual().at(1)).objective == lp.solve(model.at(1)).objective


def test_dual_variables_are_the_prices():
    model = lp.parse("min 2x + 3y; a: x + y >= 4; b: x - y <= 1")
    assert lp.solve(model.dual()).x == lp.solve(model).duals


def test_an_integer_model_has_none():
    with pytest.raises(lp.ModelError, match="relax"):
        lp.parse("max x; integer x").dual()
