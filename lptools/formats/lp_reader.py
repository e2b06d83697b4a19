"""Reading CPLEX LP files, digit for digit. docs/formats.md lists the dialects."""

import re
from typing import NamedTuple

from flint import fmpq

from lptools.errors import ModelError, shorten
from lptools.formats.decimals import Decimals
from lptools.model.expressions import NUMBER, typed_plainly
from lptools.model.guesses import warn
from lptools.model.model import Model
from lptools.model.names import unused_name
from lptools.model.numbers import ONE, ZERO
from lptools.model.parts import Column, Row
from lptools.model.statements import lines_of

NOTE = "\\lptools:"  # a comment that says what the format cannot; see lp_writer

_SECTIONS = {
    "objective": r"(?:max|min)(?:imi[sz]e|imum)?",
    "rows": r"subject[^\S\n]+to|such[^\S\n]+that|s\.t\.?|st\.?",
    "bounds": r"bounds?",
    "unsupported": r"general[^\S\n]+constraints?|gencons|lazy[^\S\n]+constraints|user[^\S\n]+cuts"
    r"|semi-continuous|semis?|sos[12]?|pwlobj|pwl",
    "integers": r"generals?|gen|integers?|int",
    "binaries": r"binary|binaries|bin",
    "end": r"end",
}
HEADING = "|".join(_SECTIONS.values())
_HEADING = re.compile(
    r"^(?P<indent>[^\S\n]*+)(?:"
    + "|".join(f"(?P<{kind}>{words})" for kind, words in _SECTIONS.items())
    + r")(?::[^\S\n]*$|(?!\S)(?![^\S\n]*+(?:[:<>=]|free[^\S\n]*$)))",
    re.IGNORECASE | re.MULTILINE,
)
_COMMENT = re.compile(r"\\\*(?:(?!\\\*).)*?\*\\|\\[^\n]*", re.DOTALL)
_TITLE = re.compile(r"^\\[^\S\n]*Problem name[^\S\n]*:(.*)", re.MULTILINE)
_NOTE = re.compile(rf"^[^\S\n]*+{re.escape(NOTE)}\s+(range|constant)\s+(\S+)\s+(\S+)", re.MULTILINE)

_NAME = r"[^\s0-9.:<>=+\-*^\[\]/][^\s:<>=+\-*^]*+"
_INFINITY = r"(?i:inf(?:inity)?)(?![^\s<>=+\-])"
_LIMIT = rf"(?:[+-]\s*+)?(?:(?>{NUMBER})|{_INFINITY})"
_RELATION = r"(?><=|=<|>=|=>|==|[<>=])"
_LABEL = re.compile(r"\s*+([^\s:<>=]++)[^\S\n]*+:(?!:)")
_TERM = re.compile(rf"\s*+((?:[+-]\s*+)*+)((?>{NUMBER}))?(?:\s*+({_NAME})(?![^\S\n]*+:))?")
_LIMIT_FIRST = re.compile(rf"\s*+({_LIMIT})\s*+({_RELATION})(?!\s*+{_LIMIT}[^\S\n]*+(?:\n|$))")
_LIMIT_LAST = re.compile(rf"\s*+({_RELATION})\s*+({_LIMIT})(?!\S)")
_BOUND = re.compile(
    rf"\s*+(?:({_LIMIT})\s*+({_RELATION})\s*+)?({_NAME})"
    rf"(?:[^\S\n]*+({_RELATION})\s*+({_LIMIT})|[^\S\n]++((?i:free)))?(?!\S)"
)
# A row ends with its line, unless a named row follows there.
_ROW_END = re.compile(r"[^\S\n]*+(?:\n|$|(?=[^\s:<>=]++[^\S\n]*+:))")
_SIGN = re.compile(r"[^\S\n]*[+-]")
_SPACE = re.compile(r"\s*")
_WORD = re.compile(r"\S+")

Limits = dict[int, fmpq | None]  # by side: -1 lower, 1 upper; None is a stated infinity


class _Constraint(NamedTuple):
    name: str | None
    terms: dict[str, fmpq]
    row: Row


class _Reader:
    """A cursor over the text, with its comments blanked, which reads one section at a time."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.at = self.end = 0
        self.numbers = Decimals()
        self.variables: dict[str, Limits] = {}
        self.integers: set[str] = set()
        self.binaries: set[str] = set()
        self.constraints: list[_Constraint] = []
        self.row_names: set[str] = set()
        self.maximize: bool | None = None
        self.objective_name = "z"
        self.costs: dict[str, fmpq] = {}
        self.offset = ZERO

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        match = pattern.match(self.text, self.at, self.end)
        if match:
            self.at = match.end()
        return match

    def _more(self) -> bool:
        self._take(_SPACE)
        return self.at < self.end

    def _unexpected(self, expected: str) -> ModelError:
        start = self.at
        if not self._more():
            self.at = len(self.text[:start].rstrip())
            return ModelError(f"the section ends where {expected} should follow")
        rest = self.text[self.at : self.end].partition("\n")[0]
        if re.search(r"(?<![^\s+-])\[|\^", rest):
            return ModelError("quadratic terms are not supported: lptools solves linear models")
        if "->" in rest:
            return ModelError("indicator constraints are not supported: lptools solves linear models")
        hint = "; write a decimal point, and no thousands separator" if re.search(",[0-9]", rest) else ""
        if re.match(r"[^\s]*\s*[*/]", rest) or rest[0] in "*/":
            hint = "; LP files have no '*' or '/', but the notation (.txt) has"
        return ModelError(f"expected {expected}, not {shorten(rest.strip())!r}{hint}")

    def _headings(self) -> list[re.Match[str]]:
        found = [
            heading
            for heading in _HEADING.finditer(self.text)
            if heading.lastgroup in ("objective", "rows", "bounds")
            or not _SIGN.match(self.text, heading.end())
        ]
        # Where headings are not indented, an indented "bin" or "end" may be a variable.
        if found and not found[0]["indent"]:
            words = set(re.findall(_NAME, _HEADING.sub("", self.text))) if any(h[1] for h in found) else ()
            found = [h for h in found if not (h["indent"] and h[0].strip() in words)]
        return found

    def read(self) -> None:
        headings = self._headings()
        self.end = headings[0].start() if headings else len(self.text)
        if self._more() or not headings or headings[0].lastgroup != "objective":
            raise ModelError(
                "a CPLEX LP file begins with Maximize or Minimize; lp_solve's LP format is not supported, "
                "and a model in the notation is named .txt"
            )
        ends = [*(heading.start() for heading in headings[1:]), len(self.text)]
        for heading, self.end in zip(headings, ends, strict=True):
            self.at = heading.end()
            if heading.lastgroup == "end":
                self.end = len(self.text)
                if self._more() and self.text[self.at :].strip("\x1a \n"):
                    raise ModelError("there is more after End; remove one or the other")
                return
            getattr(self, f"_{heading.lastgroup}")(heading[0].strip().lower())
        self.at = len(self.text.rstrip())
        raise ModelError("the file ends without End, so it may have been cut short")

    def _sum(self) -> tuple[dict[str, fmpq], fmpq]:
        terms: dict[str, fmpq] = {}
        constant, first = ZERO, True
        text, end, numbers, variables = self.text, self.end, self.numbers, self.variables
        while True:
            match = _TERM.match(text, self.at, end)
            signs, digits, name = match.groups()  # type: ignore[union-attr]
            if not (signs or (first and (digits or name))):
                return terms, constant
            if not (digits or name):
                self.at = match.end()  # type: ignore[union-attr]
                if text[self.at : self.at + 1] == "[":
                    self.at -= len(signs)
                raise self._unexpected("a number or a variable")
            self.at, first = match.end(), False  # type: ignore[union-attr]
            value = numbers["-" + (digits or "1") if signs.count("-") % 2 else digits or "1"]
            if name is None:
                constant += value
                continue
            if name not in variables:
                self._new_variable(name, bool(digits) and text[self.at - len(name) - 1] in "0123456789")
            terms[name] = terms[name] + value if name in terms else value

    def _new_variable(self, name: str, after_digit: bool = False) -> None:
        if name.lower() in ("inf", "infinity", "nan"):
            raise ModelError(f"{name} can be neither a coefficient nor a variable")
        if name[0] == "," and (after_digit or name[1:2].isdigit()):
            raise ModelError("write a decimal point, and no thousands separator")
        self.variables[name] = {}

    def _objective(self, heading: str) -> None:
        if self.maximize is not None:
            raise ModelError("a model has one objective")
        self.maximize = heading.startswith("max")
        if label := self._take(_LABEL):
            self.objective_name = label[1]
        self.costs, self.offset = self._sum()
        if self._more():
            raise self._unexpected("a sign, or Subject To")

    def _limits(self, relation: str, text: str, facing: int) -> Limits:
        """What `… relation text` says, or with `facing` -1 what `text relation …` says."""
        sides = (facing,) if "<" in relation else (-facing,) if ">" in relation else (-1, 1)
        text = "".join(text.split())
        return {side: self.numbers.limit(text, side) for side in sides}

    def _both(self, first: Limits, last: Limits) -> Limits:
        if first.keys() & last.keys():
            raise ModelError("a range reads lower <= … <= upper")
        return first | last

    def _rows(self, _: str) -> None:
        while self._more():
            name = label[1] if (label := self._take(_LABEL)) else None
            if name in self.row_names:
                raise ModelError(f"there is already a row named {shorten(str(name))!r}")
            if name is not None:
                self.row_names.add(name)
            first = self._take(_LIMIT_FIRST)
            terms, constant = self._sum()
            last = self._take(_LIMIT_LAST)
            if not (first or last):
                related = self._take(re.compile(rf"\s*{_RELATION}"))
                raise self._unexpected("a number alone" if related else "a sign or a relation (<=, >=, =)")
            limits = self._both(
                self._limits(first[2], first[1], -1) if first else {},
                self._limits(last[1], last[2], 1) if last else {},
            )
            if not self._take(_ROW_END):
                raise self._unexpected("the end of the row")
            row = Row("", limits.get(-1), limits.get(1))
            row = (
                row._replace(stated_below=row.sense == "range" and ">" in last[1]) if first and last else row
            )
            if constant:
                row = row._replace(constant=constant) if row.rhs is None else row.moved(-constant)
            self.constraints.append(_Constraint(name, terms, row))

    def _limits_of(self, name: str) -> Limits:
        if name not in self.variables:
            self._new_variable(name)
        return self.variables[name]

    def _bounds(self, _: str) -> None:
        while self._more():
            start, match = self.at, self._take(_BOUND)
            if match is None or not (match[1] or match[4] or match[6]):
                self.at = start
                raise self._unexpected("a bound such as '0 <= x <= 4' or 'x free'")
            before, first, name, last, after, free = match.groups()
            self._limits_of(name).update(
                self._both(
                    self._limits(first, before, -1) if first else {},
                    self._limits(last, after, 1) if last else {-1: None, 1: None} if free else {},
                )
            )

    def _names(self) -> list[str]:
        names = []
        while self._more():
            start, word = self.at, self._take(_WORD)
            if word is None or not re.fullmatch(_NAME, word[0]):
                self.at = start
                raise self._unexpected("a variable's name")
            self._limits_of(word[0])
            names.append(word[0])
        return names

    def _integers(self, _: str) -> None:
        self.integers.update(self._names())

    def _binaries(self, _: str) -> None:
        self.binaries.update(self._names())

    def _unsupported(self, heading: str) -> None:
        # HiGHS writes an empty section of semi-continuous variables.
        if self._more():
            kinds = {"se": "semi-continuous variables", "so": "SOS sets", "pw": "piecewise-linear functions"}
            raise ModelError(
                f"{kinds.get(heading[:2], heading)} are not supported: lptools solves linear models"
            )

    def apply_notes(self, notes: list[tuple[str, str, str]]) -> None:
        """Rejoin ranges and restore neutral rows' constants, unless the rows have been edited apart."""
        position = {constraint.name: i for i, constraint in enumerate(self.constraints)}
        twins = set()
        for kind, name, argument in notes:
            if name not in position or name in twins:
                continue
            _, terms, row = self.constraints[position[name]]
            if kind == "constant" and row.rhs is None:
                row = row._replace(constant=self.numbers[argument])
            elif kind == "range" and argument in position and argument not in twins:
                _, same_terms, twin = self.constraints[position[argument]]
                if same_terms == terms and {row.sense, twin.sense} == {"<=", ">="}:
                    below = row.sense == ">="
                    row = Row("", (row if below else twin).lower, (twin if below else row).upper, below)
                    twins.add(argument)
            self.constraints[position[name]] = _Constraint(name, terms, row)
        self.constraints = [constraint for constraint in self.constraints if constraint.name not in twins]

    def model(self, title: str) -> Model:
        entries: dict[str, dict[int, fmpq]] = {name: {} for name in self.variables}
        rows = []
        for i, (name, terms, row) in enumerate(self.constraints):
            rows.append(row._replace(name=name or unused_name(f"r{i + 1}", self.row_names)))
            for variable, value in terms.items():
                if value:
                    entries[variable][i] = value
        columns, doubtful = [], []
        for name, limits in self.variables.items():
            lower, upper, binary = limits.get(-1, ZERO), limits.get(1), name in self.binaries
            if binary:
                lower, upper = max(lower or ZERO, ZERO), ONE if upper is None else min(upper, ONE)
            if -1 not in limits and upper is not None and upper < 0:
                doubtful.append(name)
            integer = binary or name in self.integers
            columns.append(Column(name, self.costs.get(name, ZERO), entries[name], lower, upper, integer))
        if doubtful:
            warn(f"{shorten(doubtful[0])!r} has a negative upper bound; its lower one stays 0, as in CPLEX")
        return Model(
            tuple(columns), tuple(rows), bool(self.maximize), self.offset, self.objective_name, title
        )


def read_lp(text: str) -> Model:
    lines = lines_of(text)
    text = "\n".join(lines)
    plain = _COMMENT.sub(lambda comment: " " * (comment.start() > 0) + "\n" * comment[0].count("\n"), text)
    reader = _Reader(plain if plain.isascii() else typed_plainly(plain))
    try:
        reader.read()
    except ModelError as error:
        number = reader.text.count("\n", 0, reader.at) + 1
        raise ModelError(error.message, None, number, lines[number - 1]) from None
    reader.apply_notes(_NOTE.findall(text))
    title = _TITLE.search(text)
    return reader.model(title[1].strip() if title else "")
