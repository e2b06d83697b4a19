"""What every widget shares: a panel, controls, and views that are replaced in place."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from lptools.exact import printing
from lptools.optional import require
from lptools.plots import figures
from lptools.tables import render
from lptools.tables.table import Table

if TYPE_CHECKING:
    import ipywidgets
else:
    ipywidgets = require("ipywidgets")


class Panel(ipywidgets.VBox):
    """A column of widgets, which says what it is where widgets cannot run."""

    def __init__(self, title: str, children: Iterable[Any]) -> None:
        super().__init__(list(children))
        self._title = title

    def __repr__(self) -> str:
        return f"<{printing.text(self._title)}: interactive in a running notebook>"


def row(*children: Any, align: str = "center") -> Any:
    """Widgets side by side, wrapping on a narrow screen."""
    return ipywidgets.HBox(children, layout={"flex_flow": "row wrap", "align_items": align})


def button(words: str, action: Callable[[], Any], tooltip: str = "") -> Any:
    made = ipywidgets.Button(description=words, tooltip=tooltip or words, layout={"width": "auto"})
    made.on_click(lambda _: action())
    return made


def sized(kind: Any, width: str, description: str = "", **options: Any) -> Any:
    """A control whose description is never cut short."""
    style = {"description_width": "initial"}
    return kind(description=description, layout={"width": width}, style=style, **options)


def menu(description: str, options: Iterable[Any] = (), width: str = "auto") -> Any:
    return sized(ipywidgets.Dropdown, width, description, options=list(options))


def choices(names: Iterable[str]) -> tuple[tuple[str, str], ...]:
    """A menu's options for users' names."""
    return tuple((printing.text(name), name) for name in names)


def set_visible(widget: Any, visible: bool) -> None:
    widget.layout.display = None if visible else "none"


class Words(ipywidgets.HTML):
    """Text, tables and results, set as a cell's output would be."""

    def __init__(self, *items: Any) -> None:
        super().__init__()
        self.add_class("jp-RenderedHTMLCommon")
        self.show(*items)

    def show(self, *items: Any) -> None:
        """Replace the content. Each item is a `Table`, a result, or a value or text to be escaped."""
        self.value = "".join(f'<div style="line-height:1.4">{_html(item)}</div>' for item in items)

    def complain(self, error: Exception) -> None:
        lines = "<br>".join(map(printing.html, str(error).splitlines()))
        self.value = f'<div role="alert" style="color:var(--jp-error-color1,#b00)">{lines}</div>'


def _html(item: Any) -> str:
    if isinstance(item, Table):
        return render.html(item)
    return item._repr_html_() if hasattr(item, "_repr_html_") else printing.html(item)


class Picture(ipywidgets.Image):
    """One figure at a time, so that redrawing never piles figures up."""

    def __init__(self) -> None:
        layout = {"max_width": "100%", "align_self": "flex-start", "object_fit": "contain", "display": "none"}
        super().__init__(format="png", layout=layout)

    def show(self, figure: Any) -> None:
        """Replace the picture with a figure or PNG bytes; None hides it."""
        if isinstance(figure, bytes):
            self.value = figure
        elif figure is not None:
            figure.canvas.draw()
            self.value = figures.drawn_png(figure)
        set_visible(self, figure is not None)
