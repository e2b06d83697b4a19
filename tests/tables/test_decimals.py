import pytest
import sympy
from sympy import Rational, sqrt

import lptools as lp
from lptools.exact import printing
from lptools.tables import render
from lptools.tables.decimals import in_decimals
from lptools.tables.table import Table


@pytest.mark.parametrize(
    ("column", "shown", "rounded"),
    [
        ([Rational(201152, 31), 3, sqrt(2)], ["6488.774", "3.000", "1.414"], True),
        ([Rational(5, 2), 0, Rational(1, 4)], ["2.50", "0.00", "0.25"], False),
        ([10**6, Rational(-1, 30000)], ["1000000.0000000", "-0.0000333"], True),
        ([sympy.S(10) ** 5000, 0], ["1.000000e+5000", "0"], False),
        ([Rational(1, 3) + 2 * lp.theta, sympy.S(5)], ["0.3333333 + 2θ", "5"], True),
        ([sympy.Interval(Rational(1, 8), sympy.oo), None, "1/3"], ["[0.125, ∞)", None, "1/3"], False),
    ],
)
def test_a_column_in_decimals(column, shown, rounded):
    assert in_decimals([[cell] for cell in column]) == ([(cell,) for cell in shown], rounded)


def test_exports_stay_exact():
    table = Table("", ["value"], [[Rational(1, 3)]], decimals=True)
    assert "0.3333" in render.html(table) and "rounded" in render.text(table)
    assert r"\frac{1}{3}" in render.latex(table) and render.frame(table).iloc[0, 0] == Rational(1, 3)


@pytest.mark.parametrize(
    ("name", "text", "latex"),
    [
        ("t", "3t²", "3 t^{2}"),
        ("e", "3·e²", "3 e^{2}"),
        ("oil_2", "3·oil_2²", r"3 \,\mbox{\textit{oil\_2}}^{2}"),
    ],
)
def test_a_parameters_name_is_set_as_it_is_spelled(name, text, latex):
    formula = 3 * lp.parameter(name) ** 2
    assert (printing.text(formula), printing.latex_math(formula)) == (text, latex)
