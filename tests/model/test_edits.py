"""Every edit gives the model that one would have typed, and leaves the original alone."""

import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy
from sympy import Rational, oo

import lptools as lp

OBJECTIVE = "max 3x + 2y + 1"
ROWS = "; wood: x + y <= 4; mix: 1 <= x - y <= 2; waste: 2x + 5 <= inf"
TEXT = f"{OBJECTIVE}{ROWS}; x <= 3"
MODEL = lp.parse(TEXT)


@pytest.mark.parametrize(
    ("edit", "old", "new"),
    [
        (lambda m: m.vary(rhs={"wood": 2}), "<= 4", "<= 4 + 2θ"),
        (lambda m: m.vary(rhs={"mix": -1}), "1 <= x - y <= 2", "1 - θ <= x - y <= 2 - θ"),
        (lambda m: m.vary(cost={"y": "1/2"}), "2y", "(2 + θ/2)y"),
        (lambda m: m.vary(lower={"x": 1}, upper={"x": 0.1}), "; x <= 3", "; θ <= x <= 3 + θ/10"),
        (lambda m: m.vary(matrix={("wood", "y"): 1}), "x + y", "x + (1 + θ)y"),
        (lambda m: m.vary(matrix={("waste", "y"): 1}), "2x + 5", "2x + θ y + 5"),
        (lambda m: m.vary(rhs={"wood": 1}).vary(rhs={"wood": -1}), "", ""),
        (lambda m: m.vary(rhs={"wood": 2}).at("1/4"), "<= 4", "<= 9/2"),
        (lambda m: m.vary(matrix={("wood", "y"): 1}).at(-1), "x + y", "x"),
        (lambda m: m.change(rhs={"wood": 1 - lp.theta}), "<= 4", "<= 1 - θ"),
        (lambda m: m.change(rhs={"mix": 7}), "1 <= x - y <= 2", "6 <= x - y <= 7"),
        (lambda m: m.change(cost={"x": "θ"}), "3x", "θ x"),
        (lambda m: m.change(lower={"x": -oo}, upper={"x": None}), "; x <= 3", "; x free"),
        (lambda m: m.change(lower={"x": "-inf"}, upper={"x": np.inf}), "; x <= 3", "; x free"),
        (lambda m: m.change(matrix={("wood", "x"): 0}), "x + y", "y"),
        (lambda m: m.add_constraint("glue: 4x >= y + θ"), "; x <= 3", "; x <= 3; glue: 4x - y >= θ"),
        (lambda m: m.add_constraint("y <= 1"), "; x <= 3", "; x <= 3; r4: y <= 1"),
        (lambda m: m.with_sense(False), "max", "min"),
        (lambda m: m.with_objective("min y"), OBJECTIVE, "min 0x + y"),
        (lambda m: m.with_objective({"y": 4}), OBJECTIVE, "max 0x + 4y"),
        (lambda m: m.with_objective("wood", maximize=False), OBJECTIVE, "min x + y"),
        (lambda m: m.objective_as_constraint(">=", 6), "; x <= 3", "; x <= 3; z_level: 3x + 2y >= 5"),
        (lambda m: m.permuted(["y"]), "3x + 2y", "2y + 3x"),
    ],
)
def test_an_edit(edit, old, new):
    assert edit(MODEL) == lp.parse(TEXT.replace(old, new))
    assert lp.parse(TEXT) == MODEL


@pytest.mark.parametrize("column", [{"wood": 2}, [2, 0], np.array([2, 0])])
def test_a_new_variable(column):
    expected = TEXT.replace("2y + 1", "2y + 5w + 1").replace("x + y", "x + y + 2w") + "; 1 <= w <= 9; int w"
    assert MODEL.add_variable("w", 5, column, 1, 9, integer=True) == lp.parse(expected)


def test_relaxing():
    assert lp.parse(TEXT + "; integer x").relax() == MODEL != lp.parse(TEXT + "; integer x")


def test_a_neutral_row_trades_places_with_the_objective():
    swapped = MODEL.with_objective("waste")
    assert (swapped.cost, swapped.offset, swapped.neutral_rows) == ({"x": 2, "y": 0}, 5, ("z",))
    assert swapped.with_objective("z") == MODEL


def test_permuting_rows_keeps_their_entries():
    moved = MODEL.permuted(constraints=["mix"])
    assert (moved.constraints, moved.coefficient("mix", "y")) == (("mix", "wood"), -1)


def test_names_from_files_serve_in_the_notation():
    model = lp.parse('max "x_1" + y')
    assert model.add_constraint("a: x_1 + y <= 1").coefficient("a", "x_1") == 1
    assert model.with_objective("min 2 x_1").cost == {"x_1": 2, "y": 0}


@pytest.mark.parametrize(
    "value",
    [
        0.1,
        "0.1",
        "1/10",
        Fraction(1, 10),
        Decimal("0.10"),
        Rational(1, 10),
        sympy.Float(0.1),
        np.float32(0.1),
    ],
)
def test_kinds_of_number(value):
    assert MODEL.change(cost={"x": value}).cost["x"] == Rational(1, 10)


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda m: m.vary(rhs={"wod": 1}), "did you mean 'wood'"),
        (lambda m: m.vary(rhs={"waste": 1}), "neutral"),
        (lambda m: m.vary(upper={"y": 1}), "infinite bound"),
        (lambda m: m.vary(cost={"x": lp.theta}), "not the formula"),
        (lambda m: m.vary(rhs=[1, 2]), "mapping"),
        (lambda m: m.vary(matrix={"wood": 1}), "pairs"),
        (lambda m: m.change(cost={"x": float("nan")}), "cost of 'x'.*not a finite"),
        (lambda m: m.change(cost={"x": oo}), "finite"),
        (lambda m: m.change(cost={"x": None}), "not a number"),
        (lambda m: m.change(cost={"x": lp.theta**2}), "a \\+ bθ"),
        (lambda m: m.change(cost={"x": sympy.sqrt(2)}), "rational"),
        (lambda m: m.change(cost={"x": sympy.Symbol("t")}), "lp.theta"),
        (lambda m: m.change(cost={"x": Decimal("1e999999999")}), "exponent"),
        (lambda m: m.change(lower={"x": oo}), "lower limit"),
        (lambda m: m.at("y"), "not a finite number"),
        (lambda m: m.add_variable("x"), "already a variable"),
        (lambda m: m.add_variable(""), "name"),
        (lambda m: m.add_variable("w", 1, [1]), "list all 2"),
        (lambda m: m.add_variable("w", 1, "12"), "list all 2"),
        (lambda m: m.add_constraint("wood: x <= 1"), "already a row"),
        (lambda m: m.add_constraint("x + yy <= 1"), "did you mean 'y'"),
        (lambda m: m.add_constraint("min x"), "rows only"),
        (lambda m: m.with_objective("min x; x + y <= 1"), "alone"),
        (lambda m: m.with_objective("min x; x <= 1"), "alone"),
        (lambda m: m.with_objective(None), "mapping"),
        (lambda m: m.with_sense("min"), "True or False"),
        (lambda m: m.objective_as_constraint("<", 1), "relation"),
    ],
)
def test_a_bad_edit(edit, cause):
    with pytest.raises(lp.ModelError, match=cause):
        edit(MODEL)


def test_a_model_is_immutable_hashable_and_picklable():
    model = MODEL.vary(cost={"x": 1})
    assert {model: 1}[pickle.loads(pickle.dumps(model))] == 1
    with pytest.raises(AttributeError):
        model.maximize = False
    with pytest.raises(TypeError):
        model.cost["x"] = 1


def test_mappings_by_name_behave_as_mappings():
    costs = lp.parse("max 2x1").cost
    assert (costs.get("y"), "x₁" in costs, costs["x_1"], dict(costs)) == (None, True, 2, {"x1": 2})
