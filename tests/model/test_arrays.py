"""`Model.from_arrays` keeps to the conventions of scipy's `linprog`."""

import numpy as np
import pandas as pd
import pytest
import scipy.optimize
import scipy.sparse
import sympy

import lptools as lp

EXPECTED = lp.parse("min x1 - 0.1 x2; r1: x1 + 2x2 <= 4; r2: 3x1 = 1")


@pytest.mark.parametrize(
    "kind",
    [list, np.array, sympy.Matrix, scipy.sparse.csr_array, scipy.sparse.coo_matrix, scipy.sparse.lil_array],
)
def test_kinds_of_matrix(kind):
    assert lp.Model.from_arrays([1, -0.1], kind([[1, 2]]), [4], kind([[3, 0]]), 1) == EXPECTED


def test_a_narrow_float_means_its_own_shortest_decimal():
    assert lp.Model.from_arrays(np.array([1, -0.1], np.float32), [[1, 2]], [4], [[3, 0]], [1]) == EXPECTED


def test_repeated_sparse_entries_add_up():
    matrix = scipy.sparse.coo_array(([1, 2, 1, -1], ([0, 0, 0, 0], [0, 0, 1, 1])))
    assert lp.Model.from_arrays([1, 1], matrix, [4]) == lp.parse("min x1 + x2; r1: 3x1 <= 4")


def test_theta_anywhere():
    θ = lp.theta
    model = lp.Model.from_arrays([θ, "1/3"], [[1, 2 - θ]], [4 + θ], bounds=(-θ, None), maximize=True)
    assert model == lp.parse("max θ x1 + x2/3; x1 + (2 - θ)x2 <= 4 + θ; x1, x2 >= -θ")


@pytest.mark.parametrize(
    ("options", "lines"),
    [
        ({"bounds": None}, ""),
        ({"bounds": (None, None)}, "x1, x2 free"),
        ({"bounds": [(1, 2)]}, "1 <= x1, x2 <= 2"),
        ({"bounds": [(1, np.inf), (-np.inf, 2)]}, "x1 >= 1; -inf <= x2 <= 2"),
        ({"bounds": scipy.optimize.Bounds([1, 2], 3)}, "1 <= x1 <= 3; 2 <= x2 <= 3"),
        ({"integrality": 1}, "integer x1 x2"),
        ({"integrality": [False, True]}, "integer x2"),
    ],
)
def test_bounds_and_integrality(options, lines):
    assert lp.Model.from_arrays([1, 1], **options) == lp.parse(f"min x1 + x2; {lines}")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"A_ub": [[1, 2, 3]], "b_ub": [1]}, r"A_ub must have shape \(1, 2\)"),
        ({"A_eq": [[1, 2]]}, "A_eq must have shape"),
        ({"b_ub": [1]}, "A_ub must have shape"),
        ({"A_ub": [[1, 2], [3]], "b_ub": [1, 1]}, "shape"),
        ({"A_ub": [[1, np.nan]], "b_ub": [1]}, r"A_ub\[0, 1\]"),
        ({"A_ub": np.array([[1, np.nan]]), "b_ub": [1]}, r"A_ub\[0, 1\]"),
        ({"A_ub": [[1, None]], "b_ub": [1]}, r"A_ub\[0, 1\]"),
        ({"A_ub": [[1, 1]], "b_ub": [1j]}, r"b_ub\[0\]"),
        ({"bounds": [(0, 1)] * 3}, "bounds must be"),
        ({"bounds": (np.inf, None)}, "lower limit"),
        ({"integrality": [0, 2]}, "semi-continuous"),
    ],
)
def test_bad_arrays(options, cause):
    with pytest.raises(lp.ModelError, match=cause):
        lp.Model.from_arrays([1, 1], **options)


@pytest.mark.parametrize("seed", range(20))
def test_the_optimum_is_that_of_linprog(seed):
    draw = np.random.default_rng(seed)
    inside = draw.integers(-1, 3, 4)
    upper, equal = draw.integers(-3, 4, (3, 4)), draw.integers(-3, 4, (1, 4))
    arrays = (draw.integers(-5, 6, 4), upper, upper @ inside + 1, equal, equal @ inside, (-2, 3))
    ours = lp.solve(lp.Model.from_arrays(*arrays)).objective
    assert float(ours) == pytest.approx(scipy.optimize.linprog(*arrays).fun)


def test_narrow_floats_in_series_frames_and_lists():
    narrow = np.float32([1, -0.1])
    frame = pd.DataFrame({"a": np.float32([0.1]), "b": [0.2], "c": [True]})
    for costs in (pd.Series(narrow), pd.DataFrame([narrow]), pd.Series(narrow, dtype="Float32"), [narrow]):
        assert lp.Model.from_arrays(costs).cost["x2"] == sympy.Rational(-1, 10)
    model = lp.Model.from_arrays([1, 1, 1], frame, pd.Series(np.float32([0.3])))
    assert model == lp.parse("min x1 + x2 + x3; 0.1 x1 + 0.2 x2 + x3 <= 0.3")
    assert lp.Model.from_arrays([1, 1], [narrow], [1]).coefficient("r1", "x2") == sympy.Rational(-1, 10)
    bounds = scipy.optimize.Bounds(np.float32([0.1]), np.float64([0.7]))
    assert lp.Model.from_arrays([1], bounds=bounds) == lp.parse("min x1; 0.1 <= x1 <= 0.7")


def test_narrow_floats_in_a_series_of_changes():
    changes = pd.Series(np.float32([0.1]), index=["x1"])
    assert EXPECTED.change(cost=changes).cost["x1"] == sympy.Rational(1, 10)
    assert EXPECTED.add_variable("y", column=changes.rename({"x1": "r1"})).coefficient("r1", "y") * 10 == 1


@pytest.mark.parametrize("kind", [list, np.array, pd.DataFrame, scipy.sparse.csr_array])
def test_a_boolean_matrix(kind):
    model = lp.Model.from_arrays([1, 1], kind([[True, False]]), [4], integrality=np.array([True, False]))
    assert model == lp.parse("min x1 + x2; r1: x1 <= 4; integer x1")


@pytest.mark.parametrize(
    "kind",
    [
        lambda pairs: np.array(pairs, float),
        lambda pairs: pd.DataFrame(pairs, columns=["lb", "ub"]),
        lambda pairs: pd.DataFrame(pairs, dtype="Int64"),
    ],
)
def test_nan_is_no_bound(kind):
    model = lp.Model.from_arrays([1, 1], bounds=kind([(None, 3), (1, None)]))
    assert model == lp.parse("min x1 + x2; -inf <= x1 <= 3; x2 >= 1")
    with pytest.raises(lp.ModelError, match=r"c\[0\]: nan"):
        lp.Model.from_arrays([np.nan])


def test_names():
    names = pd.Index(["a", "b"])
    model = lp.Model.from_arrays([1, 2], [[1, 1]], [4], [[1, 0]], [1], variables=names, constraints=["u", "v"])
    assert model == lp.parse("min a + 2b; u: a + b <= 4; v: a = 1")
    for given, cause in ((["a"], "2, not 1"), (["a", "a"], "already a variable"), ([1, 2], "some text")):
        with pytest.raises(lp.ModelError, match=cause):
            lp.Model.from_arrays([1, 2], variables=given)
