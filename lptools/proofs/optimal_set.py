"""What a proof says about all the optima of a model. A place is a variable j, or a row i at n + i."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from flint import fmpq, fmpq_mat

from lptools.exact.numbers import ONE, ZERO, Value, Vector
from lptools.model.model import Model
from lptools.model.names import unused_name
from lptools.model.objectives import with_costs
from lptools.model.parts import Column, Row
from lptools.proofs.checker import dot
from lptools.proofs.rank import rank


def with_activities(model: Model, x: Sequence[Value]) -> list[Value]:
    """A value for each place."""
    return [*x, *(dot(entries, x) for entries in model.row_entries)]


def activity_changes(model: Model, step: Vector) -> Vector:
    """A sparse change of the variables, with the changes of the rows that follow from it."""
    n, changes = len(model.columns), dict(step)
    for j, amount in step.items():
        for i, entry in model.columns[j].entries.items():
            changes[n + i] = changes.get(n + i, ZERO) + entry * amount
    return {place: change for place, change in changes.items() if change}


def with_limits(model: Model, limits: Iterable[tuple[int, Sequence[Value]]]) -> Model:
    """The model with these places' lower and upper limits replaced."""
    parts: list[Any] = list(model.parts)
    for place, (lower, upper) in limits:
        parts[place] = parts[place]._replace(lower=lower, upper=upper)
    n = len(model.columns)
    return replace(model, columns=tuple(parts[:n]), rows=tuple(parts[n:]))


def optimal_face(model: Model, x: Sequence[Value], y: Sequence[Value]) -> Model:
    """By complementary slackness, the optima are the feasible points that hold each place with a multiplier."""
    multipliers = [*(column.cost - dot(column.entries, y) for column in model.columns), *y]
    pairs = enumerate(zip(with_activities(model, x), multipliers, strict=True))
    held = ((place, (value, value)) for place, (value, multiplier) in pairs if multiplier)
    return with_limits(with_costs(model, {}).with_sense(False), held)


def tangent_cone(model: Model, x: Sequence[Value]) -> Model:
    """The directions in which x can start to move: a limit that it meets becomes 0, and any other goes."""
    pairs = zip(model.parts, with_activities(model, x), strict=True)
    limits = ((ZERO if p.lower == v else None, ZERO if p.upper == v else None) for p, v in pairs)
    return replace(with_limits(model, enumerate(limits)), offset=ZERO)


def escape_model(face: Model, x: Sequence[Value]) -> tuple[Model, list[int]]:
    """An LP that finds which inequalities that x meets can be left, and their places.

    Each gains a last variable t ≤ 1, a part of the distance moved away from it. Directions add up and scale,
    so at the maximum of Σt each t is 1 if it can be positive at all.
    """
    cone, n = tangent_cone(face, x), len(face.columns)
    columns = [column._replace(name=f"d{j}") for j, column in enumerate(cone.columns)]
    places = []
    for place, part in enumerate(cone.parts):
        if (part.lower is None) != (part.upper is None):
            way = 1 if part.upper is None else -1
            entries = columns[place].entries if place < n else {place - n: -ONE}
            columns.append(Column(f"t{place}", ONE, {i: way * a for i, a in entries.items()}, ZERO, ONE))
            places.append(place)
    return replace(cone, columns=tuple(columns), maximize=True), places


def dimension(model: Model, moving: Iterable[int], at_least: int = 0) -> int:
    """Of the directions that change only these places. `at_least` is a bound that the caller has proven."""
    n = len(model.columns)
    columns = [model.columns[k].entries if k < n else {k - n: ONE} for k in moving]
    return len(columns) - rank(columns, len(columns) - at_least)


def support(vector: Sequence[Value]) -> int:
    """The places of the nonzero entries, as bits."""
    return sum(1 << k for k, entry in enumerate(vector) if entry)


def extreme_supports(vectors: Sequence[Sequence[fmpq]]) -> set[int]:
    """The supports of the extreme rays of the cone of vectors ≥ 0 in the span of these.

    This is the double description method. It adds the inequalities
    in turn, likely facets first, and joins each ray that one cuts off to each adjacent ray that it keeps.
    """
    order = sorted(range(len(vectors[0])), key=lambda k: sum(map(bool, (vector[k] for vector in vectors))))
    echelon, size = fmpq_mat([[vector[k] for k in order] for vector in vectors]).rref()
    start = [(row, next(k for k, entry in enumerate(row) if entry)) for row in echelon.tolist()[:size]]
    rays = {1 << pivot: row for row, pivot in start}  # by their support among the inequalities so far
    added = sum(rays)
    for k in range(len(order)):
        above, below = ([bits for bits, ray in rays.items() if way * ray[k] > 0] for way in (1, -1))
        if not below:
            continue
        joined = {}
        for p in above:
            for q in below:
                both = p | q
                if (added & ~both).bit_count() >= size - 2 and sum(r | both == both for r in rays) == 2:
                    ratio = rays[p][k] / rays[q][k]
                    joined[both] = [a - ratio * b for a, b in zip(rays[p], rays[q], strict=True)]
        rays = {bits | bool(ray[k]) << k: ray for bits, ray in rays.items() if ray[k] >= 0} | joined
        added |= 1 << k
    return {sum(1 << k for k, entry in zip(order, ray, strict=True) if entry) for ray in rays.values()}


def cells_without(cell: Model, x: list[Value]) -> Iterator[Model]:
    """Disjoint cells that hold each of this cell's integer points but those with x's integers.

    A variable strictly between its bounds is split three ways: below x, above x, and at x. The others can each
    move only one way, so a single row says that one of them does.
    """
    ways: dict[int, fmpq] = {}
    for j, column in enumerate(cell.columns):
        if column.integer:
            can_fall = column.lower is None or column.lower <= x[j] - 1
            can_rise = column.upper is None or column.upper >= x[j] + 1
            if can_fall and can_rise:
                yield with_limits(cell, [(j, (column.lower, x[j] - 1))])
                yield with_limits(cell, [(j, (x[j] + 1, column.upper))])
                cell = with_limits(cell, [(j, (x[j], x[j]))])
            elif can_fall or can_rise:
                ways[j] = ONE if can_rise else -ONE
    if ways:
        yield cell.with_row(Row(unused_name("another", cell.row_index), lower=dot(ways, x) + 1), ways)
