"""Corners, samples, the parameter's name, and the range of a path."""

import numpy as np
import pytest
import sympy
from hypothesis import given

import lptools as lp
from lptools.paths.affine import AffineWalker
from tests.support import assert_path_is_right, models


@pytest.mark.parametrize(
    ("model", "corners"),
    [
        ("max x + y; x + y <= 5; x <= θ; y <= 5 - θ; x, y free", ()),
        ("max 2x + y; x + y <= θ; x <= 3", (0, 3)),
        ("max x; θx = 0; x <= 1", (0,)),
        ("max 0x + y; θx = 0; x + w = 1; y <= 1; θw >= 0", ()),
        ("max θx + 2y; x + θy <= 1", (0, sympy.sqrt(2))),
        ("max x; x <= θ; x <= 2; integer x", (0, 1, 2)),
    ],
)
def test_corners(model, corners):
    path = lp.parametric(lp.parse(model), over=(0, 5) if not corners else (None, None))
    assert path.corners == corners


def test_a_flat_curve_has_breakpoints_and_no_corners():
    path = lp.parametric(lp.parse("min 0x; x >= θ; x >= -θ; x >= 1"))
    assert path.breakpoints and not path.corners


@given(models(theta=["rhs", "bounds", "cost", "matrix"], integers=0.1, rows=3, columns=3))
def test_samples_are_the_exact_values_rounded(model):
    path = lp.parametric(model, (-2, 2), 1000)
    thetas = [1.5, -2, "1/3", *path.breakpoints[:3], 0, 1.5]
    sample = path.sample(thetas, model.variables)
    assert list(sample) == ["z", *model.variables]
    for k, θ in enumerate(thetas):
        solution = path.at(θ)
        exact = [solution.objective, *solution.x.values()] if solution.status == "optimal" else np.nan
        np.testing.assert_allclose([v[k] for v in sample.values()], np.array(exact, float), rtol=1e-14)


def test_samples_beyond_a_float_are_infinite_or_zero():
    path = lp.parametric(lp.parse("max x + y; x <= 1e400 θ; y <= 1e-400 θ"), (0, 2))
    sample = path.sample([1, "1e-400", 0], ["x", "y"])
    assert {name: row.tolist() for name, row in sample.items()} == {
        "z": [np.inf, 1, 0],
        "x": [np.inf, 1, 0],
        "y": [0, 0, 0],
    }


def test_sample_refuses_bad_input():
    path = lp.parametric(lp.parse("max x + z; x + z <= θ"), (0, 1))
    assert path.sample(np.linspace(0, 1, 3))["z"].tolist() == [0, 0.5, 1]
    assert path.sample([])["z"].shape == (0,)
    for arguments, cause in [
        ((0.5,), "list or array"),
        (([2],), "outside"),
        (([np.nan],), "finite"),
        (([0], ["y"]), "no variable"),
        (([0], ["z"]), "objective's name"),
    ]:
        with pytest.raises(lp.ModelError, match=cause):
            path.sample(*arguments)


def test_a_path_speaks_of_its_own_parameter():
    t = lp.parameter("t")
    path = lp.parametric(lp.parse("parameter t; min x; floor: t*x >= 1"), (0, None))
    piece = path.pieces[-1]
    assert piece.objective == piece.x["x"] == piece.duals["floor"] == 1 / t
    assert path.objective.subs(t, 2) == sympy.S.Half
    assert "θ" not in f"{path} {piece} {path.to_latex()}"
    with pytest.raises(lp.NotAttainedError, match="t → ∞"):
        path.best()
    with pytest.raises(lp.ModelError, match="t = -1 lies outside"):
        path.at(-1)


def test_several_parameters_are_refused_with_the_cure():
    with pytest.raises(lp.ModelError, match=r"model\.at.*lp\.regions"):
        lp.parametric(lp.parse("parameters a, b; max x; x <= a + b"))


@pytest.mark.parametrize(
    "model", ["max θx + 2y; x + θy <= 1", "max x; θx = 0; x <= 1", "max 2x + y; x + y <= θ; x <= 3",
              "max x; x <= θ; x <= 2; integer x"]
)  # fmt: skip
def test_over_takes_a_pieces_interval(model):
    for piece in lp.parametric(lp.parse(model)).pieces:
        path = lp.parametric(lp.parse(model), over=piece.interval)
        assert path.over == piece.interval and [p.objective for p in path.pieces] == [piece.objective]
        assert_path_is_right(path)


def test_an_interrupt_carries_the_proven_stretch(monkeypatch):
    beside = AffineWalker.beside

    def interrupted(walker, point, direction):
        if point >= 3:
            raise KeyboardInterrupt
        return beside(walker, point, direction)

    monkeypatch.setattr(AffineWalker, "beside", interrupted)
    with pytest.raises(KeyboardInterrupt) as caught:
        lp.parametric(lp.examples.ahmad, over=(0, 10))
    assert caught.value.partial.over == sympy.Interval(0, 3)
    assert_path_is_right(caught.value.partial)
