"""The optimal face of a solved linear program: the limits that hold on all of it, and each variable's range."""

import math
from collections.abc import Sequence
from functools import cached_property

from flint import fmpq_mat

from lptools.exact.numbers import ONE, ZERO, Value
from lptools.exact.span import Span
from lptools.model.model import Model
from lptools.model.objectives import with_costs
from lptools.proofs import optimal_set
from lptools.proofs.certificate import BASIC, Outcome, Status
from lptools.proofs.checker import Checker, require
from lptools.proofs.optimal_set import dimension, slacks, support, with_activities, with_limits
from lptools.proofs.solution import Solution
from lptools.sensitivity.vertices import varying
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
        self._constant: set[int] = set()  # variables known to have one optimal value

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
        if self._constant:
            others = dimension(self.model, [k for k in self._movable if k not in self._constant])
            require(dimension(self.model, self._movable) == others, "a variable is wrongly held constant")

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
        if j in self._constant:
            return self._x[j]
        # Finding every constant variable takes a solve for each edge, so it waits until ranges have cost as much.
        self._solves += 1
        if self._solves == self._edges + 1:
            self._constant = set(range(len(self._x))) - varying(self.engine())
        if self._minimize(j, -way * ONE).status is Status.UNBOUNDED:
            return way * math.inf
        return engine.x[j]

    def verify_end(self, j: int, way: int, claimed: Value) -> None:
        column = self.model.columns[j]
        bound = column.lower if way < 0 else column.upper
        if claimed == self._x[j] and (claimed == bound or j in self._constant):
            return
        proof = self._sweeper.certificate(self._minimize(j, -way * ONE))
        Checker(with_costs(self.model, {j: -way * ONE}), Span.point(ZERO)).check(proof)
        proven = way * math.inf if proof.status is Status.UNBOUNDED else (proof.x or [])[j]
        require(proven == claimed, f"the range of {column.name!r} is wrong")

    def verify_listing(self, vertices: Points, rays: Points, complete: bool) -> None:
        """Each is extreme and listed once; and if `complete`, none is missing. All must be known optimal."""
        model, movable = self.model, self._movable
        found = [slacks(model, with_activities(model, x), ONE) for x in vertices]
        found += [slacks(model, with_activities(model, ray), ZERO) for ray in rays]
        supports = [bits for bits in map(support, found) if bits]
        require(len(set(supports)) == len(supports), "a vertex or a ray is listed twice")
        parts = model.parts
        lines = dimension(model, [k for k in movable if parts[k].lower is None and parts[k].upper is None])
        for points, scale in ((vertices, ONE), (rays, ZERO)):
            for point in points:
                values = with_activities(model, point)
                limits = ((k, parts[k].lower, parts[k].upper) for k in movable)
                slack = [k for k, *ends in limits if all(e is None or e * scale != values[k] for e in ends)]
                least = lines + (not scale and any(slacks(model, values, scale)))
                require(dimension(model, slack, least) == least, "a vertex or a ray is not extreme")
        if complete:
            along = [ray for ray, room in zip(rays, found[len(vertices) :], strict=True) if not any(room)]
            both_ways = all([-rate for rate in ray] in along for ray in along)
            require(both_ways and _rank(along) == lines, "a line is missing")
            spanned = _rank([*([ONE, *x] for x in vertices), *([ZERO, *ray] for ray in rays)]) - 1
            require(dimension(model, movable, spanned) == spanned, "the optimal set is larger than listed")
            require(optimal_set.extreme_supports(found) == set(supports), "a vertex or a ray is missing")


def _rank(vectors: Points) -> int:
    return fmpq_mat(vectors).rank() if vectors else 0
