"""Solving a model for every θ."""

import math
from concurrent.futures import Executor
from typing import Any

from lptools.errors import LimitError, ModelError, require_count
from lptools.model.algebraic import Point, compare, to_point
from lptools.model.model import Model, require_model
from lptools.model.numbers import infinite_sign, varies
from lptools.model.span import Span
from lptools.paths.parts import Budget, divided, solve_parts, solve_span
from lptools.paths.path import SolutionPath
from lptools.paths.piece import pieces_of
from lptools.paths.replay import Replay
from lptools.paths.segment import Segment
from lptools.paths.walk import anchor_of
from lptools.simplex.branching import MAX_NODES

MAX_PIECES = 100_000
MAX_PIECES_IF_ENDLESS = 100


def _end(value: Any, side: int) -> Point:
    infinite = side if value is None else infinite_sign(value)
    if infinite == -side:
        raise ModelError(f"over= cannot {'begin' if side < 0 else 'end'} at {value}")
    return side * math.inf if infinite else to_point(value)


def _span_of(over: Any) -> Span:
    try:
        low, high = () if isinstance(over, str) else over
    except (TypeError, ValueError):
        raise ModelError(f"over= takes two ends, such as (0, 1) or (None, 5), not {over!r}") from None
    span = Span.closed(_end(low, -1), _end(high, 1))
    if compare(span.low, span.high) > 0:
        raise ModelError(f"over= must run upwards, but {low} exceeds {high}")
    return span


def _may_be_endless(model: Model, span: Span) -> bool:
    """Only an integer variable with no fixed range can give endless pieces: towards ±∞, or towards a pole."""
    limits = (limit for column in model.columns if column.integer for limit in (column.lower, column.upper))
    return (model.matrix_varies or not span.is_finite) and any(v is None or varies(v) for v in limits)


def _proven_stretch(
    model: Model, span: Span, segments: list[Segment], max_pieces: int
) -> SolutionPath | None:
    """The unbroken run of segments about the anchor, or else the longest, cut down to `max_pieces`."""
    runs: list[list[Segment]] = []
    for segment in segments:
        if not runs or not runs[-1][-1].span.adjoins(segment.span):
            runs.append([])
        runs[-1].append(segment)
    if not runs:
        return None
    anchor = anchor_of(span)
    run = max(runs, key=lambda run: (not run[0].span.through(run[-1].span).side_of(anchor), len(run)))
    pieces = pieces_of(run, Replay(model))
    middle = sum(piece.span.side_of(anchor) > 0 for piece in pieces)
    first = max(0, min(middle - max_pieces // 2, len(pieces) - max_pieces))
    kept = [segment for piece in pieces[first : first + max_pieces] for segment in piece.segments]
    return SolutionPath(model, kept[0].span.through(kept[-1].span), kept)


def _limit_error(partial: SolutionPath | None, limit: str | None, budget: Budget) -> LimitError:
    from lptools.display.values import text

    if limit is None:
        cause = (
            "the relaxation is unbounded, but along rays that may miss every integer point at an irrational θ"
        )
        advice = "Bound the integer variables, or pass over=(low, high) to leave those θ out"
    else:
        allowed = getattr(budget, limit)
        cause = f"the path needs more than {allowed:,} {limit.removeprefix('max_')}, and they may never end"
        advice = f"Pass over=(low, high) to narrow the range of θ, or raise {limit}="
    proven = "" if partial is None else f"; error.partial is the proven path on {text(partial.over)}"
    return LimitError(f"{cause}. {advice}{proven}", partial)


def parametric(
    model: Model,
    over: tuple[Any, Any] = (None, None),
    max_pieces: int | None = None,
    progress: bool | None = None,
    executor: Executor | None = None,
    *,
    parts: int = 8,
    max_nodes: int = MAX_NODES,
) -> SolutionPath:
    """The exact solution for every θ in `over`, which is closed; None is infinite.

    Past `max_pieces` (100,000, or 100 where integer pieces may never end) or `max_nodes` it raises `lp.LimitError`.
    With an `executor`, the range is cut into `parts` that are solved apart and joined.

    >>> path = lp.parametric(lp.parse("max θx + 2y; cap: x + θy <= 1"), over=(1, 5))
    >>> path.breakpoints, [piece.objective for piece in path.pieces]
    ((sqrt(2),), [2/θ, θ])
    """
    require_model(model)
    span = _span_of(over)
    if max_pieces is None:
        max_pieces = MAX_PIECES_IF_ENDLESS if _may_be_endless(model, span) else MAX_PIECES
    for keyword, value in (("max_pieces", max_pieces), ("max_nodes", max_nodes), ("parts", parts)):
        require_count(keyword, value)
    budget = Budget(max_pieces, max_nodes)
    if executor is None:
        segments, limit = solve_span(model, span, budget, progress)
    elif hasattr(executor, "submit"):
        segments, limit = solve_parts(model, divided(span, parts), budget, progress, executor)
    else:
        raise ModelError(f"executor= takes a concurrent.futures executor, not {type(executor).__name__}")
    if span.is_tiled_by([segment.span for segment in segments]):
        path = SolutionPath(model, span, segments)
        if len(path.pieces) <= max_pieces:
            return path
        limit = "max_pieces"
    raise _limit_error(_proven_stretch(model, span, segments, max_pieces), limit, budget)
