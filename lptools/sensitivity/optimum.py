"""The optimal basis that an analysis of the optimum starts from."""

from lptools.errors import ModelError
from lptools.model.model import Model, require_fixed
from lptools.proofs.certificate import Status
from lptools.proofs.solution import Solution
from lptools.simplex.engine import Engine
from lptools.simplex.solve import solution_of, solved_engine

_ADVICE = {
    Status.INFEASIBLE: "lp.conflict(model) finds the limits that clash, and lp.repair(model) mends them",
    Status.UNBOUNDED: "lp.solve(model).ray shows which variables grow for ever; bound one of them",
}


def optimum(model: Model, job: str, start: Solution | None, progress: bool | None) -> tuple[Engine, Solution]:
    """The engine at an optimal basis, and its solution; or an error that says what to do instead."""
    require_fixed(model, job, continuous=True)
    engine, outcome = solved_engine(model, start, progress)
    if outcome.status is not Status.OPTIMAL:
        raise ModelError(
            f"{job} needs an optimum, and this model is {outcome.status}: {_ADVICE[outcome.status]}"
        )
    return engine, solution_of(model, engine, outcome)
