"""Paths of small degenerate models, against other routes to the answer at, beside and between the breakpoints."""

from itertools import pairwise

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import lptools as lp
from tests.support import (
    assert_agrees_with_highs,
    assert_path_is_right,
    brute_force,
    models,
    needs_data,
    netlib,
    probes,
)

RIM = ["rhs", "bounds", "cost"]
EVERYWHERE = [*RIM, "matrix"]
fewer = settings(max_examples=settings().max_examples // 4)


def assert_pieces_are_maximal(path):
    for a, b in pairwise(path.pieces):
        assert a.status != b.status or (a.status == "optimal" and a.x != b.x)


@pytest.mark.parametrize("theta", [["rhs"], ["bounds"], ["cost"], RIM, ["matrix"], EVERYWHERE], ids="+".join)
@fewer
@given(data=st.data())
def test_continuous_paths_agree_with_solve(theta, data):
    path = lp.parametric(data.draw(models(theta=theta)))
    assert_path_is_right(path)
    assert_pieces_are_maximal(path)


@fewer
@given(models(theta=EVERYWHERE))
def test_continuous_paths_agree_with_highs(model):
    path = lp.parametric(model, over=(-9, 9))
    # Just beside a breakpoint the difference is within HiGHS's tolerance, so only ends and middles are asked.
    for point in {point for piece in path.pieces for point in probes(piece) if point.q < 10**5}:
        assert_agrees_with_highs(path.at(point), model.at(point))


@pytest.mark.parametrize("integers", [1, 0.5], ids=["pure", "mixed"])
@pytest.mark.parametrize("theta", [RIM, EVERYWHERE], ids=["rim", "everywhere"])
@fewer
@given(data=st.data())
def test_integer_paths_agree_with_brute_force(theta, integers, data):
    model = data.draw(models(theta=theta, integers=integers, rows=3, columns=3))
    path = lp.parametric(model, over=(-2, 2), max_pieces=1000)
    assert_path_is_right(path, brute_force)
    assert_pieces_are_maximal(path)


@fewer
@given(
    models(theta=EVERYWHERE),
    st.sampled_from([(-1, 1), ("1/3", None), (None, -2), (1, 1), (-sympy.sqrt(2), 0)]),
)
def test_over_gives_a_part_of_the_whole_path(model, over):
    whole, part = lp.parametric(model), lp.parametric(model, over=over)
    assert part.verify()
    for point in [
        *part.breakpoints,
        *part.over.boundary,
        *(p for piece in part.pieces for p in probes(piece)),
    ]:
        a, b = whole.at(point), part.at(point)
        assert (a.status, a.objective) == (b.status, b.objective) and b.verify()


@fewer
@given(models(theta=EVERYWHERE))
def test_the_piecewise_objective_and_the_best_theta_agree_with_the_pieces(model):
    path, sense = lp.parametric(model), 1 if model.maximize else -1
    merits = []
    for piece in path.pieces:
        for point in probes(piece):
            other = {"infeasible": sympy.nan, "unbounded": sense * sympy.oo}
            value = other.get(piece.status, path.at(point).objective)
            assert path.objective.subs(lp.theta, point) == value
            merits += [] if value is sympy.nan else [sense * value]
    if merits:
        try:
            best = path.best()[1]
            assert best.status == "unbounded" or sense * best.objective >= max(merits)
        except lp.NotAttainedError as error:
            assert sense * error.value > max(merits)


@needs_data
def test_scfxm3_with_every_right_hand_side_moving():
    model = netlib("scfxm3")
    slopes = {row: side * (7 * i % 11) / 10 for i, (row, side) in enumerate(model.rhs.items())}
    path = lp.parametric(model.vary(rhs=slopes), over=(0, 1))
    assert len(path.pieces) > 10
    assert path.verify()
    for point in (0, "1/100", "1/7", "1/2", 1):
        assert_agrees_with_highs(path.at(point), path.model.at(point))
