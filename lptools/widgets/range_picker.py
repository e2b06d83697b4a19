"""A widget that picks any entry of a sensitivity report and slides it."""

from typing import TYPE_CHECKING

from lptools.errors import ModelError
from lptools.exact import printing
from lptools.exact.algebraic import Point, Root
from lptools.exact.span import Span
from lptools.plots import figures
from lptools.plots.range_plots import ENTRY_SIZE, basis_forecast, draw_entry
from lptools.sensitivity.basis_ranges import anchor
from lptools.sensitivity.entries import KINDS
from lptools.tables.table import Table
from lptools.widgets import controls
from lptools.widgets.controls import ipywidgets
from lptools.widgets.slider import ThetaSlider

if TYPE_CHECKING:
    from lptools.sensitivity.report import Report


class Picker(controls.Panel):
    """Menus for the `entry`, a `slider` for its value, and the `solution` there."""

    def __init__(self, report: "Report") -> None:
        self._report, model = report, report.model
        if not model.variables:
            raise ModelError("a model with no variables has no entry to slide")
        kinds = [kind for kind in KINDS if model.constraints or kind not in ("rhs", "matrix")]
        self.kind = controls.menu("entry", [(KINDS[kind], kind) for kind in kinds])
        self.row = controls.menu("row", controls.choices(model.constraints))
        self.variable = controls.menu("variable", controls.choices(model.variables))
        self.line, self.words, self.picture = controls.Words(), controls.Words(), controls.Picture()
        self._holder = ipywidgets.Box()
        menus = controls.row(self.kind, self.row, self.variable)
        super().__init__("sensitivity picker", [menus, self.line, self._holder, self.words, self.picture])
        for menu in menus.children:
            menu.observe(lambda _: self._pick(), "value")
        self._pick()

    def _pick(self) -> None:
        kind, row, variable = self.kind.value, self.row.value, self.variable.value
        controls.set_visible(self.row, kind in ("rhs", "matrix"))
        controls.set_visible(self.variable, kind != "rhs")
        key = {"rhs": row, "matrix": (row, variable)}.get(kind, variable)
        self.entry = entry = getattr(self._report, kind)[key]
        self.line.show(entry)
        figure, self._ax = figures.figure_and_axes(size=ENTRY_SIZE)
        self._view, self._scale = draw_entry(entry, self._ax)
        self._view.label_breakpoints(self._ax)
        self._backdrop = figures.Backdrop(figure)
        low, high = entry._window()
        start = anchor(entry._engine, entry._place)
        self.slider = ThetaSlider(low, high, self._view.breakpoints, start, "value")
        self._holder.children = [self.slider]
        self.slider.on_change(self._show)

    def _show(self, point: Point) -> None:
        entry, view = self.entry, self._view
        path = view.path
        if type(point) is not Root and Span.closed(*entry._window()).side_of(point):
            path = entry.path((point, point))  # typed from beyond the picture
        self.solution = solution = path.at(point)
        outcome = f"{entry._title()} = {printing.text(point)}: {solution.status}"
        self._ax.axvline(view.window(point), color=figures.INK, linewidth=1)
        if solution.objective is not None:
            outcome += f", {solution.model.objective_name} = {printing.text(solution.objective)}"
            place = view.window(point), self._scale(solution.exact_objective)
            self._ax.plot(*place, "D", color=figures.RED, markeredgecolor="white", markersize=7, zorder=6)
        note = f"{'Outside' if entry._basis.span.side_of(point) else 'Inside'} the basis range."
        if (forecast := basis_forecast(entry, point)) is not None:
            right = solution.objective is not None and forecast == solution.exact_objective
            note += f" The basis's forecast is {printing.text(forecast)}, which is {'right' if right else 'wrong'}."
        self.words.show(Table(outcome, notes=[note]))
        self.picture.show(self._backdrop.frame())
