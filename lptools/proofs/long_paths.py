"""Proving the optimal stretches of a large model's path, at a cost that follows what changes between them.

x and d arrive as sums of vectors over all variables and rows, most of which recur from one stretch to the next.
Each vector is copied, and multiplied by the model's own matrix, once. Any sum of them then satisfies the equations,
so only signs are left to prove: by floats with rigorous bounds where those suffice, and otherwise exactly.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

from flint import fmpq

from lptools.exact.enclosures import Balls, Limits, Margins, enclose, variables_in
from lptools.exact.numbers import ONE, THETA, ZERO, Value, Vector
from lptools.exact.ratio import Ratio
from lptools.exact.span import Span
from lptools.exact.vectors import NOTHING, AffineVector, Combination, Scaled, by_power
from lptools.model.model import Model
from lptools.proofs.checker import Signs, require


class _Checked(NamedTuple):
    handed: Scaled  # kept alive, so that its id stays its own
    vector: Scaled
    cost: Value = ZERO


def _sum_of_lines(
    weights: Iterable[tuple[int, fmpq]], lines: Sequence[Mapping[int, Value]], total: Vector
) -> Vector:
    for k, weight in weights:
        for place, entry in lines[k].items():
            total[place] = total[place] + weight * entry if place in total else weight * entry
    return total


class OptimalityChecker:
    """For a continuous model with a constant matrix. As in the simplex, Ax − s = 0 and the costs are minimised."""

    def __init__(self, model: Model) -> None:
        self._model, self._n, self._size = model, len(model.columns), len(model.parts)
        self._sense = -1 if model.maximize else 1
        self._columns = [column.entries for column in model.columns]
        self._costs = {j: self._sense * column.cost for j, column in enumerate(model.columns) if column.cost}
        self._costs_by_power = by_power(self._costs.items())
        self._parts = model.parts
        self._limits = Limits([part.lower for part in self._parts], [part.upper for part in self._parts])
        self._solutions: dict[int, _Checked] = {}  # those of the last stretch, by id
        self._rows: dict[int, _Checked] = {}
        self._base_x: list[_Checked] = [_Checked(NOTHING, NOTHING)] * 2  # by power of θ
        self._base_d: list[_Checked | None] = [None, None]
        self._rooms: list[Balls | None] = [None, None]

    def _copy(self, handed: Scaled) -> Scaled:
        vector = Scaled(handed, handed.scale)
        rational = {type(vector.scale), *map(type, vector.values())} == {fmpq} and vector.scale
        inside = not vector or 0 <= min(vector) <= max(vector) < self._size
        require(rational and inside, "a vector is not a rational number for each variable")
        return vector

    def _cost_of_solution(self, x: Scaled) -> Value:
        """Prove Ax = s."""
        n, costs = self._n, self._costs
        slacks = {j - n: -value for j, value in x.items() if j >= n}
        residual = _sum_of_lines((entry for entry in x.items() if entry[0] < n), self._columns, slacks)
        require(not any(residual.values()), "x does not give the rows' activities")
        return sum((costs[j] * x[j] for j in x.keys() & costs.keys()), ZERO) / x.scale

    def _solution(self, handed: Scaled) -> _Checked:
        vector = self._copy(handed)
        return _Checked(handed, vector, self._cost_of_solution(vector))

    def _row(self, handed: Scaled, costs: Vector | None = None) -> _Checked:
        """Prove d = costs − yA, where y is d's part for the rows."""
        n, d = self._n, self._copy(handed)
        residual = {j: value for j, value in d.items() if j < n}
        for j, cost in (costs or {}).items():
            residual[j] = residual.get(j, ZERO) - cost * d.scale
        _sum_of_lines(((j - n, y) for j, y in d.items() if j >= n), self._model.row_entries, residual)
        require(not any(residual.values()), "the duals do not give the reduced costs")
        return _Checked(handed, d)

    def _next_base_x(self, last: _Checked, handed: Scaled) -> _Checked:
        """A bound flip changes few entries, and then only the change needs checking."""
        new, old = self._copy(handed), last.vector
        changed = [j for j, value in new.items() if old.get(j) is not value] + list(old.keys() - new.keys())
        if new.scale != old.scale or 2 * len(changed) > len(new):
            return _Checked(handed, new, self._cost_of_solution(new))
        step = Scaled({j: new.get(j, ZERO) - old.get(j, ZERO) for j in changed}, new.scale)
        new.floats = old.floats and old.floats.updated(new, changed)
        return _Checked(handed, new, last.cost + self._cost_of_solution(step))

    def _terms(
        self, parts: list[Combination], known: dict[int, _Checked], check: Callable[[Scaled], _Checked]
    ) -> list[list[tuple[fmpq, _Checked]]]:
        """Each part's terms with our own vectors. Those that have fallen out of use are forgotten."""
        used = {id(vector): vector for part in parts for _, vector in part.terms}
        if len(known) > 2 * len(used) + len(self._model.rows) ** 0.5:
            for key in known.keys() - used.keys():
                del known[key]
        for key in used.keys() - known.keys():
            known[key] = check(used[key])
        for part in parts:
            rational = {type(part.denominator), *(type(weight) for weight, _ in part.terms)} == {fmpq}
            require(rational and part.denominator, "a multiple is not a rational number")
        return [[(weight, known[id(vector)]) for weight, vector in part.terms] for part in parts]

    def _own_x(self, handed: AffineVector) -> tuple[AffineVector, Margins, Value]:
        """Our copy of x, its rooms within the limits, and its cost."""
        parts = [*handed.parts, Combination(NOTHING)][: 2 if self._limits.vary else len(handed.parts)]
        own, rooms, cost = [], [], ZERO
        for power, terms in enumerate(self._terms(parts, self._solutions, self._solution)):
            part, base, room = parts[power], self._base_x[power], self._rooms[power]
            if part.base is not base.handed or room is None:
                base = self._base_x[power] = self._next_base_x(base, part.base)
                room = self._rooms[power] = self._limits.rooms(base.vector, power)
            own.append(Combination(base.vector, [(w, term.vector) for w, term in terms], part.denominator))
            rooms.append(enclose(own[-1], self._size, room))
            total = base.cost + sum((w * term.cost for w, term in terms), ZERO) / part.denominator
            cost += THETA * total if power else total
        return AffineVector(self._size, *own), Margins(*rooms), cost

    def _own_d(self, handed: AffineVector) -> AffineVector:
        own = []
        for power, terms in enumerate(self._terms(handed.parts, self._rows, self._row)):
            part, base = handed.parts[power], self._base_d[power]
            if base is None or part.base is not base.handed:
                base = self._base_d[power] = self._row(part.base, self._costs_by_power[power])
            own.append(Combination(base.vector, [(w, term.vector) for w, term in terms], part.denominator))
        require(len(own) > 1 or not self._costs_by_power[1], "the reduced costs leave out θ")
        return AffineVector(self._size, *own)

    def prove(self, span: Span, x: AffineVector, d: AffineVector, objective: Ratio) -> AffineVector:
        """x is feasible and gives the objective, and is optimal by complementary slackness with d; or raise.

        The span's finite ends are rational. Returns the x that was proven.
        """
        (x, rooms, cost), d, signs = self._own_x(x), self._own_d(d), Signs(span)
        value = self._sense * cost + self._model.offset
        require(
            signs.zero(value * objective.denominator - objective.numerator), "the objective is not that of x"
        )
        pressures, finite = Margins.about_zero(d), self._limits.finite
        within = ~finite | rooms.hold(span.low) & rooms.hold(span.high)
        # d may be positive only at a lower limit, and negative only at an upper one.
        complementary = finite & rooms.is_zero | (pressures.hold(span.low) & pressures.hold(span.high))[::-1]
        x.work_out(doubtful := variables_in(~within))
        for j in doubtful:
            fits = all(room is None or signs.nonnegative(room) for room in self._rooms_of(j, x))
            require(fits, f"{self._parts[j].name!r} is beyond a limit")
        d.work_out(doubtful := variables_in(~complementary))
        x.work_out(doubtful := [j for j in doubtful if d[j]])
        for j in doubtful:
            for way, room in zip((-ONE, ONE), self._rooms_of(j, x), strict=True):
                allowed = (room is not None and signs.zero(room)) or signs.nonnegative(way * d[j])
                require(allowed, f"the multiplier of {self._parts[j].name!r} has the wrong sign")
        return x

    def _rooms_of(self, j: int, x: AffineVector) -> tuple[Value | None, Value | None]:
        lower, upper = self._parts[j].lower, self._parts[j].upper
        return None if lower is None else x[j] - lower, None if upper is None else upper - x[j]
