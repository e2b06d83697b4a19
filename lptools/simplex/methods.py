"""The bounded-variable primal and dual simplex methods, from any basis."""

from collections.abc import Callable, Iterable

from lptools.exact.algebraic import value_at
from lptools.exact.numbers import Value, Vector, sign
from lptools.proofs.certificate import AT_LOWER, AT_UPPER, AT_ZERO, Outcome, Status
from lptools.simplex.engine import Engine
from lptools.simplex.scaled import scale_of

OPTIMAL = Outcome(Status.OPTIMAL)
Tick = Callable[[], None] | None


class _Rule:
    """Greedy, until a basis recurs while the objective stands still; then Bland's least index, until it moves."""

    def __init__(self, engine: Engine, tick: Tick) -> None:
        self._engine, self._tick = engine, tick
        self._objective = self._level()
        self._seen: set[int] = set()
        self.careful = False

    def _level(self) -> Value:
        objective, order = self._engine.objective, self._engine.order
        return objective if order.beside else value_at(objective, order.point)

    def choose(self, candidates: Iterable[int], value: Callable[[int], Value]) -> int:
        ordered = sorted(candidates)
        if self.careful or len(ordered) == 1:
            return ordered[0]
        return self._engine.order.largest({j: value(j) for j in ordered})

    def note_pivot(self) -> None:
        engine = self._engine
        if (level := self._level()) != self._objective:
            self._objective, self.careful = level, False
            self._seen.clear()
        else:
            # A false match only brings Bland's rule in early. Python's hash of integers is the same on every run.
            key = hash(int.from_bytes(engine.states))
            self.careful = self.careful or key in self._seen
            self._seen.add(key)
        engine.review()
        if self._tick:
            self._tick()


def violation(engine: Engine, j: int) -> tuple[int, Value]:
    """The side on which basic variable j is beyond its bound, and by how much."""
    lower = engine.problem.lower[j]
    if lower is not None and engine.order.sign(shortfall := lower - engine.x[j]) > 0:
        return -1, shortfall
    return 1, engine.x[j] - engine.problem.upper[j]


def _able_to_enter(engine: Engine, row: Vector, side: int) -> dict[int, tuple[Value, Value]]:
    """Who can bring the basic variable with this row back from `side`: each one's reduced cost, and its rate."""
    states, d, is_fixed = engine.states, engine.d, engine.problem.is_fixed
    candidates = {}
    for j, rate in row.items():
        state, must_rise = states[j], sign(rate) == side
        if (state == AT_ZERO or must_rise == (state == AT_LOWER)) and not is_fixed(j):
            candidates[j] = (d[j], rate)
    return candidates


def entering_candidates(engine: Engine, row: Vector, side: int) -> list[int]:
    """The dual ratio test."""
    return engine.order.least_ratios(_able_to_enter(engine, row, side))


def leaving_candidates(engine: Engine, entering: int, way: int, column: Vector) -> dict[int, int]:
    """The primal ratio test: who meets a bound first, and which, as `entering` moves. It may be `entering`."""
    lower, upper, x = engine.problem.lower, engine.problem.upper, engine.x
    rates = [(engine.basic[position], rate) for position, rate in column.items()] + [
        (entering, -scale_of(column))
    ]
    candidates, bound = {}, {}
    for j, rate in rates:
        if sign(rate) == way:
            if lower[j] is not None:
                candidates[j], bound[j] = (x[j] - lower[j] if lower[j] else x[j], rate), AT_LOWER
        elif upper[j] is not None:
            candidates[j], bound[j] = (upper[j] - x[j], rate), AT_UPPER
    return {j: bound[j] for j in engine.order.least_ratios(candidates)}


def dual_simplex(engine: Engine, tick: Tick = None) -> Outcome:
    """From a basis whose reduced costs are right, drive out the bound violations."""
    rule = _Rule(engine, tick)
    while engine.infeasible:
        leaving = rule.choose(engine.infeasible, lambda j: violation(engine, j)[1])
        side, _ = violation(engine, leaving)
        row = engine.scaled_row(leaving)
        ties = entering_candidates(engine, row, side)
        if not ties:
            return Outcome(Status.INFEASIBLE, leaving, side)
        entering = rule.choose(ties, row.__getitem__)
        engine.pivot(entering, leaving, AT_LOWER if side < 0 else AT_UPPER, row=row)
        rule.note_pivot()
    return OPTIMAL


def primal_simplex(engine: Engine, tick: Tick = None) -> Outcome:
    """From a feasible basis, improve the objective."""
    rule = _Rule(engine, tick)
    while engine.attractive:
        entering = rule.choose(engine.attractive, engine.d.__getitem__)
        way = -engine.order.sign(engine.d[entering])
        column = engine.scaled_column(entering)
        ties = leaving_candidates(engine, entering, way, column)
        if not ties:
            return Outcome(Status.UNBOUNDED, entering, way)
        if entering in ties:
            engine.rest({entering: ties[entering]})
        else:
            leaving = rule.choose(ties, {j: column[engine.position[j]] for j in ties}.__getitem__)
            engine.pivot(entering, leaving, ties[leaving], column=column)
        rule.note_pivot()
    return OPTIMAL


def optimize(engine: Engine, tick: Tick = None) -> Outcome:
    """Solve from wherever the engine stands, with no artificial variables."""
    for j, gap in engine.gaps.items():
        if engine.order.sign(gap) < 0:
            return Outcome(Status.INFEASIBLE, j)
    engine.review()
    if (suspect := engine.suspect) is not None and suspect in engine.infeasible:
        engine.suspect, (side, _) = None, violation(engine, suspect)
        if not _able_to_enter(engine, engine.scaled_row(suspect), side):
            return Outcome(Status.INFEASIBLE, suspect, side)
    if engine.infeasible:
        # Make the basis dual feasible: send boxed variables to their other bound, and bend the others' costs.
        problem = engine.problem
        boxed = {
            j for j in engine.attractive if problem.lower[j] is not None and problem.upper[j] is not None
        }
        true_costs = {j: problem.cost[j] for j in engine.attractive - boxed}
        engine.rest({j: AT_LOWER + AT_UPPER - engine.states[j] for j in boxed})
        bend = {j: engine.reduced_cost(j) * (1 if engine.states[j] == AT_ZERO else 2) for j in true_costs}
        engine.set_costs({j: cost - bend[j] for j, cost in true_costs.items()})
        engine.review()
        outcome = dual_simplex(engine, tick)
        engine.set_costs(true_costs)
        engine.review()
        if outcome.status is Status.INFEASIBLE:
            return outcome
    return primal_simplex(engine, tick)
