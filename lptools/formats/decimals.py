"""The numbers and limits of MPS and LP files."""

import re

from flint import fmpq

from lptools.exact.numbers import parse_decimal
from lptools.model.inputs import infinite_sign, to_limit

HUGE = fmpq(10**30)


_SHORT = re.compile(r"(?=.?.?[0-9])([+-]?[0-9]{0,30}+)(?:\.|$)([0-9]{0,30})")


class Decimals(dict[str, fmpq]):
    """Numbers by their text, each parsed once: real files repeat few values many times."""

    def __missing__(self, text: str) -> fmpq:
        if short := _SHORT.fullmatch(text):
            value = fmpq(int(short[1] + short[2]), 10 ** len(short[2]))
        else:
            value = parse_decimal(text)
        self[text] = value
        return value

    def limit(self, text: str, side: int) -> fmpq | None:
        """A lower (side -1) or upper (side 1) limit: None for inf, and for 1e30, its usual stand-in."""
        if not text[-1:].isdigit() and infinite_sign(text):
            return to_limit(text, side)
        value = self[text]
        return None if ("e" in text or "E" in text) and value * side >= HUGE else value
