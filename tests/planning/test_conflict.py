"""Conflicts are infeasible, and feasible without any one member."""

from dataclasses import replace

import pytest
from hypothesis import given

import lptools as lp
from lptools.exact.numbers import ONE
from lptools.planning.conflict import Conflict
from tests.support import DATA, highs, models, needs_data


def without_each_member(found):
    model = found.model
    for name in found.rows:
        rows = (row._replace(lower=None, upper=None) if row.name == name else row for row in model.rows)
        yield replace(model, rows=tuple(rows))
    for name, side in found.bounds:
        yield model.change(**{side: {name: None}})


@given(models(rows=6))
def test_random_conflicts_are_irreducible(model):
    if highs(model)[0] != "infeasible":
        with pytest.raises(lp.ModelError, match="feasible, so it has no conflict"):
            lp.conflict(model)
        return
    found = lp.conflict(model)
    assert found.verify()
    assert lp.solve(found.model).status == "infeasible"
    assert {lp.solve(smaller).status for smaller in without_each_member(found)} == {"optimal"}
    assert "0 ≤ -" in repr(found)


@needs_data
@pytest.mark.parametrize("name", ["galenet", "forest6", "woodinfe", "refinery"])
def test_dropping_any_one_member_of_a_public_conflict_makes_it_feasible(name):
    found = lp.conflict(lp.read(DATA / "infeasible" / f"{name}.mps.gz"))
    assert found.verify()
    whole = lp.solve(found.model)
    assert whole.status == "infeasible" and whole.verify()
    for smaller in without_each_member(found):
        solution = lp.solve(smaller, start=whole)
        assert solution.status == "optimal" and solution.verify()


def test_a_slip_in_one_period_is_traced_to_it():
    found = lp.conflict(lp.examples.synthetic_refinery(periods=6).change(rhs={"distil_capacity_4": 450}))
    assert "distil_capacity_4" in found.rows and len(found.rows) < 20


@pytest.mark.parametrize(
    ("text", "rows", "bounds"),
    [
        ("min x; r: x + y <= 9; 3 <= x <= 2", (), (("x", "lower"), ("x", "upper"))),
        ("min x; r: 3 <= x + y <= 2", ("r",), ()),
        ("min x; r: 0x >= 1", ("r",), ()),
        ("min x; a: x + y = 1; b: 2x + 2y = 3; x, y free", ("a", "b"), ()),
        ("min x; r: x >= 3; x <= 2; integer x", ("r",), (("x", "upper"),)),
        ("min x; x: x >= 1e400; x <= 1e-400", ("x",), (("x", "upper"),)),
    ],
)
def test_small_conflicts(text, rows, bounds):
    found = lp.conflict(lp.parse(text))
    assert (found.rows, found.bounds, found.verify()) == (rows, bounds, True)


def test_verify_refuses_a_spare_member():
    model = lp.parse("min 0; a: x <= 1; b: x >= 2; c: x >= 3; x free")
    with pytest.raises(lp.VerificationError, match="without the others"):
        Conflict(model, model, [2 * ONE, -ONE, -ONE]).verify()
    with pytest.raises(lp.VerificationError, match="spare"):
        Conflict(model, model, [ONE, -ONE, 0 * ONE]).verify()


def test_verify_refuses_members_that_hold_or_are_foreign():
    model = lp.parse("min 0; a: x + y <= 1; b: x >= 2")
    for edit in ({"rhs": {"a": 0}}, {"lower": {"y": 1}}, {"matrix": {("a", "y"): 2}}):
        found = lp.conflict(model)
        found.model = found.model.change(**edit)
        with pytest.raises(lp.VerificationError, match="not the model's"):
            found.verify()
    feasible = lp.parse("min 0; a: x <= 2; b: x >= 1; x free")
    with pytest.raises(lp.VerificationError, match="no contradiction"):
        Conflict(feasible, feasible, [ONE, -ONE]).verify()


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (lp.parse("min x; r: 2x = 1; integer x"), "lp.repair"),
        (lp.parse("min x; r: x <= θ"), r"model\.at"),
        ("min x", "expected a Model"),
    ],
)
def test_refusals_say_what_to_do(model, message):
    with pytest.raises(lp.ModelError, match=message):
        lp.conflict(model)
