"""Splitting the notation's text into statements: comments, headings and continued lines."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from lptools.errors import ModelError
from lptools.model.names import THETA_WORDS
from lptools.model.notation.expressions import typed_plainly, without_quotes
from lptools.model.notation.words import KIND, NAME, OBJECTIVE_WORD

NAMES = rf"(?:(?>{NAME})[\s,]*+)+"
KIND_HEADING = re.compile(rf"(?P<kind>{KIND})\s*:?", re.IGNORECASE)

_KIND_FIRST = re.compile(rf"(?P<kind>{KIND})(?:\s*:\s*|\s+)(?P<names>{NAMES})", re.IGNORECASE)
_KIND_LAST = re.compile(rf"(?P<names>(?:(?>{NAME})[\s,]++)+?)(?P<kind>{KIND})", re.IGNORECASE)
_PARAMETERS = re.compile(r"param(?:eter)?s?(?:\s*:\s*|\s+)(?P<names>[\w\"][^-+*/<>=()]*)", re.IGNORECASE)
_ROWS_HEADING = r"(?:subject\s+to\b|such\s+that\b|s\.\s?t\.|s\.t\b)"
_HEADING_ALONE = re.compile(r"(?:st|constraints|bounds|end)\s*:?", re.IGNORECASE)
_BREAK = re.compile(
    rf";|(?<![\w.]){_ROWS_HEADING}\s*:?|^\s*(?:st|bounds)\s+(?=[\w(\"])(?!free\s*$)", re.IGNORECASE
)
_OPEN_END = re.compile(rf"(?:[-+*/(=:]|^{OBJECTIVE_WORD})$", re.IGNORECASE)
_RELATION = re.compile("[<>=]")


class Statement(NamedTuple):
    text: str
    masked: str  # the text with its quoted names masked
    line_number: int
    line: str
    parameters: tuple[str, ...] = ()  # the names that it declares as parameters


def lines_of(text: str) -> list[str]:
    """Split at line ends of any system, and at nothing else."""
    return text.replace("\r\n", "\n").replace("\r", "\n").split("\n")


def declaration(text: str) -> re.Match[str] | None:
    """The `kind` and `names` of a line such as "integer x y" or "x free"."""
    return _KIND_FIRST.fullmatch(text) or _KIND_LAST.fullmatch(text)


def _parameters_in(text: str) -> tuple[str, ...]:
    """The names in a line such as "parameters a, b". In "parameter free", the word is a variable."""
    match = None if declaration(text) else _PARAMETERS.fullmatch(text)
    return tuple(re.findall(r"[^\s,]+", match["names"])) if match else ()


def _fragments(text: str) -> Iterator[Statement | None]:
    """The pieces of each line, with None wherever a heading or semicolon ends a statement."""
    for number, line in enumerate(lines_of(text), 1):
        plain = typed_plainly(line)
        masked = without_quotes(plain).partition("#")[0]
        start = 0
        for end, after in [*(match.span() for match in _BREAK.finditer(masked)), (len(masked), None)]:
            piece = masked[start:end].strip()
            if _HEADING_ALONE.fullmatch(piece):
                yield None
            elif piece:
                yield Statement(plain[start:end].strip(), piece, number, line)
            if after is not None:
                start = after
                yield None


def _run_of_terms(fragments: list[Statement | None], first: Statement, start: int) -> int:
    """Where the lines that continue a finished statement end, given that the first is such as "- y".

    That line may also open the next row; what follows it tells which.
    """
    previous, k = first, start + 1
    while k < len(fragments) and (later := fragments[k]):
        if not (later.masked[0] in "+-<>=" or _OPEN_END.search(previous.masked)):
            break
        if _RELATION.search(later.masked):
            if previous is first and later.masked[0] in "<>=":
                return start
            raise ModelError(
                "this line may continue the one above or begin a row; "
                "name the row, or end the line above with the sign",
                line_number=first.line_number,
                line=first.line,
            )
        previous, k = later, k + 1
    return k


def _lines_from(fragments: list[Statement | None], first: Statement, start: int) -> list[Statement]:
    """The lines of the statement that begins with `first`, which is at `start`."""
    parts, settled = [first], start
    is_objective = re.match(OBJECTIVE_WORD, first.masked, re.IGNORECASE)
    related = False
    while (k := start + len(parts)) < len(fragments) and (line := fragments[k]):
        last, opening = parts[-1].masked, line.masked[0]
        related = related or bool(_RELATION.search(last))
        if _OPEN_END.search(last) or opening in "<>=*/)":
            continues = True
        elif last.endswith(","):
            continues = not related
        elif opening not in "+-" or declaration(last):
            continues = False
        elif not (is_objective or related):
            # "parameter θ" may also be a term, whose variable is called parameter.
            names = _parameters_in(last)
            continues = not names or len(parts) > 1 or (len(names) == 1 and names[0].lower() in THETA_WORDS)
        elif _RELATION.search(line.masked):
            continues = False
        else:
            if opening == "-" and k >= settled:
                settled = _run_of_terms(fragments, line, k)
            continues = opening == "+" or k < settled
        if not continues:
            break
        parts.append(line)
    return parts


def statements_of(text: str) -> Iterator[Statement]:
    fragments = list(_fragments(text))
    declaring = False  # under a heading such as "integer", whose lines only list names
    k = 0
    while k < len(fragments):
        if (first := fragments[k]) is None:
            k += 1
            continue
        declaring = bool(
            KIND_HEADING.fullmatch(first.masked) or (declaring and re.fullmatch(NAMES, first.masked))
        )
        parts = [first] if declaring else _lines_from(fragments, first, k)
        k += len(parts)
        masked = " ".join(part.masked for part in parts).rstrip(",.").rstrip()
        joined = " ".join(part.text for part in parts)[: len(masked)]
        if masked:
            line = " ".join(part.line.strip() for part in parts)
            yield Statement(
                joined, masked, first.line_number, line, () if declaring else _parameters_in(joined)
            )
