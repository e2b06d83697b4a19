"""A slider over a function of the user's own. The widget packages load only when one is made."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

import sympy

from lptools.errors import ModelError
from lptools.exact.algebraic import Point
from lptools.exact.numbers import to_sympy

if TYPE_CHECKING:
    from lptools.widgets.controls import Panel


def slide(
    show: Callable[[sympy.Expr], Any],
    low: Any = 0,
    high: Any = 1,
    breakpoints: Iterable[Any] = (),
    start: Any = None,
    name: str = "θ",
) -> "Panel":
    """A slider over a function of an exact number that returns a figure, a result, text or a list of them.

    >>> lp.slide(lambda θ: lp.solve(lp.examples.ahmad.at(θ)), -8, 10)
    <θ slider: interactive in a running notebook>
    """
    from lptools.widgets.controls import Panel, Picture, Words
    from lptools.widgets.slider import ThetaSlider

    if not callable(show):
        raise ModelError(f"lp.slide takes a function of one number, not {type(show).__name__}")
    if isinstance(breakpoints, str) or not isinstance(breakpoints, Iterable):
        raise ModelError("breakpoints= takes several numbers, such as [0, '1/2'] or path.breakpoints")
    slider, picture, words = ThetaSlider(low, high, breakpoints, start, name), Picture(), Words()

    def redraw(point: Point) -> None:
        try:
            shown = show(to_sympy(point))
        except ModelError as error:
            picture.show(None)
            words.complain(error)
            return
        items = shown if isinstance(shown, list) else [shown]
        picture.show(next((item for item in items if hasattr(item, "savefig")), None))
        words.show(*(item for item in items if not hasattr(item, "savefig")))

    slider.on_change(redraw)
    return Panel(f"{name} slider", [slider, picture, words])
