"""A slider whose every position is an exact number."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import Any

import sympy
from flint import fmpq

from lptools.errors import ModelError
from lptools.exact import printing
from lptools.exact.algebraic import Point, compare
from lptools.exact.numbers import ZERO, to_sympy
from lptools.exact.span import WHOLE_LINE, Span, in_order, inner_bound, rational_between
from lptools.model.inputs import to_point
from lptools.plots.scales import decade
from lptools.widgets.controls import Words, button, ipywidgets, row, sized

GRID_STOPS = 80  # at most; few enough for a mouse to reach each one


def _round_numbers(low: Point, high: Point) -> list[Point]:
    """Multiples of 1, 2 or 5 times a power of ten, strictly between the ends."""
    if compare(low, high) == 0:
        return []
    middle = rational_between(low, high)  # this also narrows irrational ends until they lie apart
    start, end = inner_bound(low, -1), inner_bound(high, 1)
    least = (end - start) / GRID_STOPS
    power = fmpq(10) ** (decade(least) - 1)
    step = next(size * power for size in (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000) if size * power >= least)
    return [k * step for k in range(int((start / step).floor()) + 1, int((end / step).ceil()))] or [middle]


class ThetaSlider(ipywidgets.VBox):
    """Stops at round numbers, at each breakpoint and between them. Any θ in `domain` can be typed."""

    def __init__(
        self,
        low: Any,
        high: Any,
        breakpoints: Iterable[Any] = (),
        start: Any = None,
        name: str = "θ",
        domain: Span = WHOLE_LINE,
    ) -> None:
        low, high = to_point(low), to_point(high)
        if compare(low, high) > 0:
            raise ModelError("a slider's lower end must not exceed its upper end")
        self._domain = domain
        self._breakpoints = sorted(map(to_point, breakpoints), key=in_order)
        stops = sorted({low, high, *self._breakpoints, *_round_numbers(low, high)}, key=in_order)
        marked = set(self._breakpoints)
        stops += [rational_between(a, b) for a, b in pairwise(stops) if a in marked and b in marked]
        self._stops = sorted((stop for stop in stops if domain.side_of(stop) == 0), key=in_order)
        self._listeners: list[Callable[[Point], Any]] = []
        self.point = self._stops[0]

        self.slider = ipywidgets.IntSlider(max=len(self._stops) - 1, readout=False, layout={"width": "24em"})
        self.box = sized(
            ipywidgets.Text,
            "15em",
            f"{name} =",
            continuous_update=False,
            tooltip="Type a value, such as 17/7, and press Enter",
        )
        self.back = button("◂ breakpoint", lambda: self._jump(-1), "The previous breakpoint")
        self.forward = button("breakpoint ▸", lambda: self._jump(1), "The next breakpoint")
        self.complaint = Words()
        jumps = [self.back, self.forward] if self._breakpoints else []
        super().__init__([row(self.box, self.slider, *jumps), self.complaint])
        self.slider.observe(self._slid, "value")
        self.box.observe(self._typed, "value")
        if start is None:
            start = ZERO if ZERO in self._stops else self._stops[len(self._stops) // 2]
        self.move_to(start)

    @property
    def theta(self) -> sympy.Expr:
        return to_sympy(self.point)

    def on_change(self, listener: Callable[[Point], Any]) -> None:
        """Call `listener` with the exact point, now and after each move."""
        self._listeners.append(listener)
        listener(self.point)

    def move_to(self, value: Any) -> None:
        point = to_point(value)
        if self._domain.side_of(point):
            raise ModelError(f"{printing.text(point)} lies outside {printing.text(self._domain)}")
        place = bisect_left(self._stops, in_order(point), key=in_order)
        if place == len(self._stops) or self._stops[place] != point:
            self._stops.insert(place, point)
        self.point = point
        self.slider.max = len(self._stops) - 1
        self.slider.value = place
        self.box.value = printing.text(point)
        self.back.disabled, self.forward.disabled = self._beside(-1) is None, self._beside(1) is None
        self.complaint.show()
        for listener in self._listeners:
            listener(point)

    def _beside(self, way: int) -> Point | None:
        here = in_order(self.point)
        if way < 0:
            place = bisect_left(self._breakpoints, here, key=in_order) - 1
        else:
            place = bisect_right(self._breakpoints, here, key=in_order)
        return self._breakpoints[place] if 0 <= place < len(self._breakpoints) else None

    def _jump(self, way: int) -> None:
        if (point := self._beside(way)) is not None:
            self.move_to(point)

    def _slid(self, change: Any) -> None:
        if self._stops[change.new] != self.point:
            self.move_to(self._stops[change.new])

    def _typed(self, change: Any) -> None:
        self.complaint.show()
        if change.new != printing.text(self.point):
            try:
                self.move_to(change.new)
            except ModelError as error:
                self.complaint.complain(error)
