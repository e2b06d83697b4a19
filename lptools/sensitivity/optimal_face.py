"""The optimal face of a solved model: which limits hold on all of it, and which lines it contains."""

from collections.abc import Iterator

from lptools.exact.numbers import ONE, ZERO, Value, Vector, sign
from lptools.proofs.certificate import AT_LOWER, AT_UPPER, AT_ZERO, Status
from lptools.simplex.engine import Engine
from lptools.simplex.methods import Tick, leaving_candidates, primal_simplex


class _LeftTheVertex(Exception):
    """Stops a search whose only question is whether x can move."""


def edge(engine: Engine, j: int, way: int, column: Vector) -> Vector:
    """How fast each variable changes as the nonbasic x_j moves one `way`."""
    return {engine.basic[position]: -way * rate for position, rate in column.items()} | {j: way * ONE}


def movable(engine: Engine) -> list[int]:
    return [j for j, state in enumerate(engine.states) if state and not engine.problem.is_fixed(j)]


def limit_met(engine: Engine, j: int, value: Value) -> int:
    """AT_LOWER or AT_UPPER if x_j would stand on that limit at this value, and otherwise 0."""
    lower, upper = engine.problem.lower[j], engine.problem.upper[j]
    if lower is not None and value == lower:
        return AT_LOWER
    return AT_UPPER if upper is not None and value == upper else 0


def _pin(engine: Engine, variables: list[int]) -> None:
    engine.set_bounds({j: (engine.x[j], engine.x[j]) for j in variables})


class Face:
    """A point is optimal exactly if it is feasible and no variable with a reduced cost has left its limit."""

    def __init__(self, optimal: Engine, tick: Tick = None) -> None:
        self.engine = engine = optimal.copy()
        self._tick = tick
        _pin(engine, [j for j, d in enumerate(engine.d) if d])
        engine.set_costs({j: ZERO for j, cost in enumerate(engine.problem.cost) if cost})
        self.lines = list(self._settle_free_variables())
        self._at_start = engine.x == optimal.x

    def _settle_free_variables(self) -> Iterator[Vector]:
        """Make each free variable basic. One that no limit stops spans a line, and is pinned at 0."""
        engine = self.engine
        for j in [j for j, state in enumerate(engine.states) if state == AT_ZERO]:
            column = engine.column(j)
            if ties := leaving_candidates(engine, j, 1, column) or leaving_candidates(engine, j, -1, column):
                engine.pivot(j, *min(ties.items()), column=column)
            else:
                yield edge(engine, j, 1, column)
                _pin(engine, [j])

    def _tight(self) -> dict[int, int]:
        """The variables that stand on a limit without being fixed, each with the way that it could leave."""
        engine = self.engine
        limits = {
            j: limit_met(engine, j, x) for j, x in enumerate(engine.x) if not engine.problem.is_fixed(j)
        }
        return {j: 1 if limit == AT_LOWER else -1 for j, limit in limits.items() if limit}

    def is_one_point(self) -> bool:
        """Whether the nonbasic variables' summed distance from their limits has the maximum 0."""
        if self.lines or not self._at_start:
            return False
        probe = self.engine.copy()
        probe.set_costs({j: -ONE if probe.states[j] == AT_LOWER else ONE for j in movable(probe)})
        probe.review()
        before = probe.objective

        def watch() -> None:
            if probe.objective != before:
                raise _LeftTheVertex
            if self._tick:
                self._tick()

        try:
            return primal_simplex(probe, watch).status is Status.OPTIMAL
        except _LeftTheVertex:
            return False

    def _never_moving(self) -> list[int]:
        """The variables that stand on a limit all over the face."""
        probe, tight, start = self.engine.copy(), self._tight(), self.engine.x
        while tight:
            probe.set_costs({j: -tight.get(j, 0) * ONE for j in range(len(start))})
            probe.review()
            status, entering, way = primal_simplex(probe, self._tick)
            ray = edge(probe, entering, way, probe.column(entering)) if status is Status.UNBOUNDED else {}
            moved = {j for j in tight if probe.x[j] != start[j] or sign(ray.get(j, ZERO))}
            if not moved:
                break
            tight = {j: way for j, way in tight.items() if j not in moved}
        return list(tight)

    def reduced(self) -> Engine:
        """An engine at a vertex, with one movable nonbasic variable for each dimension of the face.

        Hidden equalities would give every vertex a crowd of bases, so they are fixed and made nonbasic.
        """
        engine = self.engine.copy()
        _pin(engine, self._never_moving())
        for j in movable(engine):
            column = engine.column(j)
            fixed = (k for position in column if engine.problem.is_fixed(k := engine.basic[position]))
            if (leaving := min(fixed, default=None)) is not None:
                engine.pivot(j, leaving, AT_LOWER, column=column)
        return engine
