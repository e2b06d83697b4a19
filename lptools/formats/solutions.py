"""Reading a solution as users have it: a mapping, a solver's output, a list of values or a spreadsheet."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

import sympy

from lptools.errors import ModelError, naming, on_line, shorten
from lptools.exact.numbers import to_sympy
from lptools.formats.storage import PathLike, in_file, read_text
from lptools.formats.value_lists import Listed, listed_values, to_numbers
from lptools.model.decoding import decode
from lptools.model.edits import require_name
from lptools.model.inputs import to_rational
from lptools.model.model import Model, require_model
from lptools.model.notation.statements import lines_of

_HIGHS_TABLE = re.compile(
    r"\s*Index\s+Status\s+Lower\s+Upper\s+Primal\s+Dual\s+(Type\s+)?Name\s*", re.IGNORECASE
)
_CBC_TITLE = re.compile(r".* - objective value\s+\S+\s*", re.IGNORECASE)
_NO_VALUES = "the solver found no solution, so the file holds no values"

Lines = list[tuple[int, str]]  # those that are not blank, with their numbers


def _matched(pattern: str, lines: Lines, expected: str) -> Iterator[Listed]:
    for number, line in lines:
        match = re.fullmatch(pattern, line.rstrip())
        if match is None:
            raise ModelError(f"expected {expected}", None, number, line)
        yield Listed(match["name"], match["value"], number, line)


def _highs_list(lines: Lines) -> Iterator[Listed]:
    """HiGHS's raw style; a negative count marks the sparse one, whose lines end with a position."""
    for k, (number, line) in enumerate(lines):
        if line.strip().lower() == "# dual solution values":
            break
        if match := re.fullmatch(r"# Columns\s+(-?)([0-9]{1,12})(?:\s+sparse)?", line.strip(), re.IGNORECASE):
            listed = lines[k + 1 : k + 1 + int(match[2])]
            if len(listed) < int(match[2]) or any(text.startswith("# Rows") for _, text in listed):
                raise ModelError(
                    "fewer values follow than this says; the file may be cut short", None, number, line
                )
            pattern = r"\s*+(?P<name>.*?\S)\s++(?P<value>\S++)" + (r"\s++[0-9]++" if match[1] else "")
            return _matched(pattern, listed, "a name and its value")
    raise ModelError(_NO_VALUES)


def _highs_table(lines: Lines, typed: bool) -> Iterator[Listed]:
    """HiGHS's pretty style."""
    end = next((k for k, (_, line) in enumerate(lines) if line.strip().lower() == "rows"), None)
    if end is None:
        raise ModelError("the table of columns is not followed by that of rows; the file may be cut short")
    pattern = (
        r"\s*[0-9]+\s+(?:[A-Za-z]{2}\s+)?+\S+\s+\S+\s+(?P<value>[-+0-9.]\S*)\s+"
        + (r"(?:[-+0-9.]\S*\s+)?[A-Za-z-]+\s+" if typed else r"(?:[-+0-9.]\S*\s+)?")
        + r"(?P<name>\S.*)"
    )
    return _matched(pattern, lines[:end], "a column with its primal value")


def _glpk_table(lines: Lines) -> Iterator[Listed]:
    """GLPK's report, which HiGHS writes too. A long name has a line to itself."""
    end = next(
        (k for k, (_, line) in enumerate(lines) if not line[0].isspace() and not line[0].isdigit()), None
    )
    if end is None:
        raise ModelError("the report ends within its table of columns; the file may be cut short")
    joined: Lines = []
    for number, line in lines[:end]:
        if joined and len(joined[-1][1].split()) == 2:
            number, name = joined.pop()
            line = name + line
        joined.append((number, line))
    pattern = r"\s*[0-9]+\s+(?P<name>\S+)\s+(?:(?:B|N[LUFS]|\*)\s+)?+(?P<value>\S+).*"
    return _matched(pattern, joined, "a column with its activity")


def _solver_output(lines: Lines) -> Iterator[Listed] | None:
    opening = [line.strip().lower() for _, line in lines[:3]]
    if opening[:1] == ["model status"] or "# primal solution values" in opening:
        return _highs_list(lines)
    if opening[:1] == ["columns"] and lines[1:] and (match := _HIGHS_TABLE.fullmatch(lines[1][1])):
        return _highs_table(lines[2:], bool(match[1]))
    for k, (_, line) in enumerate(lines):
        if re.match(r"\s*No\.\s+Column name\s", line):
            return _glpk_table(lines[k + 2 :])
        if re.match(r"s (?:bas|mip|ipt) [0-9]+ [0-9]+ |[0-9]+ [0-9]+ : Number of columns", line):
            raise ModelError(
                "this style of solution file holds no names; write it in the solver's default style"
            )
    if lines and _CBC_TITLE.fullmatch(lines[0][1]):
        # With its rows printed too, CBC numbers them and then the columns from 0.
        start = max((k for k, (_, line) in enumerate(lines) if re.match(r"[\s*]*0\s", line)), default=1)
        pattern = r"[\s*]*+[0-9]+\s+(?P<name>\S+)\s+(?P<value>\S+)\s+\S+"
        return _matched(pattern, lines[start:], "a position, a name, a value and a reduced cost")
    return None


def _from_text(text: str, model: Model | None, decimal: str | None) -> dict[str, sympy.Expr]:
    every_line = lines_of(text)
    from_solver = _solver_output(
        [(number, line) for number, line in enumerate(every_line, 1) if line.strip()]
    )
    if from_solver is None:
        listed, separator = listed_values(every_line, () if model is None else model.column_index)
    else:
        listed, separator, decimal = list(from_solver), " ", "."
    values: dict[str, sympy.Expr] = {}
    for item, value in zip(listed, to_numbers(listed, separator, decimal), strict=True):
        with on_line(item.line_number, item.line):
            _add(values, item.name, value, model)
    return values


def _add(values: dict[str, sympy.Expr], name: str, value: Any, model: Model | None) -> None:
    require_name(name)
    if model is not None:
        name = model.variables[model.find_column(name)]
    if name in values:
        raise ModelError(f"{shorten(name)!r} is given twice; keep one value")
    with naming(f"the value of {shorten(name)!r}"):
        values[name] = to_sympy(to_rational(value))


def read_solution(
    source: PathLike | bytes | Mapping[str, Any], model: Model | None = None, *, decimal: str | None = None
) -> dict[str, sympy.Expr]:
    """Exact values by name, from a mapping, a file or a file's bytes.

    A file may hold lines of a name and a value, CSV, or a solution from HiGHS, CBC, GLPK, Gurobi or SCIP.
    With `model`, each name must be one of its variables. `decimal` is "." or ",", for a file such as
    `x;1.234` that does not show which mark it uses.

    >>> _ = (folder / "plan.csv").write_text("Plan for May\\nname;value\\nx;2,5\\ny;1/3")
    >>> lp.read_solution(folder / "plan.csv")
    {'x': 5/2, 'y': 1/3}
    """
    if model is not None:
        require_model(model)
    if decimal not in (None, ".", ","):
        raise ModelError(f"decimal must be '.' or ',', not {decimal!r}")
    if hasattr(source, "items"):
        values: dict[str, sympy.Expr] = {}
        for name, value in source.items():
            _add(values, name, value, model)
        return values
    if isinstance(source, bytes):
        return _from_text(decode(source), model, decimal)
    with in_file(source) as file:
        return _from_text(read_text(file), model, decimal)
