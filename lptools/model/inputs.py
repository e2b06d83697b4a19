"""Users' numbers, formulas and limits, made exact."""

import math
import numbers
import re
from decimal import Decimal
from typing import Any

import sympy
from flint import fmpq, fmpq_poly, fmpz

from lptools.errors import ModelError, quoted
from lptools.exact.algebraic import Point, Root, point_of
from lptools.exact.numbers import Entry, parse_decimal, simplest, theta, to_sympy, varies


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
        from lptools.model.notation.expressions import parse_entry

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


def to_point(value: Any) -> Point:
    """A user's finite θ: a rational, or a real algebraic sympy number such as sqrt(2)."""
    if type(value) is Root:
        return value
    if not isinstance(value, sympy.Expr) or value.is_Rational or value.is_Float or not value.is_number:
        return to_rational(value)
    if not (value.is_algebraic and value.is_real):
        raise ModelError(f"θ must be a finite rational or real algebraic number, not {value}")
    return point_of(value)
