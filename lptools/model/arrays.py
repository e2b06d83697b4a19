"""Columns and rows from arrays, by the conventions of scipy's `linprog`."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from lptools.errors import ModelError
from lptools.exact.numbers import Entry, simplest
from lptools.model.inputs import to_entry, to_limit
from lptools.model.parts import Column, Row


def _array(values: Any) -> np.ndarray:
    # A numeric array keeps its type: widening a float32 would change its shortest decimal.
    return np.asarray(values) if isinstance(values, np.ndarray) else np.array(values, dtype=object)


def _entry(value: Any, name: str, *index: int, side: int = 0) -> Entry | None:
    try:
        return to_limit(value, side) if side else to_entry(value)
    except ModelError as error:
        raise ModelError(f"{name}{list(map(int, index))}: {error.message}") from None


def _vector(values: Any, name: str) -> np.ndarray:
    vector = np.atleast_1d(_array([] if values is None else values).squeeze())
    if vector.ndim != 1:
        raise ModelError(f"{name} must be one-dimensional, not of shape {vector.shape}")
    return vector


def _cells(matrix: Any, name: str, shape: tuple[int, int]) -> Iterator[tuple[int, int, Entry]]:
    sparse = hasattr(matrix, "tocoo")
    array: Any = matrix.tocoo() if sparse else _array([] if matrix is None else matrix)
    if array.shape != shape and not (array.shape == (0,) and shape[0] == 0):
        raise ModelError(
            f"{name} must have shape {shape}, a row per entry of b{name[1:]} and a column per entry of c, "
            f"not {array.shape}"
        )
    cells: Any = (
        zip(zip(array.row, array.col, strict=True), array.data, strict=True)
        if sparse
        else np.ndenumerate(array)
    )
    for (i, j), value in cells:
        yield int(i), int(j), _entry(value, name, i, j)


def _bounds(bounds: Any, count: int) -> np.ndarray:
    if hasattr(bounds, "lb"):
        bounds = np.column_stack(np.broadcast_arrays(bounds.lb, bounds.ub))
    pairs = _array((0, None) if bounds is None else bounds)
    if pairs.size == 0:
        pairs = _array((0, None))
    if pairs.shape not in ((2,), (1, 2), (count, 2)):
        raise ModelError(
            f"bounds must be one (lower, upper) pair or {count} of them, not of shape {pairs.shape}"
        )
    return np.broadcast_to(pairs, (count, 2))


def _integrality(integrality: Any, count: int) -> np.ndarray:
    flags = _vector(0 if integrality is None else integrality, "integrality")
    if len(flags) not in (1, count) or any(flag not in (0, 1) for flag in flags):
        raise ModelError(
            f"integrality must be 0 (continuous) or 1 (integer), once or for each of the {count} variables; "
            "semi-continuous variables are not supported"
        )
    return np.broadcast_to(flags, count)


def parts_from_arrays(
    c: Any, A_ub: Any, b_ub: Any, A_eq: Any, b_eq: Any, bounds: Any, integrality: Any
) -> tuple[tuple[Column, ...], tuple[Row, ...]]:
    costs = _vector(c, "c")
    entries: list[dict[int, Entry]] = [{} for _ in costs]
    rows: list[Row] = []
    for kind, matrix, values in (("ub", A_ub, b_ub), ("eq", A_eq, b_eq)):
        sides = _vector(values, f"b_{kind}")
        for i, j, entry in _cells(matrix, f"A_{kind}", (len(sides), len(costs))):
            if total := simplest(entries[j].pop(len(rows) + i, 0) + entry):
                entries[j][len(rows) + i] = total
        for i, value in enumerate(sides):
            limit = _entry(value, f"b_{kind}", i)
            rows.append(Row(f"r{len(rows) + 1}", limit if kind == "eq" else None, limit))
    limits, flags = _bounds(bounds, len(costs)), _integrality(integrality, len(costs))
    columns = tuple(
        Column(
            f"x{j + 1}",
            _entry(cost, "c", j),
            entries[j],
            _entry(limits[j][0], "bounds", j, side=-1),
            _entry(limits[j][1], "bounds", j, side=1),
            bool(flags[j]),
        )
        for j, cost in enumerate(costs)
    )
    return columns, tuple(rows)
