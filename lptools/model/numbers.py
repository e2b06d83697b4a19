"""Exact numbers: from users' values to python-flint's, and from those to sympy's."""

import copyreg
import math
import numbers
import re
from decimal import Decimal
from typing import Any, TypeAlias

import sympy
from flint import fmpq, fmpq_poly, fmpz, fmpz_poly

from lptools.errors import ModelError, quoted, shorten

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


def to_entry(value: Any) -> Entry:
    """A user's number, or formula a + bθ. A float means its shortest decimal."""
    if type(value) in (int, fmpq, fmpz):
        return fmpq(value)
    if isinstance(value, fmpq_poly):
        return simplest(value)
    if isinstance(value, numbers.Rational):
        return fmpq(int(value.numerator), int(value.denominator))
    if isinstance(value, sympy.Float):
        return parse_decimal(repr(float(value)) if value._prec <= 53 and float(value) else str(value))
    if isinstance(value, numbers.Real | Decimal):
        if re.search("nan|inf", str(value), re.IGNORECASE):
            raise ModelError(f"{value} is not a finite number")
        return parse_decimal(str(value))
    if isinstance(value, str):
        from lptools.model.expressions import parse_entry

        return parse_entry(value)
    if isinstance(value, sympy.Expr):
        return _from_expression(value)
    raise ModelError(f"{quoted(value)} is not a number")


def _from_expression(expression: sympy.Expr) -> Entry:
    if expression.free_symbols - {theta}:
        raise ModelError(f"{quoted(expression)} holds a symbol other than lp.theta")
    rate = expression.diff(theta).expand()
    start = expression.subs(theta, 0).expand()
    if not all(part.is_Rational or part.is_Float for part in (start, rate)):
        raise ModelError(f"{quoted(expression)} is not of the form a + bθ with finite rational a and b")
    return simplest(fmpq_poly([to_entry(start), to_entry(rate)]))


def to_rational(value: Any) -> fmpq:
    """A user's number, which may not depend on θ."""
    entry = to_entry(value)
    if varies(entry):
        raise ModelError(f"expected a number, not the formula {quoted(to_sympy(entry))}")
    return entry


def infinite_sign(value: Any) -> int:
    """1 for any spelling of +∞, -1 for −∞, and 0 for anything else."""
    if isinstance(value, str | Decimal):
        match = re.fullmatch(r"\s*([+\-−]?)\s*(inf|infinity|oo|∞)\s*", str(value), re.IGNORECASE)
        return 0 if match is None else 1 if match[1] in "+" else -1
    if isinstance(value, numbers.Real | sympy.Expr):
        return 1 if value == math.inf else -1 if value == -math.inf else 0
    return 0


def to_limit(value: Any, side: int) -> Entry | None:
    """A lower (side -1) or upper (side 1) limit; None is infinite."""
    if value is None or infinite_sign(value) == side:
        return None
    if infinite_sign(value):
        raise ModelError(f"{value} cannot be {'an upper' if side > 0 else 'a lower'} limit")
    return to_entry(value)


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


def to_sympy(value: Any) -> sympy.Expr:
    """A rational, a polynomial in θ or an algebraic number, for users."""
    if isinstance(value, fmpq):
        return sympy.Rational.from_coprime_ints(int(value.p), int(value.q))
    if isinstance(value, fmpq_poly):
        return sympy.Add(*(to_sympy(c) * theta**power for power, c in enumerate(value.coeffs()) if c))
    return sympy.Integer(int(value)) if isinstance(value, int | fmpz) else value.to_sympy()
