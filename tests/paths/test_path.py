"""What a `SolutionPath` offers, and `lp.parametric`'s arguments and limits."""

import pickle
import random
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import sympy
from sympy import FiniteSet, Interval, Rational, oo, sqrt

import lptools as lp
from lptools.exact import printing
from tests.support import assert_path_is_right, outline

θ = lp.theta
AHMAD = lp.examples.ahmad


def path_of(text, **options):
    return lp.parametric(lp.parse(text), **options)


def test_breakpoints_and_lookup():
    path = lp.parametric(AHMAD)
    assert path.breakpoints == (-8, -4, 2, Rational(17, 7), 3, 7, 10)
    assert {path.at(value).x["x3"] for value in ("5/2", 2.5, Rational(5, 2), np.float32(2.5))} == {
        Rational(1, 4)
    }
    assert path.at(sqrt(3)).objective == 22 + 5 * sqrt(3) / 2
    assert (path.at(11).theta, path.at(11).status, path.at(11).verify()) == (11, "infeasible", True)


def test_a_change_of_basis_alone_is_no_breakpoint():
    path = path_of("max θx; cap: x <= 1; floor: x >= 1")
    (piece,) = path.pieces
    assert (path.breakpoints, path.characteristic_values) == ((), (0,))
    for point in (-2, 3):
        assert {row: dual.subs(θ, point) for row, dual in piece.duals.items()} == path.at(point).duals


def test_a_change_of_x_alone_is_a_breakpoint():
    path = path_of("max 0x; floor: x >= θ")
    assert [piece.objective for piece in path.pieces] == [0, 0]
    assert path.breakpoints == (0,)


def test_the_objective_is_nan_outside_over():
    objective = lp.parametric(AHMAD, over=(0, 3)).objective
    assert [objective.subs(θ, point) for point in (-1, 0, 3, 4)] == [sympy.nan, 22, 27, sympy.nan]


def test_the_tableau_holds_formulas():
    assert lp.parametric(AHMAD).tableau(0).objective == 22 + 5 * θ / 2
    with pytest.raises(lp.ModelError, match="relax"):
        lp.parametric(lp.examples.panwalkar_4_2, over=(0, 1)).tableau(0)


@pytest.mark.parametrize("integers", ["", "; integer x"])
@pytest.mark.parametrize("row", ["x <= 5 - θ", "θx <= 5"])
@pytest.mark.parametrize(
    ("over", "covered"),
    [
        ((2, 2), FiniteSet(2)),
        ((sqrt(2), sqrt(2)), FiniteSet(sqrt(2))),
        ((sqrt(2), sqrt(11)), Interval(sqrt(2), sqrt(11))),
        (("1/2", "inf"), Interval(Rational(1, 2), oo)),
        (np.array([0.5, 3]), Interval(Rational(1, 2), 3)),
    ],
)
def test_over(over, covered, row, integers):
    path = path_of(f"max x; cap: {row}{integers}", over=over)
    assert path.over == covered == sympy.Union(*(piece.interval for piece in path.pieces))
    assert_path_is_right(path)
    assert path.at(covered.inf).verify()


@pytest.mark.parametrize(
    ("text", "best", "local"),
    [
        ("max θx; cap: x <= 3 - θ", Rational(3, 2), [Rational(3, 2)]),
        ("min x; floor: θx >= 2 + θy; y >= 0; link: y = θ", sqrt(2), [sqrt(2)]),
        ("max x; a: x <= θ; b: x <= 5 - θ; x <= 2", 2, [2]),
        ("max x; θx = 0; x <= 1", 0, [0]),
    ],
)
def test_best(text, best, local):
    path = path_of(text)
    assert path.best()[0] == best
    assert [point for point, _ in path.local_optima()] == local


@pytest.mark.parametrize(
    ("text", "theta", "value"),
    [
        ("min x; floor: θx >= 1", oo, 0),
        ("max -θ", -oo, oo),
        ("max x; pole: θx = 1", 0, oo),
    ],
)
def test_a_best_value_that_is_only_approached(text, theta, value):
    with pytest.raises(lp.NotAttainedError, match="never attained") as caught:
        path_of(text).best()
    assert (caught.value.theta, caught.value.value) == (theta, value)


def test_no_theta_is_best_if_none_is_feasible():
    path = path_of("max θx; cap: x <= -1")
    assert path.local_optima() == []
    with pytest.raises(lp.ModelError, match="infeasible for every θ"):
        path.best()


def test_a_mixed_integer_path_has_irrational_breakpoints():
    path = path_of("max θx + 2y; cap: x + θy <= 1; on: x <= b; off: y + b <= 1; binary b")
    assert path.breakpoints == (1, sqrt(2))
    assert [piece.x["b"] for piece in path.pieces] == [0, 0, 1]
    assert path.at(sqrt(2)).objective == path.objective.subs(θ, sqrt(2)) == sqrt(2)
    assert path.at(sqrt(2)).verify()
    assert_path_is_right(path)


def test_an_integer_path_may_be_unbounded_between_gaps():
    path = path_of("max y; whole: x = θ; integer x y", over=(0, 1))
    assert outline(path) == ["{0}: unbounded", "(0, 1): infeasible", "{1}: unbounded"]
    assert_path_is_right(path)


@pytest.mark.parametrize(
    ("model", "options", "complaint"),
    [
        (lp.examples.panwalkar_4_2, {}, "more than 100 pieces, and they may never end. Pass over="),
        (AHMAD, {"max_pieces": 3}, "more than 3 pieces. Pass over="),
        (lp.examples.panwalkar_3_2, {"max_pieces": 1}, "more than 1 piece. Pass over="),
        (lp.parse("max x; cap: θx <= 5; integer x"), {"max_pieces": 9}, "more than 9 pieces"),
        (lp.examples.panwalkar_4_1, {"max_nodes": 40}, "more than 40 nodes"),
        (lp.parse("min x; 2x - 2y + θw = θ; w <= 1/2; integer x y"), {"over": (0, 1), "max_nodes": 2000}, "24 deep"),
        (lp.parse("max x; slope: x = θy; integer x y"), {}, "irrational θ"),
    ],
)
def test_a_limit_keeps_what_was_proven(model, options, complaint):
    with pytest.raises(lp.LimitError, match=complaint) as caught:
        lp.parametric(model, **options)
    partial = caught.value.partial
    assert 0 < len(partial.pieces) <= options.get("max_pieces", 100)
    assert partial.verify()
    point = partial.pieces[-1].span.sample()
    assert partial.at(point).objective == lp.solve(model.at(point)).objective


def test_of_many_proven_stretches_the_nearest_is_kept():
    with pytest.raises(lp.LimitError) as caught:
        path_of("min x; third: 3x - 3y = 1 + θ; integer x y", max_nodes=800)
    assert caught.value.partial.over == FiniteSet(-1)


def test_endless_branching_has_a_lower_default_limit():
    with pytest.raises(lp.LimitError, match="10,000 nodes"):
        path_of("max θx + y; cap: 2x + θy <= 5; x free; integer x y")


def test_a_limit_that_is_just_met_is_no_error():
    assert len(lp.parametric(AHMAD, max_pieces=8).pieces) == 8
    with pytest.raises(lp.LimitError):
        lp.parametric(AHMAD, max_pieces=7)


@pytest.mark.parametrize("name", ["ahmad", "haverly_1", "panwalkar_4_1"])
def test_a_path_can_be_pickled(name):
    path = lp.parametric(getattr(lp.examples, name))
    copy, x = pickle.loads(pickle.dumps((path, path.pieces[1].x)))
    assert copy.verify() and repr(copy) == repr(path)
    assert x == path.pieces[1].x


@pytest.mark.parametrize(
    ("price", "shown", "in_table"),
    [
        ("2e5000", "1.414213562e+2500", "1.414214e+2500"),
        ("2e-5000", "1.414213562e-2500", "1.414214e-2500"),
        (f"{sympy.nextprime(10**40) * sympy.nextprime(10**41)}(1 + θ)", "1.0e+81", "1e+81"),
    ],
    ids=["huge", "tiny", "hard to factor"],
)
def test_irrational_breakpoints_of_any_size(price, shown, in_table):
    path = path_of(f"max θx + {price} y; cap: x + θy <= 1", over=(0, None))
    assert printing.text(path.pieces[1].interval) == f"(0, ≈{shown}]"
    assert f"(0, {in_table}]" in repr(path)
    assert path.verify() and path.at(path.breakpoints[-1]).verify()


def test_digits_that_cancel_are_shown_right():
    whole = sympy.integer_nthroot(2 * 10**600, 2)[0]
    path = path_of(f"max w; a: θx = 2y; b: x = θy; rest: w = 2e300y - {whole}x; 1 <= x <= 1; y, w free")
    rest = (sympy.integer_nthroot(2 * 10**620, 2)[0] - whole * 10**10) / 10**10
    assert f"z ≈ {rest:.10f}"[:-2] in repr(path.at(sqrt(2)))


def test_a_large_model_shows_the_variables_that_move_most():
    count = 2000
    costs = [1 + j % 97 + θ * (j % 13) for j in range(count)]
    model = lp.Model.from_arrays(
        costs, [[1 + j % 7 for j in range(count)]], [500], bounds=(0, 1), maximize=True
    )
    path = lp.parametric(model, over=(0, 1))
    assert "Of 2,000 variables, these 4 move most" in repr(path) and len(repr(path)) < 3000
    assert all(len({piece.x[name] for piece in path.pieces}) > 1 for name in path.movers())
    assert list(path.to_frame(["x7"]).columns) == ["θ", "status", "z", "x7"]


def test_long_formulas_leave_out_variables_on_a_screen_only():
    draw = random.Random(0)
    rows = [[draw.randint(1, 99) + draw.randint(-30, 30) * θ for _ in range(6)] for _ in range(6)]
    path = lp.parametric(lp.Model.from_arrays([1] * 6, rows, [100] * 6, maximize=True), over=(0, 1))
    assert max(map(len, repr(path).splitlines())) <= 160
    assert "no room for every variable" in repr(path)
    assert len(path.to_frame().columns) == 9


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        *(
            ({"over": over}, "two ends")
            for over in (None, 5, (1,), (1, 2, 3), "01", b"01", {1, 2}, {0: 1, 2: 3})
        ),
        ({"over": (2, 1)}, "upwards"),
        ({"over": (10**5000, 1)}, "upwards"),
        ({"over": (oo, None)}, "cannot begin"),
        ({"over": (float("nan"), 1)}, "not a finite number"),
        ({"over": (0, sympy.pi)}, "algebraic"),
        ({"max_pieces": 0}, "max_pieces="),
        ({"max_nodes": 2.5}, "max_nodes="),
        ({"parts": -1}, "parts="),
        ({"executor": 4}, "executor="),
        ({"executor": ThreadPoolExecutor}, "executor="),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_arguments(options, complaint):
    with pytest.raises(lp.ModelError, match=complaint):
        lp.parametric(AHMAD, **options)


@pytest.mark.parametrize("point", [2, None, "x", θ, oo, sympy.I, float("nan")])
def test_a_bad_theta(point):
    with pytest.raises(lp.ModelError):
        lp.parametric(AHMAD, over=(0, 1)).at(point)


def test_other_bad_calls():
    with pytest.raises(lp.ModelError, match=r"lp\.parse"):
        lp.parametric("max θx")
    with pytest.raises(lp.ModelError, match="count="):
        lp.parametric(AHMAD).movers(-1)
    with pytest.raises(lp.ModelError, match="did you mean"):
        lp.parametric(AHMAD).to_latex(["x11"])
