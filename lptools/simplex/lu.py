"""The basis matrix in factored form: an exact sparse LU, and product-form updates."""

import copy
from collections.abc import Sequence
from heapq import heapify, heappop, heappush
from time import perf_counter

from flint import fmpq

from lptools.exact.numbers import ONE, ZERO, Value, Vector
from lptools.simplex.dense import DenseBlock
from lptools.simplex.elimination import Elimination
from lptools.simplex.products import DenseLines
from lptools.simplex.scaled import Scaled, cleared, is_long, scale_of

# In one sweep. Unrelated blocks have unrelated denominators, whose product would be far too long.
RESCALES = 2


class SingularBasis(Exception):
    """The columns at `dependent` add nothing to the others, which leave the rows `uncovered`."""

    def __init__(self, dependent: list[int], uncovered: list[int]) -> None:
        self.dependent, self.uncovered = dependent, uncovered


def _transposed(links: list[Vector]) -> list[Vector]:
    result: list[Vector] = [{} for _ in links]
    for k, targets in enumerate(links):
        for target, value in targets.items():
            result[target][k] = value
    return result


def _renumbered(vector: Scaled, numbers: Sequence[int] | dict[int, int]) -> Scaled:
    return Scaled({numbers[k]: value for k, value in vector.items()}, vector.scale)


def _sweep(vector: Scaled, links: list[Vector], step: int, pivots: list[Value] | None = None) -> Scaled:
    """Solve with a triangle, upwards or downwards by `step`, visiting only what the vector reaches."""
    pending, scale = dict(vector), vector.scale
    waiting = [step * k for k in pending]
    heapify(waiting)
    result: Vector = {}
    rescales = RESCALES if step < 0 else 0  # only the way down gives final values
    while waiting:
        k = step * heappop(waiting)
        if value := pending.pop(k):
            result[k] = value = value if pivots is None or pivots[k] is ONE else value / pivots[k]
            if rescales and links[k] and is_long(value):
                rescales, factor = rescales - 1, fmpq(value.q)
                pending, result = ({j: v * factor for j, v in part.items()} for part in (pending, result))
                value, scale = result[k], scale * factor
            for target, factor in links[k].items():
                if target in pending:
                    pending[target] -= factor * value
                else:
                    pending[target] = -factor * value
                    heappush(waiting, step * target)
    return Scaled(result, scale)


class Factors:
    """Solves with B and with its transpose. Columns of B are known by their position."""

    def __init__(
        self, columns: Sequence[Vector], height: int, rational: bool = True, expected_solves: int = 0
    ) -> None:
        started = perf_counter()
        if not self._factor(Elimination(columns, height, allow_dense=rational)):
            self._factor(Elimination(columns, height, allow_dense=False))
        if self._block:
            self._block.expect(expected_solves)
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
        unlinked: list[Vector] = [{}] * spare
        self._lower = [{row_rank[i]: v for i, v in step.multipliers.items()} for step in steps] + unlinked
        self._upper = [{column_rank[p]: v for p, v in step.rest.items()} for step in steps] + unlinked
        self._lower_by_row, self._upper_by_column = _transposed(self._lower), _transposed(self._upper)
        block = [{column_rank[p]: v for p, v in row.items()} for row in done.rows.values()]
        self._block = DenseBlock(block, len(steps)) if block else None
        # The part of U above the block.
        self._border = DenseLines.if_dense(self._upper_by_column[len(steps) :], len(steps))
        if self._border:
            self._upper_by_column[len(steps) :] = unlinked
        return self._block is None or self._block.is_regular()

    def copy(self) -> "Factors":
        twin = copy.copy(self)
        twin._updates = self._updates.copy()
        return twin

    def solve(self, side: Vector) -> Scaled:
        """B⁻¹ side, by position."""
        vector = _sweep(_renumbered(cleared(side), self._row_rank), self._lower, 1)
        if self._block:
            vector = self._block.solve(vector, transposed=False)
            if self._border:
                for k, amount in enumerate(
                    self._border.combined([vector.get(k, ZERO) for k in self._block.places])
                ):
                    vector[k] = vector.get(k, ZERO) - amount
        result = _renumbered(_sweep(vector, self._upper_by_column, -1, self._pivots), self._column_at)
        started = perf_counter()
        for position, pivot, eta in self._updates:
            if position in result:
                result = result.less(result.pop(position) / pivot, eta)
        self._time_in_updates += perf_counter() - started
        return result

    def solve_transposed(self, side: Vector) -> Scaled:
        """side B⁻¹, by row."""
        started = perf_counter()
        side = dict(side)
        for position, pivot, eta in reversed(self._updates):
            total = sum(side[p] * eta[p] for p in side.keys() & eta.keys())
            side.pop(position, None)
            if total:
                side[position] = -total / pivot
        self._time_in_updates += perf_counter() - started
        start = _renumbered(cleared(side), self._column_rank)
        vector = _sweep(start, self._upper, 1, self._pivots)
        if self._block:
            vector = self._block.solve(vector, transposed=True)
        result = _renumbered(_sweep(vector, self._lower_by_row, -1), self._row_at)
        return result if start.scale is ONE else result.reduced()

    def replace(self, position: int, solved: Vector) -> None:
        """Put a new column at `position`, given `solved`, which is B⁻¹ times it."""
        self._updates.append((position, solved[position], {**solved, position: -scale_of(solved)}))

    @property
    def solves(self) -> int:
        """About how many these factors have served."""
        return 2 * len(self._updates)

    @property
    def is_worn(self) -> bool:
        """Whether the updates have cost more than factoring afresh would.

        The clock decides only when to refactor. Arithmetic is exact, so no answer or pivot depends on that.
        """
        return self._time_in_updates > self._time_to_factor
