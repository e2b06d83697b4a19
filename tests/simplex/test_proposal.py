"""Nothing that HiGHS does or says can change an answer."""

import random
from types import SimpleNamespace

import highspy
import pytest

import lptools as lp
from tests.support import assert_agrees_with_highs

BASIC, LOWER, UPPER = (getattr(highspy.HighsBasisStatus, name) for name in ("kBasic", "kLower", "kUpper"))
SIZE = 18


@pytest.fixture(scope="module")
def model():
    """Large enough to go to HiGHS. Its first two columns are equal, so a basis with both is singular."""
    draw = random.Random(1)
    rows = [[draw.randint(1, 9) for _ in range(SIZE - 1)] for _ in range(SIZE)]
    costs = [draw.randint(1, 9) for _ in range(SIZE)]
    return lp.Model.from_arrays(costs, [[row[0], *row] for row in rows], [100] * SIZE, maximize=True)


def assert_solved(model, calls):
    solution = lp.solve(model)
    assert calls, "HiGHS was never asked"
    assert solution.verify()
    assert_agrees_with_highs(solution, model)


def test_a_good_proposal_leaves_no_pivots(model):
    assert lp.solve(model).pivots == 0


@pytest.mark.filterwarnings("ignore::pytest.PytestUnhandledThreadExceptionWarning")
@pytest.mark.parametrize("method", ["passModel", "run", "getBasis"])
def test_highs_raises(model, monkeypatch, method):
    calls = []

    def fail(*arguments):
        calls.append(arguments)
        raise RuntimeError("out of order")

    monkeypatch.setattr(highspy.Highs, method, fail)
    assert_solved(model, calls)


@pytest.mark.parametrize(
    ("valid", "columns", "rows"),
    [
        pytest.param(False, [], [], id="none"),
        pytest.param(True, [BASIC] * SIZE, [UPPER] * SIZE, id="singular"),
        pytest.param(True, [BASIC] * SIZE, [BASIC] * SIZE, id="too many"),
        pytest.param(True, [LOWER] * SIZE, [UPPER] * SIZE, id="too few"),
        pytest.param(True, [UPPER] * SIZE, [BASIC] * SIZE, id="at bounds that do not exist"),
        pytest.param(True, [BASIC], [LOWER], id="of another size"),
    ],
)
def test_highs_proposes_a_bad_basis(model, monkeypatch, valid, columns, rows):
    calls = []

    def propose(highs):
        calls.append(highs)
        return SimpleNamespace(valid=valid, col_status=columns, row_status=rows)

    varied = model.vary(rhs={"r1": -9}, matrix={("r2", "x3"): 1})
    expected = lp.parametric(varied, over=(0, 2)).objective
    monkeypatch.setattr(highspy.Highs, "getBasis", propose)
    assert_solved(model, calls)
    assert lp.parametric(varied, over=(0, 2)).objective == expected
