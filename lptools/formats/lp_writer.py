"""Writing CPLEX LP files.

The format has no ranged or neutral row that all readers take. A range is written as two rows, a neutral row
as one that is at least -1e30, and a comment, which other tools skip, tells our reader the rest.
"""

import re
from collections.abc import Iterator

from flint import fmpq

from lptools.errors import shorten
from lptools.formats.lp_reader import NOTE
from lptools.formats.lp_scanner import HEADING
from lptools.formats.portable import LONGEST_NAME, number, renamed, without_accents
from lptools.model.algebra import Algebra, wrapped
from lptools.model.model import Model
from lptools.model.names import unused_name

WIDTH = 100

_FORBIDDEN = re.compile(r"""[^A-Za-z0-9!"#$%&(),.;?@_'`{}~]""")
# What begins like a number, an exponent or a comment, and the keywords.
_MISTAKEN = re.compile(rf"[0-9.;]|e[0-9]|inf|nan|(?:{HEADING}|free|subject|such|lazy|user)$", re.IGNORECASE)


def _allowed(name: str) -> str:
    if _FORBIDDEN.search(name):
        name = _FORBIDDEN.sub("_", without_accents(name).replace("[", "(").replace("]", ")"))
    return "_" + name if _MISTAKEN.match(name) else name


class _Lp(Algebra):
    def magnitude(self, value: fmpq) -> str:
        return number(value)

    def constraints(self) -> Iterator[str]:
        model = self.model
        taken = {model.objective_name, *model.row_index}
        for row, entries in zip(model.rows, model.row_entries, strict=True):
            # Some readers need a variable in every row.
            terms = self.terms(entries or ({0: fmpq(0)} if model.columns else {}))
            if row.rhs is None:
                if row.constant:
                    yield f"{NOTE} constant {row.name} {number(row.constant)}"
                yield from _statement(row.name, [*terms, ">= -1e30"])
            elif row.sense == "range":
                sides = [("upper", f"<= {number(row.upper)}"), ("lower", f">= {number(row.lower)}")]
                (_, stated), (side, other) = reversed(sides) if row.stated_below else sides
                twin = unused_name(f"{row.name[: LONGEST_NAME - 20]}_{side}", taken)
                taken.add(twin)
                yield f"{NOTE} range {row.name} {twin}"
                yield from _statement(row.name, [*terms, stated])
                yield from _statement(twin, [*terms, other])
            else:
                yield from _statement(row.name, [*terms, f"{row.sense} {number(row.rhs)}"])


def _statement(label: str, words: list[str]) -> list[str]:
    first, *rest = wrapped([f" {label}:", *words], WIDTH)
    return [first, *(f"    {line}" for line in rest)]


def lp_text(model: Model) -> str:
    algebra = _Lp(renamed(model, "LP", _allowed))
    lines = [f"\\Problem name: {shorten(model.name)}"] if model.name else []
    lines += ["Maximize" if model.maximize else "Minimize"]
    lines += _statement(algebra.model.objective_name, algebra.objective(keep_order=True))
    lines += ["Subject To", *algebra.constraints()]
    for heading, section in (("Bounds", algebra.bounds()), ("Generals", wrapped(algebra.integers(), WIDTH))):
        if section:
            lines += [heading, *(f" {line}" for line in section)]
    return "\n".join([*lines, "End", ""])
