"""The notation's vocabulary, as patterns: names, numbers and keywords."""

import re

from lptools.model.names import THETA_WORDS

_LETTER = r"[^\W\dθϑΘλ²³¹⁰⁴-⁹¼-¾]"
BARE_NAME = rf"{_LETTER}(?:_\{{[0-9]+\}}|{_LETTER}|[0-9']|\.(?=\w)|\[[\w,]+\])*"
QUOTED_NAME = r'"(?:[^"\\\n]|\\.)*"'
NAME = rf"{BARE_NAME}|{QUOTED_NAME}"
NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"

OBJECTIVE_WORD = r"(max|min)(?:imi[sz]e|imum)?\b\.?"
KIND = r"integers?|int|generals?|binary|binaries|bin|free|unrestricted"
RESERVED = re.compile(
    rf"(?:(?:max|min)(?:imi[sz]e|imum)?|{KIND}|st|subject|such|constraints|bounds|end|inf|infinity|oo|nan)\b"
    r"|.*s\.t|.*[𝜃𝜆]",
    re.IGNORECASE,
)

# The Greek letters that LaTeX has a command for.
GREEK = dict(
    zip(
        "αβγδεζηθικλμνξπρστυφχψωΓΔΛΞΠΣΦΨΩ",
        re.findall(
            r"\w+",
            "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
            "upsilon phi chi psi omega Gamma Delta Lambda Xi Pi Sigma Phi Psi Omega",
        ),
        strict=True,
    )
)


def is_parameter_name(name: str) -> bool:
    """Whether it can stand bare in the notation, and as a keyword in a call."""
    plain = name.isidentifier() and re.fullmatch(BARE_NAME, name) and not RESERVED.match(name)
    return bool(plain) or name in THETA_WORDS
