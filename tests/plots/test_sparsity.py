"""The picture of the matrix."""

import lptools as lp
from lptools.plots import figures


def test_each_entry_and_band_is_where_it_belongs():
    model = lp.parse('max 2x - y + 0w; a: x - y <= 0; "$b^$": 3y + θw >= 1')
    figure = lp.audit(model).plot()
    (ax,) = figure.axes
    points = {line.get_label(): line.get_xydata().tolist() for line in ax.lines}
    assert points == {"+1": [[1, 1]], "−1": [[2, 1]], "other": [[2, 2]], "with θ": [[3, 2]]}
    bands = {
        band.get_label(): [list(p.get_extents().extents) for p in band.get_paths()] for band in ax.collections
    }
    assert bands == {
        "right-hand side ≠ 0": [[0.5, 1.5, 3.5, 2.5]],
        "cost > 0": [[0.5, 0.5, 1.5, 2.5]],
        "cost < 0": [[1.5, 0.5, 2.5, 2.5]],
    }
    assert figures.png(figure).startswith(b"\x89PNG")


def test_an_empty_model_on_the_callers_axes():
    figure, ax = figures.figure_and_axes()
    assert lp.audit(lp.parse("min 0")).plot(ax) is figure
    assert ax.get_title("left") == "0 × 0, with 0 nonzeros"
