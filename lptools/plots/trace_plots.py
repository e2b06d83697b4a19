"""A figure of a trace: its walk on the polytope, or for other than two or three variables its objective."""

import math
from collections.abc import Sequence
from itertools import combinations, pairwise
from typing import Any

from lptools.exact.algebraic import value_at
from lptools.exact.numbers import ONE, ZERO, varies
from lptools.optional import require
from lptools.plots import figures, polytope
from lptools.plots.region_plots import RegionView
from lptools.plots.scales import Scale, mark
from lptools.proofs.certificate import Certificate, Status
from lptools.proofs.solution import Solution
from lptools.textbook.grid import BIG_M, Grid, quotient, rational
from lptools.textbook.reading import point_of
from lptools.textbook.record import Trace
from lptools.textbook.tableau import Tableau

MOST_NUMBERED = 20  # places on the walk
MOST_DRAWN_ROWS = 100  # a polytope with more faces is slow to find and too fine to see
ELEVATION, AZIMUTHS = 22, (32, 20, 55, 68, -25, -55, 115, 150)  # degrees; the earlier are preferred
ROOMY = 0.2  # of an axis, between two places in the picture

_WALK = {"color": figures.INK, "linewidth": 1.6, "zorder": 6}
_DOT = {"marker": "o", "markersize": 6, "markeredgecolor": figures.INK, "linestyle": "", "zorder": 7}
_HERE = {"marker": "o", "markersize": 16, "markerfacecolor": "none", "markeredgewidth": 2.5, "zorder": 8}


def _margins(grid: Grid) -> list[Any]:
    """What is ≥ 0 at a feasible basis."""
    return [*map(rational, grid.values().values()), *grid.headroom().values()]


def _large_enough(grids: Sequence[Grid]) -> Any:
    """A value of M at which each number has the sign that the method saw."""
    roots = [-m[0] / m[1] for grid in grids for m in _margins(grid) if varies(m) and m[1]]
    return ONE + (max([ZERO, *roots]) * 5 / 4).floor()


def _is_feasible(grid: Grid) -> bool:
    unmet = any(grid.variables[i].must_vanish and value for i, value in grid.values().items())
    return not unmet and all(grid.sign(margin) >= 0 for margin in _margins(grid))


def _clearest_azimuth(places: Sequence[Sequence[float]]) -> int:
    """The side from which places in the unit cube least hide each other."""

    def room(azimuth: int) -> float:
        turn, tilt = math.radians(azimuth), math.radians(ELEVATION)
        sin, cos = math.sin(turn), math.cos(turn)
        seen = [
            (y * cos - x * sin, z * math.cos(tilt) - (x * cos + y * sin) * math.sin(tilt))
            for x, y, z in places
        ]
        return min([ROOMY, *(math.dist(a, b) for a, b in combinations(seen, 2))])

    return max(AZIMUTHS, key=room) if len(places) <= MOST_NUMBERED else AZIMUTHS[0]


class WalkView:
    """Axes with the whole walk drawn, on which any one tableau can then be ringed."""

    def __init__(self, trace: Trace, ax: Any = None) -> None:
        self._trace, model = trace, trace.model
        grids = [tableau._grid for tableau in trace.tableaux]
        with_m = [grid for grid in grids if grid.symbol is BIG_M]
        self._m = _large_enough(with_m)
        self._dimension = len(model.columns) if len(model.rows) <= MOST_DRAWN_ROWS else 0
        options = {"projection": "3d"} if self._dimension == 3 else {}
        self.figure, self._ax = figures.figure_and_axes(ax, (5.6, 4.2), **options)
        places = [self._place(grid, step) for step, grid in enumerate(grids)]
        draw = {2: self._draw_plane, 3: self._draw_space}.get(self._dimension, self._draw_axes)
        self._scales = draw(places)
        self._draw_walk(places, list(map(_is_feasible, grids)))
        figures.set_title(self._ax, trace._title())
        if any(varies(value) for grid in with_m for value in point_of(grid)):
            note, box = f"drawn with M = {mark(self._m)}", {"facecolor": "white", "edgecolor": figures.FAINT}
            self._ax.annotate(note, (0.97, 0.92), xycoords="axes fraction", ha="right", bbox=box, zorder=10)

    def _place(self, grid: Grid, step: int) -> list[Any]:
        objective = quotient(grid.goals[0][-1], grid.denominator) * (1 if grid.model.maximize else -1)
        place = point_of(grid) if self._dimension in (2, 3) else [ZERO + step, objective]
        return [value_at(value, self._m if grid.symbol is BIG_M else ZERO) for value in place]

    def _floats(self, places: Sequence[Sequence[Any]]) -> list[list[float]]:
        return [[scale(place[j]) for place in places] for j, scale in enumerate(self._scales)]

    def _draw_plane(self, places: list[list[Any]]) -> list[Scale]:
        model, solution = self._trace.model, self._trace.solution
        visited = [Solution(model, Certificate(Status.OPTIMAL, x), None) for x in {*map(tuple, places)}]  # type: ignore[arg-type]
        view = RegionView(self._ax, model, [*visited, solution] if solution else visited)
        if solution:
            view.draw(solution)
            view.legend([solution.status])
        return view.scales

    def _draw_space(self, places: list[list[Any]]) -> list[Scale]:
        ax, model = self._ax, self._trace.model
        points = [*places, *polytope.vertices(model)]
        self._scales = [Scale.around(point[j] for point in points) for j in range(3)]
        for scale, axis, name in zip(
            self._scales, (ax.xaxis, ax.yaxis, ax.zaxis), model.variables, strict=True
        ):
            scale.apply(axis, name)
            axis.get_major_locator().set_params(nbins=5)
        faces = polytope.faces(model, [(scale.low, scale.high) for scale in self._scales])
        polygons = [list(zip(*self._floats(face), strict=True)) for face in faces]
        shape = require("mpl_toolkits.mplot3d.art3d").Poly3DCollection
        if polygons:
            ax.add_collection3d(
                shape(polygons, facecolor=(figures.SKY, 0.14), edgecolor=figures.BLUE, lw=0.7)
            )
        ax.computed_zorder = False
        ax.grid(False)
        shares = {tuple(map(Scale.share, self._scales, place)) for place in places}
        ax.view_init(elev=ELEVATION, azim=_clearest_azimuth(list(shares)))
        ax.set_box_aspect(None, zoom=0.9)
        return self._scales

    def _draw_axes(self, places: list[list[Any]]) -> list[Scale]:
        scales = [Scale.around(place[j] for place in places) for j in range(2)]
        scales[0].apply(self._ax.xaxis, "steps made")
        scales[1].apply(self._ax.yaxis, self._trace.model.objective_name)
        self._ax.xaxis.get_major_locator().set_params(integer=True)
        return scales

    def _draw_walk(self, places: list[list[Any]], feasible: list[bool]) -> None:
        ax = self._ax
        ax.plot(*self._floats(places), **_WALK)
        for wanted, colour in ((False, "white"), (True, figures.INK)):
            chosen = [place for place, is_so in zip(places, feasible, strict=True) if is_so == wanted]
            ax.plot(*self._floats(chosen), markerfacecolor=colour, **_DOT)
        visits: dict[tuple[Any, ...], list[int]] = {}
        for step, place in enumerate(places):
            visits.setdefault(tuple(place), []).append(step)
        if self._dimension in (2, 3) and len(visits) <= MOST_NUMBERED:
            halo = [require("matplotlib.patheffects").withStroke(linewidth=3, foreground="white")]
            for place, steps in visits.items():  # type: ignore[assignment]
                unbroken = len(steps) > 2 and all(b == a + 1 for a, b in pairwise(steps))
                words = (
                    f"{steps[0]}–{steps[-1]}" if unbroken else figures.label(", ".join(map(str, steps)), 18)
                )
                at = [axis[0] for axis in self._floats([place])]
                ax.text(*at, f"  {words}", va="bottom", weight="bold", zorder=9, path_effects=halo)

    def ring(self, tableau: Tableau, step: int) -> None:
        place = self._floats([self._place(tableau._grid, step)])
        self._ax.plot(*place, color=figures.RED, **_HERE)


def plot_trace(trace: Trace, ax: Any = None) -> Any:
    """Each point is numbered by the steps made so far. A hollow dot is an infeasible basis."""
    return WalkView(trace, ax).figure
