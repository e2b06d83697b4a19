"""Exact numbers: from users' values to python-flint's, and from those to sympy's."""

import copyreg
import math
import re
from typing import Any, TypeAlias

import sympy
from flint import fmpq, fmpq_poly, fmpz, fmpz_poly

from lptools.errors import ModelError, shorten

theta = sympy.Symbol("θ", real=True)

# One datum of a model: an fmpq, or an fmpq_poly of degree one. The two mix freely in arithmetic.
Entry: TypeAlias = fmpq | fmpq_poly

ZERO = fmpq(0)
ONE = fmpq(1)
THETA = fmpq_poly([0, 1])

MAX_DIGITS = 100_000
MAX_EXPONENT = 10_000

_DECIMAL = re.compile(r"([+-]?)([0-9]*)\.?([0-9]*)(?:[eEdD]([+-]?)0*([0-9]+))?")

# python-flint pickles its rationals but not its polynomials, and models travel to worker processes.
for _kind in (fmpq_poly, fmpz_poly):
    copyreg.pickle(_kind, lambda polynomial: (type(polynomial), (polynomial.coeffs(),)))


def parse_decimal(text: str) -> fmpq:
    """A decimal such as -1.5e3, digit for digit."""
    if len(text) > MAX_DIGITS:
        raise ModelError(f"a number may have at most {MAX_DIGITS:,} digits")
    match = _DECIMAL.fullmatch(text)
    if match is None or not (match[2] or match[3]):
        hint = "; write a decimal point, and no thousands separator" if "," in text else ""
        raise ModelError(f"{shorten(text)!r} is not a number{hint}")
    minus, whole, decimals, exponent_sign, exponent = match.groups("0")
    if len(exponent) > 9 or int(exponent) > MAX_EXPONENT:
        raise ModelError(f"the exponent of {shorten(text)} is beyond the limit of ±{MAX_EXPONENT:,}")
    shift = (-int(exponent) if exponent_sign == "-" else int(exponent)) - len(decimals)
    digits = -fmpz(whole + decimals) if minus == "-" else fmpz(whole + decimals)
    return fmpq(digits * fmpz(10) ** shift) if shift >= 0 else fmpq(digits, fmpz(10) ** -shift)


def simplest(entry: Entry) -> Entry:
    """A constant polynomial as a plain rational."""
    return entry[0] if isinstance(entry, fmpq_poly) and entry.degree() < 1 else entry


def varies(entry: Entry | None) -> bool:
    return type(entry) is fmpq_poly


def constant_of(entry: Entry) -> fmpq:
    return entry[0] if type(entry) is fmpq_poly else entry


def slope_of(entry: Entry) -> fmpq:
    return entry[1] if type(entry) is fmpq_poly else ZERO


def sign(number: Any) -> int:
    """The sign of a rational or algebraic number."""
    if type(number) is fmpq:
        return 0 if not number else 1 if number.p > 0 else -1
    return (number > 0) - (number < 0)


def approximate(number: Any) -> float:
    """The nearest float; ±inf where that overflows."""
    try:
        return float(number)
    except OverflowError:
        return math.inf * sign(number)


def to_sympy(value: Any, symbol: sympy.Symbol = theta) -> sympy.Expr:
    """A rational, an algebraic number or a polynomial in `symbol`, for users."""
    if isinstance(value, fmpq):
        return sympy.Rational.from_coprime_ints(int(value.p), int(value.q))
    if isinstance(value, fmpq_poly):
        return sympy.Add(*(to_sympy(c) * symbol**power for power, c in enumerate(value.coeffs()) if c))
    return sympy.Integer(int(value)) if isinstance(value, int | fmpz) else value.to_sympy()


# An fmpq; an fmpq_poly where it depends on θ; or an Algebraic, at an irrational θ.
Value: TypeAlias = Any


Vector: TypeAlias = dict[int, Value]  # sparse: no zeros are stored
