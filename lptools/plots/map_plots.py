"""A map of two parameters, or a slice of a larger one: its regions, and the objective's contours."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from flint import fmpq

from lptools.errors import ModelError, quoted
from lptools.exact.multivariate import evaluate
from lptools.exact.numbers import ONE, approximate
from lptools.exact.polytope import coordinates
from lptools.exact.printing import text
from lptools.maps.mapping import map_of
from lptools.maps.regions import Region
from lptools.maps.solution_map import SolutionMap
from lptools.model.names import names_in
from lptools.optional import require
from lptools.plots import figures
from lptools.plots.map_labels import labels
from lptools.plots.path_plots import SHADES
from lptools.plots.scales import Scale
from lptools.proofs.certificate import Status
from lptools.tables.table import counted

SIZE = (8.6, 4.4)  # inches
MOST_NAMED = 10  # regions in the legend
MOST_NUMBERED = 40
THINNEST = 0.012  # of the box: about the radius of a circle that a region must hold to be numbered
GRID = 241  # points across, for the contours
LINE_LENGTH = 44  # characters, in the legend

_TINTS = (
    "#CFE6F5", "#FBDCC4", "#CDEBDD", "#F1D9E7", "#FBF3C0", "#D5CFF0", "#DDEBB0", "#A9E2E2", "#E0CDB2", "#F7BDBD",
)  # fmt: skip
_CONTOUR = {"colors": "#555555", "linestyles": "dotted", "linewidths": 0.9}
_POINT = {"marker": "D", "markersize": 8, "color": figures.RED, "markeredgecolor": "white", "zorder": 6}


def plane_of(
    whole: SolutionMap, at: Mapping[str, Any] | None, parameters: Sequence[str] | None
) -> tuple[SolutionMap, list[str], dict[str, fmpq]]:
    """The map to draw, the names of its axes, and the values that were given or are needed to slice it."""
    if not isinstance(at, Mapping | None):
        example = ", ".join(f'"{name}": {text(low)}' for name, (low, _) in whole.ranges.items())
        raise ModelError(f"at= takes values by name, as in {{{example}}}, not {quoted(at)}")
    model, values = whole.model, whole.values_in(at or {})
    typed = list(whole.ranges)[:2] if parameters is None else names_in("parameters", parameters)
    axes = [model.parameters[model.find_parameter(name)] for name in typed]
    if not len(axes) == len(set(axes)) == 2:
        raise ModelError(f"parameters= takes two different names for the axes, not {quoted(parameters)}")
    if len(whole.ranges) == 2:
        return whole, axes, values
    # A slice may run along a wall, where the regions on either side say different things, so it is mapped afresh.
    fixed = {name: values.get(name, sum(ends) / 2) for name, ends in whole.ranges.items() if name not in axes}
    return map_of(model.at(**fixed), {name: whole.ranges[name] for name in axes}), axes, values | fixed


def _wrapped(phrases: Sequence[str]) -> str:
    lines = [""]
    for phrase in (figures.label(phrase, 70) for phrase in phrases):
        if lines[-1] and len(lines[-1]) + len(phrase) > LINE_LENGTH:
            lines.append("")
        lines[-1] += phrase + ", "
    return "\n".join(map(str.rstrip, lines)).rstrip(",")


def _perimeter(outline: Any) -> float:
    return np.hypot(*(outline - np.roll(outline, 1, axis=0)).T).sum()


class MapView:
    """A map drawn on some axes, on which points can then be marked. Inside, the box is the unit square."""

    def __init__(
        self,
        ax: Any,
        plane: SolutionMap,
        axes: Sequence[str],
        values: Mapping[str, fmpq],
        variables: Sequence[str] | None,
    ) -> None:
        self._ax, self._map, self._axes = ax, plane, axes
        self._scales = [Scale(*plane.ranges[name]) for name in axes]
        self._order = [list(plane.ranges).index(name) for name in axes]
        self._outlines = [self._outline(region) for region in plane.regions]
        whole = plane.box.volume
        areas = [float(region.polytope.volume / whole) for region in plane.regions]
        by_size = sorted(range(len(areas)), key=lambda k: -areas[k])
        roomy = [k for k in by_size if areas[k] >= THINNEST * _perimeter(self._outlines[k]) / 2]
        numbered = roomy[: MOST_NUMBERED if len(areas) <= MOST_NUMBERED else MOST_NAMED]
        optimal = [k for k in numbered if plane.regions[k].cells]
        self._named = sorted(optimal[:MOST_NAMED])
        self._draw_regions()
        contours = self._draw_contours([self._draw_number(k) for k in numbered])
        self._draw_legend(variables, contours)
        for scale, axis, name in zip(self._scales, (ax.xaxis, ax.yaxis), axes, strict=True):
            scale.apply(axis, name)
        fixed = ", ".join(f"{name} = {text(value)}" for name, value in values.items() if name not in axes)
        figures.set_title(ax, counted(len(areas), "region") + (f" where {fixed}" if fixed else ""))

    def _outline(self, region: Region) -> Any:
        pairs = list(zip(self._scales, self._order, strict=True))
        return np.array(
            [[scale.share(corner[j]) for scale, j in pairs] for corner in region.polytope.outline()]
        )

    def _placed(self, shares: Any) -> Any:
        low, high = np.transpose([scale.limits for scale in self._scales])
        return low + shares * (high - low)

    def _style(self, k: int) -> dict[str, Any]:
        if shade := SHADES.get(self._map.regions[k].status):
            return shade
        return {"facecolor": _TINTS[self._named.index(k)] if k in self._named else "#F4F7FA"}

    def _draw_regions(self) -> None:
        polygons, collection = (
            list(map(self._placed, self._outlines)),
            require("matplotlib.collections").PolyCollection,
        )
        styles = [self._style(k) for k in range(len(polygons))]
        self._ax.add_collection(collection(polygons, facecolors=[style["facecolor"] for style in styles]))
        for polygon, style in zip(polygons, styles, strict=True):
            if "hatch" in style:
                self._ax.fill(*polygon.T, linewidth=0, **style)
        width = 0.9 if len(polygons) <= MOST_NUMBERED else 0.4
        self._ax.add_collection(
            collection(polygons, facecolors="none", edgecolors=figures.INK, linewidths=width)
        )

    def _draw_number(self, k: int) -> Any:
        """At the region's centre of gravity, which is returned."""
        first, *others = self._outlines[k]
        ahead, behind = np.array(others[1:]) - first, np.array(others[:-1]) - first
        weights = abs(ahead[:, 0] * behind[:, 1] - ahead[:, 1] * behind[:, 0]) + 1e-300
        centre = first + np.average(ahead + behind, axis=0, weights=weights) / 3
        plate = {
            "boxstyle": "round,pad=0.2",
            "facecolor": "white",
            "edgecolor": figures.GREY,
            "linewidth": 0.5,
        }
        style = {"ha": "center", "va": "center", "fontsize": figures.FONT_SIZE, "zorder": 5}
        self._ax.text(*self._placed(centre), str(k), bbox=plate, **style)
        return centre

    def _surface(self, region: Region, heights: Scale, u: Any, v: Any) -> Any:
        """A region's objective, as a share of `heights`. Six exact values decide a quadratic."""

        def z(*shares: Any) -> fmpq:
            point = {
                j: s.low + share * s.width
                for j, s, share in zip(self._order, self._scales, shares, strict=True)
            }
            return (evaluate(region.exact_objective, [point[0], point[1]]) - heights.low) / heights.width

        base, half = z(0, 0), ONE / 2
        uu, vv = (
            2 * (base + z(*far) - 2 * z(*middle))
            for far, middle in (((1, 0), (half, 0)), ((0, 1), (0, half)))
        )
        terms = base, z(1, 0) - base - uu, z(0, 1) - base - vv, uu, vv, z(1, 1) - z(1, 0) - z(0, 1) + base
        return sum(
            approximate(c) * term for c, term in zip(terms, (1, u, v, u * u, v * v, u * v), strict=True)
        )

    def _draw_contours(self, taken: list[Any]) -> bool:
        optimal = [
            (r, outline) for r, outline in zip(self._map.regions, self._outlines, strict=True) if r.cells
        ]
        samples = {
            evaluate(region.exact_objective, coordinates(point))
            for region, _ in optimal
            for point in (*region.polytope.points, region.polytope.centre)
        }
        if len(samples) < 2:
            return False
        heights, steps = Scale(min(samples), max(samples)), (np.arange(GRID) + 0.5) / GRID
        grid, shares = np.dstack(np.meshgrid(steps, steps)), np.full((GRID, GRID), np.nan)
        for region, outline in optimal:
            (left, bottom), (right, top) = np.searchsorted(steps, [outline.min(axis=0), outline.max(axis=0)])
            window = np.s_[bottom : top + 1, left : right + 1]
            points = grid[window].reshape(-1, 2)
            shape = require("matplotlib.path").Path(outline)
            inside = shape.contains_points(points, radius=1e-9) | shape.contains_points(points, radius=-1e-9)
            part = shares[window]
            part[inside.reshape(part.shape)] = self._surface(region, heights, *points[inside].T)
        if not np.isfinite(shares).any():
            return False
        low, high = heights.limits
        ticks = require("matplotlib.ticker").MaxNLocator(7).tick_values(low, high)
        levels = [level for level in ticks if low < level < high]
        lines = self._ax.contour(
            *self._placed(grid).transpose(2, 0, 1), low + shares * (high - low), levels, **_CONTOUR
        )
        self._label_contours(lines, taken)
        self._contour_name = heights.title(self._map.model.objective_name)
        return True

    def _label_contours(self, lines: Any, taken: list[Any]) -> None:
        """Each at its point that is furthest from the frame and from the other labels."""
        origin, corner = self._placed(np.array([[0, 0], [1, 1]]))
        for level, line in zip(lines.levels, lines.get_paths(), strict=True):
            if len(points := (line.vertices - origin) / (corner - origin)):
                room = [
                    1.5 * np.minimum(points, 1 - points).min(axis=1),
                    *(np.hypot(*(points - t).T) for t in taken),
                ]
                if (clearance := np.min(room, axis=0)).max() > 0.06:
                    taken.append(points[clearance.argmax()])
                    halo = require("matplotlib.patheffects").withStroke(linewidth=2.5, foreground="white")
                    style = {
                        "ha": "center",
                        "va": "center",
                        "fontsize": figures.FONT_SIZE - 1,
                        "color": "#444444",
                    }
                    self._ax.text(*self._placed(taken[-1]), f"{level:,.10g}", path_effects=[halo], **style)

    def _draw_legend(self, variables: Sequence[str] | None, contours: bool) -> None:
        regions, patch = self._map.regions, require("matplotlib.patches").Patch
        names = self._map.by_movement if variables is None else self._map.named_variables(variables)
        phrases = labels([regions[k] for k in self._named], names, chosen=variables is not None)
        keys = [
            patch(label=f"{k}: {_wrapped(words) or 'optimal'}", edgecolor=figures.GREY, **self._style(k))
            for k, words in zip(self._named, phrases, strict=True)
        ]
        if others := sum(region.status is Status.OPTIMAL for region in regions) - len(keys):
            keys.append(
                patch(label=counted(others, "smaller region"), facecolor="#F4F7FA", edgecolor=figures.GREY)
            )
        present = {region.status for region in regions}
        keys += [patch(label=status.value, **shade) for status, shade in SHADES.items() if status in present]
        if not self._map.complete:
            keys.append(patch(label="not reached", facecolor="white", edgecolor=figures.GREY))
        if contours:
            line = require("matplotlib.lines").Line2D
            keys.append(
                line([], [], color="#555555", linestyle="dotted", label=f"equal {self._contour_name}")
            )
        lines = sum(key.get_label().count("\n") + 1 for key in keys)
        self._ax.legend(
            handles=keys, **figures.BESIDE | {"fontsize": min(figures.FONT_SIZE, 190 / max(lines, 1))}
        )

    def mark(self, values: Mapping[str, fmpq]) -> None:
        x, y = (scale(values[name]) for scale, name in zip(self._scales, self._axes, strict=True))
        self._ax.plot(x, y, clip_on=False, in_layout=False, **_POINT)


def plot_map(
    whole: SolutionMap,
    ax: Any,
    variables: Sequence[str] | None,
    at: Mapping[str, Any] | None,
    parameters: Sequence[str] | None,
) -> Any:
    plane, axes, values = plane_of(whole, at, parameters)
    figure, ax = figures.figure_and_axes(ax, SIZE)
    view = MapView(ax, plane, axes, values, variables)
    if all(name in values for name in axes):
        view.mark(values)
    return figure
