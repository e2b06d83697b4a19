"""HiGHS proposes the starting basis of a large model. Nothing that it says is trusted."""

import math
import threading
from contextlib import suppress
from typing import Any, NamedTuple

from lptools.exact.numbers import approximate
from lptools.proofs.certificate import AT_LOWER, AT_UPPER, AT_ZERO, BASIC
from lptools.simplex.standard_form import Problem

SMALL = 200  # nonzeros; below this our own pivots cost less than calling HiGHS
PATIENCE = 4000  # pivots, beyond three for each row, after which the interior-point method is likely to win
_STATES = {0: AT_LOWER, 1: BASIC, 2: AT_UPPER, 3: AT_ZERO, 4: AT_LOWER}  # by HighsBasisStatus
_OPTIONS = {
    "output_flag": False,
    "primal_feasibility_tolerance": 1e-9,
    "dual_feasibility_tolerance": 1e-9,
}


def load(problem: Problem) -> Any:
    """A HiGHS instance that holds the problem, rounded."""
    import highspy

    n = problem.n
    lower = [-math.inf if limit is None else approximate(limit) for limit in problem.lower]
    upper = [math.inf if limit is None else approximate(limit) for limit in problem.upper]
    starts, rows, entries = [0], list[int](), list[float]()
    for column in problem.columns[:n]:
        rows += column
        entries += map(approximate, column.values())
        starts.append(len(rows))
    model = highspy.HighsLp()
    model.num_col_, model.num_row_ = n, len(problem.rows)
    model.col_cost_ = list(map(approximate, problem.cost[:n]))
    model.col_lower_, model.col_upper_, model.row_lower_, model.row_upper_ = (
        lower[:n],
        upper[:n],
        lower[n:],
        upper[n:],
    )
    model.a_matrix_.start_, model.a_matrix_.index_, model.a_matrix_.value_ = starts, rows, entries
    highs = highspy.Highs()
    for option, value in _OPTIONS.items():
        highs.setOptionValue(option, value)
    if highs.passModel(model) == highspy.HighsStatus.kError:
        raise ValueError("HiGHS refuses the model")
    return highs


def _run(highs: Any) -> None:
    """Run in a thread, because Python sees an interrupt only while it is running Python."""
    highs.HandleUserInterrupt = True
    worker = threading.Thread(target=highs.run, daemon=True)
    worker.start()
    try:
        worker.join()
    except KeyboardInterrupt:
        highs.cancelSolve()
        raise


class Proposal(NamedTuple):
    states: bytes
    suspect: int | None = None  # a basic variable whose row may prove the problem infeasible


def _suspect(highs: Any, problem: Problem, states: bytes) -> int | None:
    """HiGHS's Farkas ray is a row of the basis inverse, so it meets one basic column alone."""
    if highs.getModelStatus().name not in ("kInfeasible", "kUnknown") or not highs.getDualRayExist()[1]:
        return None
    ray = highs.getDualRay()[2].tolist()
    basic = (j for j, state in enumerate(states) if state == BASIC)
    return max(basic, key=lambda j: abs(sum(ray[i] * approximate(a) for i, a in problem.columns[j].items())))


def _ask_highs(problem: Problem) -> Proposal | None:
    highs = load(problem)
    # A limit on pivots, unlike one on time, gives the same basis on every machine.
    highs.setOptionValue("simplex_iteration_limit", PATIENCE + 3 * len(problem.rows))
    _run(highs)
    highs.setOptionValue("simplex_iteration_limit", 2**31 - 1)
    if highs.getModelStatus().name == "kIterationLimit":
        highs.clearSolver()
        highs.setOptionValue("solver", "ipm")
        _run(highs)
        highs.setOptionValue("solver", "simplex")
    if not highs.getBasis().valid:
        # Presolve can decide that there is no optimum without ever forming a basis.
        highs.setOptionValue("presolve", "off")
        _run(highs)
    basis = highs.getBasis()
    states = bytes(_STATES[state.value] for state in (*basis.col_status, *basis.row_status))
    if not basis.valid or len(states) != len(problem.columns):
        return None
    return Proposal(states, _suspect(highs, problem, states))


def propose(problem: Problem) -> Proposal:
    """HiGHS's last basis for a problem without θ; the slack basis if the problem is small or HiGHS fails."""
    if sum(map(len, problem.rows)) >= SMALL:
        with suppress(Exception):  # whatever went wrong there, the exact simplex can start from nothing
            if proposal := _ask_highs(problem):
                return proposal
    return Proposal(problem.slack_basis())
