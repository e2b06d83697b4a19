"""The optimal face of a solved linear program: the limits that hold on all of it, and each variable's range."""

import math
from collections.abc import Sequence
from functools import cached_property

from lptools.exact.numbers import ONE, ZERO, Value, Vector
from lptools.exact.span import Span
from lptools.model.model import Model
from lptools.model.objectives import with_costs
from lptools.proofs import optimal_set
from lptools.proofs.certificate import BASIC, Outcome, Status
from lptools.proofs.checker import Checker, require
from lptools.proofs.optimal_set import activity_changes, dimension, support, with_activities, with_limits
from lptools.proofs.rank import rank
from lptools.proofs.solution import Solution
from lptools.sensitivity.vertices import directions
from lptools.simplex.engine import Engine
from lptools.simplex.methods import optimize
from lptools.simplex.standard_form import Problem
from lptools.solving.solve import solve

Points = Sequence[list[Value]]


class Face:
    """`model` has no objective, its feasible points are the optima, and each of its inequalities can be slack."""

    def __init__(self, solution: Solution, progress: bool | None) -> None:
        self._solution, self._x = solution, solution.certificate.x or []
        self._escape = solve(self._question()[1], progress=progress)
        self.model = self._answer()
        self._goal = self._solves = 0

    def _question(self) -> tuple[Model, Model, list[int]]:
        face = optimal_set.optimal_face(self._solution.model, self._x, self._solution.certificate.y or [])
        return face, *optimal_set.escape_model(face, self._x)

    def _answer(self) -> Model:
        face, escape, places = self._question()
        require(self._escape.model == escape and self._escape.status == "optimal", "the face is not proven")
        values, left = with_activities(face, self._x), (self._escape.certificate.x or [])[len(self._x) :]
        return with_limits(face, ((k, (values[k],) * 2) for k, t in zip(places, left, strict=True) if not t))

    def verify(self, solution: Solution) -> None:
        require(solution is self._solution, "the face is that of another solution")
        self._escape.verify()
        require(self.model == self._answer(), "the face is not that of its proof")
        parts, n, count = self.model.parts, len(self._x), len(self._directions)
        for direction in self._directions:
            moves = activity_changes(self.model, {j: rate for j, rate in direction.items() if j < n})
            loose = all(parts[k].lower is None or parts[k].lower != parts[k].upper for k in direction)
            require(loose and moves == direction, "a direction leaves the face")
        spans = rank(self._directions) == count and dimension(self.model, self._movable, count) == count
        require(
            spans and self._moving == set().union(*self._directions), "a variable is wrongly held constant"
        )

    @cached_property
    def _directions(self) -> list[Vector]:
        return directions(self.engine())

    @cached_property
    def _moving(self) -> set[int]:
        """The places that are not constant on the face."""
        return set().union(*self._directions)

    @cached_property
    def _movable(self) -> list[int]:
        return [
            k for k, part in enumerate(self.model.parts) if part.lower is None or part.lower != part.upper
        ]

    @cached_property
    def _edges(self) -> int:
        states = self._solution.states or b""
        return sum(states[k] != BASIC for k in self._movable)

    def is_one_point(self) -> bool:
        return not self._escape.exact_objective and not dimension(self.model, self._movable)

    def engine(self) -> Engine:
        """A new engine at the solution's basis."""
        return Engine(Problem.of(self.model), self._solution.states or b"")

    @cached_property
    def _sweeper(self) -> Engine:
        return self.engine()

    def _minimize(self, j: int, cost: Value) -> Outcome:
        """Continue from the last variable's basis."""
        goal, self._goal = self._goal, j
        self._sweeper.set_costs({goal: ZERO} | {j: cost})
        return optimize(self._sweeper)

    def end(self, j: int, way: int) -> Value:
        """The least (`way` −1) or greatest (1) optimal value of x_j."""
        column, engine = self.model.columns[j], self._sweeper
        bound = column.lower if way < 0 else column.upper
        if bound is not None and bound in (self._x[j], engine.x[j]):
            return bound
        # Finding every constant variable takes a solve for each edge, so it waits until ranges have cost as much.
        self._solves += 1
        if self._solves > self._edges and j not in self._moving:
            return self._x[j]
        if self._minimize(j, -way * ONE).status is Status.UNBOUNDED:
            return way * math.inf
        return engine.x[j]

    def verify_end(self, j: int, way: int, claimed: Value) -> None:
        column = self.model.columns[j]
        bound = column.lower if way < 0 else column.upper
        if claimed == self._x[j] and (claimed == bound or j not in self._moving):
            return
        proof = self._sweeper.certificate(self._minimize(j, -way * ONE))
        Checker(with_costs(self.model, {j: -way * ONE}), Span.point(ZERO)).check(proof)
        proven = way * math.inf if proof.status is Status.UNBOUNDED else (proof.x or [])[j]
        require(proven == claimed, f"the range of {column.name!r} is wrong")

    def verify_listing(self, vertices: Points, rays: Points, complete: bool) -> None:
        """Each is optimal, extreme and listed once; and if `complete`, none is missing."""
        model, parts, start = self.model, self.model.parts, with_activities(self.model, self._x)
        sides = [(k, *side) for k in self._moving for side in ((parts[k].lower, 1), (parts[k].upper, -1))]
        limits = [(k, limit, way) for k, limit, way in sides if limit is not None]
        lines = dimension(model, self._moving - {k for k, _, _ in limits})
        steps = [
            {j: a - b for j, (a, b) in enumerate(zip(x, self._x, strict=True)) if a != b} for x in vertices
        ]
        steps += [{j: rate for j, rate in enumerate(ray) if rate} for ray in rays]
        slacks = []  # for each, 1 if it is a vertex and 0 if a ray, and the room that each inequality leaves
        for step, scale in zip(steps, [ONE] * len(vertices) + [ZERO] * len(rays), strict=True):
            moves = activity_changes(model, step)
            room = [way * (moves.get(k, ZERO) + scale * (start[k] - limit)) for k, limit, way in limits]
            optimal = moves.keys() <= self._moving and all(left >= 0 for left in room)
            require(optimal and (scale or step), "a vertex or a ray is not optimal")
            slacks.append([scale, *room])
            tight = {k for (k, _, _), left in zip(limits, room, strict=True) if not left}
            least = lines + (not scale and any(room))
            require(
                dimension(model, self._moving - tight, least) == least, "a vertex or a ray is not extreme"
            )
        supports = list(filter(None, map(support, slacks)))
        require(len(set(supports)) == len(supports), "a vertex or a ray is listed twice")
        if complete:
            along = [step for step, room in zip(steps, slacks, strict=True) if not any(room)]
            both_ways = all({j: -rate for j, rate in step.items()} in along for step in along)
            require(both_ways and rank(along, lines) == lines, "a line is missing")
            spanned = rank(map(dict, map(enumerate, slacks)), most := len(self._directions) - lines + 1)
            whole = spanned == most and optimal_set.extreme_supports(slacks) == set(supports)
            require(whole, "a vertex or a ray is missing")
