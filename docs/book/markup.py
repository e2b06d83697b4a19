"""Markdown, TeX and code as HTML that needs no script and no network. Formulas become MathML."""

import re
from collections.abc import Callable
from html import escape
from typing import NamedTuple

from markdown_it import MarkdownIt
from math_core import LatexError, LatexToMathML
from mdit_py_plugins.dollarmath import dollarmath_plugin
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonConsoleLexer, PythonLexer

LONGEST_UNBROKEN = 28  # characters of code in a sentence

_MATHML = LatexToMathML()
_LETTER, _PRIME = "<mi>[^<]*</mi>", "<mo>([′″‴])</mo>"
_INDEX = "<m[in]>[^<]*</m[in]>|<mrow>(?:<m[ino][^>]*>[^<]*</m[ino]>)*</mrow>"
_MENDS = [
    # A font's prime is small and raised already, and Chromium would shrink and raise it again as a superscript.
    (f"<msup>({_LETTER}){_PRIME}</msup>", r'<mrow>\1<mo lspace="0" rspace="0">\2</mo></mrow>'),
    (
        f"<msubsup>({_LETTER})({_INDEX}){_PRIME}</msubsup>",
        r'<msub><mrow>\1<mpadded width="0"><mo lspace="0" rspace="0">\3</mo></mpadded></mrow>\2</msub>',
    ),
    # A cell of `aligned` that holds only a relation and words is spaced as one operator, unless something leads it.
    (r"(<mtd[^>]*>)(?=<mo>[^<]*</mo><mtext>)", r"\1<mi></mi>"),
    # After a comma and a space, a minus is a sign.
    (r"(<mo>,</mo><mtext>\s</mtext>)<mo>−", r'\1<mo lspace="0" rspace="0">−'),
]
_ONE_PHRASE = re.compile(r"(?<=\w) [=≤≥<>×] (?=[\w−-])|[(\[][-−\d/., ]{1,24}[)\]]|\b[Cc]hapter \d")
_CODE = HtmlFormatter(nowrap=True, style="friendly")
CODE_STYLES = "\n".join(_CODE.get_token_style_defs("pre"))


class Heading(NamedTuple):
    level: int
    anchor: str
    html: str


def mathml(tex: str, display: bool) -> str:
    try:
        html = _MATHML.convert_with_local_state(tex, displaystyle=display)
    except LatexError as error:
        raise SystemExit(f"This formula cannot be typeset:\n{tex}\n\n{error}") from None
    for pattern, mended in _MENDS:
        html = re.sub(pattern, mended, html)
    return html


def python(source: str) -> str:
    """Code, or a session at the prompt, whose output is not code."""
    lexer = PythonConsoleLexer() if source.startswith(">>>") else PythonLexer()
    return highlight(source, lexer, _CODE).rstrip("\n")


def jupyter_anchor(words: str) -> str:
    return words.replace(" ", "-")


def github_anchor(words: str) -> str:
    return re.sub(r"[^\w -]", "", words.lower()).replace(" ", "-")


class Markdown:
    """One page's Markdown. `relink` gives each link's new target, and `headings` grows as text is rendered."""

    def __init__(self, relink: Callable[[str], str], anchor: Callable[[str], str], with_math: bool) -> None:
        self._relink, self._anchor = relink, anchor
        self.headings: list[Heading] = []
        options = {
            "highlight": lambda code, language, _: python(code) if language == "python" else escape(code)
        }
        self._parser = MarkdownIt("commonmark", options).enable("table")
        if with_math:
            self._parser.use(dollarmath_plugin, allow_labels=False, double_inline=True)
            for kind in ("math_inline", "math_inline_double", "math_block"):
                self._parser.add_render_rule(kind, _formula)
        self._parser.add_render_rule("text", _words)
        self._parser.add_render_rule("code_inline", _code)
        self._parser.add_render_rule("table_open", lambda *_: '<div class="wide"><table>')
        self._parser.add_render_rule("table_close", lambda *_: "</table></div>")

    def __call__(self, source: str) -> str:
        parser = self._parser
        tokens = parser.parse(source)
        for k, token in enumerate(tokens):
            if token.type == "heading_open":
                parts = tokens[k + 1].children
                token.attrs["id"] = anchor = self._anchor("".join(part.content for part in parts))
                html = parser.renderer.renderInline(parts, parser.options, {})
                self.headings.append(Heading(int(token.tag[1]), anchor, re.sub("</?a\\b[^>]*>", "", html)))
            for child in token.children or ():
                for attribute in child.attrs.keys() & {"href", "src"}:
                    child.attrs[attribute] = self._relink(child.attrs[attribute])
        return parser.renderer.render(tokens, parser.options, {})


def _with_punctuation(tokens, k) -> str:
    """An inline formula, which takes over the punctuation after it so that no line breaks between them."""
    html, following = mathml(tokens[k].content, display=False), tokens[k + 1 : k + 2]
    if following and following[0].type == "text" and (marks := re.match(r"[.,;:?!)]+", following[0].content)):
        following[0].content = following[0].content[marks.end() :]
        return f'<span class="unbroken">{html}{marks[0]}</span>'
    return html


def _formula(_renderer, tokens, k, *_) -> str:
    if tokens[k].type == "math_inline":
        return _with_punctuation(tokens, k)
    return f'<span class="wide formula">{mathml(tokens[k].content, display=True)}</span>'


def _words(_renderer, tokens, k, *_) -> str:
    """Text in which no line breaks inside "θ = 2", "(2, 6)" or "chapter 8"."""
    joined = _ONE_PHRASE.sub(lambda phrase: phrase[0].replace(" ", "\N{NO-BREAK SPACE}"), tokens[k].content)
    return escape(joined, quote=False)


def _code(_renderer, tokens, k, *_) -> str:
    kind = ' class="unbroken"' if len(tokens[k].content) <= LONGEST_UNBROKEN else ""
    return f"<code{kind}>{escape(tokens[k].content)}</code>"
