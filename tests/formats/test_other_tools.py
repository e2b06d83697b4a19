"""HiGHS and PuLP read what we write, and we read what they write."""

import highspy
import pulp
import pytest
from hypothesis import given, settings

import lptools as lp
from tests.formats.support import EVERYTHING, loaded_by_highs
from tests.support import models

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")
decimal_formats = pytest.mark.parametrize("suffix", [".mps", ".lp"])


@decimal_formats
@settings(max_examples=settings().max_examples // 2)
@given(model=models())
def test_through_highs_and_back(model, suffix, tmp_path_factory):
    folder = tmp_path_factory.getbasetemp()
    model.write(folder / f"ours{suffix}")
    highs, solution = loaded_by_highs(folder / f"ours{suffix}"), lp.solve(model)
    optimal = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    assert optimal == (solution.status == "optimal")
    if optimal:
        assert highs.getObjectiveValue() == pytest.approx(float(solution.objective))
    highs.writeModel(str(folder / f"theirs{suffix}"))
    again = lp.solve(lp.read(folder / f"theirs{suffix}"))
    assert (again.status, again.objective) == (solution.status, solution.objective)


@decimal_formats
def test_highs_sees_every_feature(suffix, tmp_path):
    model = EVERYTHING.change(upper={"k": 5}, matrix={("most", "unused"): 1})
    model.write(tmp_path / f"ours{suffix}")
    highs = loaded_by_highs(tmp_path / f"ours{suffix}", solve_relaxation=True)
    assert highs.getObjectiveValue() == pytest.approx(float(lp.solve(model.relax()).objective))
    highs.writeModel(str(tmp_path / f"theirs{suffix}"))
    again = lp.read(tmp_path / f"theirs{suffix}")
    assert (again.integers, again.offset + again.cost.get("constant", 0)) == (model.integers, model.offset)
    assert float(lp.solve(again.relax()).objective) == pytest.approx(highs.getObjectiveValue())


BLEND = lp.parse("""
    max 3a - 0.5b + 2c + d
    cap: a + b + c <= 10; need: a - d >= -1.25; link: b + c = 3
    a <= 4; b free; -2 <= c <= 7; d <= 1; integer c d
""")


def blend_in_pulp():
    problem = pulp.LpProblem("blend", pulp.LpMaximize)
    a, b = pulp.LpVariable("a", 0, 4), pulp.LpVariable("b")
    c, d = pulp.LpVariable("c", -2, 7, pulp.LpInteger), pulp.LpVariable("d", cat=pulp.LpBinary)
    problem += 3 * a - 0.5 * b + 2 * c + d
    problem += a + b + c <= 10, "cap"
    problem += a - d >= -1.25, "need"
    problem += b + c == 3, "link"
    return problem


def test_we_read_what_pulp_writes(tmp_path):
    blend_in_pulp().writeLP(tmp_path / "a.lp")
    assert lp.read(tmp_path / "a.lp").permuted(constraints=BLEND.constraints) == BLEND
    blend_in_pulp().writeMPS(tmp_path / "a.mps", with_objsense=True)
    assert lp.read(tmp_path / "a.mps") == BLEND
    blend_in_pulp().writeMPS(tmp_path / "a.mps")
    with pytest.warns(lp.ModelWarning, match="PuLP"):
        assert lp.read(tmp_path / "a.mps") == BLEND


def test_pulp_reads_what_we_write(tmp_path):
    BLEND.write(tmp_path / "ours.mps")
    _, problem = pulp.LpProblem.fromMPS(tmp_path / "ours.mps", sense=pulp.LpMaximize)
    problem.writeLP(tmp_path / "theirs.lp")
    assert lp.read(tmp_path / "theirs.lp").permuted(constraints=BLEND.constraints) == BLEND
