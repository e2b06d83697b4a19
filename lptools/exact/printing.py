"""One exact value as text, HTML or LaTeX. Long values fall back to decimals."""

import re
from functools import lru_cache
from html import escape
from typing import Any

import sympy
from flint import fmpq, fmpq_poly, fmpz
from sympy.printing.latex import LatexPrinter
from sympy.printing.str import StrPrinter

from lptools.exact.numbers import to_sympy

LONGEST_EXACT_BITS = 60  # of numerator and denominator together: about 18 digits
LONG_NUMERATOR, LONG_DENOMINATOR = 10_000, 1000  # from either on, a fraction hides its size
DIGITS = 10
GLANCE_DIGITS = 7
WORKING_DIGITS = 10_000  # at most, where the terms of an irrational number cancel
LONGEST_LATEX_BITS = 200

_LATEX_ESCAPES = str.maketrans(
    {c: rf"\{c}" for c in "&%$#_{}"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
    | {"<": "$<$", ">": "$>$", "|": "$|$", "[": "{[}", "]": "{]}", "*": "{*}", '"': "''", "…": r"\ldots{}"}
    | {
        symbol: f"${command}$"
        for symbol, command in {
            "θ": r"\theta", "λ": r"\lambda", "ε": r"\varepsilon", "π": r"\pi", "Δ": r"\Delta", "∞": r"\infty",
            "≤": r"\le", "≥": r"\ge", "≠": r"\ne", "≈": r"\approx", "−": "-", "×": r"\times", "·": r"\cdot",
            "→": r"\to", "←": r"\leftarrow", "′": "'", "±": r"\pm", "∈": r"\in", "²": "^2", "³": "^3",
        }.items()
    }
)  # fmt: skip
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
# A number stands directly before a root, a bracket or a name of one letter; but 2e would read as 2e5 does.
_TIMES_A_LETTER = re.compile(r"(?<![\w.])([0-9.]+(?:e[-+]?[0-9]+)?)\*(?=[√(]|[^\W\d_eE](?![^\W⁰¹²³⁴⁵⁶⁷⁸⁹]))")
_ACCENTED = re.compile("[À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿ]")  # what LaTeX's default font encoding can set


def as_sympy(value: Any) -> Any:
    """The package's own exact values as sympy's; anything else as it is."""
    return (
        to_sympy(value) if isinstance(value, fmpq | fmpz | fmpq_poly) or hasattr(value, "to_sympy") else value
    )


def is_number(value: Any) -> bool:
    return isinstance(value, int | float | sympy.Expr) and not isinstance(value, bool)


def decimal(number: sympy.Expr, digits: int = DIGITS) -> str:
    """A number of any size, rounded, without trailing zeros."""
    return StrPrinter({"full_prec": False, "min": -5, "max": 15}).doprint(sympy.N(number, digits))


def _is_long(number: sympy.Rational, bits: int) -> bool:
    return int(number.p).bit_length() + int(number.q).bit_length() > bits


def needs_rounding(value: Any, bits: int = LONGEST_EXACT_BITS) -> bool:
    """Whether it holds a number that is too long to print, or a root that has no name."""
    value = as_sympy(value)
    return isinstance(value, sympy.Basic) and (
        value.has(sympy.CRootOf) or any(_is_long(n, bits) for n in value.atoms(sympy.Rational))
    )


def has_long_fraction(value: Any) -> bool:
    """Whether it holds a fraction such as 201152/31, whose size a reader cannot see."""
    value = as_sympy(value)
    numbers = value.atoms(sympy.Rational) if isinstance(value, sympy.Basic) else ()
    return any(n.q >= LONG_DENOMINATOR or (n.q > 1 and abs(n.p) >= LONG_NUMERATOR) for n in numbers)


def _upright(expression: sympy.Expr) -> sympy.Expr:
    """100/(2 - θ) for -100/(-2 + θ), since terms are printed in rising powers."""
    if not (expression.is_Mul or expression.is_Pow) or not expression.free_symbols:
        return expression
    numerator, denominator = sympy.fraction(expression)
    if denominator.free_symbols and denominator.as_coeff_Add()[0].is_negative:
        return -numerator / -denominator
    return expression


def _shortened(expression: sympy.Expr, bits: int) -> tuple[sympy.Expr, bool]:
    """The expression with long numbers and unnamed roots rounded, and whether any was."""
    expression = _upright(expression)
    if not needs_rounding(expression, bits):
        return expression, False
    numerator, denominator = sympy.fraction(expression)
    if denominator.free_symbols:
        scale = sympy.Poly(denominator).LC()
        above, below = (_rounded(part / scale, DIGITS).expand() for part in (numerator, denominator))
        return above / below, True
    return _rounded(expression, DIGITS), True


def _rounded(expression: sympy.Expr, digits: int) -> sympy.Expr:
    return sympy.N(expression, digits, maxn=WORKING_DIGITS)


class _RisingPowers:
    """Puts the terms in several parameters by degree, and then by name: 3 + a - b + a·b."""

    def _as_ordered_terms(self, total: sympy.Expr, order: str | None = None) -> list[sympy.Expr]:
        names = {symbol.name for symbol in total.free_symbols}
        if len(names) < 2 or names & {"M", "ε"} or not total.is_polynomial():
            return super()._as_ordered_terms(total, order)  # type: ignore[misc]
        return sorted(total.as_ordered_terms("lex"), key=sympy.total_degree)


class _Text(_RisingPowers, StrPrinter):
    def _print_Infinity(self, _: Any) -> str:
        return "∞"

    def _print_NegativeInfinity(self, _: Any) -> str:
        return "-∞"


@lru_cache(maxsize=4096)  # a slider prints the same formulas at every stop
def _formula(expression: sympy.Expr) -> str:
    """As on paper: 73/3 + 4θ/3."""
    printer = _Text(
        {"order": "rev-lex" if expression.free_symbols else None, "full_prec": False, "min": -5, "max": 15}
    )
    printed = re.sub(r"\*\*([0-9]+)", lambda m: m[1].translate(_SUPERSCRIPTS), printer.doprint(expression))
    printed = re.sub(r"sqrt\(([0-9]+)\)", r"√\1", printed)
    return _TIMES_A_LETTER.sub(r"\1", printed).replace("*", "·")


def _set(value: sympy.Set, show: Any, braces: tuple[str, str], empty: str, union: str) -> str:
    if isinstance(value, sympy.Interval):
        opening, closing = "(" if value.left_open else "[", ")" if value.right_open else "]"
        return f"{opening}{show(value.start)}, {show(value.end)}{closing}"
    if isinstance(value, sympy.Union):
        return union.join(map(show, value.args))
    return braces[0] + ", ".join(map(show, value.args)) + braces[1] if value.args else empty


def set_text(value: sympy.Set, show: Any) -> str:
    """A set in plain text, with each number as `show` gives it."""
    return _set(value, show, ("{", "}"), "∅", " ∪ ")


def printable(name: str) -> str:
    """A name with its control characters spelled out, so that it cannot drive a terminal."""
    return name if name.isprintable() else "".join(c if c.isprintable() else repr(c)[1:-1] for c in name)


def text(value: Any) -> str:
    """Plain text. "≈" marks a rounded value."""
    value = as_sympy(value)
    if value is None or isinstance(value, bool):
        return {None: "", True: "yes", False: "no"}[value]
    if isinstance(value, sympy.Set):
        return set_text(value, text)
    if isinstance(value, tuple):
        return "(" + ", ".join(map(text, value)) + ")"
    if not isinstance(value, sympy.Expr):
        return f"{value:.{DIGITS}g}" if isinstance(value, float) else printable(str(value))
    shown, rounded = _shortened(value, LONGEST_EXACT_BITS)
    if rounded:
        return "≈" + _formula(shown)
    irrational = value.is_number and value.is_finite and not (value.is_Rational or value.is_Float)
    return f"{_formula(shown)} ≈ {decimal(value, 6)}" if irrational else _formula(shown)


def equation(name: str, value: Any) -> str:
    """name = value, or name ≈ value if that is rounded. A long fraction is followed by its size."""
    value, words = as_sympy(value), text(value)
    if words.startswith("≈"):
        return f"{name} ≈ {words[1:]}"
    is_long = isinstance(value, sympy.Rational) and has_long_fraction(value)
    return f"{name} = {words} ≈ {decimal(value)}" if is_long else f"{name} = {words}"


def in_decimals(value: Any, digits: int = GLANCE_DIGITS) -> str:
    """A number, formula or set with every number in it as a decimal of at most so many significant digits."""
    value = as_sympy(value)
    if isinstance(value, sympy.Interval) and in_decimals(value.start) == in_decimals(value.end):
        digits = 2 * DIGITS  # or a short interval would look empty
    if isinstance(value, sympy.Set):
        return set_text(value, lambda part: in_decimals(part, digits))
    if not isinstance(value, sympy.Expr) or (value.is_Integer and abs(value) < 10**15) or value.is_infinite:
        return text(value)
    rounded = _formula(_rounded(_upright(value), digits))
    return re.sub(r"(?<=[0-9])\.0(?![0-9])", "", rounded)


def is_short_decimal(value: Any) -> bool:
    """Whether `in_decimals` gives it exactly."""
    value = as_sympy(value)
    if not isinstance(value, sympy.Basic):
        return True
    if value.is_Integer and abs(value) < 10**15:
        return True
    if isinstance(value, sympy.Set):
        return all(map(is_short_decimal, value.args))
    if value.has(sympy.CRootOf) or any(not power.exp.is_Integer for power in value.atoms(sympy.Pow)):
        return False
    numbers = value.atoms(sympy.Rational)
    return all(
        not _is_long(n, LONGEST_EXACT_BITS) and sympy.Rational(decimal(n, GLANCE_DIGITS)) == n
        for n in numbers
    )


def html(value: Any) -> str:
    """HTML that neither a browser nor MathJax reads as markup."""
    return re.sub(r"[$\\]", r"<span>\g<0></span>", escape(text(value)))


def latex_text(words: str) -> str:
    """Text for LaTeX's text mode. A character that plain LaTeX cannot set is given by its code point."""
    escaped = printable(words).translate(_LATEX_ESCAPES)
    return "".join(c if c.isascii() or _ACCENTED.match(c) else f"U+{ord(c):04X}" for c in escaped)


class _Latex(_RisingPowers, LatexPrinter):
    def _print_Symbol(self, symbol: sympy.Symbol, style: str = "plain") -> str:
        """A parameter's name is the user's, so it is set as it is spelled."""
        words = latex_text(symbol.name)
        if len(symbol.name) == 1 and words.startswith("$"):
            return words.strip("$")
        return words if len(words) == 1 else rf"\,\mbox{{\textit{{{words}}}}}"


def latex_math(value: Any) -> str:
    """A number, formula or set for LaTeX's math mode."""
    value = as_sympy(value)
    if isinstance(value, sympy.Set):
        return _set(value, latex_math, (r"\{", r"\}"), r"\emptyset", r" \cup ")
    shown, rounded = _shortened(sympy.Add(value), LONGEST_LATEX_BITS)
    printer = _Latex({"order": "rev-lex" if shown.free_symbols else None, "min": -5, "max": 15})
    printed = printer.doprint(shown)
    return r"{\approx}" + printed if rounded else printed


def latex(value: Any) -> str:
    """Any cell, for LaTeX's text mode."""
    value = as_sympy(value)
    if isinstance(value, tuple):
        return "(" + ", ".join(map(latex, value)) + ")"
    return (
        f"${latex_math(value)}$"
        if is_number(value) or isinstance(value, sympy.Set)
        else latex_text(text(value))
    )
