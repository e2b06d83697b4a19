"""Exact parametric and sensitivity analysis of linear programs.

>>> lp.parametric(lp.parse("max 2x + y; cap: x + y <= θ; x <= 3")).breakpoints
(0, 3)
"""

import importlib
from typing import TYPE_CHECKING, Any

from lptools.errors import LimitError, ModelError, ModelWarning, NotAttainedError, VerificationError
from lptools.formats.files import read
from lptools.model.model import Model
from lptools.model.notation import parse
from lptools.model.numbers import theta
from lptools.simplex.certificate import Status
from lptools.simplex.solution import Solution
from lptools.simplex.solve import solve

if TYPE_CHECKING:
    from lptools import examples
    from lptools.analysis.alternatives import alternatives
    from lptools.analysis.audit import audit
    from lptools.analysis.check import check
    from lptools.analysis.compare import compare
    from lptools.analysis.conflict import conflict
    from lptools.analysis.repair import repair
    from lptools.analysis.sensitivity import sensitivity
    from lptools.display.slide import slide
    from lptools.display.workbench import workbench
    from lptools.formats.solutions import read_solution
    from lptools.paths import one_basis
    from lptools.paths.parametric import parametric
    from lptools.paths.path import SolutionPath
    from lptools.paths.piece import Piece
    from lptools.textbook.tableau import Tableau
    from lptools.textbook.trace import Trace, trace

# The same names, each with its module. They load on first use, so that importing costs little more than sympy.
_HOMES = {
    "Piece": "paths.piece",
    "SolutionPath": "paths.path",
    "Tableau": "textbook.tableau",
    "Trace": "textbook.trace",
    "alternatives": "analysis.alternatives",
    "audit": "analysis.audit",
    "check": "analysis.check",
    "compare": "analysis.compare",
    "conflict": "analysis.conflict",
    "parametric": "paths.parametric",
    "read_solution": "formats.solutions",
    "repair": "analysis.repair",
    "sensitivity": "analysis.sensitivity",
    "slide": "display.slide",
    "trace": "textbook.trace",
    "workbench": "display.workbench",
}
_MODULES = {"examples": "examples", "one_basis": "paths.one_basis"}

__all__ = [
    "LimitError", "Model", "ModelError", "ModelWarning", "NotAttainedError", "Piece", "Solution", "SolutionPath",
    "Status", "Tableau", "Trace", "VerificationError", "alternatives", "audit", "check", "compare", "conflict",
    "examples", "one_basis", "parametric", "parse", "read", "read_solution", "repair", "sensitivity", "slide",
    "solve", "theta", "trace", "workbench",
]  # fmt: skip


def __dir__() -> list[str]:
    return __all__


if not TYPE_CHECKING:  # a type checker would take any misspelt name for one of these

    def __getattr__(name: str) -> Any:
        if name in _MODULES:
            return importlib.import_module(f"lptools.{_MODULES[name]}")
        if name in _HOMES:
            return getattr(importlib.import_module(f"lptools.{_HOMES[name]}"), name)
        raise AttributeError(f"module 'lptools' has no attribute {name!r}")
