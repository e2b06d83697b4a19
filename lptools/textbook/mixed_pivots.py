"""The pivots of Zionts' method and of PDSB, which pass over any row or column whose sign is already wrong."""

from lptools.textbook.ratios import dual_ratios, primal_ratios
from lptools.textbook.run import Run


def _rank(passed_over: list[int], run: Run) -> str:
    return f", after {run.names(passed_over)} with no pivot" if passed_over else ""


def primal_pivot(run: Run, label: str, entering: int, passed_over: list[int]) -> bool:
    """Bring `entering` in, if some row that is ≥ 0 limits it."""
    basis = run.basis
    if ratios := primal_ratios(basis, entering):
        leaving = basis.least(ratios)[0]
        why = (
            f"{basis.name(entering)} has the most negative cost entry{_rank(passed_over, run)}; "
            f"{basis.name(leaving)} has the least ratio among the rows that are ≥ 0."
        )
        run.pivot(label, why, entering, leaving, ratios)
    return bool(ratios)


def dual_pivot(run: Run, label: str, leaving: int, passed_over: list[int]) -> bool:
    """Take `leaving` out, if some column whose cost entry is ≥ 0 can raise it."""
    basis = run.basis
    if ratios := dual_ratios(basis, leaving):
        entering = basis.least(ratios)[0]
        why = (
            f"{basis.name(leaving)} is the most negative basic variable{_rank(passed_over, run)}; "
            f"{basis.name(entering)} has the least ratio among the cost entries that are ≥ 0."
        )
        run.pivot(label, why, entering, leaving, ratios)
    return bool(ratios)
