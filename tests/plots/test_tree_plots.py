from itertools import combinations

import pytest

import lptools as lp

KNAPSACK = lp.Model.from_arrays(
    [100 + 7 * k for k in range(10)],
    [[90 + 7 * k for k in range(10)]],
    [555],
    None,
    None,
    (0, 1),
    [1] * 10,
    True,
)


def test_a_small_tree_shows_each_branch_and_bound():
    figure = lp.solve(lp.parse("max x; cap: 2x <= 3; integer x")).tree.plot()
    assert repr(figure) == "<Figure: branch and bound: 3 nodes>"
    assert {"z ≤ 3/2\nbranched", "x ≤ 1", "z = 1\ninteger", "x ≥ 2"} < {
        t.get_text() for t in figure.axes[0].texts
    }


@pytest.mark.parametrize("model", [lp.examples.panwalkar_4_1.at(0), KNAPSACK], ids=["whole", "cut"])
def test_no_two_labels_overlap(model):
    figure = lp.solve(model).tree.plot()
    figure.canvas.draw()
    boxes = [text.get_window_extent() for text in figure.axes[0].texts]
    assert len(boxes) > 5 and not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    assert ("the top 19 of" in repr(figure)) == (model is KNAPSACK)


def test_a_tree_with_θ_says_where_each_verdict_holds():
    tree = lp.parametric(lp.parse("max x; cap: x <= θ; integer x"), over=(0, 2)).at("1/2").tree
    assert "[0, 2]" in "".join(text.get_text() for text in tree.plot().axes[0].texts)
