"""The edits of a model's entries, variables and order."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from lptools.errors import ModelError, naming, quoted
from lptools.exact.numbers import ZERO, Entry, simplest
from lptools.model.inputs import to_entry, to_limit
from lptools.model.names import names_in
from lptools.model.parts import Column

if TYPE_CHECKING:
    from lptools.model.model import Changes, MatrixChanges, Model


def _items(keyword: str, changes: Mapping[Any, Any] | None) -> Iterable[tuple[Any, Any]]:
    if changes is not None and not hasattr(changes, "items"):
        raise ModelError(f"{keyword}= takes a mapping from names to values, not {type(changes).__name__}")
    return () if changes is None else changes.items()


def edited(
    model: Model,
    combine: Callable[[Entry, Any], Entry] | None,
    rhs: Changes,
    cost: Changes,
    lower: Changes,
    upper: Changes,
    matrix: MatrixChanges,
) -> Model:
    """Replace each named entry by `combine(old, given)`, or without `combine` by the given value."""

    def new(old: Entry | None, given: Any, side: int = 0) -> Entry | None:
        if combine is None:
            return to_limit(given, side) if side else to_entry(given)
        if old is None:
            raise ModelError("an infinite bound cannot vary; give it a value first, with model.change")
        return simplest(combine(old, given))

    rows, columns = list(model.rows), list(model.columns)
    for name, given in _items("rhs", rhs):
        i = model.find_row(name)
        with naming(f"the right-hand side of {name!r}"):
            if (old := rows[i].rhs) is None:
                raise ModelError("a neutral row has none")
            rows[i] = rows[i].moved(new(old, given) - old)
    for field, changes, side in (("cost", cost, 0), ("lower", lower, -1), ("upper", upper, 1)):
        for name, given in _items(field, changes):
            j = model.find_column(name)
            with naming(f"the {field}{' bound' if side else ''} of {name!r}"):
                value: Any = new(getattr(columns[j], field), given, side)
                columns[j] = columns[j]._replace(**{field: value})
    for key, given in _items("matrix", matrix):
        if not (isinstance(key, tuple) and len(key) == 2):
            raise ModelError(f"the keys of matrix= are (row, variable) pairs, not {quoted(key)}")
        i, j = model.find_row(key[0]), model.find_column(key[1])
        entries = dict(columns[j].entries)
        with naming(f"the matrix entry {key!r}"):
            if entry := new(entries.pop(i, ZERO), given):
                entries[i] = entry
        columns[j] = columns[j]._replace(entries=entries)
    return replace(model, columns=tuple(columns), rows=tuple(rows))


def require_name(name: object) -> None:
    if not isinstance(name, str) or not name:
        raise ModelError(f"a name must be some text, not {quoted(name)}")


def with_variable(
    model: Model,
    name: str,
    cost: Any,
    column: Mapping[str, Any] | Sequence[Any],
    lower: Any,
    upper: Any,
    integer: bool,
) -> Model:
    require_name(name)
    if hasattr(column, "items"):
        given = {model.find_row(row): value for row, value in column.items()}
    elif (
        hasattr(column, "__len__")
        and not isinstance(column, str)
        and len(column) in (0, len(model.constraints))
    ):
        given = dict(zip(model.constraint_index.values(), column, strict=False))
    else:
        raise ModelError(
            f"the column of {name!r} must map row names to coefficients, or list all {len(model.constraints)}"
        )
    with naming(f"the variable {name!r}"):
        entries = {i: entry for i, value in given.items() if (entry := to_entry(value))}
        added = Column(name, to_entry(cost), entries, to_limit(lower, -1), to_limit(upper, 1), bool(integer))
    return replace(model, columns=(*model.columns, added))


def selected(model: Model, columns: Iterable[int], rows: Iterable[int]) -> Model:
    """The model of just these columns and rows, in this order."""
    position = {old: new for new, old in enumerate(rows)}
    kept = (model.columns[j] for j in columns)
    return replace(
        model,
        columns=tuple(
            column._replace(entries={position[i]: a for i, a in column.entries.items() if i in position})
            for column in kept
        ),
        rows=tuple(model.rows[i] for i in position),
    )


def permuted(model: Model, variables: Iterable[str], constraints: Iterable[str]) -> Model:
    columns = dict.fromkeys(
        [*map(model.find_column, names_in("variables", variables)), *range(len(model.columns))]
    )
    rows = dict.fromkeys(
        [*map(model.find_row, names_in("constraints", constraints)), *range(len(model.rows))]
    )
    return selected(model, columns, rows)
