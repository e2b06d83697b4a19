"""Solving one model."""

from lptools.errors import require_count
from lptools.integer.search import MAX_NODES, branch_and_bound
from lptools.model.model import Model, require_fixed
from lptools.proofs.solution import Solution
from lptools.simplex.solve import solution_of, solved_engine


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
    return solution_of(model, engine, outcome)
