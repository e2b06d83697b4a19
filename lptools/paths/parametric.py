"""Solving a model for every θ."""

import math
from concurrent.futures import Executor
from typing import Any

from lptools.errors import LimitError, ModelError, require_count
from lptools.model.algebraic import Point, compare, to_point
from lptools.model.model import Model, require_model
from lptools.model.numbers import infinite_sign
from lptools.model.span import Span
from lptools.paths.continuous import segments_over
from lptools.paths.path import SolutionPath
from lptools.paths.segment import Segment
from lptools.progress import Progress
from lptools.simplex.problem import Problem

MAX_PIECES = 100_000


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


def parametric(
    model: Model,
    over: tuple[Any, Any] = (None, None),
    max_pieces: int | None = None,
    progress: bool | None = None,
    executor: Executor | None = None,
) -> SolutionPath:
    """The exact solution for every θ in `over`, which is closed; None is infinite."""
    require_model(model)
    span = _span_of(over)
    return SolutionPath(model, span, segments_over(Problem.of(model), span))
