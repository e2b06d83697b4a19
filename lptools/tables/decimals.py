"""A table's numbers as decimals, with the points of each column in line."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

import sympy

from lptools.exact import printing

DIGITS = 7  # significant, in a column's largest number
FEWEST_DIGITS = 3  # significant, in its smallest
MOST_PLACES = 9
LARGEST_POWER = 15


def _is_constant(value: Any) -> bool:
    return printing.is_number(value) and bool(sympy.S(value).is_number and sympy.S(value).is_finite)


def _decimal(value: Any) -> Decimal:
    if isinstance(value, float):
        return Decimal(repr(value))
    return Decimal(str(sympy.N(value, 30, maxn=printing.WORKING_DIGITS)))


def _format(numbers: Sequence[Decimal]) -> str:
    """As few places as show every number exactly, within the limits above; beyond them, powers of ten."""
    if not (powers := [number.adjusted() for number in numbers if number]):
        return ".0f"
    if max(powers) > LARGEST_POWER or min(powers) < FEWEST_DIGITS - 1 - MOST_PLACES:
        return f".{DIGITS - 1}e"
    enough = max(2, min(DIGITS - 1 - max(powers), 4), FEWEST_DIGITS - 1 - min(powers))
    exact = max(len(f"{number:f}".partition(".")[2].rstrip("0")) for number in numbers)
    return f".{min(enough, exact)}f"


def suits_decimals(rows: Sequence[Sequence[Any]], asked: bool | None = None) -> bool:
    """The rule of `Table.decimals`, by which a rounded number never stands beside a fraction."""
    cells = (printing.as_sympy(cell) for row in rows for cell in row)
    return asked or any(
        printing.needs_rounding(cell) or (asked is None and printing.has_long_fraction(cell))
        for cell in cells
    )


def in_decimals(rows: Sequence[Sequence[Any]]) -> tuple[list[Sequence[Any]], bool]:
    """The rows with each number, formula and interval as text, and whether any was rounded."""
    columns, rounded = [], False
    for cells in zip(*rows, strict=True):
        column = list(map(printing.as_sympy, cells))
        has_formulas = any(getattr(cell, "free_symbols", None) for cell in column)
        numbers = {k: _decimal(c) for k, c in enumerate(column) if _is_constant(c) and not has_formulas}
        style = _format(list(numbers.values()))
        for k, cell in enumerate(column):
            if k in numbers:
                column[k] = format(numbers[k], style) if numbers[k] or "f" in style else "0"
                rounded |= Decimal(column[k]) != numbers[k]
            elif isinstance(cell, sympy.Expr | sympy.Set):
                column[k] = printing.in_decimals(cell)
                rounded |= not printing.is_short_decimal(cell)
        columns.append(column)
    return list(zip(*columns, strict=True)), rounded
