"""Exact branch and bound: dive from the most promising node, each child continuing from its parent's basis."""

from collections import defaultdict
from collections.abc import Mapping
from functools import partial
from heapq import heappop, heappush
from typing import NamedTuple

import sympy
from flint import fmpq

from lptools.errors import LimitError
from lptools.exact.numbers import ZERO, Value, approximate, to_sympy
from lptools.exact.ratio import Ratio
from lptools.exact.span import Span
from lptools.model.model import Model
from lptools.progress import Progress
from lptools.proofs.certificate import Certificate, Outcome, Status, with_whole_ray
from lptools.proofs.checker import Limits
from lptools.proofs.solution import Solution
from lptools.proofs.tree import Tree, Verdict, branch_bounds, grain
from lptools.simplex.basis import Basis
from lptools.simplex.basis_history import History
from lptools.simplex.engine import Engine
from lptools.simplex.methods import OPTIMAL, optimize
from lptools.simplex.standard_form import Problem
from lptools.tables.table import counted

MAX_NODES = 100_000
KEPT_VALUES = 2_000_000  # waiting nodes keep their parent's engine until they hold this many numbers
_NO_THETA = Span.point(ZERO)


def depth_limit(model: Model, max_nodes: int) -> int:
    """A chain of branches that never ends, as on 2x − 2y = 1, meets this long before the limit on nodes."""
    return max_nodes // 100 + 2 * len(model.integers)


def describe_limit(model: Model, max_nodes: int, of_depth: bool) -> str:
    if of_depth:
        return f"branches more than {depth_limit(model, max_nodes):,} deep, the limit at {max_nodes:,} nodes"
    return f"more than {counted(max_nodes, 'node')}"


class Unfinished(NamedTuple):
    """What a search had proven at its limit: a feasible `x` and its `objective`, and a `bound` on the optimum."""

    x: Mapping[str, sympy.Expr] | None
    objective: sympy.Expr | None
    bound: sympy.Expr | None


class _Waiting(NamedTuple):
    rank: float
    recency: int
    node: int
    bound: fmpq  # the parent's objective
    distance: float  # from the parent's value of the variable to this node's limit
    bounds: Mapping[int, Limits]  # the parent's
    step: int  # the parent's basis, in the history
    engine: Engine | None


class _Outdone(Exception):
    """The dual simplex's bound has passed the incumbent, so the node needs no more pivots."""


def _proof(
    problem: Problem, bounds: Mapping[int, Limits], bases: History, step: int, outcome: Outcome
) -> Certificate:
    return Basis(problem.with_bounds(bounds), bases[step]).certificate(outcome)


class _Search:
    def __init__(self, model: Model, root: Engine, step: fmpq | None) -> None:
        self.model, self.problem, self.tree = model, root.problem.copy(), Tree(model)
        self.best: fmpq | None = None
        self.best_x: list[Value] | None = None
        self.pivots = 0
        self.waiting: list[_Waiting] = []
        self._grain, self._bases = step, History()
        self._integers = [j for j, column in enumerate(model.columns) if column.integer]
        # Pseudo-costs: by (variable, side), the total loss per unit moved and the number of branches.
        self._losses: defaultdict[tuple[int, int] | None, list[float]] = defaultdict(lambda: [0.0, 0])

    def _is_outdone(self, bound: fmpq) -> bool:
        if self.best is None:
            return False
        return bound >= self.best if self._grain is None else bound > self.best - self._grain

    def _close(
        self, node: int, kind: str, bound: fmpq, bounds: Mapping[int, Limits], step: int, outcome: Outcome
    ) -> None:
        value = None if kind == "infeasible" else Ratio(bound * self.problem.sense)
        proof = partial(_proof, self.problem, bounds, self._bases, step, outcome)
        self.tree.nodes[node].verdicts.append(Verdict(_NO_THETA, kind, value, proof))  # type: ignore[arg-type]

    def _loss(self, j: int, side: int, distance: float) -> float:
        total, count = self._losses.get((j, side)) or self._losses.get(None) or (1.0, 1)
        return max(distance * total / count, 1e-9)

    def settle(
        self, node: int, engine: Engine, outcome: Outcome, bounds: Mapping[int, Limits]
    ) -> _Waiting | None:
        """Close a solved node, or split it and return the child to dive into."""
        x, bound, step = engine.x, engine.objective, self._bases.add(engine.states)
        if outcome.status is Status.INFEASIBLE or self._is_outdone(bound):
            self._close(node, "pruned" if outcome is OPTIMAL else "infeasible", bound, bounds, step, outcome)
            return None
        parts = {j: float(x[j] - x[j].floor()) for j in self._integers if x[j].q != 1}
        if not parts:
            self.best, self.best_x = bound, x[: self.problem.n]
            self._close(node, "integer", bound, bounds, step, outcome)
            return None
        j = max(parts, key=lambda j: self._loss(j, -1, parts[j]) * self._loss(j, 1, 1 - parts[j]))
        split = self.tree.split(node, j, x[j].floor())
        self.tree.nodes[node].verdicts.append(
            Verdict(_NO_THETA, "branched", Ratio(bound * self.problem.sense), split=split)
        )
        near, far = (split.down, parts[j]), (split.up, 1 - parts[j])
        if parts[j] >= 0.5:
            near, far = far, near
        spare = engine.copy() if len(self.waiting) * len(x) < KEPT_VALUES else None
        rank = approximate(bound)
        heappush(self.waiting, _Waiting(rank, -far[0], far[0], bound, far[1], bounds, step, spare))
        return _Waiting(rank, -near[0], near[0], bound, near[1], bounds, step, engine)

    def prune(self, task: _Waiting) -> bool:
        """Close the node with its parent's duals, if they are enough."""
        if outdone := self._is_outdone(task.bound):
            self._close(task.node, "pruned", task.bound, task.bounds, task.step, OPTIMAL)
        return outdone

    def solve(self, task: _Waiting) -> _Waiting | None:
        def watch() -> None:
            self.pivots += 1
            if engine.infeasible and self._is_outdone(engine.objective):
                raise _Outdone

        node = self.tree.nodes[task.node]
        split = self.tree.nodes[node.parent or 0].verdicts[0].split
        assert split is not None
        bounds = branch_bounds(self.model, task.bounds, split, node.side)
        engine = task.engine or Engine(self.problem.with_bounds(task.bounds), self._bases[task.step])
        engine.set_bounds({node.variable: bounds[node.variable]})
        try:
            outcome = optimize(engine, watch)
        except _Outdone:
            outcome = OPTIMAL
        if outcome is OPTIMAL and task.distance:
            for key in ((node.variable, node.side), None):
                self._losses[key][0] += min(approximate(engine.objective - task.bound) / task.distance, 1e100)
                self._losses[key][1] += 1
        return self.settle(task.node, engine, outcome, bounds)

    def run(self, root: Engine, outcome: Outcome, max_nodes: int, bar: Progress) -> list[_Waiting]:
        """Search, and return the nodes that a limit left open."""
        task, too_deep = self.settle(0, root, outcome, {}), []
        deepest = depth_limit(self.model, max_nodes)
        while task or self.waiting:
            task = task or heappop(self.waiting)
            if self.prune(task):
                task = None
            elif len(self.tree.nodes) > max_nodes or self.tree.nodes[task.node].depth > deepest:
                too_deep.append(task._replace(engine=None))
                task = None
            else:
                task = self.solve(task)
                bar.step()
        return [task for task in too_deep if not self.prune(task)]


def branch_and_bound(
    model: Model, engine: Engine, outcome: Outcome, max_nodes: int, progress: bool | None
) -> Solution:
    """Go on from the solved relaxation of an integer model."""
    states, pivots, relaxed = bytes(engine.states), engine.pivots, engine.certificate(outcome)
    unbounded = outcome.status is Status.UNBOUNDED
    if unbounded:
        # The ray is rational, so the integer model is unbounded as soon as it has any point at all.
        engine.set_costs(dict.fromkeys(range(engine.problem.n), ZERO))
        outcome = optimize(engine)
    search = _Search(model, engine, None if unbounded else grain(model))
    with Progress("branching", "nodes", progress) as bar:
        left_open = search.run(engine, outcome, max_nodes, bar)
    x, sense = search.best_x, search.problem.sense
    if left_open:
        found = Unfinished(
            None if x is None else model.by_variable(lambda j: to_sympy(x[j])),
            None if search.best is None else to_sympy(search.best * sense),
            None if unbounded else to_sympy(min(task.bound for task in left_open) * sense),
        )
        raise LimitError(
            f"branch and bound needs {describe_limit(model, max_nodes, len(search.tree.nodes) <= max_nodes)}: "
            "raise max_nodes=, or bound the integer variables. error.partial has the best point so far and a bound",
            found,
        )
    if x is None:
        certificate = relaxed if relaxed.status is Status.INFEASIBLE else Certificate(Status.INFEASIBLE)
    else:
        certificate = with_whole_ray(model, Certificate(relaxed.status, x, ray=relaxed.ray))
    return Solution(model, certificate, states, pivots + search.pivots, tree=search.tree)
