"""Names in an LP file that are legal, but probably not what the writer meant."""

import re
from collections import Counter
from collections.abc import Collection, Iterator

from lptools.errors import shorten
from lptools.formats.lp_scanner import DASHES, NAME

_SIGN = re.compile(f"[-+{DASHES}]")
_HYPHEN_WITHIN_WORD = re.compile(r"-(?<=[^\s<>=:]-)\S")
_HYPHENATED = re.compile(rf"(?<![^\s])({NAME})-(\w(?:{NAME}|[0-9])*+)(?![^\s])(?![^\S\n]*:)")


def doubts_about_names(text: str, variables: Collection[str]) -> Iterator[tuple[int, str, str]]:
    """For each: its place in the text, its kind, and what to say."""
    opened = next((name for name in variables if name[0] == "(" and ")" not in name), None)
    if opened and any(name[-1] == ")" and "(" not in name for name in variables):
        advice = "LP files have no parentheses, so multiply them out"
        yield text.index(opened), "parenthesis", f"{shorten(opened)!r} is read as one name; {advice}"
    for name in filter(_SIGN.search, variables):
        if any(part.lstrip("0123456789.") in variables for part in _SIGN.split(name)[1:]):
            advice = "if a sum is meant, write '+' or '-' with a space on each side"
            yield text.index(name), "sign", f"{shorten(name)!r} is read as one name; {advice}"
    if _HYPHEN_WITHIN_WORD.search(text) and re.search(r"\s[+-]\s", text):
        yield from _hyphens(text, variables)


def _hyphens(text: str, variables: Collection[str]) -> Iterator[tuple[int, str, str]]:
    """Where signs have spaces, a word such as New-York whose end stands nowhere else is likely one name."""
    found = [word for word in _HYPHENATED.finditer(text) if word[0] not in variables]
    uses = Counter(re.findall(NAME, text)) if found else Counter[str]()
    ends = Counter(word[2] for word in found)
    for word in found:
        if ends[word[2]] > 1 and uses[word[2]] <= ends[word[2]]:
            advice = "Gurobi reads it as one name. Put spaces round the sign, or write '_' in the name"
            yield (
                word.start(),
                "hyphen",
                f"{shorten(word[0])!r} is read as a difference, as in CPLEX; {advice}",
            )
