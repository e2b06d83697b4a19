"""Numbers and names as the planning tools put them into sentences and tables."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import sympy
from flint import fmpq

from lptools.exact.numbers import approximate, parse_decimal, to_sympy
from lptools.exact.printing import decimal, text
from lptools.model.inputs import to_entry
from lptools.tables.table import Table

NAMES_IN_A_SENTENCE = 6
PLAIN_DENOMINATOR = 12
GLANCE_DIGITS = 8


def as_typed(value: Any) -> Any:
    """A short decimal as the float that prints as exactly it, so that 0.13 is not shown as 13/100."""
    if isinstance(value, fmpq | sympy.Rational) and value.q != 1:
        number = to_entry(value)
        rounded = approximate(number)
        if 1e-300 < abs(rounded) < 1e300 and parse_decimal(f"{rounded:.10g}") == number:
            return rounded
    return value


def at_a_glance(value: Any) -> Any:
    """As typed; but a fraction that hides its size, such as 28177880/4133, is rounded and marked so."""
    value = as_typed(value)
    if isinstance(value, fmpq | sympy.Rational) and value.q > PLAIN_DENOMINATOR:
        return "≈" + decimal(to_sympy(to_entry(value)), GLANCE_DIGITS)
    return value


def with_decimals(table: Table) -> Table:
    """For a table whose numbers must add up: short decimals as typed if all are such, and else fractions."""
    rows = [list(map(as_typed, row)) for row in table.rows]
    has_fraction = any(isinstance(cell, sympy.Rational) and cell.q != 1 for row in rows for cell in row)
    return replace(table, rows=table.rows if has_fraction else rows, decimals=False)


def said(value: Any) -> str:
    return text(as_typed(value))


def listed(names: Sequence[str]) -> str:
    words = list(names[:NAMES_IN_A_SENTENCE])
    if len(names) > len(words):
        words.append(f"{len(names) - len(words):,} more")
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))
