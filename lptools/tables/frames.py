"""A pandas frame that holds exact values, and shows them as the package's tables do."""

from typing import Any

import sympy

from lptools.exact import printing
from lptools.optional import require

pandas = require("pandas")


class _Shown:
    """A cell that is put into words only if pandas prints it."""

    def __init__(self, value: Any) -> None:
        self._value = value

    def __repr__(self) -> str:
        return printing.text(self._value)


class ExactFrame(pandas.DataFrame):  # type: ignore[name-defined]
    """Left to itself, pandas prints sympy's syntax, and fails on a number of over 4,300 digits."""

    @property
    def _constructor(self) -> type:
        return ExactFrame

    def _shown(self) -> Any:
        shown = pandas.DataFrame(self, copy=True)
        for k, kind in enumerate(self.dtypes):
            if kind == "object":
                cells = [_Shown(c) if c is None or isinstance(c, sympy.Basic) else c for c in self.iloc[:, k]]
                shown.isetitem(k, pandas.Series(cells, self.index, dtype=object))
        return shown

    def __repr__(self) -> str:
        return repr(self._shown())

    def _repr_html_(self) -> str | None:
        return self._shown()._repr_html_()
