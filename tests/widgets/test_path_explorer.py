import re
from html import unescape

import pytest
from sympy import Rational, sqrt

import lptools as lp
from lptools.widgets.path_tables import MOST_ROWS


def rows(words):
    """The cells of a widget's table, by each row's first."""
    lines = [re.findall(r"<td[^>]*>(.*?)</td>", line) for line in words.value.split("<tr>")]
    return {unescape(first): list(map(unescape, rest)) for first, *rest in filter(None, lines)}


@pytest.fixture(scope="module")
def ahmad():
    return lp.parametric(lp.examples.ahmad).explore()


def test_it_shows_the_solution_its_formulas_and_what_binds(ahmad):
    ahmad.slider.move_to(0)
    before = ahmad.picture.value
    assert rows(ahmad.constraints) == {"labour": ["4", "0", ""], "steel": ["0", "5/4", "binding"]}
    ahmad.slider.box.value = "5/2"
    assert "z = 55/2" in ahmad.headline.value and "z = 30 - θ" in ahmad.headline.value
    assert rows(ahmad.variables) == {
        "x1": ["4", "4", "upper"],
        "x2": ["3", "3", "upper"],
        "x3": ["1/4", "3/2 - θ/2", ""],
    }
    assert rows(ahmad.constraints) == {"labour": ["0", "1", "binding"], "steel": ["1/4", "0", ""]}
    assert ahmad.picture.value != before
    ahmad.slider.move_to(0)
    assert ahmad.picture.value == before


def test_an_infeasible_θ_shows_the_culprit(ahmad):
    ahmad.slider.move_to(11)
    assert "infeasible at θ = 11" in ahmad.headline.value
    assert (rows(ahmad.variables), list(rows(ahmad.constraints))) == ({}, ["labour"])


def test_an_irrational_breakpoint_and_an_unbounded_stretch():
    explorer = lp.parametric(lp.parse("max θ x1 + 2x2; x1 + θ x2 <= 1")).explore()
    explorer.slider.move_to(1)
    explorer.slider.forward.click()
    assert explorer.solution.theta == explorer.solution.objective == sqrt(2)
    assert rows(explorer.constraints)["r1"][-1] == "binding"
    explorer.slider.back.click()
    assert "unbounded at θ = 0" in explorer.headline.value
    assert rows(explorer.variables)["x2"][-1] != "0"


def test_an_integer_model_steps_at_its_critical_values():
    explorer = lp.parametric(lp.examples.panwalkar_4_1, over=(0, 2)).explore()
    explorer.slider.forward.click()
    assert (explorer.solution.theta, explorer.solution.objective) == (Rational(2, 5), 64)
    assert [cells[0] for cells in rows(explorer.variables).values()] == ["4", "4"]
    explorer.slider.box.value = "3"
    assert "outside [0, 2]" in explorer.slider.complaint.value


def test_it_opens_where_there_is_an_optimum():
    assert (
        lp.parametric(lp.parse("max x; a: x <= θ - 100; b: x <= 101 - θ")).explore().solution.status
        == "optimal"
    )


def test_a_large_model_shows_a_summary():
    path = lp.parametric(lp.examples.refinery.vary(cost={"jet": 2}), over=(0, 2))
    explorer = path.explore()
    assert list(rows(explorer.variables)) == list(path.movers(6))
    binding = [name for name, slack in explorer.solution.slacks.items() if slack == 0]
    assert len(rows(explorer.constraints)) <= MOST_ROWS and set(rows(explorer.constraints)) < set(binding)
    assert rows(explorer.constraints)["distilling"] == ["0", "≈4.471383", "binding"]
    assert "≈ 211365.1" in explorer.headline.value
    assert f"{len(binding)} of {len(path.model.constraints)} constraints bind" in explorer.constraints.value
    assert list(rows(path.explore(variables=["jet"]).variables)) == ["jet"]
