"""The modules that the pickles of release 0.1 name. They are empty until a pickle asks for a class."""

import sys
from functools import partial
from types import ModuleType
from typing import Any

_MEMBERS = {
    "model.algebraic": ("Algebraic", "Root"),
    "model.ratio": ("Ratio",),
    "model.span": ("Span",),
    "paths.path": ("SolutionPath",),
    "paths.peaks": ("Slope",),
    "paths.piece": ("Piece",),
    "paths.replay": ("Replay",),
    "paths.segment": ("Segment",),
    "simplex.branching": ("_proof",),
    "simplex.certificate": ("Certificate", "Outcome", "Status"),
    "simplex.history": ("History",),
    "simplex.problem": ("Problem",),
    "simplex.solution": ("Solution",),
    "simplex.tree": ("Node", "Split", "Tree", "Verdict"),
}


def _stand_in(module: str, name: str) -> Any:
    if name not in _MEMBERS[module]:
        raise AttributeError(f"module 'lptools.{module}' has no attribute {name!r}")
    from lptools.saved import released

    return getattr(released, f"_{name.removeprefix('_')}")


def serve_released_modules() -> None:
    for name in _MEMBERS:
        sys.modules[f"lptools.{name}"] = module = ModuleType(f"lptools.{name}")
        vars(module)["__getattr__"] = partial(_stand_in, name)
