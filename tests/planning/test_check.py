"""Checking a given point."""

import csv

import numpy as np
import pytest
import scipy.optimize
import sympy
from hypothesis import given
from hypothesis import strategies as st

import lptools as lp
from tests.planning.test_repair import inequalities
from tests.support import models

MODEL = lp.parse("max 3x + 2y + 1; wood: x + y <= 4; mix: x - y = 1; waste: 2x + 5 <= inf; y <= 2")


@given(models(), st.lists(st.integers(-4, 6), min_size=4, max_size=4))
def test_random_points(model, doubled):
    x = np.array(doubled[: len(model.columns)]) / 2
    result = lp.check(model, x)
    G, h = inequalities(model)
    excess = G @ x - h
    assert [float(v.amount) for v in result.violations] == sorted(excess[excess > 0], reverse=True)
    assert result.feasible == (not result.violations) == (result.repaired() == model)
    assert lp.check(result.repaired(), x).feasible
    assert result.verify()
    # x + up − down keeps every limit.
    least = scipy.optimize.linprog(np.ones(2 * len(x)), np.hstack([G, -G]), -excess)
    if least.status:
        assert (result.distance, result.nearest) == (sympy.oo, None)
    else:
        assert float(result.distance) == pytest.approx(least.fun, abs=1e-7)
        assert lp.check(model, result.nearest).feasible
        assert result.distance == sum(abs(result.nearest[name] - result.x[name]) for name in model.variables)


def test_activities_violations_and_repair():
    result = lp.check(MODEL, {"x": 2, "y": 3})
    assert result.activities == {"wood": 5, "mix": -1, "waste": 9}
    assert result.objective == 13
    assert result.violations == (
        ("row", "mix", "equal", 1, -1, 2),
        ("variable", "y", "upper", 2, 3, 1),
        ("row", "wood", "upper", 4, 5, 1),
    )
    assert result.repaired() == MODEL.change(rhs={"wood": 5, "mix": -1}, upper={"y": 3})
    assert "2 away, in the 1-norm" in repr(result)


def test_a_tolerance_hides_but_does_not_decide():
    model = lp.parse("max x; r: 3x <= 2")
    result = lp.check(model, {"x": 0.6666667}, tolerance=1e-6)
    assert not result.feasible and not result.violations
    assert "feasible only to within 1e-07" in repr(result)
    assert result.repaired().rhs["r"] == sympy.Rational("2.0000001")
    assert lp.check(model, {"x": 0.6666667}).violations[0].amount == sympy.Rational(1, 10**7)


def test_the_ways_to_give_a_point(tmp_path):
    (tmp_path / "x.csv").write_text("name;value\nx;2,5\ny;1,5\n")
    for x in (
        lp.solve(MODEL),
        ["5/2", 1.5],
        {"y": 1.5, "x": 2.5},
        tmp_path / "x.csv",
        str(tmp_path / "x.csv"),
    ):
        result = lp.check(MODEL, x)
        assert result.feasible and result.distance == 0 and result.objective == sympy.Rational(23, 2)


def test_missing_values_are_zero_and_said_to_be():
    result = lp.check(MODEL, {"x": 1})
    assert result.feasible and result.missing == ("y",)
    assert "taken as 0: y" in repr(result)


def test_integers():
    model = lp.parse("max x + y; r: x + y <= 3; integer x")
    result = lp.check(model, {"x": 1.75, "y": 1.25})
    assert result.violations == (("variable", "x", "integer", 2, sympy.Rational(7, 4), sympy.Rational(1, 4)),)
    assert (result.distance, result.nearest, result.verify()) == (sympy.S.Half, {"x": 2, "y": 1}, True)
    with pytest.raises(lp.ModelError, match="round the value"):
        result.repaired()


def test_saving(tmp_path):
    def saved(**options):
        result.write(tmp_path / "out.csv", **options)
        return list(csv.reader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines()))

    result = lp.check(lp.parse('max x; "=1+1": x <= 2; b: x >= 1'), {"x": 2.5})
    assert saved(violations_only=True)[1:] == [["row", "'=1+1", "upper", "2", "2.5", "0.5"]]
    assert saved()[3] == ["row", "b", "2.5", "1", "inf", "0"]
    with pytest.raises(lp.ModelError, match="exists already"):
        saved(overwrite=False)


def test_a_large_models_display_does_not_solve():
    result = lp.check(lp.examples.synthetic_refinery(periods=4), {})
    assert "Ask for .distance" in repr(result)
    assert result.distance > 0 and "in the 1-norm" in repr(result)


@pytest.mark.parametrize(
    ("x", "message"),
    [
        ({"xx": 1}, "did you mean 'x'"),
        ({"x": float("nan")}, "value of 'x'"),
        ({"x": lp.theta}, "expected a number"),
        ([1], "2 variables, and x has 1"),
        ({1, 2}, "not set"),
        (None, "not NoneType"),
        (lp.solve(lp.parse("min x; r: x <= -1")), "infeasible"),
    ],
)
def test_bad_points(x, message):
    with pytest.raises(lp.ModelError, match=message):
        lp.check(MODEL, x)


def test_bad_tolerance_and_theta():
    with pytest.raises(lp.ModelError, match="tolerance: it may not be negative"):
        lp.check(MODEL, {}, -1)
    with pytest.raises(lp.ModelError, match=r"model\.at"):
        lp.check(MODEL.vary(rhs={"wood": 1}), {})


@pytest.mark.parametrize("x", [{"x": 1, "y": 1}, {"x": 0, "y": 1}])
@pytest.mark.parametrize("member", ["feasible", "distance", "nearest", "violations", "objective", "activities"])
def test_verify_refuses_each_wrong_member(x, member):
    found = lp.check(lp.parse("max x + y; wood: 3x + y <= 2"), x)
    assert found.verify()
    wrong = {"feasible": not found.feasible, "nearest": {"x": 0, "y": 0}, "distance": found.distance + 1}
    found.__class__ = type("Faulty", (type(found),), {member: property(lambda _: wrong.get(member, 7))})
    with pytest.raises(lp.VerificationError):
        found.verify()


def test_verify_refuses_the_distance_of_another_point():
    model = lp.parse("max x; wood: x <= 2")
    found = lp.check(model, [5])
    found._projection = lp.check(model, [4])._projection
    with pytest.raises(lp.VerificationError):
        found.verify()
