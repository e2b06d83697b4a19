"""Solving a span of θ: whole, or in parts on an executor."""

import math
from collections.abc import Callable
from concurrent.futures import Executor, as_completed
from itertools import pairwise
from typing import NamedTuple

from lptools.exact.span import Span, inner_bound, rational_between
from lptools.integer.parametric_search import IntegerSearch
from lptools.model.model import Model
from lptools.paths.continuous import segments_over
from lptools.paths.segments import Segment, tiled
from lptools.paths.walk import anchor_of
from lptools.progress import Progress
from lptools.simplex.standard_form import Problem


class Budget(NamedTuple):
    max_pieces: int
    max_nodes: int


class Found(NamedTuple):
    """Proven segments in order. If they leave gaps because a limit was met, `limit` names it."""

    segments: list[Segment]
    limit: str | None


class _PieceCounter:
    """Counts only the changes that are sure to be breakpoints, so it never stops a walk early."""

    def __init__(self, max_pieces: int, step: Callable[[], None]) -> None:
        self.left, self._step = max_pieces - 1, step
        self._last: Segment | None = None

    def admits(self, segment: Segment) -> bool:
        last, self._last = self._last, None if segment.span.is_point else segment
        if last and self._last and last.history is segment.history:
            moved = segment.objective is not None and last.plan != segment.plan
            if moved or last.status is not segment.status or last.objective != segment.objective:
                self.left -= 1
                self._step()
        return self.left >= 0


def solve_span(model: Model, span: Span, budget: Budget, progress: bool | None) -> Found:
    if model.integers:
        with Progress("branching", "nodes", progress) as bar:
            search = IntegerSearch(model, span)
            limit = search.run(*budget, bar)
        return Found(list(search.proven()), limit)
    with Progress("walking", "pieces", progress) as bar:
        counter = _PieceCounter(budget.max_pieces, bar.step)
        segments = segments_over(Problem.of(model), span, go_on=counter.admits)
    return Found(segments, "max_pieces" if counter.left < 0 else None)


def divided(span: Span, parts: int) -> list[Span]:
    """Closed spans that share their ends: of equal width, or growing towards an infinite end."""
    if span.is_finite:
        low, high = inner_bound(span.low, -1), inner_bound(span.high, 1)
        cuts = [low + (high - low) * k / parts for k in range(1, parts)]
    else:
        cuts = [anchor_of(span)]
        for _ in range(parts):
            cuts += [rational_between(-math.inf, min(cuts)), rational_between(max(cuts), math.inf)]
    inside = [cut for cut in dict.fromkeys(cuts) if not Span(span.low, span.high).side_of(cut)]
    return [Span.closed(a, b) for a, b in pairwise([span.low, *sorted(inside[: parts - 1]), span.high])]


def solve_parts(
    model: Model, spans: list[Span], budget: Budget, progress: bool | None, executor: Executor
) -> Found:
    """A worker's error is raised here, and cancels the parts that have not begun."""
    futures = []
    try:
        for span in spans:
            futures.append(executor.submit(solve_span, model, span, budget, False))
        with Progress("walking", "parts", progress, len(spans)) as bar:
            for future in as_completed(futures):
                future.result()
                bar.step()
    finally:
        for future in futures:
            future.cancel()
    found = [future.result() for future in futures]
    limits = (part.limit for part in found if part.limit)
    return Found(tiled(segment for part in found for segment in part.segments), next(limits, None))
