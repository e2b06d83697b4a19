"""Legal models that are probably not what was meant. Each check keeps quiet about ordinary models."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

from lptools.exact.numbers import Entry, varies
from lptools.model.model import Model
from lptools.model.notation.expressions import Linear
from lptools.model.notation.source import Doubt
from lptools.model.notation.words import PARAMETER_LIKE

_HOMOGLYPHS = str.maketrans("аеорсухіАВЕКМНОРСТХΑΒΕΖΗΙΚΜΝΟΡΤΥΧχ", "aeopcyxiABEKMHOPCTXABEZHIKMNOPTYXx")
_INDEX = re.compile(r"(?:_?[0-9][0-9_]*|_[^\W_]+|\[.*\])$")
_LEADING = re.compile(r"([A-Z][a-z]{3,}) - ")
_SLACK = re.compile(r"(?i)[se]_?[0-9]*|(?:slack|surplus|excess)\w*")


@dataclass
class Usage:
    """What the text shows of its variables, and the model does not."""

    first_line: dict[str, int] = field(default_factory=dict)
    in_limits: dict[str, list[tuple[int, bool]]] = field(default_factory=dict)  # line; beside a constant?
    in_objective: set[str] = field(default_factory=set)
    stated: set[str] = field(default_factory=set)  # named in a bound or a declaration
    lower_stated: set[str] = field(default_factory=set)
    set_apart: set[str] = field(default_factory=set)  # alone in parentheses at the end of a row
    leading: set[str] = field(default_factory=set)  # a word that begins a row, before " - "
    rows: list[tuple[dict[str, Entry], int]] = field(default_factory=list)  # the terms and the line of each

    def note_row(self, left: Linear, right: Linear, text: str, line_number: int) -> None:
        """Record the variables that stand where a row's name or its limit would."""
        if word := _LEADING.match(text):
            self.leading.add(word[1])
        if not (left.terms and right.terms):
            return
        if len(right.terms) == 1 and text[-1] == ")" and re.search(r"\s\(\w+\)$", text[-40:]):
            self.set_apart.update(right.terms)
        if left.constant and not right.constant and len(left.terms) == 1 < len(right.terms):
            left, right = right, left
        for name in right.terms.keys() - left.terms.keys():
            self.in_limits.setdefault(name, []).append((line_number, bool(right.constant)))


def _stem(name: str) -> str:
    return _INDEX.sub("", name)


def _strays_in_limits(model: Model, usage: Usage) -> Iterator[Doubt]:
    """A unit, a remark or an undeclared parameter, as in "<= 30 hours" or "<= 4 + t"."""
    strays = {
        name: places
        for name, places in usage.in_limits.items()
        if name not in usage.in_objective
        and len(model.columns[model.column_index[name]].entries) <= len(places)
    }
    families = (
        {_stem(name) for name in model.variables if name not in strays and _stem(name) != name}
        if strays
        else ()
    )
    for name in sorted(strays, key=model.column_index.__getitem__):
        column, places = model.columns[model.column_index[name]], strays[name]
        shifts = sum(beside_constant for _, beside_constant in places)
        if name in usage.stated:
            is_limited = column.upper is not None or column.lower != 0 or column.integer
            if not (PARAMETER_LIKE.fullmatch(name) and shifts > is_limited):
                continue
        is_slack = (
            _SLACK.fullmatch(name)
            and column.entries
            and all(model.rows[i].sense == "=" for i in column.entries)
        )
        is_usual = name != _stem(name) in families or (_stem(name) in ("x", "y", "z") and not shifts)
        if (is_slack or is_usual) and name not in usage.set_apart:
            continue
        cures = [
            f"if it is a parameter, declare it with 'parameter {name}'",
            "if it is a unit or a remark, put it after '#'",
        ]
        if not (shifts or PARAMETER_LIKE.fullmatch(name)):
            cures.reverse()
        yield Doubt(
            f"{name!r} is read as a variable, though it has no cost and stands only in a row's limit: "
            f"{'; '.join(cures)}; if it is a variable, move it to the other side",
            places[0][0],
        )


def _folded(name: str) -> str:
    """The same for X1, x1, xl and a Cyrillic х1; for x_a and xa; and for chair and chairs."""
    if not name.isascii():
        name = unicodedata.normalize("NFKC", name).translate(_HOMOGLYPHS)
    if len(name) == 2:
        return (name[0] + name[1].replace("l", "1").replace("O", "0")).lower()
    return (
        name.lower().removesuffix("s") if len(name) > 4 else name.lower().replace("_", "", name[2:].isalpha())
    )


def _lookalikes(model: Model, usage: Usage) -> Iterator[Doubt]:
    """Names such as X1 and x1. Those that share a row or the objective are meant to differ."""
    groups = defaultdict(list)
    for name in model.variables:
        groups[_folded(name)].append(name)
    for first, second, *_ in (group for group in groups.values() if len(group) > 1):
        a, b = (model.columns[model.column_index[name]] for name in (first, second))
        if a.entries.keys().isdisjoint(b.entries) and not {first, second} <= usage.in_objective:
            how = "differ only in case" if first.lower() == second.lower() else "look alike"
            yield Doubt(
                f"{second!r} and {first!r} {how}, and are read as two variables; spell them alike if they are one",
                usage.first_line[second],
            )


def _joined_names(model: Model, usage: Usage) -> Iterator[Doubt]:
    """Products typed as one word: tx for t·x, xy for x·y, and ⅓x."""
    factors = "|".join(map(re.escape, (*model.declared, "theta", "lambda")))
    pattern = re.compile(rf"({factors})(.+)|([⅐-⅞])(.*)|([a-zα-ω][0-9]*)([a-z][0-9]*)|(M)([a-zA-Z][0-9]*)")
    for column in model.columns:
        if not (match := pattern.fullmatch(name := column.name)):
            continue
        left, right = (part for part in match.groups() if part is not None)
        is_lone = len(column.entries) + (name in usage.in_objective) <= 1 and name not in usage.stated
        if match[3] or (right in model.column_index and (match[1] or is_lone)):
            if match[1] or match[3]:
                cure = (
                    f"write {unicodedata.normalize('NFKC', left).replace('⁄', '/')}*{right} for the product"
                )
            elif PARAMETER_LIKE.fullmatch(left):
                cure = f"for the product, declare 'parameter {left}' and write {left}*{right}"
            elif left == "M":
                cure = f"if M is a large number, write that number before {right}"
            elif left in model.column_index:
                cure = f"the product of {left} and {right} would not be linear"
            else:
                continue
            yield Doubt(f"{name!r} is read as one variable; {cure}", usage.first_line[name])


def _unused(model: Model, usage: Usage) -> Iterator[Doubt]:
    """A word that only a bound or a declaration names, or that alone is the objective."""
    idle = [
        column.name for column in model.columns if not column.entries and column.name not in usage.in_limits
    ]
    stems = {_stem(name) for name in model.variables if _stem(name) != name} if idle else ()
    for name in idle:
        if name in usage.stated and name not in usage.in_objective:
            if name in stems or (len(name) > 1 and _stem(name) == name):
                yield Doubt(
                    f"{name!r} is read as a variable of its own, which is in no row and has no cost; "
                    "name the variables that are meant, as the rows spell them",
                    usage.first_line[name],
                )
        elif (
            usage.in_objective == {name}
            and name not in usage.stated
            and model.rows
            and (len(name) > 2 or name in "zZ")
        ):
            yield Doubt(
                f"the objective is read as a variable {name!r}, which is in no row; "
                f"if that is its name, write '{name} = …' on this line",
                usage.first_line[name],
            )


def _hidden_signs(model: Model, usage: Usage) -> Iterator[Doubt]:
    """Rows that mean something else because a variable is non-negative unless a bound says otherwise."""
    for row, (entries, line_number) in zip(model.rows, usage.rows, strict=True):
        if row.lower is None or varies(row.lower) or (len(entries) > 1 and len(usage.in_objective) > 1):
            continue
        terms = {name: entry for name, entry in entries.items() if not varies(entry)}
        for name in terms.keys() - usage.lower_stated:
            if len(entries) > 1:
                falls = row.sense == "=" and sum(a * terms[name] > 0 for a in terms.values()) > 1
                if falls and name in "zZ" and usage.in_objective == {name} and not model.maximize:
                    message = f"add '{name} free', or write 'min {name} = …'"
                    yield Doubt(
                        f"{name} is read as a variable, and so cannot be negative; {message}", line_number
                    )
            elif (
                terms[name] == -1
                and row.lower == 0
                and row.sense == ">="
                and re.fullmatch("r[0-9]+", row.name)
            ):
                message = f"if the '-' is a bullet, remove it; for {name} <= 0, write '-inf <= {name} <= 0'"
                yield Doubt(f"this holds {name} at 0: {message}", line_number)
            elif terms[name] == 1 and row.lower < 0 and re.search("(?i)bound|range|domain", row.name):
                message = f"so {name} still cannot be negative; drop the name to make it a bound"
                yield Doubt(f"a line with a name is a row, {message}", line_number)


def _names_of_rows(model: Model, usage: Usage) -> Iterator[Doubt]:
    for name in sorted((usage.leading & model.column_index.keys()) - usage.in_objective - usage.stated):
        rows = [model.rows[i] for i in model.columns[model.column_index[name]].entries]
        if len(rows) == 1 and rows[0].sense != "=":
            message = f"{name!r} is read as a variable; if it names the row, write '{name}:' without the dash"
            yield Doubt(message, usage.first_line[name])


def doubts_about(model: Model, usage: Usage) -> Iterator[Doubt]:
    for check in (_strays_in_limits, _lookalikes, _joined_names, _unused, _hidden_signs, _names_of_rows):
        yield from islice(check(model, usage), 3)
