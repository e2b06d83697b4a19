"""The checks of a model's structure. Each says only what holds for every θ."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from flint import fmpq

from lptools.exact.numbers import ZERO, Entry, constant_of, simplest, slope_of, varies
from lptools.model.model import Model
from lptools.planning.wording import listed, said
from lptools.tables.table import counted


class Finding(NamedTuple):
    """What one `check` found: the `names` of the rows and variables concerned, and a `sentence`."""

    check: str
    names: tuple[str, ...]
    sentence: str

    def __repr__(self) -> str:
        return f"<{self.check}: {said(self.sentence)}>"


def _fixed(entry: Entry | None) -> fmpq | None:
    return None if varies(entry) else entry


def empty_rows(model: Model) -> Iterator[Finding]:
    for row, entries in zip(model.rows, model.row_entries, strict=True):
        if not entries and row.rhs is not None:
            if varies(row.lower) or varies(row.upper):
                effect = f"can only limit {model.symbol}"
            else:
                holds = (row.lower is None or row.lower <= 0) and (row.upper is None or row.upper >= 0)
                effect = "always holds" if holds else "can never hold"
            yield Finding("empty row", (row.name,), f"Row {row.name} has no variables, so it {effect}.")


def _scale(entries: Mapping[int, Entry]) -> fmpq:
    first = next(iter(entries.values()))
    return constant_of(first) or slope_of(first)


def repeated_rows(model: Model) -> Iterator[Finding]:
    by_pattern: dict[tuple[int, ...], list[int]] = {}
    for i in model.constraint_index.values():
        if entries := model.row_entries[i]:
            by_pattern.setdefault(tuple(entries), []).append(i)
    for alike in by_pattern.values():
        groups: dict[tuple[str, ...], list[int]] = {}
        for i in alike if len(alike) > 1 else ():
            scale = _scale(model.row_entries[i])
            groups.setdefault(tuple(str(a / scale) for a in model.row_entries[i].values()), []).append(i)
        yield from (_repeats(model, group) for group in groups.values() if len(group) > 1)


def _repeats(model: Model, group: list[int]) -> Finding:
    names = tuple(model.rows[i].name for i in group)
    factors = [_scale(model.row_entries[i]) / _scale(model.row_entries[group[0]]) for i in group]
    floors: list[fmpq] = []
    ceilings: list[fmpq] = []
    for i, factor in zip(group, factors, strict=True):
        for limit, way in ((model.rows[i].lower, -1), (model.rows[i].upper, 1)):
            if limit is not None and not varies(limit):
                (ceilings if way * factor > 0 else floors).append(limit / factor)
    how = "" if set(factors) == {1} else f", in the ratio {' : '.join(map(said, factors[:6]))}"
    clash = (
        ", and their limits contradict each other"
        if floors and ceilings and max(floors) > min(ceilings)
        else ""
    )
    return Finding("repeated rows", names, f"Rows {listed(names)} have the same left-hand side{how}{clash}.")


def _reach(model: Model, entries: Mapping[int, Entry], way: int) -> fmpq | None:
    """The greatest (way 1) or least (way -1) activity that the bounds allow; None if infinite or unknown."""
    total = ZERO
    for j, entry in entries.items():
        column = model.columns[j]
        bound = None if varies(entry) else _fixed(column.upper if (entry > 0) == (way > 0) else column.lower)
        if bound is None:
            return None
        total += entry * bound
    return total


def rows_decided_by_bounds(model: Model) -> Iterator[Finding]:
    """Rows that the variables' bounds always satisfy, never satisfy, or satisfy at just one corner."""
    for row, entries in zip(model.rows, model.row_entries, strict=True):
        if not entries or row.rhs is None:
            continue
        least, most = _reach(model, entries, -1), _reach(model, entries, 1)
        # For each limit: the room that it leaves at the best corner of the bounds, and at the worst.
        rooms = [
            [None if reach is None else _fixed(simplest(way * (limit - reach))) for reach in reaches]
            for limit, way, reaches in ((row.upper, 1, (least, most)), (row.lower, -1, (most, least)))
            if limit is not None
        ]
        if any(best is not None and best < 0 for best, _ in rooms):
            yield Finding(
                "never true", (row.name,), f"Row {row.name} cannot hold within its variables' bounds."
            )
        elif all(worst is not None and worst >= 0 for _, worst in rooms):
            sentence = (
                f"Row {row.name} holds for all values within its variables' bounds, so it limits nothing."
            )
            yield Finding("always true", (row.name,), sentence)
        elif any(best is not None and best == 0 for best, _ in rooms):
            names = [model.columns[j].name for j in entries]
            way = -1 if least is not None and least == row.upper else 1
            at_zero = all(_reach(model, {j: entry}, way) == 0 for j, entry in entries.items())
            sentence = f"Row {row.name} holds only with {listed(names)} at {'0' if at_zero else 'a bound'}."
            yield Finding("tight cone", (row.name, *names), sentence)


def crossed_limits(model: Model) -> Iterator[Finding]:
    for part in model.parts:
        gap = None if part.lower is None or part.upper is None else _fixed(simplest(part.upper - part.lower))
        if gap is not None and gap < 0:
            sentence = (
                f"The lower limit of {part.name}, {said(part.lower)}, exceeds its upper, {said(part.upper)}."
            )
            yield Finding("never true", (part.name,), sentence)


def lone_free_variables(model: Model) -> Iterator[Finding]:
    for column in model.columns:
        if column.lower is None and column.upper is None:
            rows = [model.rows[i].name for i in column.entries if model.rows[i].rhs is not None]
            if len(rows) == 1:
                sentence = f"The free variable {column.name} occurs in one constraint, {rows[0]}"
                plain = (
                    not column.integer and not column.cost and not any(map(varies, column.entries.values()))
                )
                effect = ", which therefore limits no other variable" if plain else ""
                yield Finding("lone free variable", (column.name, rows[0]), f"{sentence}{effect}.")


def neutral_rows(model: Model) -> Iterator[Finding]:
    for row, entries in zip(model.rows, model.row_entries, strict=True):
        if row.rhs is None:
            size = counted(len(entries), "variable")
            sentence = (
                f"Row {row.name}, of {size}, has no limit: a spare objective, or a constraint switched off."
            )
            yield Finding("neutral row", (row.name,), sentence)


def fixed_variables(model: Model) -> Iterator[Finding]:
    for column in model.columns:
        if column.lower is not None and column.lower == column.upper:
            effect = ", so its cost decides nothing" if column.cost else ""
            yield Finding(
                "fixed variable", (column.name,), f"{column.name} is fixed at {said(column.lower)}{effect}."
            )
