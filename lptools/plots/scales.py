"""From exact numbers of any size to the floats of a figure's axis."""

from collections.abc import Iterable, Sequence
from typing import Any

import sympy
from flint import fmpq

from lptools.exact import printing
from lptools.exact.algebraic import Algebraic, Root
from lptools.exact.numbers import ONE, THETA, ZERO, approximate, to_sympy
from lptools.plots import figures

SHARPNESS = 2**100  # an irrational number is drawn to one part in this many
WIDEST_DECADE = 30  # an axis that is wider than 10³⁰, or narrower than 10⁻³⁰, gets a unit
NARROWEST = 10**9  # an axis that is this much narrower than its distance from 0 gets an origin
FAR = 1000  # in widths of the axis; anything further out is drawn there
LONGEST_MARK = 9


def near(number: Any) -> fmpq:
    """The number if it is rational, and otherwise a rational too close to tell apart in a picture."""
    if type(number) not in (Root, Algebraic):
        return fmpq(number)
    root, formula = (number, THETA) if type(number) is Root else (number.root, number.polynomial)
    while abs(formula(root.high) - (guess := formula(root.low))) * SHARPNESS > abs(guess):
        for _ in range(16):
            root.refine()
    return guess


def decade(number: fmpq) -> int:
    """The base-10 logarithm of a positive rational, give or take one."""
    return (number.p.bit_length() - number.q.bit_length()) * 30103 // 100000


def mark(number: Any) -> str:
    """A number as a short label: exact where that fits, and otherwise rounded."""
    exact = printing.text(number).partition(" ≈")[0]
    fits = len(exact) <= LONGEST_MARK and "≈" not in exact
    return exact.replace("-", "−") if fits else _decimal_mark(number)


def _decimal_mark(number: Any) -> str:
    value = to_sympy(near(number))
    rounded = printing.decimal(value, 4 if abs(value) < 1000 else 7).removesuffix(".0")
    is_exact = len(rounded) <= LONGEST_MARK and "e" not in rounded and sympy.Rational(rounded) == value
    return ("" if is_exact else "≈") + rounded.replace("-", "−")


def marks(numbers: Sequence[Any]) -> list[str]:
    """Labels in one style: if any must be rounded, no other is a fraction."""
    labels = list(map(mark, numbers))
    if not any("≈" in label for label in labels):
        return labels
    return [_decimal_mark(n) if "/" in label else label for n, label in zip(numbers, labels, strict=True)]


class Scale:
    """An axis from `low` to `high`. Where floats cannot hold it, it is drawn as (value − origin) / unit."""

    def __init__(self, low: fmpq, high: fmpq) -> None:
        self.low, self.high, self.width = low, high, high - low
        size = decade(self.width)
        self._power = size if abs(size) > WIDEST_DECADE else 0
        self._unit = fmpq(10) ** self._power
        step = fmpq(10) ** (size + 2)
        self._origin = (low / step + ONE / 2).floor() * step if abs(low) > self.width * NARROWEST else ZERO
        self._reach = low - FAR * self.width, high + FAR * self.width

    @classmethod
    def around(cls, numbers: Iterable[Any], margin: fmpq = ONE / 12) -> "Scale":
        """An axis that holds all the numbers, with some room to spare."""
        rationals = list(map(near, numbers)) or [ZERO]
        low, high = min(rationals), max(rationals)
        room = (high - low) * margin or abs(low) / 2 or ONE
        return cls(low - room, high + room)

    def __call__(self, number: Any) -> float:
        within_reach = min(max(near(number), self._reach[0]), self._reach[1])
        return float((within_reach - self._origin) / self._unit)

    @property
    def limits(self) -> tuple[float, float]:
        return self(self.low), self(self.high)

    def share(self, number: Any) -> float:
        """How far along the axis a number lies, from 0 to 1."""
        return approximate((near(number) - self.low) / self.width)

    def title(self, name: str) -> str:
        """The axis's label."""
        words = figures.label(name)
        if self._origin:
            words = f"{words} {'−' if self._origin > 0 else '+'} {printing.text(abs(self._origin))}"
        if self._power:
            words = f"{words}, in units of 1e{self._power}"
        return words

    def apply(self, axis: Any, name: str) -> None:
        """Set the limits and the label of a matplotlib x or y axis."""
        getattr(axis.axes, f"set_{axis.axis_name}lim")(*self.limits)
        if axis.axis_name == "y" and hasattr(formatter := axis.get_major_formatter(), "set_powerlimits"):
            formatter.set_powerlimits((-5, 10))  # a factor above the axis would run into the breakpoints
        axis.set_label_text(self.title(name))
