"""What an LP file cannot say to all its readers: how we say it in other words, and take that back on reading.

Each stand-in has a comment, which other tools skip. One that has been edited since is left as it stands.
"""

import re
from dataclasses import replace
from typing import NamedTuple

from flint import fmpq

from lptools.exact.numbers import ONE, ZERO, parse_decimal
from lptools.formats.portable import LONGEST_NAME, number
from lptools.model.edits import selected
from lptools.model.model import Model
from lptools.model.names import unused_name
from lptools.model.parts import Column, Row

_MARK = "\\lptools:"
_NOTE = re.compile(rf"^[^\S\n]*+{re.escape(_MARK)}\s+(\w+)\s+(\S+)(?:[^\S\n]+(\S+))?", re.MULTILINE)
_ABOUT_ROWS = ("range", "neutral", "filler")
_SIDES = ("lower", "upper")


class Plain(NamedTuple):
    model: Model
    notes: dict[str | None, list[str]]  # comment lines, by the row that they are about


def _whole(limit: fmpq, side: str) -> fmpq:
    return fmpq(limit.ceil() if side == "lower" else limit.floor())


def _new_name(name: str, ending: str, taken: set[str]) -> str:
    taken.add(name := unused_name(f"{name[: LONGEST_NAME - 20]}{ending}", taken))
    return name


def _with_whole_bounds(column: Column, notes: list[str]) -> Column:
    """GLPK refuses an integer variable with a fractional bound."""
    for side in _SIDES if column.integer else ():
        if (limit := getattr(column, side)) is not None and limit.q != 1:
            notes.append(f"{side} {column.name} {number(limit)}")
            column = column._replace(**{side: _whole(limit, side)})  # type: ignore[arg-type]
    return column


def plain(model: Model) -> Plain:
    """The model with a variable and a row, and no constant, range, neutral row or fractional integer bound."""
    notes: list[str] = []
    row_names, names = {model.objective_name, *model.row_index}, set(model.column_index)
    rows: list[Row] = []
    added: list[Column] = []
    places: list[range] = []  # for each row, the positions of the rows that stand for it
    for row in model.rows:
        i = len(rows)
        if row.sense == "range":
            other, stated = reversed(_SIDES) if row.stated_below else _SIDES
            twin = _new_name(row.name, f"_{other}", row_names)
            notes.append(f"range {row.name} {twin}")
            rows += [
                Row(name, **{side: getattr(row, side)}) for name, side in ((row.name, stated), (twin, other))
            ]
        elif row.sense == "neutral":
            added.append(Column(_new_name(row.name, "_value", names), ZERO, {i: -ONE}, None, None))
            notes.append(f"neutral {row.name} {added[-1].name}")
            rows.append(Row(row.name, -row.constant, -row.constant))
        else:
            rows.append(row)
        places.append(range(i, len(rows)))
    if not rows:
        rows.append(Row(_new_name("nothing", "", row_names), lower=ZERO))
        notes.append(f"filler {rows[0].name}")
    if model.offset or not model.columns:
        added.append(Column(_new_name("constant", "", names), model.offset, {}, ONE, ONE))
        notes.append(f"offset {added[-1].name}")
    columns = [
        _with_whole_bounds(column, notes)._replace(
            entries={k: entry for i, entry in column.entries.items() for k in places[i]}
        )
        for column in model.columns
    ]
    model = replace(model, columns=(*columns, *added), rows=tuple(rows), offset=ZERO)
    comments: dict[str | None, list[str]] = {}
    for note in notes:
        kind, name, *_ = note.split(" ")
        comments.setdefault(name if kind in _ABOUT_ROWS else None, []).append(f"{_MARK} {note}")
    return Plain(model, comments)


def with_notes_applied(model: Model, text: str) -> Model:
    notes = _NOTE.findall(text)
    if not notes:
        return model
    columns, rows, offset = dict(enumerate(model.columns)), dict(enumerate(model.rows)), model.offset
    for kind, name, argument in notes:
        j, i = model.column_index.get(name, -1), model.row_index.get(name, -1)
        column, row = columns.get(j), rows.get(i)
        if kind == "offset" and column and not column.entries and column.lower == column.upper == ONE:
            offset += columns.pop(j).cost
        elif kind in _SIDES and column and column.integer:
            if getattr(column, kind) == _whole(limit := parse_decimal(argument), kind):
                columns[j] = column._replace(**{kind: limit})
        elif kind == "filler" and row and not model.row_entries[i] and row[1:3] == (ZERO, None):
            del rows[i]
        elif kind == "neutral" and row and row.sense == "=":
            if columns.get(k := model.column_index.get(argument, -1)) == (
                argument,
                0,
                {i: -1},
                None,
                None,
                False,
            ):
                rows[i] = Row(name, constant=-row.rhs)  # type: ignore[operator]
                del columns[k]
        elif kind == "constant" and row and row.rhs is None:  # release 0.1 wrote a neutral row as >= -1e30
            rows[i] = row._replace(constant=parse_decimal(argument))
        elif kind == "range" and row and (twin := rows.get(k := model.row_index.get(argument, -1))):
            below = row.sense == ">="
            if model.row_entries[k] == model.row_entries[i] and {row.sense, twin.sense} == {"<=", ">="}:
                rows[i] = Row(name, (row if below else twin).lower, (twin if below else row).upper, below)
                del rows[k]
    kept = selected(model, columns, rows)
    restored = (
        new._replace(entries=old.entries) for new, old in zip(columns.values(), kept.columns, strict=True)
    )
    return replace(kept, columns=tuple(restored), rows=tuple(rows.values()), offset=offset)
