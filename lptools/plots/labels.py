"""Where to put a point's label so that no line runs through it."""

import math
from collections.abc import Sequence
from typing import Any

import numpy

DIRECTIONS = 16
DISTANCES = (14, 20)  # points, from the dot to the nearest letter: beyond the ring of a stepper
LETTER = 7  # points; a bold digit's width
CLEAR = 8  # points, from the middle of a letter; a line further away is no hindrance


def _distances(points: Any, segments: Any) -> Any:
    """From each point to each segment."""
    starts, spans = segments[:, 0], segments[:, 1] - segments[:, 0]
    offsets = points[:, numpy.newaxis] - starts
    along = ((offsets * spans).sum(axis=2) / numpy.maximum((spans**2).sum(axis=1), 1e-9)).clip(0, 1)
    return numpy.linalg.norm(offsets - along[..., numpy.newaxis] * spans, axis=2)


def clear_offsets(
    dots: Sequence[Any], words: Sequence[str], segments: Sequence[Any]
) -> list[tuple[float, float]]:
    """From each dot to the middle of its label. Everything is in points, on the page."""
    obstacles, offsets = [*segments, *((dot, dot) for dot in dots)], []
    for dot, label in zip(dots, words, strict=True):
        half = LETTER * (len(label) - 1) / 2
        letters = numpy.array([(LETTER * k - half, 0) for k in range(len(label))])
        angles = [math.pi / 4 + 2 * math.pi * k / DIRECTIONS for k in range(DIRECTIONS)]
        tries = [((far + half) * math.cos(a), far * math.sin(a)) for far in DISTANCES for a in angles]
        lines = numpy.array(obstacles, dtype=float)
        room = [min(CLEAR, _distances(letters + dot + offset, lines).min()) for offset in tries]
        offsets.append(tries[room.index(max(room))])
        obstacles += [(letter, letter) for letter in letters + dot + offsets[-1]]
    return offsets
