"""An irreducible infeasible set of rows and bounds.

When the dual simplex stops, one tableau row writes a basic variable in terms of nonbasic ones, each at the
bound that helps it most. Those are independent coordinates, so releasing any one ends the contradiction: the
row's support is already irreducible, and no deletion filter is needed.
"""

from collections.abc import Mapping
from dataclasses import replace

import sympy
from flint import fmpq
from sympy.polys.matrices import DomainMatrix

from lptools.errors import ModelError
from lptools.exact.numbers import ONE, ZERO, sign, to_sympy
from lptools.exact.span import Span
from lptools.model.edits import selected
from lptools.model.model import Model, require_fixed
from lptools.model.objectives import with_costs
from lptools.model.parts import Column, Row, limits_of
from lptools.planning.wording import said, with_decimals
from lptools.proofs.certificate import Certificate, Outcome, Status
from lptools.proofs.checker import Checker, dot, require
from lptools.simplex.engine import Engine
from lptools.simplex.methods import entering_candidates, violation
from lptools.simplex.solve import solved_engine
from lptools.tables.table import Table, counted
from lptools.tables.tabular import Tabular

ROWS_TRIED = 100  # of the last tableau, in search of a smaller conflict


class Conflict(Tabular):
    """The result of `lp.conflict`: rows and bounds that cannot all hold, though any fewer of them can.

    `model` has just these, on the variables that they name, with no objective and no integers.
    """

    def __init__(self, original: Model, model: Model, multipliers: list[fmpq]) -> None:
        self._original, self.model, self._y = original, model, multipliers

    @property
    def rows(self) -> tuple[str, ...]:
        """The rows' names."""
        return self.model.constraints

    @property
    def bounds(self) -> tuple[tuple[str, str], ...]:
        """The bounds, each as (variable, "lower" or "upper")."""
        columns = self.model.columns
        return tuple(
            (c.name, side) for c in columns for side in ("lower", "upper") if getattr(c, side) is not None
        )

    @property
    def _crossed(self) -> bool:
        """Whether this is one row or variable whose lower limit exceeds its upper."""
        return not any(self._y)

    def verify(self) -> bool:
        """Prove that the members conflict and that none is spare, or raise `lp.VerificationError`."""
        model = self.model
        self._require_part_of_original()
        members = [k for k, part in enumerate(model.parts) if (part.lower, part.upper) != (None, None)]
        checker = Checker(model, Span.point(ZERO))
        if self._crossed:
            require(len(members) == 1, "a member is spare")
            checker.infeasible(Certificate(Status.INFEASIBLE, crossed=members[0]))
            return True
        checker.infeasible(Certificate(Status.INFEASIBLE, y=self._y))
        # If y is the only linear dependence among the members, and needs them all, then any fewer of them are
        # independent, and can all be met even as equations.
        bounded = [column for column in model.columns if (column.lower, column.upper) != (None, None)]
        free = [column for column in model.columns if (column.lower, column.upper) == (None, None)]
        needed = all(self._y) and all(dot(column.entries, self._y) for column in bounded)
        ordered = all(row.sense != "range" or row.lower < row.upper for row in model.rows)  # type: ignore[operator]
        require(needed and ordered and len(bounded) == len(self.bounds), "a member is spare")
        rank = _rank([column.entries for column in free], len(model.rows))
        require(rank == len(model.rows) - 1, "some of the members conflict without the others")
        return True

    def _require_part_of_original(self) -> None:
        model, original = self.model, self._original
        known = all(name in original.row_index for name in model.row_index)
        require(known and set(model.variables) <= set(original.variables), "a member is not the model's")
        places = [original.column_index[name] for name in model.variables]
        for row, entries in zip(model.rows, model.row_entries, strict=True):
            i = original.row_index[row.name]
            same = {places[j]: entry for j, entry in entries.items()} == original.row_entries[i]
            require(same and row == original.rows[i], f"row {row.name!r} is not the model's")
        for name, side in self.bounds:
            here, there = (getattr(m.columns[m.column_index[name]], side) for m in (model, original))
            require(there is not None and here == there, f"the {side} bound of {name!r} is not the model's")

    def _table(self) -> Table:
        model, y = self.model, self._y
        members: list[tuple[str, Column | Row, fmpq]]
        members = [("row", row, weight) for row, weight in zip(model.rows, y, strict=True)]
        members += [("bound", column, -dot(column.entries, y)) for column in model.columns]
        lines = []
        for kind, part, weight in members:
            sides = [-1, 1] if self._crossed else [sign(weight)] if weight else []
            for side, limit in zip((-1, 1), limits_of(part), strict=True):
                if side in sides and limit.is_finite:
                    relation = "=" if part.lower == part.upper else "≤" if side > 0 else "≥"
                    lines.append((kind, part.name, relation, limit, to_sympy(weight or side * ONE)))
        total = said(sum(limit * multiplier for *_, limit, multiplier in lines))
        return Table(
            f"a conflict of {counted(len(self.rows), 'row')} and {counted(len(self.bounds), 'bound')}",
            ["kind", "name", "relation", "limit", "multiplier"],
            lines,
            [f"Times their multipliers, these add up to 0 ≤ {total}. Without any one, the rest can hold."],
        )

    def _summary(self) -> list[Table]:
        return [with_decimals(self._table())]


def _rank(vectors: list[Mapping[int, fmpq]], size: int) -> int:
    """By sympy's sparse elimination, which shares nothing with the simplex."""
    rational = sympy.QQ
    rows = [{i: rational(int(a.p), int(a.q)) for i, a in vector.items()} for vector in vectors if vector]
    return len(DomainMatrix(dict(enumerate(rows)), (len(rows), size), rational).rref(method="GJ")[1])


def _shortest_stuck_row(engine: Engine, outcome: Outcome) -> Outcome:
    sizes = {outcome: len(engine.row(outcome.variable))}
    for j in sorted(engine.infeasible)[:ROWS_TRIED]:
        side, row = violation(engine, j)[0], engine.row(j)
        if not entering_candidates(engine, row, side):
            sizes[Outcome(Status.INFEASIBLE, j, side)] = len(row)
    return min(sizes, key=sizes.__getitem__)


def _members(model: Model, rows: list[int], bounds: Mapping[int, tuple[str, ...]]) -> Model:
    columns = sorted({*bounds, *(j for i in rows for j in model.row_entries[i])})
    part = selected(model, columns, rows)
    kept = (
        column._replace(
            lower=column.lower if "lower" in bounds.get(j, ()) else None,
            upper=column.upper if "upper" in bounds.get(j, ()) else None,
        )
        for j, column in zip(columns, part.columns, strict=True)
    )
    return replace(part, columns=tuple(kept), name="conflict")


def conflict(model: Model, *, progress: bool | None = None) -> Conflict:
    """An irreducible set of rows and bounds that cannot all hold. A model may have several.

    An integer model's conflict is that of its relaxation. A model with no conflict raises `lp.ModelError`.

    >>> found = lp.conflict(lp.parse("max x; wood: x + y <= 4; glue: x - y <= 9; order: x >= 5"))
    >>> found.rows, found.bounds, found.verify()
    (('wood', 'order'), (('y', 'lower'),), True)
    """
    require_fixed(model, "lp.conflict")
    bare, n = with_costs(model.relax(), {}).with_sense(False), len(model.columns)
    engine, outcome = solved_engine(bare, progress=progress)
    if outcome.status is not Status.INFEASIBLE:
        raise ModelError(
            "the rows and bounds have no conflict: they can all hold if the integer variables may be "
            "fractions; lp.repair(model) finds any change that whole numbers need"
            if model.integers
            else "the model is feasible, so it has no conflict"
        )
    if not outcome.side:
        j = outcome.variable
        part = _members(bare, [], {j: ("lower", "upper")}) if j < n else _members(bare, [j - n], {})
        return Conflict(model, part, [ZERO] * len(part.rows))
    y = engine.certificate(_shortest_stuck_row(engine, outcome)).y or []
    rows = [i for i, multiplier in enumerate(y) if multiplier]
    weights = {j: weight for j, column in enumerate(bare.columns) if (weight := dot(column.entries, y))}
    part = _members(bare, rows, {j: ("lower" if weight > 0 else "upper",) for j, weight in weights.items()})
    return Conflict(model, part, [y[i] for i in rows])
