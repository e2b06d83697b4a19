"""Reading the notation: what each statement means for the model. See docs/notation.md."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from lptools.errors import ModelError, on_line, shorten
from lptools.exact.numbers import ONE, ZERO, Entry, simplest, varies
from lptools.model.decoding import decode
from lptools.model.model import Model
from lptools.model.names import find, plain_name, unused_name
from lptools.model.notation.expressions import (
    Linear,
    parse_chain,
    read_name,
)
from lptools.model.notation.statements import KIND_HEADING, NAMES, Statement, declaration, statements_of
from lptools.model.notation.words import NAME, OBJECTIVE_WORD, QUOTED_NAME
from lptools.model.parameters import as_declared, checked_name
from lptools.model.parts import Column, Row

_LABEL = re.compile(rf'({QUOTED_NAME}|[^:"<>=]*[^:"<>=\s])\s*:\s*')
_OBJECTIVE = re.compile(rf"{OBJECTIVE_WORD}\s*:?\s*(?:({NAME})\s*[:=]\s*)?", re.IGNORECASE)
_STRAY_COMMA = "a comma may only list variables or constraints; write decimals with a point"
_SIDES = {"<=": (1,), ">=": (-1,), "=": (-1, 1)}

Limits = dict[int, Entry | None]  # by side: -1 lower, 1 upper; None is a stated infinity


@dataclass
class _Draft:
    """A model as far as it has been read."""

    variables: dict[str, Limits] = field(default_factory=dict)
    rows: list[tuple[str | None, dict[str, Entry], Limits, Entry]] = field(default_factory=list)
    row_names: set[str] = field(default_factory=set)
    integers: set[str] = field(default_factory=set)
    objective: Linear | None = None
    objective_name: str = "z"
    maximize: bool = False
    nonpositive: dict[str, Statement] = field(default_factory=dict)  # where an upper bound is 0 or less
    open_heading: str | None = None
    bounds_allowed: bool = True
    declared: tuple[str, ...] = ()

    def declare_parameters(self, statement: Statement) -> None:
        for name in map(checked_name, statement.parameters):
            if name in self.declared:
                raise ModelError(f"the parameter {name} is declared twice")
            self.declared += (name,)

    def read(self, statement: Statement) -> None:
        text = statement.text
        heading, self.open_heading = self.open_heading, None
        if statement.parameters:
            return
        if (match := _OBJECTIVE.match(text)) and not re.search("[<>=]", statement.masked[match.end() :]):
            self._set_objective(match, text[match.end() :])
        elif match := KIND_HEADING.fullmatch(text):
            self.open_heading = match["kind"]
        elif match := declaration(text):
            self._declare(match["kind"], match["names"], statement)
        elif heading and re.fullmatch(NAMES, text):
            self._declare(heading, text, statement)
            self.open_heading = heading
        elif match := _LABEL.match(text):
            self._add_row(read_name(match[1]), self._chain(text[match.end() :]))
        elif re.match(rf"{OBJECTIVE_WORD}\s+[\w(]", text, re.IGNORECASE):
            raise ModelError("the objective holds a relation; put each constraint on a line of its own")
        else:
            self._add_unnamed(self._chain(text), statement)

    def _chain(self, text: str) -> list[Any]:
        chain = parse_chain(text, self.declared)
        for expression in chain[::2]:
            for name in expression.terms:
                self.variables.setdefault(name, {})
        return chain

    def _set_objective(self, match: re.Match[str], text: str) -> None:
        if self.objective is not None:
            raise ModelError("a model has one objective; keep another as a neutral row, 'name: … <= inf'")
        self.objective, *rest = self._chain(text)
        if rest or self.objective.infinity:
            raise ModelError("the objective must be one finite expression, with no comma")
        self.maximize = match[1].lower() == "max"
        self.objective_name = read_name(match[2] or "z")

    def _declare(self, kind: str, names: str, statement: Statement) -> None:
        kind = kind.lower()
        for token in re.findall(NAME, names):
            name = self._chain(token)[0].bare
            if name is None:
                raise ModelError(f"{token} is not a variable")
            if kind in ("free", "unrestricted"):
                self._bound(name, {-1: None, 1: None}, statement)
                continue
            self.integers.add(name)
            if kind.startswith("bin"):
                stated = self.variables[name]
                unit = {
                    side: limit for side, limit in {-1: ZERO, 1: ONE}.items() if stated.get(side) != limit
                }
                self._bound(name, unit, statement)

    def _add_unnamed(self, chain: list[Any], statement: Statement) -> None:
        """Commas part several constraints, except within a list of variables that share a bound."""
        if self._add_bounds(chain, statement):
            return
        if self.declared and len(chain) > 1 and not any(part.terms for part in chain[::2]):
            raise ModelError(
                "this limits a parameter, not a variable: give its range with over=, "
                "or name the row to keep it as a constraint"
            )
        start, listing = 0, True
        for end in range(1, len(chain) + 1, 2):
            if end < len(chain):
                listing = listing and chain[end] == "," and chain[end - 1].bare is not None
                if listing or chain[end] != ",":
                    continue
            part, start, listing = chain[start:end], end + 1, True
            if len(part) == 1 < len(chain):
                raise ModelError(_STRAY_COMMA)
            if not self._add_bounds(part, statement):
                self._add_row(None, part)

    def _add_bounds(self, chain: list[Any], statement: Statement) -> bool:
        """Take the chain as bounds, if it is one comma list of bare variables between constants."""
        places = [k for k in range(0, len(chain), 2) if chain[k].terms]
        if not (self.bounds_allowed and places and all(chain[k].bare for k in places)):
            return False
        first, last = places[0], places[-1]
        collapsed = chain[: first + 1] + chain[last + 1 :]
        listed = len(places) == (last - first) // 2 + 1 and set(chain[first + 1 : last : 2]) <= {","}
        if not listed or "," in collapsed[1::2] or len(collapsed) == 1:
            return False
        names = [chain[k].bare for k in places]
        _, limits, _ = _constraint(collapsed)
        for name in names:
            self._bound(name, limits, statement)
        return True

    def _bound(self, name: str, limits: Limits, statement: Statement) -> None:
        stated = self.variables[name]
        second = {side: limit for side, limit in limits.items() if stated.get(side) is not None}
        stated.update({side: limit for side, limit in limits.items() if side not in second})
        if any(limit is not None for limit in second.values()):
            self.rows.append((None, {name: ONE}, second, ZERO))
        if (limit := limits.get(1)) is not None and not varies(limit) and limit <= 0:
            self.nonpositive.setdefault(name, statement)

    def _add_row(self, name: str | None, chain: list[Any]) -> None:
        if name is not None:
            if name in self.row_names:
                raise ModelError(f"there is already a row named {name!r}; choose another name")
            self.row_names.add(name)
        self.rows.append((name, *_constraint(chain)))

    def named_rows(self, before: int = 0) -> Iterator[tuple[Row, dict[str, Entry]]]:
        for position, (name, terms, limits, constant) in enumerate(self.rows, before + 1):
            name = name or unused_name(f"r{position}", self.row_names)
            row = Row(name, limits.get(-1), limits.get(1), constant=constant)
            # Limits are in the order written, and a range's right-hand side is the one on its right.
            yield row._replace(stated_below=row.sense == "range" and next(iter(limits)) == 1), terms


def _constraint(chain: list[Any]) -> tuple[dict[str, Entry], Limits, Entry]:
    """The terms of `a <= b` or `a <= b <= c`, their limits, and the constant if nothing limits them."""
    operands, relations = chain[::2], chain[1::2]
    if "," in relations:
        raise ModelError(_STRAY_COMMA)
    if not relations:
        raise ModelError("this is neither the objective (max …, min …) nor a constraint (<=, >=, =)")
    if len(relations) == 1:
        left, right = operands
        if (right.terms and not left.terms) or left.infinity:
            body, tests = right, [(left, relations[0], -1)]
        else:
            body = left.absorb(Linear(right.terms).scaled(-ONE))
            tests = [(right, relations[0], 1)]
    elif len(relations) == 2 and relations[0] == relations[1] != "=":
        if operands[0].terms or operands[2].terms:
            raise ModelError("in a range the variables go in the middle: lower <= … <= upper")
        body, tests = operands[1], [(operands[0], relations[0], -1), (operands[2], relations[1], 1)]
    else:
        raise ModelError("a range reads lower <= … <= upper; write anything else as separate rows")
    limits: Limits = {}
    for limit, relation, facing in tests:
        for side in _SIDES[relation]:
            if body.infinity or limit.infinity == -side * facing:
                raise ModelError("no number satisfies this infinite limit")
            limits[side * facing] = None if limit.infinity else simplest(limit.constant - body.constant)
    return body.terms, limits, body.constant if all(limit is None for limit in limits.values()) else ZERO


def _read(text: str | bytes, draft: _Draft) -> _Draft:
    if not isinstance(text, str | bytes):
        raise ModelError(
            f"expected a model's text, not {type(text).__name__}; open a file with lp.read(path)"
        )
    statements = list(statements_of(text if isinstance(text, str) else decode(text)))
    for statement in statements:
        if statement.parameters:
            with on_line(statement.line_number, statement.line):
                draft.declare_parameters(statement)
    for statement in statements:
        with on_line(statement.line_number, statement.line):
            draft.read(statement)
    if any(name[0] in "eE" for name in draft.variables):
        for statement in statements:
            for match in re.finditer(
                r"(?<![\w.])[0-9.]++([eE][0-9]*)(?:(?<=[eE])[+-][0-9]|\b)", statement.masked
            ):
                if match[1] in draft.variables and not match[0][-1].isalpha():
                    with on_line(statement.line_number, statement.line):
                        raise ModelError(
                            f"{shorten(match[0])} may be a power of ten or hold the variable {match[1]!r}; "
                            "put a space before the variable, or write the number in full"
                        )
    return draft


def parse(text: str | bytes) -> Model:
    """Read a model written in the notation.

    >>> lp.parse('''
    ...     max 3x1 + (5 - θ)x2
    ...     labour: x1 + x2 <= 10 - θ
    ...     x1 <= 4
    ... ''').cost
    {'x1': 3, 'x2': 5 - θ}
    """
    return parse_in(text, ())


def parse_in(text: str | bytes, declared: tuple[str, ...]) -> Model:
    """A model in which these parameters are declared already."""
    draft = _read(text, _Draft(declared=declared))
    if draft.objective is None:
        raise ModelError("the model has no objective: begin with 'max …' or 'min …' ('min 0' asks for none)")
    for name, statement in draft.nonpositive.items():
        if -1 not in draft.variables[name]:
            with on_line(statement.line_number, statement.line):
                raise ModelError(
                    f"this upper bound leaves the lower bound of {name!r} in doubt; "
                    f"state it, as '-inf <= {name} <= …' or '0 <= {name} <= …'"
                )
    entries: dict[str, dict[int, Entry]] = {name: {} for name in draft.variables}
    rows = []
    for i, (row, terms) in enumerate(draft.named_rows()):
        rows.append(row)
        for name, entry in terms.items():
            if entry:
                entries[name][i] = entry
    costs = draft.objective.terms
    columns = tuple(
        Column(
            name,
            costs.get(name, ZERO),
            entries[name],
            limits.get(-1, ZERO),
            limits.get(1),
            name in draft.integers,
        )
        for name, limits in draft.variables.items()
    )
    return Model(
        columns,
        tuple(rows),
        draft.maximize,
        draft.objective.constant,
        draft.objective_name,
        declared=as_declared(draft.declared),
    )


def with_constraints(model: Model, text: str) -> Model:
    draft = _read(text, _Draft(row_names=set(model.row_index), bounds_allowed=False, declared=model.declared))
    if draft.declared != model.declared:
        raise ModelError(
            "add_constraint declares no parameters: add the row, then use model.vary(…, parameter=name)"
        )
    if not draft.rows or draft.objective is not None or draft.integers or any(draft.variables.values()):
        raise ModelError("add_constraint takes rows only, such as 'steel: 4x1 + 2x2 <= 600'")
    for row, terms in draft.named_rows(len(model.rows)):
        model = model.with_row(row, by_position(model, terms))
    return model


def by_position(model: Model, terms: dict[str, Entry]) -> dict[int, Entry]:
    """Coefficients that were typed in the notation, by the model's column positions."""
    # A file's variable may really be called x_1, which the notation reads as x1.
    aliases = {plain_name(name): j for name, j in model.column_index.items()} | model.column_index
    entries: dict[int, Entry] = {}
    for name, entry in terms.items():
        j = find("variable", name, aliases)
        entries[j] = simplest(entries.get(j, ZERO) + entry)
    return entries
