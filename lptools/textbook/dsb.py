"""Wagner's dual simplex method for bounded variables, DSB (Panwalkar 1970, Appendix A.II).

Invariant: after the start, every cost entry stays ≥ 0 and the objective never rises.
"""

from dataclasses import replace

from lptools.textbook import big_m
from lptools.textbook.forms import with_bound_row
from lptools.textbook.grid import BIG_M, rational
from lptools.textbook.primal import tie_story
from lptools.textbook.ratios import dual_ratios, infeasible
from lptools.textbook.run import Ending, Run


def _start(run: Run) -> None:
    """Each equation becomes two inequalities, and each variable worth raising goes to its bound, or to M."""
    grid = run.grid
    for i in [i for i in grid.basic if grid.variables[i].is_fixed]:
        grid = with_bound_row(grid, i)
    attractive = sorted(grid.negatives(grid.costs()))
    unbounded = [j for j in attractive if grid.variables[j].upper is None]
    grid = grid.with_variables({j: grid.variables[j].bounded_by(big_m.M) for j in unbounded})
    run.restate("start", "Each equation becomes two inequalities.", replace(grid, symbol=BIG_M))
    if attractive:
        stand_in = f" A huge M serves as the bound of {run.names(unbounded)}." if unbounded else ""
        why = f"Putting {run.names(attractive)} at the upper bound leaves no cost entry negative.{stand_in}"
        run.substitute("start", why, attractive)
        run.forget()


def dsb(run: Run) -> Ending:
    _start(run)
    while True:
        view = run.view
        below = view.negatives({i: rational(value) for i, value in view.values().items()})
        above = view.negatives(view.headroom())
        if not below and not above:
            return big_m.conclude(run)
        leaving = view.least(below | above)[0]
        if leaving in above:
            why = f"{view.name(leaving)} is furthest outside its bounds, and is measured from the upper one."
            run.substitute("bound", why, [leaving])
        ratios = dual_ratios(run.view, leaving)
        if not ratios:
            return infeasible(run, leaving)
        ties = view.least(ratios)
        why = f"{run.view.name(leaving)} is furthest outside its bounds; {tie_story(run, '', ties[0], ties)}."
        run.pivot("dual", why, ties[0], leaving, ratios)
