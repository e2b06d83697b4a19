"""The exact faces of the feasible region of three variables."""

from collections.abc import Iterator, Sequence
from typing import Any

from lptools.exact.numbers import ONE, ZERO
from lptools.exact.polytope import Coordinates, Homogeneous, Polytope, homogeneous
from lptools.model.model import Model
from lptools.plots.region import HORIZON


def _halfspaces(model: Model) -> Iterator[Homogeneous]:
    all_entries = [{0: ONE}, {1: ONE}, {2: ONE}, *model.row_entries]
    for entries, part in zip(all_entries, model.parts, strict=True):
        for way, limit in ((1, part.lower), (-1, part.upper)):
            if limit is not None:
                yield homogeneous([-way * limit, *(way * entries.get(j, ZERO) for j in range(3))])


def faces(model: Model, box: Sequence[tuple[Any, Any]]) -> list[list[Coordinates]]:
    """The region's part on each limit, inside the box. Some parts are only an edge or a point."""
    limits = list(_halfspaces(model))
    region = Polytope.box(box).clipped(limits)
    return [face for limit in limits if any(limit[1:]) and (face := region.section(limit).outline())]


def vertices(model: Model) -> list[Coordinates]:
    """The corners worth a place in a picture."""
    limits = list(_halfspaces(model))
    intercepts = [abs(ONE * constant / a) for constant, *normal in limits for a in normal if a]
    far = HORIZON * max(intercepts, default=ZERO) or ONE
    corners = Polytope.box([(-far, far)] * 3).clipped(limits).vertices
    return [corner for corner in corners if all(abs(value) < far for value in corner)]
