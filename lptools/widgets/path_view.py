"""A θ slider over a path. It looks each solution up; nothing is solved again."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

import sympy

from lptools.exact import printing
from lptools.exact.algebraic import Point, value_at
from lptools.exact.numbers import ZERO
from lptools.exact.span import Span, place_of
from lptools.model.model import Model
from lptools.paths.pieces import Piece
from lptools.paths.solution_path import SolutionPath
from lptools.plots import figures
from lptools.plots.path_curves import visible_ends
from lptools.plots.path_plots import PathView, chosen_variables
from lptools.plots.region_plots import RegionView
from lptools.plots.scales import near
from lptools.proofs.certificate import Status
from lptools.proofs.solution import Solution
from lptools.tables.table import Table
from lptools.widgets.page import to_html
from lptools.widgets.stops import Slider
from lptools.widgets.view import Image, Row, View

MOST_ROWS = 12
LONG_DENOMINATOR = 1000
MOST_REGION_ROWS = 200  # clipping a region by more would make the slider lag
MOST_SURVEYED = 24  # values of θ at which the region is measured, to give it axes that stay still

_CURSOR = {"color": figures.INK, "linewidth": 1}
_MARKER = {"marker": "D", "markersize": 7, "markeredgecolor": "white", "zorder": 6}


class _Drawing:
    """z(θ) beside the feasible region of two variables, or beside x(θ). Only what moves is redrawn."""

    def __init__(self, path: SolutionPath, names: list[str], region: bool) -> None:
        self.view = view = PathView(path, [] if region else names)
        figure = figures.new_figure((9.0, 3.3) if region or names else (6.0, 3.3))
        self._left, *others = map(
            figures.styled, figure.subplots(1, 1 + bool(region or names), squeeze=False)[0]
        )
        self._objective = view.draw_objective(self._left)
        view.label_breakpoints(self._left)
        self._region = RegionView(others[0], path.model, map(path.at, self._survey())) if region else None
        self._right = others[0] if others and not region else None
        if self._region:
            self._region.legend(piece.status for piece in path.pieces)
        elif self._right:
            self._variables = view.draw_variables(self._right)
        for ax in figure.axes:
            ax.locator_params("x", nbins=4)
        self._backdrop = figures.Backdrop(figure)

    def _survey(self) -> Iterator[Point]:
        pieces = self.view.path.pieces
        solvable = [piece for piece in pieces if piece.status is not Status.INFEASIBLE] or pieces
        for piece in solvable[:: 1 + 3 * len(solvable) // MOST_SURVEYED]:
            span, (low, high) = piece.span, visible_ends(piece.span, self.view.window)
            ends = (
                low if type(span.low) is float else span.low,
                high if type(span.high) is float else span.high,
            )
            yield from (point for point in (*ends, (low + high) / 2) if span.side_of(point) == 0)

    def frame(self, solution: Solution) -> Image:
        place, optimal = self.view.window(solution.point), solution.status is Status.OPTIMAL
        self._left.axvline(place, **_CURSOR)
        if optimal:
            self._left.plot(place, self._objective(solution.exact_objective), color=figures.RED, **_MARKER)
        if self._region:
            self._region.draw(solution)
        elif self._right:
            self._right.axvline(place, **_CURSOR)
            for k, name in enumerate(self.view.variables if optimal else ()):
                value = (solution.certificate.x or [])[solution.model.column_index[name]]
                self._right.plot(
                    place, self._variables(value), color=figures.line_style(k)["color"], **_MARKER
                )
        return Image(self._backdrop.frame(), self._backdrop.description)


def _brief(value: sympy.Expr) -> Any:
    """A number or formula that can be taken in while it moves: long fractions are rounded."""
    if all(number.q < LONG_DENOMINATOR for number in value.atoms(sympy.Rational)):
        return value
    return "≈" + printing.text(sympy.N(value, 7))


def _rounded(table: Table) -> Table:
    rows = [[_brief(cell) if isinstance(cell, sympy.Expr) else cell for cell in row] for row in table.rows]
    return replace(table, rows=rows)


def _bound_reached(model: Model, name: str, solution: Solution) -> str:
    j = model.column_index[name]
    column, value = model.columns[j], (solution.certificate.x or [])[j]
    limits = {"lower": column.lower, "upper": column.upper}
    return " and ".join(
        side
        for side, limit in limits.items()
        if limit is not None and value_at(limit, solution.point) == value
    )


def _variables_table(solution: Solution, piece: Piece, names: list[str]) -> Table:
    model, x, ray = solution.model, solution.x, solution.ray
    if x is None:
        return Table("")
    notes = [f"{len(names)} of {len(x):,} variables"] if len(names) < len(x) else []
    if ray is not None:
        return Table("", ["variable", "value", "ray"], [(name, x[name], ray[name]) for name in names], notes)
    formulas = piece.x or {}
    rows = [(name, x[name], formulas[name], _bound_reached(model, name, solution)) for name in names]
    return Table("", ["variable", "value", "formula", "at bound"], rows, notes)


def _constraints_table(solution: Solution) -> Table:
    model, slacks, multipliers = solution.model, solution.slacks, solution.certificate.y
    names = list(model.constraints)

    def weightiest(chosen: list[str]) -> list[str]:
        if len(chosen) > MOST_ROWS and multipliers:
            chosen = sorted(chosen, key=lambda name: -abs(near(multipliers[model.row_index[name]])))
        return chosen[:MOST_ROWS]

    if slacks is None:
        if solution.certificate.crossed is not None:
            crossed = model.parts[solution.certificate.crossed].name
            return Table("", notes=[f"The lower limit of {crossed} exceeds its upper limit."])
        if (farkas := solution.farkas) is None:
            return Table("", notes=["No point is whole where it must be and within every limit."])
        used = [name for name in names if farkas[name] != 0]
        note = f"With the bounds, these multiples of {len(used):,} of the constraints contradict each other."
        return Table(
            "", ["constraint", "multiplier"], [(name, farkas[name]) for name in weightiest(used)], [note]
        )

    binding, duals = [name for name in names if slacks[name] == 0], solution.duals
    limiting = [name for name in binding if model.rows[model.row_index[name]].sense != "="]
    shown = names if len(names) <= MOST_ROWS else weightiest(limiting or binding)
    rows = [
        (name, slacks[name], *([] if duals is None else [duals[name]]), "binding" * (slacks[name] == 0))
        for name in shown
    ]
    notes = (
        [f"{len(binding):,} of {len(names):,} constraints bind, {len(limiting):,} of them inequalities."]
        if len(shown) < len(names)
        else []
    )
    return Table("", ["constraint", "slack", *["dual"] * (duals is not None), ""], rows, notes)


def _start(path: SolutionPath, low: Point, high: Point) -> Point | None:
    """θ = 0 if it is in view and has an optimum, and otherwise a θ that has one."""
    optimal = [piece.span for piece in path.pieces if piece.status is Status.OPTIMAL]
    if not optimal:
        return None
    in_view = Span.closed(low, high)
    if in_view.side_of(ZERO) == 0 and any(span.side_of(ZERO) == 0 for span in optimal):
        return ZERO
    return (optimal[len(optimal) // 2].meet(in_view) or in_view).sample()


def path_view(path: SolutionPath, variables: str | Iterable[str] | None = None, at: Any = None) -> View:
    names, name = chosen_variables(path, variables), path.model.symbol.name
    region = len(path.model.columns) == 2 and len(path.model.rows) <= MOST_REGION_ROWS
    drawing = _Drawing(path, names, region)
    view, span = drawing.view, path.span
    low = view.window.low if type(span.low) is float else span.low
    high = view.window.high if type(span.high) is float else span.high

    def show(point: Point) -> list[Any]:
        pieces = path.pieces
        number = place_of(point, pieces)
        solution = path.at(point)
        piece = pieces[number]
        where = f"Piece {number + 1:,} of {len(pieces):,}, θ in {printing.text(piece.span)}"
        title = solution._title()
        if (objective := solution.objective) is not None:
            where += f": {path.model.objective_name} = {printing.text(_brief(piece.objective))}"
            if "≈" not in printing.text(objective) and _brief(objective) is not objective:
                title += f" ≈ {printing.decimal(objective, 7)}"
        tables = _variables_table(solution, piece, names), _constraints_table(solution)
        return [Table(title, notes=[where]), drawing.frame(solution), Row(*map(_rounded, tables))]

    start = _start(path, low, high) if at is None else at
    return View(f"{name} explorer", [Slider(low, high, view.breakpoints, start, name, span)], show)


def path_html(path: SolutionPath, variables: str | Iterable[str] | None, at: Any) -> str:
    return to_html(path_view(path, variables, at))
