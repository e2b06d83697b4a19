"""Spans, against the sets of sample points that they hold."""

import math

from flint import fmpq, fmpq_poly
from hypothesis import given
from hypothesis import strategies as st
from sympy import FiniteSet, Interval, oo, sqrt

from lptools.exact.algebraic import compare
from lptools.exact.span import WHOLE_LINE, Span, gaps, joined, rational_between
from lptools.model.inputs import to_point

ENDS = [-math.inf, fmpq(-1), fmpq(0), to_point(sqrt(2)), fmpq(3, 2), math.inf]
# Every finite end, and a point in every stretch between two ends.
SAMPLES = [fmpq(-2), ENDS[1], fmpq(-1, 2), ENDS[2], fmpq(1), ENDS[3], fmpq(29, 20), ENDS[4], fmpq(2)]


def span_of(first, last):
    return Span(ENDS[(first + 1) // 2], ENDS[last // 2 + 1], first % 2 == 1, last % 2 == 1)


places = st.integers(0, len(SAMPLES) - 1)
spans = st.tuples(places, places).map(lambda pair: span_of(*sorted(pair)))


def held(span):
    return {k for k, point in enumerate(SAMPLES) if span and not span.side_of(point)}


@given(places, places)
def test_membership(a, b):
    first, last = sorted((a, b))
    span = span_of(first, last)
    assert [span.side_of(point) for point in SAMPLES] == [
        (k > last) - (k < first) for k in range(len(SAMPLES))
    ]
    assert span.side_of(span.sample()) == 0


@given(spans, spans)
def test_two_spans(a, b):
    assert held(a.meet(b)) == held(a) & held(b)
    assert (a.meet(b) is None) == held(a).isdisjoint(held(b))
    assert a.adjoins(b) == (max(held(a)) + 1 == min(held(b)))
    before, after = a.without(b)
    assert held(before) == {k for k in held(a) if k < min(held(b))}
    assert held(after) == {k for k in held(a) if k > max(held(b))}


@given(spans, st.lists(spans, max_size=3))
def test_gaps(span, others):
    found = gaps(span, others)
    assert [k for gap in found for k in sorted(held(gap))] == sorted(
        held(span).difference(*map(held, others))
    )


@given(spans)
def test_cutting_at_roots_tiles_a_span(span):
    roots = span.roots_inside(fmpq_poly([0, -2, 0, 1]))
    candidates = (to_point(-sqrt(2)), ENDS[2], ENDS[3])
    assert roots == [root for root in candidates if not Span(span.low, span.high).side_of(root)]
    parts = list(span.cut_at(roots))
    assert span.is_tiled_by(parts) and joined(parts) == [span]
    assert not any(span.is_tiled_by(parts[:k] + parts[k + 1 :]) for k in range(len(parts)))
    assert not span.is_tiled_by([*parts, parts[-1]])


def test_a_rational_between_close_points():
    low = fmpq(math.isqrt(2 * 10**200), 10**100)
    between = rational_between(low, ENDS[3])
    assert low < between and compare(between, ENDS[3]) < 0


def test_as_sympy_sets():
    assert WHOLE_LINE.to_sympy() == Interval(-oo, oo)
    assert span_of(3, 4).to_sympy() == Interval.Ropen(0, sqrt(2))
    assert span_of(5, 5).to_sympy() == FiniteSet(sqrt(2))
