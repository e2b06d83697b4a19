"""Clearing equations' excess variables out of the basis, for the methods that know no upper bounds."""

from lptools.textbook import ratios
from lptools.textbook.run import Ending, Run


def eliminate_equations(run: Run) -> Ending | None:
    """Gaussian elimination. It ends the run if the equations contradict each other."""
    for i in [i for i in run.basis.basic if run.basis.variables[i].is_fixed]:
        name = run.basis.name(i)
        if entries := [j for j, entry in run.basis.row(i).items() if entry]:
            run.pivot(
                "equation", f"{name} must be 0, so it leaves for good, on any nonzero entry.", min(entries), i
            )
        elif value := run.basis.values()[i]:
            if value > 0:
                run.substitute("equation", f"{name} must be 0 and is above it, so its sign is turned.", [i])
            return ratios.infeasible(run, i)
    run.reset_cycle_check()
    return None
