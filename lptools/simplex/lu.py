"""The basis matrix in factored form: an exact sparse LU, and product-form updates."""

import copy
from collections.abc import Sequence
from heapq import heapify, heappop, heappush
from time import perf_counter

from lptools.model.numbers import ONE
from lptools.simplex.dense import DenseBlock
from lptools.simplex.elimination import Elimination
from lptools.simplex.problem import Value, Vector, add_multiple

Links = list[list[tuple[int, Value]]]


class SingularBasis(Exception):
    """The columns at `dependent` add nothing to the others, which leave the rows `uncovered`."""

    def __init__(self, dependent: list[int], uncovered: list[int]) -> None:
        self.dependent, self.uncovered = dependent, uncovered


def _transposed(links: Links) -> Links:
    result: Links = [[] for _ in links]
    for k, targets in enumerate(links):
        for target, value in targets:
            result[target].append((k, value))
    return result


def _sweep(vector: Vector, links: Links, step: int, pivots: list[Value] | None = None) -> Vector:
    """Solve with a triangle, upwards or downwards by `step`, visiting only what the vector reaches."""
    waiting = [step * k for k in vector]
    heapify(waiting)
    result = {}
    while waiting:
        k = step * heappop(waiting)
        if value := vector[k]:
            result[k] = value = value if pivots is None or pivots[k] is ONE else value / pivots[k]
            for target, factor in links[k]:
                if target in vector:
                    vector[target] -= factor * value
                else:
                    vector[target] = -factor * value
                    heappush(waiting, step * target)
    return result


class Factors:
    """Solves with B and with its transpose. Columns of B are known by their position."""

    def __init__(self, columns: Sequence[Vector], height: int) -> None:
        started = perf_counter()
        if not self._factor(Elimination(columns, height, allow_dense=True)):
            self._factor(Elimination(columns, height, allow_dense=False))
        self._updates: list[tuple[int, Value, Vector]] = []
        self._time_to_factor = perf_counter() - started
        self._time_in_updates = 0.0

    def _factor(self, done: Elimination) -> bool:
        if not done.left_dense and (done.rows or done.columns):
            raise SingularBasis(sorted(done.columns), sorted(done.rows))
        steps, spare = done.steps, len(done.rows)
        self._row_at = [step.row for step in steps] + list(done.rows)
        self._column_at = [step.column for step in steps] + list(done.columns)
        self._row_rank = row_rank = {i: k for k, i in enumerate(self._row_at)}
        self._column_rank = column_rank = {p: k for k, p in enumerate(self._column_at)}
        self._pivots = [ONE if step.pivot == ONE else step.pivot for step in steps] + [ONE] * spare
        self._lower = [[(row_rank[i], v) for i, v in step.multipliers.items()] for step in steps] + [
            []
        ] * spare
        self._upper = [[(column_rank[p], v) for p, v in step.rest.items()] for step in steps] + [[]] * spare
        self._lower_by_row, self._upper_by_column = _transposed(self._lower), _transposed(self._upper)
        block = [{column_rank[p]: v for p, v in row.items()} for row in done.rows.values()]
        self._block = DenseBlock(block, len(steps)) if block else None
        return self._block is None or self._block.is_regular()

    def copy(self) -> "Factors":
        twin = copy.copy(self)
        twin._updates = self._updates.copy()
        return twin

    def solve(self, side: Vector) -> Vector:
        """B⁻¹ side, by position."""
        vector = _sweep({self._row_rank[i]: value for i, value in side.items()}, self._lower, 1)
        if self._block:
            self._block.solve(vector, transposed=False)
        vector = _sweep(vector, self._upper_by_column, -1, self._pivots)
        result = {self._column_at[k]: value for k, value in vector.items()}
        started = perf_counter()
        for position, pivot, rest in self._updates:
            if position in result:
                result[position] = value = result[position] / pivot
                add_multiple(result, -value, rest)
        self._time_in_updates += perf_counter() - started
        return result

    def solve_transposed(self, side: Vector) -> Vector:
        """side B⁻¹, by row."""
        started = perf_counter()
        side = dict(side)
        for position, pivot, rest in reversed(self._updates):
            total = side.pop(position, 0)
            for p in side.keys() & rest.keys():
                total -= side[p] * rest[p]
            if total:
                side[position] = total / pivot
        self._time_in_updates += perf_counter() - started
        vector = _sweep({self._column_rank[p]: v for p, v in side.items()}, self._upper, 1, self._pivots)
        if self._block:
            self._block.solve(vector, transposed=True)
        return {self._row_at[k]: value for k, value in _sweep(vector, self._lower_by_row, -1).items()}

    def replace(self, position: int, solved: Vector) -> None:
        """Put a new column at `position`, given `solved`, which is B⁻¹ times it."""
        self._updates.append((position, solved[position], {p: v for p, v in solved.items() if p != position}))

    @property
    def is_worn(self) -> bool:
        """Whether the updates have cost more than factoring afresh would.

        The clock decides only when to refactor. Arithmetic is exact, so no answer or pivot depends on that.
        """
        return self._time_in_updates > self._time_to_factor
