"""`lp.solve` on integer models."""

import pytest
from hypothesis import given

import lptools as lp
from tests.integer.support import KNAPSACK, searching
from tests.support import DATA, brute_force, exact, models, needs_data, value_of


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
        ("min 12345a + 6789b; positive: 12345a + 6789b >= 1; a free; b free; integer a b", 3),
        ("min x; a: 7x + 3y - 5z + w = 1/2; w <= 0.1; integer x y z", "infeasible"),
        ("min 500h + 2s + 9b; s + b >= 100; s - 1000000000h <= 0; binary h", 700),
    ],
)
@pytest.mark.parametrize("way", ["textbook", "honest"])
def test_hard_cases(text, answer, way):
    with searching(way):
        solution = lp.solve(lp.parse(text))
    assert (solution.status if solution.objective is None else solution.objective) == answer
    assert solution.verify()


def test_a_ray_moves_integer_variables_by_whole_steps():
    assert lp.solve(lp.parse("max x + y; line: 3x - 7y = 1; integer x y")).ray == {"x": 7, "y": 3}


def test_a_textbook_model_keeps_its_small_exact_tree():
    frame = lp.solve(lp.examples.panwalkar_4_1.at(0)).tree.to_frame()
    assert list(frame["branch"][1:]) == ["x1 ≤ 4", "x1 ≥ 5", "x2 ≤ 3", "x2 ≥ 4"]
    assert list(frame["bound"][:4]) == [63, 58, 35, 55]


def test_a_row_is_rounded_by_its_gcd_before_any_branch():
    solution = lp.solve(lp.parse("min x; odd: 2x - 2y = 1; integer x y"))
    assert (solution.status, len(solution.tree.nodes), solution.verify()) == ("infeasible", 1, True)


@needs_data
@pytest.mark.parametrize(("name", "optimum"), [("p0033", "3089"), ("egout", "5681007/10000")])
def test_miplib(name, optimum):
    solution = lp.solve(lp.read(DATA / "mip" / f"{name}.mps.gz"))
    assert str(solution.objective) == optimum and solution.verify()
