"""Exact parametric and sensitivity analysis of linear programs."""

import importlib
from typing import Any

from lptools.errors import LimitError, ModelError, ModelWarning, NotAttainedError, VerificationError
from lptools.formats.files import read
from lptools.model.model import Model
from lptools.model.notation import parse
from lptools.model.numbers import theta
from lptools.simplex.certificate import Status
from lptools.simplex.solution import Solution
from lptools.simplex.solve import solve

_LATER = {
    "parametric": "paths.parametric",
    "SolutionPath": "paths.path",
    "trace": "textbook.trace",
    "workbench": "display.workbench",
    "read_solution": "formats.solutions",
    **{
        n: f"analysis.{n}"
        for n in ["sensitivity", "alternatives", "audit", "check", "conflict", "repair", "compare"]
    },
}


def __getattr__(name: str) -> Any:
    if name in ("examples", "one_basis"):
        return importlib.import_module("lptools." + {"one_basis": "paths.one_basis"}.get(name, name))
    if name not in _LATER:
        raise AttributeError(name)
    return getattr(importlib.import_module(f"lptools.{_LATER[name]}"), name)


__all__ = [
    "LimitError",
    "Model",
    "ModelError",
    "ModelWarning",
    "NotAttainedError",
    "Solution",
    "Status",
    "VerificationError",
    "parse",
    "read",
    "solve",
    "theta",
]
