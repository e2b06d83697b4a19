"""Vectors over one common denominator.

Adding two long fractions costs a gcd, which is some thirty times the cost of the sum itself. A vector times its
common denominator has only short denominators left. The entries stay fractions, so a poor choice of scale costs
time and never exactness.
"""

from collections.abc import Iterable
from functools import reduce
from itertools import islice

from flint import fmpq

from lptools.exact.numbers import ONE, ZERO, Value, Vector
from lptools.simplex.standard_form import add_multiple

LONG = 100  # bits of a denominator worth clearing
SAMPLES = 10


def is_long(value: Value) -> bool:
    return type(value) is fmpq and value.q.bit_length() > LONG


def _common_factor(sample: list[Value], scale: fmpq) -> fmpq:
    if any(type(value) is not fmpq for value in sample):
        return ONE
    common = reduce(fmpq.gcd, sample, scale)
    return common if common.height_bits() > LONG // 4 else ONE


class Scaled(dict[int, Value]):
    """A sparse vector, times the positive `scale`."""

    __slots__ = ("scale",)

    def __init__(self, entries: Vector | Iterable[tuple[int, Value]], scale: fmpq = ONE) -> None:
        self.update(entries)
        self.scale = scale

    def plain(self) -> Vector:
        scale = self.scale
        return self if scale is ONE else {k: value / scale for k, value in self.items()}

    def times(self, factor: fmpq) -> "Scaled":
        return Scaled({k: value * factor for k, value in self.items()}, self.scale * factor)

    def reduced(self) -> "Scaled":
        """The same vector, without the common factor that a few of its entries show."""
        common = _common_factor(list(self.values())[:: 1 + len(self) // SAMPLES], self.scale)
        return self if common is ONE else self.times(1 / common)

    def less(self, factor: Value, other: Vector) -> "Scaled":
        """These entries less factor × the other's. It may reuse this vector."""
        if not is_long(factor) or 3 * len(other) < len(self):
            add_multiple(self, -factor, other)
            return self
        p, q, mine, theirs = fmpq(factor.p), fmpq(factor.q), self.get, other.get
        keys = list(self.keys() | other.keys())
        values = [mine(k, ZERO) * q - theirs(k, ZERO) * p for k in keys]
        common = _common_factor(values[:: 1 + len(values) // SAMPLES], self.scale * q)
        entries = {k: value / common for k, value in zip(keys, values, strict=True) if value}
        return Scaled(entries, self.scale * q / common)


def scale_of(vector: Vector) -> fmpq:
    return vector.scale if type(vector) is Scaled else ONE


def cleared(vector: Vector) -> Scaled:
    """A plain vector, scaled if its denominators look long."""
    sample = islice(vector.values(), 0, None, 1 + len(vector) // SAMPLES)
    return Scaled(vector).reduced() if any(map(is_long, sample)) else Scaled(vector)
