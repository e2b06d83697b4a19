"""What a result shows, as plain data; `display.tables` renders it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

SCREEN_ROWS = 40


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


class LazyRows(Sequence[Sequence[Any]]):
    """Rows made on access, so that a screenful of a huge table costs only a screenful."""

    def __init__(self, keys: Sequence[Any], make: Callable[[Any], Sequence[Any]]) -> None:
        self._keys, self._make = keys, make

    def __len__(self) -> int:
        return len(self._keys)

    def __getitem__(self, index: Any) -> Any:
        keys = self._keys[index]
        return list(map(self._make, keys)) if isinstance(index, slice) else self._make(keys)


@dataclass(frozen=True)
class Table:
    """Cells are text (always escaped), None (blank), or exact numbers, formulas and sets of θ."""

    title: str
    header: Sequence[str] = ()
    rows: Sequence[Sequence[Any]] = ()
    notes: Sequence[str] = ()


class Tabular:
    """A result that shows as tables in a terminal, a notebook, LaTeX and pandas."""

    def _table(self) -> Table:
        """The whole result, as exported."""
        raise NotImplementedError

    def _summary(self) -> Sequence[Table]:
        """What a screen shows. Long tables are cut when they are rendered."""
        return [self._table()]

    def __repr__(self) -> str:
        from lptools.display import tables

        return "\n\n".join(map(tables.text, self._summary()))

    def _repr_html_(self) -> str:
        from lptools.display import tables

        return "\n".join(map(tables.html, self._summary()))

    def to_latex(self) -> str:
        """The whole table as a LaTeX `tabular`."""
        from lptools.display import tables

        return tables.latex(self._table())

    def to_frame(self) -> Any:
        """The whole table as a pandas DataFrame of exact values."""
        from lptools.display import tables

        return tables.frame(self._table())
