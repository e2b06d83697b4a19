"""How a linear program ends, and the proof of it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import NamedTuple

from flint import fmpq

from lptools.exact.algebraic import Point, value_at
from lptools.exact.numbers import ONE, ZERO, Value
from lptools.model.model import Model


class Status(StrEnum):
    """The three ends of a linear program. Each equals its name in lower case.

    >>> lp.solve(lp.parse("max x")).status == "unbounded"
    True
    """

    OPTIMAL = "optimal"
    INFEASIBLE = "infeasible"
    UNBOUNDED = "unbounded"


class Outcome(NamedTuple):
    """With its basis, enough to rebuild the certificate.

    Infeasible: `variable` is stuck beyond its bound on `side`, or with side 0 its bounds cross.
    Unbounded: nothing stops `variable` from moving towards `side`.
    """

    status: Status
    variable: int = -1
    side: int = 0


@dataclass(frozen=True)
class Certificate:
    """A proof in the model's own terms and sense. Each number is to be divided by the positive `denominator`."""

    status: Status
    x: list[Value] | None = None  # optimal or unbounded
    y: list[Value] | None = None  # by row: the duals if optimal, Farkas' multipliers if infeasible
    ray: list[Value] | None = None
    crossed: int | None = None  # a variable, or n + a row, whose lower limit exceeds its upper
    denominator: Value = ONE

    def mapped(self, change: Callable[[Value], Value]) -> "Certificate":
        x, y, ray = (None if part is None else list(map(change, part)) for part in (self.x, self.y, self.ray))
        return Certificate(self.status, x, y, ray, self.crossed)

    def at(self, point: Point) -> "Certificate":
        scale = ONE / value_at(self.denominator, point)
        return self.mapped(lambda value: value_at(value, point) * scale)


# A basis is one byte for each variable.
BASIC, AT_LOWER, AT_UPPER, AT_ZERO = range(4)


def with_whole_ray(model: Model, certificate: Certificate) -> Certificate:
    """A rational ray, scaled so that it moves the integer variables by whole steps."""
    if certificate.ray is None or any(type(move) is not fmpq for move in certificate.ray):
        return certificate
    scale = ZERO.q
    for column, move in zip(model.columns, certificate.ray, strict=True):
        scale = scale.lcm(move.q) if column.integer else scale
    return replace(certificate, ray=[move * scale for move in certificate.ray])
