"""The exact geometry of a model of two variables, at one θ."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from lptools.exact.algebraic import Point, value_at
from lptools.exact.numbers import ONE, ZERO
from lptools.exact.polytope import Polytope, homogeneous
from lptools.model.model import Model
from lptools.plots.scales import near

Pair = tuple[Any, ...]

HORIZON = 10**6  # a corner this much further out than everything else is left out of the picture


class HalfPlane(NamedTuple):
    """a·x + b·y ≤ c, from one limit of the model's `part`-th variable or row."""

    a: Any
    b: Any
    c: Any
    part: int = -1

    def slack(self, point: Sequence[Any]) -> Any:
        return self.c - self.a * point[0] - self.b * point[1]

    def opposite(self) -> "HalfPlane":
        return HalfPlane(-self.a, -self.b, -self.c, self.part)

    def intercepts(self) -> Iterator[Pair]:
        if self.a:
            yield self.c / self.a, ZERO
        if self.b:
            yield ZERO, self.c / self.b


def half_planes(model: Model, point: Point | None) -> list[HalfPlane]:
    planes = []
    all_entries = [{0: ONE}, {1: ONE}, *model.row_entries]
    for k, (part, entries) in enumerate(zip(model.parts, all_entries, strict=True)):
        a, b = (value_at(entries.get(j, ZERO), point) for j in (0, 1))
        if part.upper is not None:
            planes.append(HalfPlane(a, b, value_at(part.upper, point), k))
        if part.lower is not None:
            planes.append(HalfPlane(a, b, value_at(part.lower, point), k).opposite())
    return planes


def rectangle(left: Any, right: Any, bottom: Any, top: Any) -> Polytope:
    return Polytope.box([(left, right), (bottom, top)])


def _within(frame: Polytope, planes: Iterable[HalfPlane]) -> Polytope:
    return frame.clipped(homogeneous((plane.c, -plane.a, -plane.b)) for plane in planes)


def clipped(frame: Polytope, planes: Iterable[HalfPlane]) -> list[Pair]:
    """The corners of a frame's part in all the half-planes: a polygon, a segment, a point or nothing."""
    return _within(frame, planes).outline()


def edge(plane: HalfPlane, frame: Polytope) -> list[Pair]:
    """The part of a half-plane's boundary inside a frame."""
    return clipped(frame, [plane, plane.opposite()]) if plane.a or plane.b else []


def landmarks(planes: list[HalfPlane], x: Sequence[Any] | None) -> list[Pair]:
    """What a picture should hold: the corners and x, or where there is no region, the lines."""
    intercepts = [point for plane in planes for point in plane.intercepts()]
    chosen = [] if x is None else [(x[0], x[1])]
    far = (
        HORIZON * max((abs(near(v)) for point in (*intercepts, *chosen) for v in point), default=ZERO) or ONE
    )
    region = clipped(rectangle(-far, far, -far, far), planes)
    corners = [corner for corner in region if all(abs(v) < far for v in corner)]
    points = corners + chosen if len(corners) > 1 else corners + chosen + intercepts
    if points and len(corners) < len(region):
        # An endless region is shown for some way beyond its last corner.
        ranges = [
            (min(near(point[j]) for point in points), max(near(point[j]) for point in points)) for j in (0, 1)
        ]
        (left, right), (bottom, top) = ranges
        wide, tall = right - left or top - bottom or ONE, top - bottom or right - left or ONE
        points += clipped(rectangle(left - wide, right + wide, bottom - tall, top + tall), planes)
    return points


def _ceiling(number: Any) -> int:
    return -int((-number).floor())


def whole_numbers(low: Any, high: Any) -> range:
    return range(_ceiling(low), int(high.floor()) + 1)


def slices(frame: Polytope, planes: Iterable[HalfPlane], axis: int) -> Iterator[tuple[int, Any, Any]]:
    """For each whole value of one coordinate in the clipped frame, the least and greatest of the other."""
    region = _within(frame, planes)
    along = [corner[axis] for corner in region.vertices]
    for whole in whole_numbers(min(along), max(along)) if along else ():
        plane = HalfPlane(ONE - axis, ZERO + axis, ZERO + whole)
        across = [corner[1 - axis] for corner in edge(plane, region)]
        yield whole, min(across), max(across)
