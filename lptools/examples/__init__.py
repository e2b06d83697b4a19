"""The models of the papers and notebooks, by name. Each is a notation file in this folder.

>>> lp.solve(lp.examples.yu_34).objective
-1300
"""

from lptools.examples import _files
from lptools.examples._files import citation, listing, names
from lptools.examples._klee_minty import klee_minty
from lptools.examples.pooling import distributive_recursion
from lptools.examples.refinery_generator import synthetic_refinery
from lptools.model.model import Model

__all__ = ["citation", "distributive_recursion", "klee_minty", "listing", "names", "synthetic_refinery"]


def __getattr__(name: str) -> Model:
    return _files.load(name)


def __dir__() -> list[str]:
    return sorted([*__all__, *names()])
