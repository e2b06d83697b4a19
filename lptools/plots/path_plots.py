"""The objective and the variables as functions of θ."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

from lptools.errors import ModelError
from lptools.exact.algebraic import Point
from lptools.exact.span import joined
from lptools.model.names import names_in
from lptools.optional import require
from lptools.paths.solution_path import SolutionPath
from lptools.plots import figures
from lptools.plots.path_curves import Arc, Curve, Dot, visible_ends, window_of
from lptools.plots.scales import Scale, marks
from lptools.proofs.certificate import Status
from lptools.tables.table import counted

MOST_VARIABLES = 6  # unless the caller names more
MOST_MARKS = 40  # beyond this, breakpoints are ticks on the top edge
LETTER_WIDTH = 0.075  # inches, in a breakpoint's label

_DOT_SIZES = ((24, 5.5), (2 * MOST_MARKS, 3.8), (math.inf, 1.5))  # for at most so many dots
_UPRIGHT = {"rotation": 90, "ha": "center", "va": "center", "fontsize": figures.FONT_SIZE}
SHADES = {
    Status.INFEASIBLE: {"facecolor": "#EEEEEE", "edgecolor": "#BBBBBB", "hatch": "//"},
    Status.UNBOUNDED: {"facecolor": "#FDF0D5", "edgecolor": "#E6B450", "hatch": ".."},
}


def chosen_variables(path: SolutionPath, variables: str | Iterable[str] | None) -> list[str]:
    """The caller's variables; otherwise all of a few, or of many those that move most."""
    model = path.model
    if variables is None:
        return list(
            model.variables if len(model.variables) <= MOST_VARIABLES else path.movers(MOST_VARIABLES)
        )
    names = names_in("variables", variables)
    return list(dict.fromkeys(model.variables[model.find_column(name)] for name in names))


class PathView:
    """A path's curves over one window of θ, ready to be drawn on any axes."""

    def __init__(self, path: SolutionPath, variables: Sequence[str]) -> None:
        self.path = path
        self.breakpoints: list[Point] = list(dict.fromkeys(piece.span.low for piece in path.pieces[1:]))
        self.window = window_of(path.span, self.breakpoints)
        self.objective: list[Arc] = []
        self.variables: dict[str, list[Arc]] = {name: [] for name in variables}
        for piece in path.pieces:
            if (objective := piece.exact_objective) is not None:
                self.objective.append(Arc(piece.span, *objective, self.window))
            if variables and (x := piece.exact_x):
                for name, arcs in self.variables.items():
                    arcs.append(Arc(piece.span, x[0][path.model.column_index[name]], x[1], self.window))

    def draw_objective(self, ax: Any) -> Scale:
        name = self.path.model.objective_name
        keys = self._draw_ground(ax, named=True)
        curve = Curve(name, self.objective)
        scale = self._scale(ax, [curve], name)
        self._draw_curve(ax, curve, scale, color=figures.BLUE, linewidth=2)
        if len(self.breakpoints) <= MOST_MARKS:
            self._draw_dots(ax, curve.kinks(), scale, figures.BLUE, size=3.5)
        if keys:
            ax.legend(handles=keys, **figures.BESIDE)
        return scale

    def draw_variables(self, ax: Any, named: bool = False) -> Scale:
        shades = self._draw_ground(ax, named)
        curves = [Curve(name, arcs) for name, arcs in self.variables.items()]
        scale = self._scale(ax, curves, "value")
        keys = [
            self._draw_curve(ax, curve, scale, label=figures.label(curve.name, 18), **figures.line_style(k))
            for k, curve in enumerate(curves)
        ]
        count = len(self.path.model.variables)
        title = f"{len(curves)} of {count:,} variables" if len(curves) < count else None
        ax.legend(handles=keys + shades, title=title, title_fontsize=figures.FONT_SIZE, **figures.BESIDE)
        return scale

    def _scale(self, ax: Any, curves: list[Curve], name: str) -> Scale:
        scale = Scale.around(value for curve in curves for arc in curve.arcs for value in arc.steady)
        self.window.apply(ax.xaxis, self.path.model.symbol.name)
        scale.apply(ax.yaxis, name)
        if not self.objective:
            ax.set_yticks([])
        return scale

    def _draw_ground(self, ax: Any, named: bool) -> list[Any]:
        """Mark the breakpoints and shade where there is no optimum.

        If `named`, a shade's meaning is written on it, or where it is too narrow returned as a legend's key.
        """
        places, across = list(map(self.window, self.breakpoints)), ax.get_xaxis_transform()
        few = len(places) <= MOST_MARKS
        colour = figures.FAINT if few else figures.GREY
        ax.vlines(places, 0 if few else 0.97, 1, transform=across, color=colour, linewidth=0.8, zorder=0.6)
        keys = []
        for status, shade in SHADES.items():
            spans = joined(piece.span for piece in self.path.pieces if piece.status is status)
            ends = [[self.window(end) for end in visible_ends(span, self.window)] for span in spans]
            if not ends:
                continue
            bars = [(low, high - low) for low, high in ends]
            ax.broken_barh(bars, (0, 1), transform=across, linewidth=0, zorder=0.5, **shade)
            left, right = self.window.limits
            slivers = [low for low, width in bars if width < (right - left) / 200]
            ax.vlines(slivers, 0, 1, transform=across, color=shade["edgecolor"], linewidth=2.5, zorder=0.7)
            low, width = max(bars, key=lambda bar: bar[1])
            if named and width > (right - left) / 20:
                plate = {"facecolor": shade["facecolor"], "linewidth": 0, "pad": 1.5}
                ax.text(low + width / 2, 0.5, status.value, transform=across, bbox=plate, **_UPRIGHT)
            elif named:
                keys.append(require("matplotlib.patches").Patch(label=status.value, **shade))
        return keys

    def _draw_curve(self, ax: Any, curve: Curve, scale: Scale, **style: Any) -> Any:
        points: list[tuple[float, float]] = []
        for stroke in curve.strokes:
            points += [(self.window(t), scale(value)) for arc in stroke for t, value in arc.samples]
            points.append((math.nan, math.nan))
        [line] = ax.plot([t for t, _ in points], [value for _, value in points], **style)
        ends = curve.ends()
        size = next(size for most, size in _DOT_SIZES if len(ends) <= most)
        self._draw_dots(ax, ends, scale, style["color"], size)
        return line

    def _draw_dots(self, ax: Any, dots: list[Dot], scale: Scale, colour: str, size: float) -> None:
        for closed in (False, True):
            chosen = [dot for dot in dots if dot.closed is closed]
            if chosen:
                ax.plot(
                    [self.window(dot.at) for dot in chosen],
                    [scale(dot.value) for dot in chosen],
                    "o",
                    color=colour,
                    markerfacecolor=colour if closed else "white",
                    markersize=size,
                    clip_on=False,
                    zorder=3 + closed,
                )

    def label_breakpoints(self, ax: Any) -> int:
        """Write the breakpoints above the axes, on two lines, as far as they fit. Returns the lines used."""
        if len(self.breakpoints) > MOST_MARKS:
            return 0
        inches = 0.85 * ax.bbox.width / ax.figure.dpi  # the legend has yet to take its share
        taken, used = [-math.inf, -math.inf], 0
        for point, words in zip(self.breakpoints, marks(self.breakpoints), strict=True):
            middle = self.window.share(point) * inches
            half = (len(words) + 0.5) * LETTER_WIDTH / 2
            line = next((line for line, end in enumerate(taken) if end <= middle - half), None)
            if line is not None:
                taken[line], used = middle + half, max(used, line + 1)
                ax.annotate(
                    words,
                    (self.window(point), 1),
                    (0, 3 + 10 * line),
                    xycoords=ax.get_xaxis_transform(),
                    textcoords="offset points",
                    ha="center",
                    fontsize=figures.FONT_SIZE - 1,
                    color="#444444",
                )
        return used


def _axes_for(ax: Any, names: list[str], named: bool) -> tuple[Any, Any, Any]:
    """The figure, the objective's axes and the variables' axes. Either may be None."""
    if ax is None and names:
        figure = figures.new_figure((7.0, 4.8))
        upper, lower = map(figures.styled, figure.subplots(2, sharex=True))
        return figure, upper, lower
    if isinstance(ax, Iterable):
        pair = [figures.figure_and_axes(one) for one in ax]
        if len(pair) != 2:
            raise ModelError("ax= takes one axes, or two: for the objective and for the variables")
        return pair[0][0], pair[0][1], pair[1][1] if names else None
    figure, only = figures.figure_and_axes(ax, (7.0, 3.2))
    return (figure, None, only) if named and names else (figure, only, None)


def plot_path(path: SolutionPath, ax: Any = None, variables: str | Iterable[str] | None = None) -> Any:
    """z(θ) above x(θ). Given one axes, it draws z(θ), or x(θ) if `variables` names some; given two, both."""
    names = chosen_variables(path, variables)
    if all(piece.status is not Status.OPTIMAL for piece in path.pieces):
        names = []
    figure, upper, lower = _axes_for(ax, names, variables is not None)
    view = PathView(path, names if lower else [])
    if upper:
        view.draw_objective(upper)
    if lower:
        view.draw_variables(lower, named=upper is None)
    if upper and lower and ax is None:
        upper.set_xlabel("")
    count, top = len(path.pieces), upper or lower
    title = f"{path.model.name}: " * bool(path.model.name) + counted(count, "piece")
    figures.set_title(top, title, pad=6 + 11 * view.label_breakpoints(top))
    return figure
