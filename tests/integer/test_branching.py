"""`lp.solve` on integer models."""

import pytest
from hypothesis import given

import lptools as lp
from tests.support import DATA, brute_force, exact, models, needs_data, value_of

KNAPSACK = lp.Model.from_arrays(
    [w + 5 for w in range(21, 43, 2)], [range(21, 43, 2)], [170], bounds=(0, 1), integrality=1, maximize=True
)


def assert_agrees_with_brute_force(model):
    solution, (status, objective) = lp.solve(model), brute_force(model)
    assert solution.status == status
    assert solution.verify()
    if status == "optimal":
        assert (
            value_of(model, [exact(v) for v in solution.x.values()]) == exact(solution.objective) == objective
        )


@given(models(integers=1))
def test_pure_models_agree_with_brute_force(model):
    assert_agrees_with_brute_force(model)


@given(models(integers=0.5))
def test_mixed_models_agree_with_brute_force(model):
    assert_agrees_with_brute_force(model)


def test_a_knapsack_agrees_with_brute_force():
    assert_agrees_with_brute_force(KNAPSACK)


def test_panwalkars_example():
    solution = lp.solve(lp.examples.panwalkar_4_1.at(0))
    assert (solution.objective, solution.x) == (55, {"x1": 4, "x2": 3})


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        ("min x; 0.2 <= x <= 0.8; integer x", "infeasible"),
        ("max y; half: 2x = 1; integer x", "infeasible"),
        ("max x + y; line: 3x - 7y = 1; integer x y", "unbounded"),
        ("min x; floor: 2x >= -7; x free; integer x", -3),
        ("max x; a: 1e400x - 1e400y <= 1; b: 2y <= 3; integer x y", 1),
        ("max x; cap: x <= 1 - 1e-400; integer x", 0),
    ],
)
def test_hard_cases(text, answer):
    solution = lp.solve(lp.parse(text))
    assert (solution.status if solution.objective is None else solution.objective) == answer
    assert solution.verify()


def test_a_ray_moves_integer_variables_by_whole_steps():
    assert lp.solve(lp.parse("max x + y; line: 3x - 7y = 1; integer x y")).ray == {"x": 7, "y": 3}


def test_the_limit_on_nodes_keeps_a_point_and_a_bound():
    with pytest.raises(lp.LimitError, match="max_nodes=") as caught:
        lp.solve(KNAPSACK, max_nodes=60)
    x, objective, bound = caught.value.partial
    assert value_of(KNAPSACK, [exact(v) for v in x.values()]) == exact(objective)
    assert objective <= lp.solve(KNAPSACK).objective <= bound


def test_a_chain_of_branches_that_never_ends_is_stopped():
    with pytest.raises(lp.LimitError, match=r"more than 54 deep.*bound the integer variables") as caught:
        lp.solve(lp.parse("min x; odd: 2x - 2y = 1; integer x y"), max_nodes=5000)
    assert caught.value.partial.x is None


@needs_data
def test_miplibs_p0033():
    solution = lp.solve(lp.read(DATA / "mip" / "p0033.mps.gz"))
    assert solution.objective == 3089
