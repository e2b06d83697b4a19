"""A hint that a model is infeasible only because its data were rounded. It words a note, and decides nothing."""

from collections.abc import Sequence

from flint import fmpq

from lptools.exact.numbers import ZERO, Value, to_sympy
from lptools.model.model import Model
from lptools.proofs.checker import dot

ROUNDING = fmpq(1, 10**6)  # of the numbers concerned: the tolerance of most float solvers


def is_rounding(gap: fmpq, size: fmpq) -> bool:
    return bool(0 < gap <= ROUNDING * size)


def rounding_sentence(gap: fmpq, cure: str = "lp.repair(model) closes it") -> str:
    about = f"{to_sympy(gap).evalf(15):.0e}"
    return f"The gap is only about {about}, as rounded data would give; {cure}."


def rounding_note(model: Model, farkas: Sequence[Value] | None) -> list[str]:
    """A sentence if the contradiction that these multipliers prove is tiny beside the limits that it adds up."""
    if farkas is None or model.is_parametric:
        return []
    weights = [*(dot(column.entries, farkas) for column in model.columns), *(-y for y in farkas)]
    terms = [
        weight * ((part.lower if weight > 0 else part.upper) or ZERO)
        for weight, part in zip(weights, model.parts, strict=True)
    ]
    gap = sum(terms, ZERO)
    if not is_rounding(gap, sum(map(abs, terms), ZERO)):
        return []
    # Moving the limit with the largest multiplier by this much would end the contradiction.
    return [rounding_sentence(gap / max(map(abs, weights)))]
