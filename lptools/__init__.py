"""Exact parametric and sensitivity analysis of linear programs."""

from lptools.errors import LimitError, ModelError, ModelWarning, VerificationError
from lptools.formats.files import read
from lptools.model.model import Model
from lptools.model.notation import parse
from lptools.model.numbers import theta
from lptools.simplex.certificate import Status
from lptools.simplex.solution import Solution
from lptools.simplex.solve import solve

__all__ = [
    "LimitError",
    "Model",
    "ModelError",
    "ModelWarning",
    "Solution",
    "Status",
    "VerificationError",
    "parse",
    "read",
    "solve",
    "theta",
]
