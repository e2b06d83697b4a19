"""The limits that a point breaks, and the model with those limits moved to meet it."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from flint import fmpq

from lptools.exact.numbers import to_sympy
from lptools.model.model import Model
from lptools.planning.wording import said
from lptools.proofs.optimal_set import with_limits

_ENDS = {"lower": (0,), "upper": (1,), "equal": (0, 1)}


class Breach(NamedTuple):
    place: int  # among the variables and then the rows
    side: str
    limit: fmpq
    value: fmpq

    @property
    def amount(self) -> fmpq:
        return abs(self.value - self.limit)

    def fields(self, model: Model) -> tuple[Any, ...]:
        return (
            *identify(model, self.place),
            self.side,
            *map(to_sympy, (self.limit, self.value, self.amount)),
        )


def identify(model: Model, place: int) -> tuple[str, str]:
    n = len(model.columns)
    return ("variable", model.columns[place].name) if place < n else ("row", model.rows[place - n].name)


def describe(kind: str, name: str, side: str) -> str:
    """Such as "the upper bound of x"."""
    if side == "equal":
        return f"the {'right-hand side' if kind == 'row' else 'fixed value'} of {said(name)}"
    return f"the {side} {'limit' if kind == 'row' else 'bound'} of {said(name)}"


def breaches(model: Model, values: Sequence[fmpq]) -> list[Breach]:
    """`values` has one for each variable and then each row."""
    found = []
    for place, (part, value) in enumerate(zip(model.parts, values, strict=True)):
        lower, upper = part.lower, part.upper
        if lower is not None and value < lower:
            found.append(Breach(place, "equal" if lower == upper else "lower", lower, value))
        if upper is not None and value > upper:
            found.append(Breach(place, "equal" if lower == upper else "upper", upper, value))
    return found


def moved_to_meet(model: Model, broken: Sequence[Breach]) -> Model:
    """An equation stays an equation, and a range moves only its broken side."""
    parts = model.parts
    limits = {place: [parts[place].lower, parts[place].upper] for place, *_ in broken}
    for place, side, _, value in broken:
        for end in _ENDS[side]:
            limits[place][end] = value
    return with_limits(model, limits.items())
