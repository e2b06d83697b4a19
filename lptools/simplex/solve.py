"""Solving one model."""

from lptools.errors import require_count
from lptools.model.model import Model, require_fixed
from lptools.progress import Progress
from lptools.simplex.branching import MAX_NODES, branch_and_bound
from lptools.simplex.certificate import Outcome
from lptools.simplex.engine import Engine
from lptools.simplex.methods import optimize
from lptools.simplex.problem import Problem
from lptools.simplex.proposal import propose
from lptools.simplex.solution import Solution, carried_over


def solved_engine(
    model: Model, start: Solution | None = None, progress: bool | None = None
) -> tuple[Engine, Outcome]:
    """The engine at the end of the model's continuous relaxation."""
    problem = Problem.of(model)
    states = None if start is None else carried_over(start, model)
    states, suspect = propose(problem) if states is None else (states, None)
    engine = Engine(problem, states, suspect=suspect)
    with Progress("solving", "pivots", progress) as bar:
        return engine, optimize(engine, bar.step)


def solve(
    model: Model, start: Solution | None = None, *, max_nodes: int = MAX_NODES, progress: bool | None = None
) -> Solution:
    """Solve exactly, with a proof. `start` is an earlier solution whose basis to continue from.

    An integer model is solved by branch and bound, which stops with `lp.LimitError` after `max_nodes`.

    >>> model = lp.parse("max 3x + 2y; wood: 2x + 3y <= 7; x <= 3")
    >>> first = lp.solve(model)
    >>> again = lp.solve(model.add_constraint("glue: x + y <= 2"), start=first)
    >>> first.objective, again.objective
    (29/3, 6)
    """
    require_fixed(model, "lp.solve")
    require_count("max_nodes", max_nodes)
    engine, outcome = solved_engine(model, start, progress)
    if model.integers:
        return branch_and_bound(model, engine, outcome, max_nodes, progress)
    return Solution(model, engine.certificate(outcome), bytes(engine.states), engine.pivots)
