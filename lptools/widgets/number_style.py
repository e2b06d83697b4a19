"""One style of number for a whole view: fractions for a textbook's model, and decimals for a planner's."""

from dataclasses import replace
from typing import Any, NamedTuple

import sympy
from flint import fmpq_poly

from lptools.exact import printing
from lptools.paths.solution_path import SolutionPath
from lptools.tables.table import Table

TEXTBOOK_PARTS = 24  # at most, of variables and rows together
SAMPLED_PIECES = 20


class NumberStyle(NamedTuple):
    decimals: bool

    @classmethod
    def of(cls, path: SolutionPath) -> "NumberStyle":
        """Fractions if the model is small and its formulas are short; the same at every θ."""
        if len(path.model.parts) > TEXTBOOK_PARTS:
            return cls(True)
        for piece in path.pieces[:: 1 + len(path.pieces) // SAMPLED_PIECES]:
            if (exact := piece.exact_x) is not None and not piece.span.is_point:
                numerators = [*exact[0], *(piece.exact_objective or ())]
                if any(
                    c.q >= printing.LONG_DENOMINATOR for top in numerators for c in fmpq_poly(top).coeffs()
                ):
                    return cls(True)
        return cls(False)

    def text(self, value: Any) -> str:
        if not self.decimals:
            return printing.text(value)
        if isinstance(span := printing.as_sympy(value), sympy.Set):
            return printing.set_text(span, self.text)
        is_rounded_number = printing.is_number(printing.as_sympy(value)) and not printing.is_short_decimal(
            value
        )
        return "≈" * is_rounded_number + printing.in_decimals(value)

    def equation(self, name: str, value: Any) -> str:
        """name = value, with ≈ in place of = if the value is rounded."""
        words = self.text(value)
        return f"{name} ≈ {words[1:]}" if words.startswith("≈") else f"{name} = {words}"

    def table(self, table: Table) -> Table:
        return replace(table, decimals=self.decimals)
