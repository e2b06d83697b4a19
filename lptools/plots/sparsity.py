"""The matrix as a picture, in the colours of Yu (2004, section 6.1)."""

from typing import Any

from lptools.exact.numbers import Entry, sign, varies
from lptools.model.model import Model
from lptools.optional import require
from lptools.plots import figures
from lptools.tables.table import counted

NAMED_TICKS = 40  # at most, on either axis
_ENTRIES = {
    "+1": (figures.RED, "s"),
    "−1": (figures.BLUE, "D"),
    "other": (figures.INK, "o"),
    "with θ": (figures.PINK, "^"),
}
_BANDS = {"right-hand side ≠ 0": "#9FDCC4", "cost > 0": "#F7E96B", "cost < 0": "#CDB4F0"}
_BAND_ALPHA = 0.55


def _kind(entry: Entry) -> str:
    return "with θ" if varies(entry) else "+1" if entry == 1 else "−1" if entry == -1 else "other"


def _bands(ax: Any, places: list[int], label: str, across: int, upright: bool) -> None:
    if places:
        spans = [
            ((k + 0.5, 0.5), (k + 1.5, 0.5), (k + 1.5, across + 0.5), (k + 0.5, across + 0.5)) for k in places
        ]
        shapes = spans if upright else [[corner[::-1] for corner in span] for span in spans]
        collection = require("matplotlib.collections").PolyCollection
        ax.add_collection(
            collection(shapes, facecolors=_BANDS[label], alpha=_BAND_ALPHA, linewidths=0, label=label)
        )


def plot_sparsity(model: Model, ax: Any = None) -> Any:
    n, m = len(model.columns), len(model.rows)
    named = max(n, m) <= NAMED_TICKS
    figure, ax = figures.figure_and_axes(ax, (7.2, min(5.6, 2.4 + m * 0.14)))
    _bands(
        ax, [i for i, row in enumerate(model.rows) if row.lower or row.upper], "right-hand side ≠ 0", n, False
    )
    for way, label in ((1, "cost > 0"), (-1, "cost < 0")):
        places = [j for j, c in enumerate(model.columns) if not varies(c.cost) and sign(c.cost) == way]
        _bands(ax, places, label, m, True)

    points: dict[str, list[tuple[int, int]]] = {kind: [] for kind in _ENTRIES}
    for j, column in enumerate(model.columns):
        for i, entry in column.entries.items():
            points[_kind(entry)].append((j + 1, i + 1))
    size = max(1.1, min(6, 400 / max(n, m, 1)))
    for kind, (colour, marker) in _ENTRIES.items():
        if points[kind]:
            style = {
                "markersize": size * (0.85 if marker == "D" else 1),
                "markeredgewidth": 0,
                "color": colour,
            }
            ax.plot(
                *zip(*points[kind], strict=True),
                marker,
                label=kind.replace("θ", figures.label(model.symbol.name)),
                zorder=2 if kind == "other" else 3,
                **style,
            )

    ax.set(xlim=(0.5, max(n, 1) + 0.5), ylim=(max(m, 1) + 0.5, 0.5), xlabel="variable", ylabel="row")
    ax.spines[:].set_visible(True)
    if named:
        ax.set_xticks(
            range(1, n + 1), [figures.label(c.name) for c in model.columns], rotation=90, fontsize=7.5
        )
        ax.set_yticks(range(1, m + 1), [figures.label(row.name) for row in model.rows], fontsize=7.5)
    figures.set_title(ax, f"{m:,} × {n:,}, with {counted(model.nonzeros, 'nonzero')}")
    if ax.get_legend_handles_labels()[0]:
        ax.legend(markerscale=6 / size, **figures.BESIDE)
    return figure
