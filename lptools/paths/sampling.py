"""A path's values at many θ, as floats."""

from collections.abc import Iterable, Sequence

import numpy as np

from lptools.errors import ModelError
from lptools.exact.algebraic import Point
from lptools.exact.numbers import approximate
from lptools.paths.formulas import Replay
from lptools.paths.segments import Segment


def sampled(
    replay: Replay, places: Iterable[tuple[Point, Segment]], names: Sequence[str]
) -> dict[str, np.ndarray]:
    """The objective and the named variables at each θ, which comes with its segment."""
    model = replay.model
    columns = [model.find_column(name) for name in names]
    if model.objective_name in names:
        raise ModelError(
            f"the variable {model.objective_name!r} has the objective's name; rename one of them"
        )
    places = list(places)
    by_segment: dict[int, list[int]] = {}
    for k, (_, segment) in enumerate(places):
        if segment.objective is not None:
            by_segment.setdefault(id(segment), []).append(k)
    values = np.full((1 + len(columns), len(places)), np.nan)
    # In the order of θ, each basis is a few pivots from the last.
    for group in sorted(by_segment.values(), key=lambda group: places[group[0]][1].span.order):
        segment = places[group[0]][1]
        formulas = [segment.objective, *replay.x(segment, columns)] if columns else [segment.objective]
        for row, formula in zip(values, formulas, strict=True):
            row[group] = [approximate(formula.at(places[k][0])) for k in group]  # type: ignore[union-attr]
    return dict(zip([model.objective_name, *names], values, strict=True))
