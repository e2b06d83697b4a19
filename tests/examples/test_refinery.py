"""Williams' refinery, and the synthetic one."""

import pytest
import sympy

import lptools as lp
from tests.support import assert_agrees_with_highs


def test_williams_optimum():
    solution = lp.solve(lp.examples.refinery)
    assert solution.verify()
    assert round(float(solution.objective), 2) == 211365.13


def test_the_default_reaches_the_size_of_yus_model():
    model = lp.examples.synthetic_refinery()
    nonzeros = sum(map(len, model.row_entries))
    assert 5601 <= len(model.rows) < 5700
    assert 6471 <= len(model.columns) < 6800
    assert 37603 <= nonzeros < 38000
    assert len(model.neutral_rows) == 16
    assert "synthetic" in model.name


@pytest.mark.parametrize("seed", range(8))
def test_every_seed_has_an_optimum(seed):
    model = lp.examples.synthetic_refinery(periods=1 + seed % 4, seed=seed)
    solution = lp.solve(model)
    assert solution.status == "optimal" and solution.verify()
    assert_agrees_with_highs(solution, model)


def test_the_seed_decides_the_model():
    first, again, other = (lp.examples.synthetic_refinery(2, seed) for seed in (5, 5, 6))
    assert first == again != other


def test_periods_are_linked_by_stock():
    model = lp.examples.synthetic_refinery(periods=4)
    stocks = {name: 0 for name in model.variables if "_stock_" in name}
    assert lp.solve(model.change(upper=stocks)).objective < lp.solve(model).objective


def test_the_data_are_short_decimals():
    numbers = []
    lp.examples.synthetic_refinery(periods=2).mapped(lambda entry: numbers.append(entry) or entry)
    assert {(number * 1000).q for number in numbers} == {1}


@pytest.mark.parametrize("options", [{"periods": 0}, {"periods": 2.5}, {"periods": 10**9}, {"seed": "a"}])
def test_bad_arguments_are_named(options):
    with pytest.raises(lp.ModelError, match=next(iter(options))):
        lp.examples.synthetic_refinery(**options)


def test_a_sympy_integer_is_a_number_of_periods():
    assert lp.examples.synthetic_refinery(sympy.Integer(1)) == lp.examples.synthetic_refinery(1)
