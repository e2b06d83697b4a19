"""Real algebraic numbers, against sympy's."""

import math
from functools import cmp_to_key

import pytest
import sympy
from flint import fmpq, fmpq_poly
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import Rational, sqrt

import lptools as lp
from lptools.exact.algebraic import compare, may_vanish, real_roots, sign_at, value_at
from lptools.exact.numbers import to_sympy
from lptools.model.inputs import to_point

polynomials = st.lists(st.integers(-6, 6), min_size=2, max_size=6).filter(lambda c: c[-1]).map(fmpq_poly)
few = settings(max_examples=settings().max_examples // 4)
ROOT_2 = to_point(sqrt(2))


def roots_of(polynomial):
    return sorted(real_roots(polynomial), key=cmp_to_key(compare))


@few
@given(polynomials)
def test_roots_are_sympys(polynomial):
    expected = [float(root) for root, _ in sympy.Poly(to_sympy(polynomial)).real_roots(multiple=False)]
    roots = roots_of(polynomial)
    assert [float(root) for root in roots] == pytest.approx(expected)
    assert [float(to_sympy(root)) for root in roots] == pytest.approx(expected)
    assert [to_point(to_sympy(root)) for root in roots] == roots


@given(polynomials, polynomials)
def test_signs_at_roots(polynomial, other):
    for root in roots_of(polynomial):
        assert sign_at(polynomial * other, root) == 0
        rough = sum(float(c) * float(root) ** k for k, c in enumerate(other.coeffs()))
        assert abs(rough) < 1e-9 or sign_at(other, root) == math.copysign(1, rough)


@given(polynomials, st.integers(-4, 3), st.integers(1, 4))
def test_a_root_is_never_ruled_out(polynomial, low, width):
    low, high = fmpq(low, 2), fmpq(low + width, 2)
    inside = [root for root in real_roots(polynomial) if compare(low, root) < 0 < compare(high, root)]
    assert may_vanish(polynomial, low, high) or not inside


def test_numbers_that_floats_cannot_tell_apart():
    near = roots_of(fmpq_poly([-2 - fmpq(1, 10**200), 0, 1]))[1]
    below = fmpq(math.isqrt(2 * 10**400), 10**200)
    assert float(near) == float(ROOT_2)
    assert (compare(ROOT_2, near), compare(below, ROOT_2), compare(near, math.inf)) == (-1, -1, -1)


def test_arithmetic_in_a_field():
    root = value_at(fmpq_poly([0, 1]), ROOT_2)
    assert root * root == 2
    assert to_sympy(1 / (root + 1)) == sqrt(2) - 1
    assert to_sympy((3 - root) / (2 * root)) == 3 * sqrt(2) / 4 - Rational(1, 2)
    assert (root.floor(), (-root).floor(), abs(-root)) == (1, -2, root)
    assert fmpq(7, 5) < root < fmpq(3, 2)
    assert (root + 1).as_point() == to_point(1 + sqrt(2))


def test_a_float_is_right_when_terms_cancel():
    whole = math.isqrt(2 * 10**100)
    rest = value_at(fmpq_poly([-whole, 10**50]), to_point(sqrt(2)))
    assert float(rest) == pytest.approx(math.isqrt(2 * 10**140) % 10**20 / 1e20, rel=1e-14)


def test_a_rational_in_disguise():
    assert to_point(sqrt(3 + 2 * sqrt(2)) - sqrt(2)) == 1


@pytest.mark.parametrize("value", [sympy.pi, sympy.I, sympy.oo, sympy.nan, lp.theta])
def test_what_is_no_point(value):
    with pytest.raises(lp.ModelError):
        to_point(value)
