"""The walk along θ: solve just beside a point, step to where that proof ends, and repeat."""

from collections.abc import Iterator
from typing import Protocol, Self

from lptools.exact.algebraic import Point, Root, compare
from lptools.exact.numbers import ZERO
from lptools.exact.span import Span
from lptools.paths.segments import Segment


class Walker(Protocol):
    def beside(self, point: Point, direction: int) -> Segment:
        """The answer just left (−1) or right (1) of `point`, with each end closed if the proof holds there."""

    def at(self, point: Point) -> Segment:
        """The answer at `point` alone."""

    def fork(self) -> Self:
        """A walker that goes on from the same basis, on its own."""


def walk(
    walker: Walker, start: Point, direction: int, end: Point, covered: bool = False
) -> Iterator[Segment]:
    """Segments from `start` to `end` (which may be ±inf). Neighbours share an end where both proofs hold.

    `covered` says that the answer at `start` itself is known already.
    """
    point = start
    while compare(point, end):
        segment = walker.beside(point, direction)
        if not covered and segment.span.side_of(point):
            yield walker.at(point)
            segment = walker.beside(point, direction)
        ahead = Span.closed(point, end) if direction > 0 else Span.closed(end, point)
        span = segment.span.meet(ahead)
        assert span is not None
        yield segment._replace(span=span)
        point, covered = (span.high, span.high_closed) if direction > 0 else (span.low, span.low_closed)
    if not covered and type(end) is not float:
        yield walker.at(end)


def anchor_of(span: Span) -> Point:
    """Where a walk over the span begins: as near to θ = 0 as a rational can be, since models are made for it."""
    side = Span.closed(span.low, span.high).side_of(ZERO)
    nearest = ZERO if not side else span.low if side < 0 else span.high
    return span.sample() if type(nearest) is Root else nearest


def cover(walker: Walker, span: Span) -> Iterator[tuple[int, Segment]]:
    """Walk out from the anchor to both ends of the span, giving each segment with its direction."""
    anchor = anchor_of(span)
    other, covered = None, bool(span.side_of(anchor))
    for segment in walk(walker, anchor, -1, span.low, covered=True):
        if other is None:
            # Going right from the first basis on the left keeps x wherever the anchor is no breakpoint.
            other = walker.fork() if compare(anchor, span.high) else walker
            covered = covered or segment.span.high_closed
        if inside := segment.within(span):
            yield -1, inside
    for segment in walk(other or walker, anchor, 1, span.high, covered):
        if inside := segment.within(span):
            yield 1, inside
