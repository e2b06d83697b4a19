"""Signs of quantities a + bθ at a point, or just beside it.

Beside a point, a quantity that vanishes there has the sign of its slope. An ordinary finite pivot rule under
this order resolves every tie at a breakpoint. Floats and balls only filter: where they cannot tell, exact numbers do.
"""

import math
import sys
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from flint import arb, fmpq, fmpq_poly

from lptools.exact.algebraic import value_at
from lptools.exact.numbers import ZERO, Value, sign, slope_of, varies

BROKEN, NEVER = -math.inf, math.inf


def _rounded(numerator: Any, denominator: Any) -> float:
    """Correctly rounded, so monotone: floats that differ order their exact quotients the same way."""
    try:
        return int(numerator) / int(denominator)
    except OverflowError:
        return sys.float_info.max if (numerator > 0) == (denominator > 0) else -sys.float_info.max


@dataclass(frozen=True)
class Order:
    point: fmpq = ZERO
    direction: int = 1  # the way that θ is moving
    beside: bool = False

    @cached_property
    def progress(self) -> float:
        """direction × θ, rounded."""
        return self.direction * _rounded(self.point.p, self.point.q)

    def sign(self, value: Value) -> int:
        if type(value) is not fmpq_poly:
            return sign(value)
        return sign(value(self.point)) or (self.direction * sign(value[1]) if self.beside else 0)

    def size(self, value: Value) -> arb:
        """A ball that is sure to hold the magnitude. Unlike a float, it cannot overflow."""
        if type(value) is fmpq:
            return abs(arb(value))
        return abs(arb(value(self.point))) if type(value) is fmpq_poly else abs(value.enclosure())

    def largest(self, values: dict[int, Value]) -> int:
        """The first key whose value is exactly the largest in magnitude, so that no scale can sway the choice."""
        sizes = {k: self.size(value) for k, value in values.items()}
        floor = max(ball.lower() for ball in sizes.values())
        best, most = -1, None
        for k in (k for k, ball in sizes.items() if not ball < floor):
            size = abs(value_at(values[k], self.point))
            if most is None or (size != most and sign(size - most) > 0):
                best, most = k, size
        if not most and any(map(varies, values.values())):
            # At a breakpoint they all vanish, and the slopes say which is about to be largest.
            return self.largest({k: slope_of(value) for k, value in values.items()})
        return best

    def expiry(self, value: Value) -> float:
        """The `progress` at which `value` ≥ 0 stops holding: BROKEN if it fails already, or NEVER."""
        if type(value) is not fmpq_poly or value.degree() < 1:
            return BROKEN if self.sign(value) < 0 else NEVER
        constant, slope = value.numer().coeffs()
        root = -self.direction * _rounded(constant, slope)
        falling = (slope < 0) == (self.direction > 0)
        holds = self.sign(value) >= 0 if root == self.progress else (root > self.progress) == falling
        return BROKEN if not holds else root if falling else NEVER

    def least_ratios(self, candidates: dict[int, tuple[Value, Value]]) -> list[int]:
        """The keys whose (room, rate) have the least |room / rate|."""
        if tight := [k for k, (room, _) in candidates.items() if not room]:
            return tight
        size = self.size
        estimates = {k: size(room) / size(rate) for k, (room, rate) in candidates.items()}
        cutoff = min((ball.upper() for ball in estimates.values() if ball.is_finite()), default=None)
        survivors = [k for k, ball in estimates.items() if cutoff is None or not ball > cutoff]
        if len(survivors) == 1:
            return survivors
        best: list[int] = []
        least = None
        for k in survivors:
            ratio = candidates[k][0] / candidates[k][1]
            ratio *= self.sign(ratio)
            difference = -1 if least is None else self.sign(ratio - least)
            if difference < 0:
                best, least = [], ratio
            if difference <= 0:
                best.append(k)
        return best
