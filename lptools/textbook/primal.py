"""The primal simplex method in two phases (Yu 2004, sections 2.1 and 3.3).

Invariant: every right-hand side stays ≥ 0, and the objective never falls.
"""

from collections.abc import Iterator, Sequence
from functools import partial

from lptools.textbook.grid import Grid, Line, quotient
from lptools.textbook.ratios import lexico_least, most_negative_first, primal_ratios
from lptools.textbook.run import Ending, Run
from lptools.textbook.two_phase import two_phase


def _inverse_ratios(grid: Grid, entering: int, first_basis: Sequence[int]) -> Iterator[Line]:
    """The columns of B⁻¹, which stand under the first basis, each divided by the entering column."""
    column = grid.column(entering)
    for k in first_basis:
        inverse = dict(zip(grid.basic, grid.full_column(k), strict=False))
        yield {i: quotient(inverse[i], a) for i, a in column.items() if a > 0}


def _improve(run: Run, label: str, rule: str) -> int | None:
    first_basis = run.view.basic
    while attractive := most_negative_first(run.view.costs()):
        grid = run.grid
        entering = min(attractive) if rule == "bland" else attractive[0]
        ratios = primal_ratios(grid, entering)
        if not ratios:
            return entering
        ties = grid.least(ratios)
        if rule == "lexicographic":
            leaving = lexico_least(grid, ties, _inverse_ratios(grid, entering, first_basis))
        else:
            leaving = ties[0]
        run.pivot(label, _why(run, rule, entering, leaving, ties), entering, leaving, ratios)
    return None


def _why(run: Run, rule: str, entering: int, leaving: int, ties: list[int]) -> str:
    choice = "the first negative cost entry" if rule == "bland" else "the most negative cost entry"
    return f"{run.view.name(entering)} has {choice}; {tie_story(run, rule, leaving, ties)}."


def tie_story(run: Run, rule: str, winner: int, ties: list[int]) -> str:
    if len(ties) == 1:
        return f"{run.view.name(winner)} has the least ratio"
    decider = "is lexicographically least" if rule == "lexicographic" else "has the least index"
    return f"{run.names(ties)} tie in the ratio test, and {run.view.name(winner)} {decider}"


def primal(run: Run, rule: str) -> Ending:
    return two_phase(run, partial(_improve, rule=rule), perturb=rule == "perturbation")
