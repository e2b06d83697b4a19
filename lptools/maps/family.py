"""A model's problems at every point of the parameters, and what one basis says about them all."""

import random
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from flint import fmpq, fmpq_mat

from lptools.exact.multivariate import affine
from lptools.exact.numbers import ZERO, Value, Vector, coefficients_of
from lptools.model.model import Model
from lptools.proofs.certificate import AT_LOWER, AT_UPPER, AT_ZERO, BASIC
from lptools.simplex.basis import Basis
from lptools.simplex.standard_form import Problem, add_multiple

Line = tuple[fmpq, ...]  # an affine formula: its constant, then its slope in each parameter


class Family:
    """The costs and bounds are affine in the parameters `names`. `seed` chooses how ties are broken."""

    def __init__(self, model: Model, names: Sequence[str], seed: int = 0) -> None:
        self.model, self.names, self.seed = model, tuple(names), seed
        self._problem = problem = Problem.of(model)
        self.zero: Line = (ZERO,) * (1 + len(names))

        def line(entry: Value) -> Any:
            if entry is None:
                return None
            constant, slopes = coefficients_of(entry, names)
            return (constant, *slopes)

        self.cost, self.lower, self.upper = (
            list(map(line, entries)) for entries in (problem.cost, problem.lower, problem.upper)
        )
        self.offset = line(problem.offset)
        self.fixed = [low is not None and low == up for low, up in zip(self.lower, self.upper, strict=True)]

    def __reduce__(self) -> tuple[Any, ...]:
        return Family, (self.model, self.names, self.seed)

    def _weights(self) -> list[fmpq]:
        draw = random.Random(self.seed)
        return [1 + fmpq(draw.getrandbits(30), 2**30) for _ in range(3 * len(self.cost))]

    @cached_property
    def _data(self) -> fmpq_mat:
        """The costs, lower and upper bounds as rows, with a last column that perturbs them.

        It widens the bounds, which keeps a problem feasible, and charges for leaving them, which keeps it bounded.
        """
        ways = [
            [0 if fixed else (low is not None) or -(up is not None) for fixed, low, up in self._limits()],
            [-(not fixed) for fixed in self.fixed],
            [+(not fixed) for fixed in self.fixed],
        ]
        lines = (*self.cost, *self.lower, *self.upper)
        rows = zip(lines, (way for part in ways for way in part), self._weights(), strict=True)
        entries = [v for line, way, weight in rows for v in (*(line or self.zero), int(way) * weight)]
        return fmpq_mat(len(lines), len(self.zero) + 1, entries)

    def _limits(self) -> Any:
        return zip(self.fixed, self.lower, self.upper, strict=True)

    def at(self, point: Sequence[fmpq], perturbation: fmpq = ZERO) -> Problem:
        size = len(self.cost)
        values = (self._data * fmpq_mat(len(point) + 2, 1, [1, *point, perturbation])).entries()
        lower, upper = (
            [None if line is None else value for line, value in zip(lines, values[start:], strict=False)]
            for lines, start in ((self.lower, size), (self.upper, 2 * size))
        )
        return replace(self._problem, cost=values[:size], lower=lower, upper=upper, offset=ZERO)

    @cached_property
    def _origin(self) -> Problem:
        return self.at(self.zero[1:])

    def basis(self, states: bytes) -> Basis:
        return Basis(self._origin, states)

    def _lines(self, layers: list[Vector], keys: Sequence[int]) -> list[Line]:
        return list(zip(*([layer.get(k, ZERO) for k in keys] for layer in layers), strict=True))

    def values(self, basis: Basis) -> list[Line]:
        """Every variable's formula, the rows' activities included."""
        resting = {AT_LOWER: self.lower, AT_UPPER: self.upper}
        x = [resting[state][j] if state in resting else self.zero for j, state in enumerate(basis.states)]
        sides: list[Vector] = [{} for _ in self.zero]
        for j, line in enumerate(x):
            if line != self.zero:
                for side, value in zip(sides, line, strict=True):
                    if value:
                        add_multiple(side, -value, self._problem.columns[j])
        solved = [basis.solve(side) if side else side for side in sides]
        for j, line in zip(basis.basic, self._lines(solved, range(len(basis.basic))), strict=True):
            x[j] = line
        return x

    def _dual_layers(self, basis: Basis) -> list[Vector]:
        costs = [self.cost[j] for j in basis.basic]
        sides = [{p: line[k] for p, line in enumerate(costs) if line[k]} for k in range(len(self.zero))]
        return [basis.solve_transposed(side) if side else side for side in sides]

    def duals(self, basis: Basis) -> list[Value]:
        """In the model's sense."""
        lines = self._lines(self._dual_layers(basis), range(len(self.model.rows)))
        return [affine(line) * self._problem.sense for line in lines]

    def objective(self, x: list[Line]) -> Value:
        """In the model's sense. It is quadratic where both a cost and its variable move."""
        pairs = zip(self.cost, x, strict=True)
        terms = (affine(cost) * affine(value) for cost, value in pairs if cost != self.zero != value)
        return sum(terms, affine(self.offset)) * self._problem.sense

    def margins(self, basis: Basis, x: list[Line]) -> tuple[list[Line], bytes]:
        """What must be ≥ 0 for the basis to be optimal; and the plan, which says at which bound each x_j stays.

        Two bases have the same formulas for x exactly when they have the same plan.
        """
        prices = [basis.price(layer) if layer else layer for layer in self._dual_layers(basis)]
        priced = self._lines(prices, range(len(x)))
        margins, plan = [], bytearray(basis.states)
        for j, (fixed, lower, upper) in enumerate(self._limits()):
            state = plan[j]
            if state == BASIC:
                for side, above, below in ((AT_LOWER, x[j], lower), (AT_UPPER, upper, x[j])):
                    if above == below:
                        plan[j] = side
                    elif above and below:
                        margins.append(_difference(above, below))
            elif not fixed:
                if state != AT_UPPER:
                    margins.append(_difference(self.cost[j], priced[j]))
                if state != AT_LOWER:
                    margins.append(_difference(priced[j], self.cost[j]))
                if state != AT_ZERO and lower and upper:
                    margins.append(_difference(upper, lower))
            if fixed:
                plan[j] = AT_LOWER
        return margins, bytes(plan)


def _difference(one: Line, other: Line) -> Line:
    return tuple([a - b if b else a for a, b in zip(one, other, strict=True)])
