"""Comparing models, and comparing solutions."""

import pytest
import sympy
from hypothesis import given

import lptools as lp
from tests.support import models

MODEL = lp.parse("max 3x + 2y; wood: x + y <= 4; glue: 1 <= x - y <= 3")


@pytest.mark.parametrize(
    ("edited", "expected"),
    [
        (MODEL.change(rhs={"wood": 5}), [("right-hand side", "wood", 4, 5, 1)]),
        (MODEL.change(rhs={"glue": 4}), [("lower limit", "glue", 1, 2, 1), ("upper limit", "glue", 3, 4, 1)]),
        (MODEL.vary(cost={"x": 2}), [("cost", "x", 3, 3 + 2 * lp.theta, 2 * lp.theta)]),
        (MODEL.change(upper={"y": 1}), [("upper bound", "y", sympy.oo, 1, None)]),
        (MODEL.change(matrix={("wood", "x"): 0}), [("coefficient", ("wood", "x"), 1, 0, -1)]),
        (MODEL.with_sense(False), [("sense", None, "max", "min", None)]),
        (MODEL.add_variable("w", 1, [1, 1]), [("variable", "w", "absent", "present", None)]),
        (MODEL.add_constraint("new: x <= 9"), [("row", "new", "absent", "present", None)]),
        (
            lp.parse("max 3x + 2y + 7; wood: x + y <= 4; glue: 1 <= x - y <= 3; integer y"),
            [("objective constant", None, 0, 7, 7), ("integer", "y", False, True, None)],
        ),
    ],
)
def test_each_kind_of_edit(edited, expected):
    comparison = lp.compare(MODEL, edited)
    assert not comparison.same and list(comparison.differences) == expected
    assert expected[0][0] in repr(comparison) and expected[0][0] in comparison.to_latex()


@given(models(theta=("rhs", "matrix"), rows=1, columns=1), models(theta=("rhs", "matrix"), rows=1, columns=1))
def test_same_is_equality_and_differences_are_symmetric(a, b):
    forward, backward = lp.compare(a, b), lp.compare(b, a)
    assert forward.same == (a == b) and lp.compare(a, a).same
    assert {(d.what, d.name, d.a, d.b) for d in forward.differences} == {
        (d.what, d.name, d.b, d.a) for d in backward.differences
    }


def test_order_is_noted_but_is_no_difference():
    shuffled = MODEL.permuted(["y"], ["glue"])
    assert lp.compare(MODEL, shuffled).same
    assert "rows stand in a different order" in repr(lp.compare(MODEL, shuffled))
    assert lp.compare(MODEL, shuffled.change(matrix={("glue", "y"): 1})).differences[0].name == ("glue", "y")


def test_solutions(tmp_path):
    best = lp.solve(MODEL)
    (tmp_path / "x.txt").write_text("x 3.5001\ny 0.5")
    assert lp.compare(best, {"x": 3.5, "y": 0.5}).same
    assert [d.name for d in lp.compare(best, tmp_path / "x.txt").differences] == ["x"]
    rough = lp.compare(best, tmp_path / "x.txt", tolerance="0.0001")
    assert not rough.same and not rough.differences and "1 difference." in repr(rough)
    assert lp.compare({"x": 1, "y": 0}, {"x": 1}).same
    broken = lp.compare(best, lp.solve(MODEL.change(rhs={"wood": 0})))
    assert broken.differences[0] == ("status", None, "optimal", "infeasible", None)


def test_solutions_at_an_irrational_theta():
    path = lp.parametric(lp.parse("max x1; a: θx1 - 2x2 = 0; b: x1 - θx2 = 0; x1 <= 1; x2 free"))
    below, above = map(path.at, path.breakpoints)
    assert lp.compare(below, above).differences[0].change == sympy.sqrt(2)
    assert not lp.compare(below, above, tolerance=1.5).differences


@pytest.mark.parametrize(("a", "b"), [(MODEL, {"x": 1}), (1, 2)])
def test_unlike_things(a, b):
    with pytest.raises(lp.ModelError, match="two models or two solutions"):
        lp.compare(a, b)
