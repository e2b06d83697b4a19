"""The dual of a model."""

from collections.abc import Mapping

from lptools.errors import ModelError
from lptools.exact.numbers import ONE, ZERO, Entry
from lptools.model.model import Model
from lptools.model.names import unused_name
from lptools.model.parts import Column, Row


def dual_of(model: Model) -> Model:
    """A dual variable per finite limit, signed as `Solution.duals`; a bound of 0 relaxes a row instead."""
    if model.integers:
        raise ModelError("an integer model has no linear dual; take model.relax().dual()")
    columns: dict[str, Column] = {}

    def add(name: str, limit: Entry, entries: Mapping[int, Entry], side: int) -> None:
        sign = side if model.maximize else -side
        name = unused_name(name, columns)
        columns[name] = Column(name, limit, entries, ZERO if sign > 0 else None, ZERO if sign < 0 else None)

    for row, entries in zip(model.rows, model.row_entries, strict=True):
        if row.sense == "range":
            add(f"{row.name}_lower", row.lower, entries, -1)
            add(f"{row.name}_upper", row.upper, entries, 1)
        elif row.rhs is not None:
            add(row.name, row.rhs, entries, {"<=": 1, ">=": -1, "=": 0}[row.sense])

    rows = []
    for j, column in enumerate(model.columns):
        sides = {-1: column.cost, 1: column.cost}
        for side, word, limit in ((-1, "lower", column.lower), (1, "upper", column.upper)):
            if limit is not None and not limit:
                sides[-side if model.maximize else side] = None
            elif limit is not None:
                add(f"{column.name}_{word}", limit, {j: ONE}, side)
        rows.append(Row(column.name, sides[-1], sides[1]))
    return Model(
        tuple(columns.values()), tuple(rows), not model.maximize, model.offset, declared=model.declared
    )
