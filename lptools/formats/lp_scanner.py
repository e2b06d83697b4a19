"""The words of a CPLEX LP file, and a cursor that takes them one pattern at a time."""

import re

from lptools.errors import ModelError, shorten
from lptools.model.notation.expressions import NUMBER, typed_plainly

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

NAME = r"[^\s0-9.:<>=+\-*^\[\]/][^\s:<>=+\-*^]*+"
_INFINITY = r"(?i:inf(?:inity)?)(?![^\s<>=+\-])"
_LIMIT = rf"(?:[+-]\s*+)?(?:(?>{NUMBER})|{_INFINITY})"
RELATION = r"(?><=|=<|>=|=>|==|[<>=])"
LABEL = re.compile(r"\s*+([^\s:<>=]++)[^\S\n]*+:(?!:)")
TERM = re.compile(rf"\s*+((?:[+-]\s*+)*+)((?>{NUMBER}))?(?:\s*+({NAME})(?![^\S\n]*+:))?")
LIMIT_FIRST = re.compile(rf"\s*+({_LIMIT})\s*+({RELATION})(?!\s*+{_LIMIT}[^\S\n]*+(?:\n|$))")
LIMIT_LAST = re.compile(rf"\s*+({RELATION})\s*+({_LIMIT})(?!\S)")
BOUND = re.compile(
    rf"\s*+(?:({_LIMIT})\s*+({RELATION})\s*+)?({NAME})"
    rf"(?:[^\S\n]*+({RELATION})\s*+({_LIMIT})|[^\S\n]++((?i:free)))?(?!\S)"
)
# A row ends with its line, unless a named row follows there.
ROW_END = re.compile(r"[^\S\n]*+(?:\n|$|(?=[^\s:<>=]++[^\S\n]*+:))")
_SIGN = re.compile(r"[^\S\n]*[+-]")
_SPACE = re.compile(r"\s*")
WORD = re.compile(r"\S+")


class Scanner:
    """The text without its comments, but on the same lines, and the part from `at` to `end` still to read."""

    def __init__(self, text: str) -> None:
        plain = _COMMENT.sub(
            lambda comment: " " * (comment.start() > 0) + "\n" * comment[0].count("\n"), text
        )
        self.text = typed_plainly(plain)
        self.at = self.end = 0

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        match = pattern.match(self.text, self.at, self.end)
        if match:
            self.at = match.end()
        return match

    def more(self) -> bool:
        self.take(_SPACE)
        return self.at < self.end

    def unexpected(self, expected: str) -> ModelError:
        start = self.at
        if not self.more():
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

    def headings(self) -> list[re.Match[str]]:
        found = [
            heading
            for heading in _HEADING.finditer(self.text)
            if heading.lastgroup in ("objective", "rows", "bounds")
            or not _SIGN.match(self.text, heading.end())
        ]
        # Where headings are not indented, an indented "bin" or "end" may be a variable.
        if found and not found[0]["indent"]:
            words = set(re.findall(NAME, _HEADING.sub("", self.text))) if any(h[1] for h in found) else ()
            found = [h for h in found if not (h["indent"] and h[0].strip() in words)]
        return found
