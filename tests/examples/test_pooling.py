import pytest
from sympy import Rational

import lptools as lp
from lptools.examples.pooling import distributive_recursion

ALL_TO_X = {"pool_X": 1}


@pytest.mark.parametrize(
    "case, guess, shares, theta, profit",
    [
        (1, 1, None, 1, 400),
        (1, 2, None, 2, 0),
        (1, 3, None, 3, 100),
        (2, "3/2", None, 1, 400),
        (2, "5/2", None, 3, 600),
        (3, 1, None, Rational(3, 2), 750),
        (3, "5/2", ALL_TO_X, Rational(5, 2), 125),
    ],
)
def test_different_guesses_end_at_different_local_optima(case, guess, shares, theta, profit):
    recursion = distributive_recursion(getattr(lp.examples, f"haverly_{case}"), guess, shares)
    assert (recursion.theta, recursion.objective) == (theta, profit)


@pytest.mark.parametrize("case", [1, 2, 3])
def test_each_end_is_a_true_blend_at_a_peak_of_the_path_or_an_empty_pool(case):
    model = getattr(lp.examples, f"haverly_{case}")
    path = lp.parametric(model, over=(1, 3))
    peaks = {theta for theta, _ in path.local_optima()}
    for eighths in range(8, 25):
        recursion = distributive_recursion(model, Rational(eighths, 8))
        last = recursion.passes[-1]
        x = last.solution.x
        assert 3 * x["A"] + x["B"] == recursion.theta * (x["A"] + x["B"])
        assert recursion.objective == path.at(recursion.theta).objective
        assert last.quality is None or recursion.theta in peaks


def test_a_pass_can_promise_more_than_any_blend_earns():
    recursion = distributive_recursion(lp.examples.haverly_1, 1)
    assert [step.solution.objective for step in recursion.passes] == [500, 400, 400]
    assert "settles at θ = 1: profit = 400" in repr(recursion)


def test_a_recursion_that_does_not_settle_keeps_its_passes():
    with pytest.raises(lp.LimitError, match="after 2 passes") as stopped:
        distributive_recursion(lp.examples.haverly_3, 3, max_passes=2)
    assert len(stopped.value.partial.passes) == 2 and "has not settled" in repr(stopped.value.partial)
    with pytest.raises(lp.LimitError, match="pass 1 is infeasible"):
        distributive_recursion(lp.examples.haverly_1.change(lower={"pool_X": 101}), 2)


@pytest.mark.parametrize(
    "options, message",
    [
        ({"balance": "pool"}, "quality balance"),
        ({"balance": "pool_sulfur"}, "did you mean 'pool_sulphur'"),
        ({"shares": {"A": 1}}, "outlets"),
        ({"shares": {"pool_X": 2}}, "add up to 1"),
        ({"shares": [1, 0]}, "add up to 1"),
        ({"max_passes": 0}, "max_passes"),
    ],
)
def test_bad_input_is_named(options, message):
    with pytest.raises(lp.ModelError, match=message):
        distributive_recursion(lp.examples.haverly_1, 2, **options)
