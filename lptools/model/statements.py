"""Splitting the notation's text into statements: comments, headings and continued lines."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from lptools.errors import ModelError
from lptools.model.expressions import NAME, OBJECTIVE_WORD, typed_plainly, without_quotes

KIND = r"integers?|int|generals?|binary|binaries|bin|free|unrestricted"
NAMES = rf"(?:(?>{NAME})[\s,]*+)+"
KIND_HEADING = re.compile(rf"(?P<kind>{KIND})\s*:?", re.IGNORECASE)

_KIND_FIRST = re.compile(rf"(?P<kind>{KIND})(?:\s*:\s*|\s+)(?P<names>{NAMES})", re.IGNORECASE)
_KIND_LAST = re.compile(rf"(?P<names>(?:(?>{NAME})[\s,]++)+?)(?P<kind>{KIND})", re.IGNORECASE)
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


def lines_of(text: str) -> list[str]:
    """Split at line ends of any system, and at nothing else."""
    return text.replace("\r\n", "\n").replace("\r", "\n").split("\n")


def declaration(text: str) -> re.Match[str] | None:
    """The `kind` and `names` of a line such as "integer x y" or "x free"."""
    return _KIND_FIRST.fullmatch(text) or _KIND_LAST.fullmatch(text)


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


def _continues(parts: list[Statement], following: Iterator[Statement | None]) -> bool:
    """Whether the first of `following` carries on the statement begun by `parts`."""
    line = next(following, None)
    if line is None:
        return False
    last = parts[-1].masked
    if _OPEN_END.search(last) or line.masked[0] in "<>=*/)":
        return True
    if last.endswith(","):
        return not any(_RELATION.search(part.masked) for part in parts)
    if line.masked[0] not in "+-" or declaration(last):
        return False
    is_objective = re.match(OBJECTIVE_WORD, parts[0].masked, re.IGNORECASE)
    if not is_objective and not any(_RELATION.search(part.masked) for part in reversed(parts)):
        return True
    if _RELATION.search(line.masked):
        return False
    if line.masked[0] == "+":
        return True
    # A line such as "- y" may end this statement or open the next row; what follows it tells which.
    previous = line
    for later in following:
        if later is None or not (later.masked[0] in "+-<>=" or _OPEN_END.search(previous.masked)):
            break
        if _RELATION.search(later.masked):
            if previous is line and later.masked[0] in "<>=":
                return False
            raise ModelError(
                "this line may continue the one above or begin a row; "
                "name the row, or end the line above with the sign",
                line_number=line.line_number,
                line=line.line,
            )
        previous = later
    return True


def statements_of(text: str) -> Iterator[Statement]:
    fragments = list(_fragments(text))
    parts: list[Statement] = []
    declaring = False  # under a heading such as "integer", whose lines only list names
    for k, fragment in enumerate(fragments):
        if fragment is None:
            continue
        parts.append(fragment)
        declaring = len(parts) == 1 and bool(
            KIND_HEADING.fullmatch(fragment.masked) or (declaring and re.fullmatch(NAMES, fragment.masked))
        )
        if declaring or not _continues(parts, (fragments[later] for later in range(k + 1, len(fragments)))):
            masked = " ".join(part.masked for part in parts).rstrip(",.").rstrip()
            joined = " ".join(part.text for part in parts)[: len(masked)]
            if masked:
                yield Statement(joined, masked, parts[0].line_number, " ".join(p.line.strip() for p in parts))
            parts = []
