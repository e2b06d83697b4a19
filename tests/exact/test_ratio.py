"""Rational functions, against sympy's."""

import math

import sympy
from flint import fmpq, fmpq_poly
from hypothesis import given, settings
from hypothesis import strategies as st

import lptools as lp
from lptools.exact.numbers import simplest, to_sympy
from lptools.exact.ratio import Ratio
from lptools.model.inputs import to_point

polynomials = st.lists(st.integers(-3, 3), max_size=3).map(fmpq_poly)
nonzero = polynomials.filter(bool)


@given(polynomials, nonzero, nonzero)
def test_equal_functions_are_equal_ratios(above, below, common):
    assert Ratio.of(above * common, simplest(below * common)) == Ratio.of(above, simplest(below))


@settings(max_examples=settings().max_examples // 4)
@given(polynomials, nonzero, st.integers(-3, 3))
def test_values_and_slopes(above, below, point):
    ratio, formula = Ratio.of(above, simplest(below)), sympy.cancel(to_sympy(above) / to_sympy(below))
    assert sympy.cancel(ratio.to_sympy() - formula) == 0
    assert ratio.minus(ratio) == Ratio(fmpq(0))
    value = formula.subs(lp.theta, point)
    if not value.is_finite:
        assert ratio.at(fmpq(point)) is None
        return
    assert to_sympy(ratio.at(fmpq(point))) == value
    assert ratio.sign_at(fmpq(point)) == sympy.sign(value)
    assert sympy.sign(to_sympy(ratio.slope()(point))) == sympy.sign(
        formula.diff(lp.theta).subs(lp.theta, point)
    )


def test_limits():
    ratio = Ratio.of(fmpq_poly([1, 3]), fmpq_poly([-2, 2]))
    assert ratio.limit(math.inf, -1) == fmpq(3, 2)
    assert ratio.limit(fmpq(1), -1) == -math.inf
    assert Ratio(fmpq_poly([0, 0, 1])).limit(-math.inf, 1) == math.inf
    assert Ratio(fmpq_poly([1, 1])).limit(to_point(sympy.sqrt(2)), 1) == to_point(1 + sympy.sqrt(2))
