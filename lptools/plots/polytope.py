"""The exact faces of the feasible region of three variables."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from lptools.exact.numbers import ONE, ZERO
from lptools.model.model import Model
from lptools.plots import region

Corner = Sequence[Any]
Box = Sequence[tuple[Any, Any]]  # each coordinate's least and greatest value


class HalfSpace(NamedTuple):
    """normal · x ≤ limit"""

    normal: Sequence[Any]
    limit: Any


def _between(entries: dict[int, Any], lower: Any, upper: Any) -> Iterator[HalfSpace]:
    for way, limit in ((-1, lower), (1, upper)):
        if limit is not None:
            yield HalfSpace([way * entries.get(j, ZERO) for j in range(3)], way * limit)


def half_spaces(model: Model) -> list[HalfSpace]:
    all_entries = [{0: ONE}, {1: ONE}, {2: ONE}, *model.row_entries]
    pairs = zip(all_entries, model.parts, strict=True)
    return [space for entries, part in pairs for space in _between(entries, part.lower, part.upper)]


def _face(plane: HalfSpace, spaces: list[HalfSpace], box: Box) -> list[Corner]:
    """Solve the plane for one coordinate, and clip a polygon in the other two."""
    k = next(j for j in range(3) if plane.normal[j])
    p, q = (j for j in range(3) if j != k)
    a, b, c = (value / plane.normal[k] for value in (plane.normal[p], plane.normal[q], plane.limit))
    cuts = (region.HalfPlane(n[p] - n[k] * a, n[q] - n[k] * b, limit - n[k] * c) for n, limit in spaces)
    corners = (
        {p: u, q: v, k: c - a * u - b * v}
        for u, v in region.clipped(region.rectangle(*box[p], *box[q]), cuts)
    )
    return [[corner[j] for j in range(3)] for corner in corners]


def faces(model: Model, box: Box) -> list[list[Corner]]:
    """The region's part on each limit, inside the box. Some parts are only an edge or a point."""
    own = half_spaces(model)
    spaces = own + [space for j in range(3) for space in _between({j: ONE}, *box[j])]
    return [face for plane in own if any(plane.normal) and (face := _face(plane, spaces, box))]


def vertices(model: Model) -> list[Corner]:
    """The corners worth a place in a picture."""
    intercepts = [abs(limit / a) for normal, limit in half_spaces(model) for a in normal if a]
    far = region.HORIZON * max(intercepts, default=ZERO) or ONE
    corners = (corner for face in faces(model, [(-far, far)] * 3) for corner in face)
    return [corner for corner in corners if all(abs(value) < far for value in corner)]
