"""The papers' paths and the hard cases, piece by piece, with their open and closed ends."""

import pytest
from sympy import Rational, sqrt

import lptools as lp
from tests.support import assert_path_is_right, outline

PAPERS = {
    "ahmad": """(-∞, -8): infeasible | [-8, -4]: 24 + 3θ | (-4, 2]: 22 + 5θ/2 | (2, 17/7]: 73/3 + 4θ/3
        (17/7, 3]: 30 - θ | (3, 7]: 36 - 3θ | (7, 10]: 50 - 5θ | (10, ∞): infeasible""",
    "bricker_1": "(-∞, -1): infeasible | [-1, -1/2]: -7 - 7θ | (-1/2, 1/2]: -5 - 3θ | (1/2, ∞): -11/2 - 2θ",
    "bricker_2": """(-∞, -20]: -40/3 - 11θ/3 | (-20, -8]: -3θ | (-8, 4]: 12 - 3θ/2 | (4, 32/5]: 3θ/2
        (32/5, 8]: -16/3 + 7θ/3 | (8, ∞): infeasible""",
    "panwalkar_3_1": """(-∞, -3): infeasible | [-3, -1]: 73/3 + 16θ/3 | (-1, 2]: 22 + 3θ | (2, 4]: 26 + θ
        (4, 10]: 50 - 5θ | (10, ∞): infeasible""",
    "panwalkar_3_2": """(-∞, -26/5]: 33 | (-26/5, -1]: (146 - 43θ)/(6 - θ) | (-1, 2/5]: 22 - 5θ
        (2/5, 10/7]: (42 + 15θ)/(2 + θ) | (10/7, 14/5]: (106 - 15θ)/(6 - θ) | (14/5, 10/3]: 59/4 + 15θ/8
        (10/3, ∞): (54 + 51θ)/(4 + 2θ)""",
    "panwalkar_3_3": """(-∞, -3): infeasible | [-3, -5/3]: 53/3 + 2θ/3 - θ² | (-5/3, -1]: 73/3 + 19θ/3
        (-1, -1/3]: 21 + θ - 2θ² | (-1/3, 2]: 22 + 5θ + θ² | (2, 3]: 42 - 9θ + 3θ² | (3, 10]: 30 + 7θ - θ²
        (10, ∞): infeasible""",
    "yu_30": """(-∞, -20/31]: 1780/3 - 3760θ/3 | (-20/31, -16/41]: 1310 - 285θ/2 | (-16/41, 2/5]: 1350 - 40θ
        (2/5, ∞): 1150 + 460θ""",
    "haverly_1": """(-∞, 1): 0 | [1, 3/2]: (900 - 500θ)/(2 - θ) | (3/2, 12/5]: 0 | (12/5, 5/2]: -1200 + 500θ
        (5/2, 3]: (350 - 150θ)/(2 - θ) | (3, ∞): 0""",
}
ROOT_2 = "√2 ≈ 1.41421"
HARD_CASES = {
    "max (5 - θ)x1 + x2; -x1 + x2 <= θ - 3; x2 <= θ - 2": """(-∞, 2): infeasible | [2, 5): unbounded
        [5, 6]: 3 | (6, ∞): -3 + θ""",
    "max x1 + x2; x1 + x2 <= θ; x1 <= -θ": "(-∞, 0): infeasible | {0}: 0 | (0, ∞): infeasible",
    "max θx1 + 2x2; x1 + θx2 <= 1": f"(-∞, 0]: unbounded | (0, {ROOT_2}]: 2/θ | ({ROOT_2}, ∞): θ",
    "max x; θx = 0; x <= 1": "(-∞, 0): 0 | {0}: 1 | (0, ∞): 0",
    "max x1; θx1 - 2x2 = 0; x1 - θx2 = 0; x1 <= 1; x2 free": f"""(-∞, -√2 ≈ -1.41421): 0 | {{-√2 ≈ -1.41421}}: 1
        (-√2 ≈ -1.41421, {ROOT_2}): 0 | {{{ROOT_2}}}: 1 | ({ROOT_2}, ∞): 0""",
    "max 3 + θ": "(-∞, ∞): 3 + θ",
    "max x; cap: x <= 2": "(-∞, ∞): 2",
    "max θx": "(-∞, 0]: 0 | (0, ∞): unbounded",
    "max x; θ <= x <= -θ": "(-∞, 0]: -θ | (0, ∞): infeasible",
    "max x; empty: 0x >= θ; x <= 1": "(-∞, 0]: 1 | (0, ∞): infeasible",
    "min x; pole: θx = 1; x free": "(-∞, 0): 1/θ | {0}: infeasible | (0, ∞): 1/θ",
}


def lines(listing):
    return [part.strip() for line in listing.splitlines() for part in line.split("|")]


@pytest.mark.parametrize("name", PAPERS)
def test_the_papers_pieces(name):
    path = lp.parametric(getattr(lp.examples, name))
    assert outline(path) == lines(PAPERS[name])
    assert len(path.pieces) == len(outline(path))
    assert_path_is_right(path)


@pytest.mark.parametrize("text", HARD_CASES)
def test_hard_cases(text):
    path = lp.parametric(lp.parse(text))
    assert outline(path) == lines(HARD_CASES[text])
    assert_path_is_right(path)


def test_ahmads_last_solution():
    assert lp.parametric(lp.examples.ahmad).pieces[-2].x == {"x1": 0, "x2": 10 - lp.theta, "x3": 0}


def test_brickers_objective_at_the_breakpoints():
    path = lp.parametric(lp.examples.bricker_2)
    assert [path.at(θ).objective for θ in path.breakpoints] == [60, 24, 6, Rational(48, 5), Rational(40, 3)]


@pytest.mark.parametrize(
    ("name", "best", "other"),
    [
        ("haverly_1", (1, 400), (3, 100)),
        ("haverly_2", (3, 600), (1, 400)),
        ("haverly_3", (Rational(3, 2), 750), (Rational(5, 2), 125)),
    ],
)
def test_haverlys_peaks(name, best, other):
    path = lp.parametric(getattr(lp.examples, name))
    θ, solution = path.best()
    assert (θ, solution.objective) == best and solution.verify()
    assert [(θ, solution.objective) for θ, solution in path.local_optima()] == sorted([best, other])


def test_panwalkars_first_integer_example():
    path = lp.parametric(lp.examples.panwalkar_4_1)
    found = outline(path)
    assert found[:4] == lines(
        "(-∞, -12/5): infeasible | [-12/5, -7/3]: 42 | (-7/3, -11/5): infeasible | [-11/5, -8/5): 35"
    )
    assert found[7:11] == lines("[-1/5, 2/5): 55 | [2/5, 1]: 64 | (1, 6/5): 57 | [6/5, 9/5): 66")
    assert found[-1] == "(35/3, ∞): infeasible"
    points = [tuple(path.pieces[k].x.values()) for k in (1, 7, 8, 9, 10)]
    assert points == [(6, 0), (4, 3), (4, 4), (3, 4), (3, 5)]
    assert_path_is_right(path)


def test_panwalkars_second_integer_example():
    path = lp.parametric(lp.examples.panwalkar_4_2, over=(0, None))
    assert outline(path) == lines(
        "[0, 1]: 55 | (1, 5/3]: 46 | (5/3, 3]: 39 | (3, 13/3]: 30 | (13/3, 5]: 23 | (5, 7]: 14 | (7, ∞): infeasible"
    )
    assert_path_is_right(path)


@pytest.mark.parametrize("digits", [12, 400])
def test_a_very_narrow_piece(digits):
    path = lp.parametric(lp.parse(f"max x1 + x2; x1 <= θ; x2 <= θ; x1 <= 1; x2 <= 1 + 1e-{digits}"))
    assert path.breakpoints == (0, 1, 1 + Rational(1, 10**digits))
    assert_path_is_right(path)


def test_a_single_irrational_theta_has_its_own_solution():
    path = lp.parametric(lp.parse("max x1; θx1 - 2x2 = 0; x1 - θx2 = 0; x1 <= 1; x2 free"))
    solution = path.at(-sqrt(2))
    assert solution.x == {"x1": 1, "x2": -sqrt(2) / 2} and solution.verify()
