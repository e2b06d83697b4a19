"""A basis in motion: pivots and edits that keep x, d and the objective up to date, touching only what changes."""

import copy
from collections.abc import Iterable, Mapping

from flint import fmpq

from lptools.exact.numbers import ONE, ZERO, Value, Vector, sign, varies
from lptools.proofs.certificate import BASIC
from lptools.simplex.basis import Basis
from lptools.simplex.basis_history import differences
from lptools.simplex.order import BROKEN, NEVER, Order
from lptools.simplex.scaled import Scaled, is_long, scale_of
from lptools.simplex.standard_form import Problem, add_multiple

FEW_PIVOTS = 12


class Engine(Basis):
    """Costs and bounds may be a + bθ, and `order` then says where on the θ line their signs are read."""

    def __init__(
        self, problem: Problem, states: Iterable[int], order: Order | None = None, suspect: int | None = None
    ) -> None:
        super().__init__(problem.copy(), states)
        problem = self.problem
        self.order = order or Order()
        self.costs_vary = any(map(varies, problem.cost))
        self.x = super().primal_values()
        duals = (self.solve_transposed if self.costs_vary else self.factors.solve_transposed)(
            self.basic_costs
        )
        # The reduced costs, times a positive scale: signs and ratio tests need no more.
        self.d, self._d_scale = self.priced_out(duals, scale_of(duals)), scale_of(duals)
        self.objective = sum(
            (c * x for c, x in zip(problem.cost, self.x, strict=True) if c and x), problem.offset
        )
        self.pivots = 0
        self.suspect = suspect  # the basic variable to try first, if the problem may be infeasible
        self.bounds_vary = any(map(varies, problem.lower)) or any(map(varies, problem.upper))
        self.gaps = self._narrowest_gaps(range(len(self.x)))
        self.infeasible: set[int] = set()  # basic, and beyond a bound
        self.attractive: set[int] = set()  # nonbasic, and worth moving
        self.expiry: dict[int, float] = {}  # for the others: the progress in θ at which they will be
        self._stale = set(range(len(self.x)))

    def primal_values(self) -> list[Value]:
        return self.x

    def reduced_costs(self) -> list[Value]:
        if self._d_scale is not ONE:
            self.d, self._d_scale = [d / self._d_scale for d in self.d], ONE
        return self.d

    def reduced_cost(self, j: int) -> Value:
        return self.d[j] if self._d_scale is ONE else self.d[j] / self._d_scale

    def duals(self) -> list[Value]:
        return [self.reduced_cost(j) for j in range(self.problem.n, len(self.d))]

    def scaled_column(self, j: int) -> Scaled:
        return self.factors.solve(self.problem.columns[j])

    def scaled_row(self, j: int) -> Scaled:
        inverse_row = self.factors.solve_transposed({self.position[j]: ONE})
        return Scaled(self.price(inverse_row), inverse_row.scale)

    def copy(self) -> "Engine":
        twin = copy.copy(self)
        for name, part in vars(self).items():
            if isinstance(part, list | dict | set | bytearray) or name in ("problem", "factors"):
                setattr(twin, name, part.copy())
        return twin

    def rebased(self, states: bytes) -> "Engine":
        """An engine at another basis: this one after a few pivots, or a new one if it would take many."""
        changed = differences(self.states, states)
        entering, leaving = [j for j in changed if not states[j]], {j for j in changed if not self.states[j]}
        if len(entering) > FEW_PIVOTS:
            return Engine(self.problem, states, self.order)
        for j in entering:
            column = self.scaled_column(j)
            leaving.remove(k := next(k for k in leaving if self.position[k] in column))
            self.pivot(j, k, self.problem.resting_state(k, states[k]), column=column)
            self._stale.update(self.basic[position] for position in column)
        self.rest({j: states[j] for j in changed if states[j] != self.states[j]})
        return self

    def _narrowest_gaps(self, among: Iterable[int]) -> dict[int, Value]:
        """Those upper − lower that decide where some pair of bounds crosses."""
        gaps = {}
        last_to_open: dict[int, tuple[fmpq, int, Value]] = {}
        for j in among:
            if (gap := self.problem.gap(j)) is not None:
                if varies(gap):
                    way, score = sign(gap[1]), -gap[0] / abs(gap[1])
                    if way not in last_to_open or score > last_to_open[way][0]:
                        last_to_open[way] = score, j, gap
                elif sign(gap) < 0:
                    gaps[j] = gap
        return gaps | {j: gap for _, j, gap in last_to_open.values()}

    def margins_of(self, j: int) -> list[Value]:
        return self.margins(j, self.d[j] if self.states[j] else self.x[j])

    def review(self) -> None:
        """Bring `infeasible`, `attractive` and `expiry` up to date."""
        expiry_of, expiries, margins_of = self.order.expiry, self.expiry, self.margins_of
        self.infeasible -= self._stale
        self.attractive -= self._stale
        for j in self._stale:
            expiry = NEVER
            for margin in margins_of(j):
                if (own := expiry_of(margin)) < expiry:
                    expiry = own
            if BROKEN < expiry < NEVER:
                expiries[j] = expiry
                continue
            expiries.pop(j, None)
            if expiry == BROKEN:
                (self.attractive if self.states[j] else self.infeasible).add(j)
        self._stale.clear()

    def move_to(self, order: Order) -> None:
        """Read signs somewhere else on the θ line."""
        onward = (
            order.direction == self.order.direction
            and order.direction * (order.point - self.order.point) >= 0
        )
        if onward and (order.beside or not self.order.beside or order.point != self.order.point):
            reached = order.progress
            self._stale.update([j for j, expiry in self.expiry.items() if expiry <= reached])
            self._stale |= self.infeasible | self.attractive
        else:
            self._stale.update(range(len(self.x)))
        self.order = order

    def first_expiry(self, among_basic: bool = False) -> fmpq | None:
        """The exact θ ahead at which a margin of this basis, or only of its feasibility, turns negative."""
        self.review()
        expiries = (
            {j: e for j, e in self.expiry.items() if not self.states[j]} if among_basic else self.expiry
        )
        soonest = min(expiries.values(), default=NEVER)
        margins = [m for j in [j for j, e in expiries.items() if e == soonest] for m in self.margins_of(j)]
        return self.first_root([*margins, *self.gaps.values()])

    def first_root(self, values: Iterable[Value]) -> fmpq | None:
        """Where the first of these values, now ≥ 0, falls to 0."""
        way = self.order.direction
        roots = [-v[0] / v[1] for v in values if varies(v) and way * sign(v[1]) < 0]
        return (min if way > 0 else max)(roots, default=None)

    def _move(self, step: Value, column: Vector, may_break: bool) -> None:
        x, basic = self.x, self.basic
        for position, rate in column.items():
            x[basic[position]] -= step * rate
        if may_break or self.bounds_vary:
            self._stale.update([basic[position] for position in column])

    def rest(self, states: Mapping[int, int]) -> None:
        """Put nonbasic variables at the given bounds."""
        side: Vector = {}
        for j, state in states.items():
            self.states[j] = state = self.problem.resting_state(j, state)
            value = self.problem.resting_value(j, state)
            if step := value - self.x[j]:
                add_multiple(side, step, self.problem.columns[j])
                self.objective += self.reduced_cost(j) * step
                self.x[j] = value
        self._stale.update(states)
        if side:
            self._move(fmpq(1), self.solve(side), may_break=True)

    def set_bounds(self, bounds: Mapping[int, tuple[Value | None, Value | None]]) -> None:
        for j, (lower, upper) in bounds.items():
            self.problem.lower[j], self.problem.upper[j] = lower, upper
            self.bounds_vary = self.bounds_vary or varies(lower) or varies(upper)
        self.gaps = self._narrowest_gaps({*self.gaps, *bounds})
        self._stale.update(bounds)
        self.rest({j: self.states[j] for j in bounds if self.states[j]})

    def set_costs(self, costs: Mapping[int, Value]) -> None:
        side: Vector = {}
        if costs:
            self.reduced_costs()  # takes the scale out of d
        for j, cost in costs.items():
            if change := cost - self.problem.cost[j]:
                self.problem.cost[j] = cost
                self.costs_vary = self.costs_vary or varies(cost)
                self.objective += change * self.x[j]
                if self.states[j]:
                    self.d[j] = self.d[j] + change
                    self._stale.add(j)
                else:
                    side[self.position[j]] = change
        for j, total in self.price(self.solve_transposed(side)).items() if side else ():
            self.d[j] = self.d[j] - total
            self._stale.add(j)

    def _reprice(self, ratio: Value, row: Vector) -> None:
        d = self.d
        if self.costs_vary or not is_long(ratio) or 2 * len(row) < self.problem.n:
            for j, rate in row.items():
                d[j] -= ratio * rate
        else:
            updated = Scaled(((j, value) for j, value in enumerate(d) if value), self._d_scale).less(
                ratio, row
            )
            self.d, self._d_scale = [updated.get(j, ZERO) for j in range(len(d))], updated.scale

    def pivot(
        self, entering: int, leaving: int, state: int, row: Vector | None = None, column: Vector | None = None
    ) -> None:
        """Exchange the two, and leave `leaving` at the bound `state`.

        Pass the row or column on which a ratio test chose the pivot: the signs that it guards need no review.
        """
        guards_costs, guards_values = row is not None, column is not None
        column = self.scaled_column(entering) if column is None else column
        position, x = self.position[leaving], self.x
        target = self.problem.resting_value(leaving, state)
        if step := (x[leaving] - target) / column[position]:
            self._move(step, column, may_break=not guards_values)
            step *= scale_of(column)
            self.objective += self.reduced_cost(entering) * step
            x[entering] = x[entering] + step
        x[leaving] = target
        if self.d[entering]:
            row = self.scaled_row(leaving) if row is None else row
            self._reprice(self.d[entering] / row[entering], {**row, leaving: scale_of(row)})
            if self.costs_vary or not guards_costs:
                self._stale.update(row)
        self._stale.update((entering, leaving))
        self.states[entering], self.states[leaving] = BASIC, state
        self.basic[position] = entering
        self.position[entering] = self.position.pop(leaving)
        self.pivots += 1
        if self.factors.is_worn:
            self.refactor(self.factors.solves)
        else:
            self.factors.replace(position, column)
