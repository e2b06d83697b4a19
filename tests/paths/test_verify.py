"""`SolutionPath.verify` accepts no false claim."""

import pytest
from flint import fmpq

import lptools as lp
from lptools.exact.ratio import Ratio

TINY = fmpq(1, 10**30)


@pytest.fixture(params=["ahmad", "yu_30", "panwalkar_3_2", "haverly_1", "panwalkar_4_2"])
def path(request):
    model = getattr(lp.examples, request.param)
    path = lp.parametric(model, over=(0 if model.integers else None, None))
    assert path.verify()
    return path


def assert_rejected(path, groups):
    """Give each piece these segments as its proofs."""
    path.pieces = tuple(type(path.pieces[0])(group, path._replay) for group in groups)
    with pytest.raises(lp.VerificationError):
        path.verify()


def groups_of(path):
    return [list(piece.segments) for piece in path.pieces]


@pytest.mark.parametrize("missing", [0, 2, -1])
def test_a_missing_piece(path, missing):
    groups = groups_of(path)
    del groups[missing]
    assert_rejected(path, groups)


@pytest.mark.parametrize("shift", [TINY, -TINY], ids=["right", "left"])
def test_any_breakpoint_moved_a_little(path, shift):
    honest = groups_of(path)
    for k in range(1, len(honest)):
        groups = [group.copy() for group in honest]
        left, right = groups[k - 1][-1], groups[k][0]
        groups[k - 1][-1] = left._replace(span=left.span._replace(high=left.span.high + shift))
        groups[k][0] = right._replace(span=right.span._replace(low=right.span.low + shift))
        assert_rejected(path, groups)


def test_a_wrong_objective(path):
    groups = groups_of(path)
    groups[1] = [s._replace(objective=s.objective.minus(Ratio(TINY))) for s in groups[1]]
    assert_rejected(path, groups)


@pytest.mark.parametrize("k", [1, 2])
def test_two_pieces_passed_off_as_one(path, k):
    groups = groups_of(path)
    groups[k - 1 : k + 1] = [groups[k - 1] + groups[k]]
    assert_rejected(path, groups)


@pytest.mark.parametrize(
    "text", ["max x; cap: x <= θ", "max θx", "max x; cap: 2x <= θ + 2; x <= 1; integer x"]
)
def test_a_jump_given_to_the_wrong_side(text):
    path = lp.parametric(lp.parse(text), over=(-1, 1))
    before, after = groups_of(path)
    closed = before[-1].span.high_closed
    before[-1] = before[-1]._replace(span=before[-1].span._replace(high_closed=not closed))
    after[0] = after[0]._replace(span=after[0].span._replace(low_closed=closed))
    assert_rejected(path, [before, after])


def test_a_single_irrational_theta_passed_over():
    path = lp.parametric(lp.parse("max x; θx - 2y = 0; x - θy = 0; x <= 1; y free"), over=(1, 2))
    (before,), _, (after,) = groups_of(path)
    assert_rejected(path, [[before._replace(span=before.span.through(after.span))]])


def test_the_path_of_another_model(path):
    row = path.model.constraints[-1]
    path.model = path.model.change(rhs={row: path.model.rhs[row] + 1})
    with pytest.raises(lp.VerificationError):
        path.verify()


def test_a_tree_that_leaves_some_theta_unsettled():
    path = lp.parametric(lp.examples.panwalkar_4_2, over=(0, 7))
    path.at(0).tree.nodes[-1].verdicts.pop()
    with pytest.raises(lp.VerificationError, match="not settled"):
        path.verify()
