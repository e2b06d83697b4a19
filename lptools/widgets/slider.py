"""The live slider, with a box to type in and buttons for the breakpoints."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from typing import Any

import sympy

from lptools.errors import ModelError
from lptools.exact.algebraic import Point
from lptools.exact.numbers import to_sympy
from lptools.exact.span import in_order
from lptools.widgets.controls import Words, button, ipywidgets, row, sized
from lptools.widgets.stops import Slider


class ThetaSlider(ipywidgets.VBox):
    """Its every position is an exact number, `point`."""

    def __init__(self, control: Slider) -> None:
        self._control, self._breakpoints, self._stops = control, control.breakpoints, control.stops()
        self._listeners: list[Callable[[Point], Any]] = []
        self.point = control.start

        self.slider = ipywidgets.IntSlider(max=len(self._stops) - 1, readout=False, layout={"width": "24em"})
        self.box = sized(
            ipywidgets.Text,
            "15em",
            f"{control.name} =",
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
        self.move_to(control.start)

    @property
    def theta(self) -> sympy.Expr:
        return to_sympy(self.point)

    def on_change(self, listener: Callable[[Point], Any]) -> None:
        """Call `listener` with the exact point after each move."""
        self._listeners.append(listener)

    def move_to(self, value: Any) -> None:
        point = self._control.admitted(value)
        place = bisect_left(self._stops, in_order(point), key=in_order)
        if place == len(self._stops) or self._stops[place] != point:
            self._stops.insert(place, point)
        self.point = point
        self.slider.max = len(self._stops) - 1
        self.slider.value = place
        self.box.value = self._control.label(point)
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
        if change.new != self._control.label(self.point):
            try:
                self.move_to(change.new)
            except ModelError as error:
                self.complaint.complain(error)
