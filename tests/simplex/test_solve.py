"""`lp.solve` on continuous models: published optima, hard cases, and HiGHS as an independent solver."""

import csv
import pickle

import pytest
from hypothesis import given
from sympy import Integer, Rational

import lptools as lp
from tests.support import DATA, assert_agrees_with_highs, exact, models, needs_data, netlib, value_of

YU_34 = lp.examples.yu_34


@pytest.mark.parametrize(
    ("model", "objective", "x"),
    [
        (lp.examples.panwalkar_2_1, 8, (4, 1, 1)),
        (lp.examples.panwalkar_2_2, 7, (4, 2, 3)),
        (lp.examples.panwalkar_3_1.at(0), 22, None),
        (lp.examples.panwalkar_appendix, 1, (3, 5)),
        (lp.examples.yu_16, 0, None),
        (lp.examples.yu_19, 1, (1, 0, 1, 0)),
        (lp.examples.yu_28, 36, None),
        (YU_34, -1300, (0, 100, 0, 200)),
        (YU_34.change(cost={"x1": -5}), -1375, (100, 175, 0, 0)),
        (YU_34.change(rhs={"r3": 850}), Rational(-3400, 3), (0, 0, 0, Rational(850, 3))),
        (YU_34.add_constraint("4x1 + 2x2 - 2x3 + 4x4 <= 600"), -1260, (0, 220, 0, 40)),
    ],
)
def test_the_papers_optima(model, objective, x):
    solution = lp.solve(model)
    assert solution.objective == objective
    assert x is None or tuple(solution.x.values()) == x
    assert solution.verify()


def test_williams_refinery():
    assert round(float(lp.solve(lp.examples.refinery).objective), 2) == 211365.13


CYCLES_UNLESS_TIES_GO_BY_INDEX = lp.Model.from_arrays(
    [7, 0, -4, 1.5, 1.5],
    [
        [4, 5.5, 1.5, 1, -3.5],
        [1, -2.5, -2, 2.5, 0.5],
        [3, -0.5, 4, -12.5, -7],
        [-1, 4.5, 2, -3.5, -2],
        [5.5, 2, -4.5, -1, 9.5],
    ],
    [0, 0, 0, 0, 1],
)
BADLY_SCALED = lp.Model.from_arrays(
    [-1] * 5,
    [
        [22714, 1008, 13380, -2713.5, -1116],
        [-4986, -1092, -31220, 17386.5, 684],
        [-4986, 0, 0, -2713.5, 0],
        [22714, 0, 0, 17386.5, 0],
    ],
    [0] * 4,
    bounds=(0, 1),
)
HUGE = Integer(10) ** 400
HARD_CASES = {
    "two equalities": ("min 0; s + t = 1; s + 2t = 0; s, t <= 1", "infeasible"),
    "no rows": ("min -x", "unbounded"),
    "no variables": ("max 3", 3),
    "cycling": (CYCLES_UNLESS_TIES_GO_BY_INDEX, Rational(-107, 2)),
    "badly scaled": (BADLY_SCALED, Rational(-2239, 1115)),
    "nearly a third": ("max x; x <= 0.33333333334", Rational(33333333334, 10**11)),
    "redundant equalities": ("max x; x + y = 2; 2x + 2y = 4; x - y = 0; 3x + y = 4", 1),
    "contradictory equalities": ("max x; x + y = 2; 2x + 2y = 5", "infeasible"),
    "an empty row": ("max x; empty: 0x <= 0; x <= 2", 2),
    "an impossible empty row": ("max x; empty: 0x >= 1; x <= 2", "infeasible"),
    "an empty column": ("min x + 0y; floor: x >= 1; y free", 1),
    "a priced empty column": ("min x + y; floor: x >= 1; y free", "unbounded"),
    "crossed bounds": ("max x; 3 <= x <= 2", "infeasible"),
    "a crossed range": ("max x; band: 3 <= x + y <= 2", "infeasible"),
    "primal and dual infeasible": ("max 2x - y; x - y <= 1; -x + y <= -2", "infeasible"),
    "negative and fixed": ("max x + y; band: -9 <= x - y <= -7; -inf <= x <= -3; 2 <= y <= 2", -3),
    "1e400": ("max x; cap: 1e400x <= 3", 3 / HUGE),
    "1e-400": ("max x; cap: 1e-400x <= 3", 3 * HUGE),
    "a cost of 1e-400": ("max 1e-400x", "unbounded"),
    "infeasible by 1e-400": ("max x; a: x + y >= 1e-400; b: x + y <= 0", "infeasible"),
    "costs that differ by 1e-400": ("max x + y + 1e-400y; x + y <= 1", 1 + 1 / HUGE),
}


@pytest.mark.parametrize("case", HARD_CASES)
@pytest.mark.parametrize("large", [False, True], ids=["alone", "large enough for HiGHS"])
def test_hard_cases(case, large):
    model, answer = HARD_CASES[case]
    model = lp.parse(model) if isinstance(model, str) else model
    if large:
        for k in range(15):
            model = model.add_variable(f"pad{k}")
        for i in range(15):
            model = model.add_constraint(" + ".join(f"{1 + i * k % 7}pad{k}" for k in range(15)) + " <= 9")
    solution = lp.solve(model)
    assert (solution.status if solution.objective is None else solution.objective) == answer
    assert solution.verify()


@given(models(rows=5, columns=5))
def test_agrees_with_highs(model):
    solution = lp.solve(model)
    assert solution.verify()
    assert_agrees_with_highs(solution, model)
    if solution.status == "optimal":
        assert value_of(model, [exact(v) for v in solution.x.values()]) == exact(solution.objective)


@given(models(), models())
def test_any_start_leads_to_the_same_answer(model, other):
    warm, cold = lp.solve(model, start=lp.solve(other)), lp.solve(model)
    assert (warm.status, warm.objective) == (cold.status, cold.objective)
    assert warm.verify()


def test_a_start_at_the_optimum_needs_no_pivot():
    first = lp.solve(YU_34)
    assert first.pivots > 0
    assert lp.solve(YU_34.permuted(["x4"], ["r3"]), start=first).pivots == 0


@pytest.mark.parametrize("maximize", [False, True])
def test_a_dual_is_a_rate_of_change_in_the_models_own_sense(maximize):
    model = lp.parse("min 2x + 3y + 9w; need: x + y + w >= 4; cap: x - y <= 1")
    model = model.with_objective("max -2x - 3y - 9w") if maximize else model
    solution = lp.solve(model)
    for row, dual in solution.duals.items():
        assert lp.solve(model.change(rhs={row: model.rhs[row] + 1})).objective - solution.objective == dual
    assert (
        lp.solve(model.change(lower={"w": 1})).objective - solution.objective == solution.reduced_costs["w"]
    )


def test_each_status_has_its_own_members():
    def members(text):
        solution = lp.solve(lp.parse(text))
        names = ["objective", "x", "slacks", "duals", "reduced_costs", "farkas", "ray"]
        return [name for name in names if getattr(solution, name) is not None]

    assert members("max x; cap: x <= 1") == ["objective", "x", "slacks", "duals", "reduced_costs"]
    assert members("max x; cap: x <= -1") == ["farkas"]
    assert members("max x; floor: x >= 1") == ["x", "slacks", "ray"]
    assert members("max x; cap: x <= 1; integer x") == ["objective", "x", "slacks"]


@pytest.mark.parametrize("integers", ["", "; integer x"])
def test_thousands_of_digits_are_exact_and_shown_short(integers):
    solution = lp.solve(lp.parse("max x; cap: 3x <= 1e9000" + integers))
    assert solution.objective == (10**9000 // 3 if integers else Rational(10**9000, 3))
    for shown in (repr(solution), solution._repr_html_(), solution.to_latex(), repr(solution.x)):
        assert "3.333333333" in shown and len(shown) < 2000
    assert len(repr(solution.tree)) < 2000


def test_a_solution_and_its_mappings_can_be_pickled():
    solution = lp.solve(YU_34)
    copy, x = pickle.loads(pickle.dumps((solution, solution.x)))
    assert copy.verify() and repr(copy) == repr(solution)
    assert x == {"x1": 0, "x2": 100, "x3": 0, "x4": 200}


@pytest.mark.parametrize(
    ("call", "complaint"),
    [
        (lambda: lp.solve("max x"), "lp.parse"),
        (lambda: lp.solve(lp.examples.ahmad), r"model\.at\(value\)"),
        (lambda: lp.solve(YU_34, start={"x1": 0}), "start= takes"),
        (lambda: lp.solve(YU_34, max_nodes=0), "max_nodes="),
        (lambda: lp.solve(YU_34).x["x11"], "did you mean 'x1'"),
    ],
)
def test_bad_arguments(call, complaint):
    with pytest.raises(lp.ModelError, match=complaint):
        call()


@needs_data
@pytest.mark.parametrize("name", ["afiro", "kb2", "boeing2", "capri", "etamacro", "scsd6", "forplan", "e226"])
def test_netlib_to_the_trusted_digits(name):
    with open(DATA / "netlib" / "optima.tsv", encoding="utf-8") as table:
        listed = next(row for row in csv.DictReader(table, delimiter="\t") if row["name"] == name)
    solution = lp.solve(netlib(name))
    assert (
        abs(solution.objective / Rational(listed["optimum"]) - 1) * 10 ** int(listed["digits_to_trust"]) < 1
    )
    assert solution.verify()


@needs_data
@pytest.mark.parametrize("name", ["itest2", "galenet", "woodinfe", "forest6", "ex73a"])
def test_chinnecks_models_are_proven_infeasible(name):
    solution = lp.solve(lp.read(DATA / "infeasible" / f"{name}.mps.gz"))
    assert solution.status == "infeasible" and solution.verify()
