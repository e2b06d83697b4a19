"""docs/book/export.py on a book of two short chapters. tests/browser opens the real one."""

import importlib

import nbformat
import pytest
from bs4 import BeautifulSoup

from tests.support import ROOT

FIRST = r"""# 1. One: why?

See [two](2-two.ipynb#A-section), with $\tfrac{a_1}{b_1} \le \theta$, for \$5.

<details>
<summary>Solution</summary>

It is **plainly** $x^2$.

</details>"""
CODE = """import lptools as lp, sympy
display(sympy.Matrix([[1, lp.theta / 2]]), lp.solve(lp.examples.bricker_1.at(0)).plot())
print("<b>")
lp.slide(lambda θ: f"twice is {2 * θ}")"""


@pytest.fixture
def export(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "docs" / "book")
    return importlib.import_module("export")


def test_a_small_book(export, tmp_path):
    text, code = nbformat.v4.new_markdown_cell, nbformat.v4.new_code_cell
    (tmp_path / "manual.md").write_text("# The `manual`\n\n## Some Heading\n")
    chapters = {
        tmp_path / "1-one.ipynb": [text(FIRST), code(CODE)],
        tmp_path / "2-two.ipynb": [text("# 2. Two\n\n## A section\n\n[More](manual.md#some-heading)")],
    }
    for file, cells in chapters.items():
        nbformat.write(nbformat.v4.new_notebook(cells=cells), file)
    export.export(tmp_path / "site", list(chapters))
    one, two, manual = (
        BeautifulSoup((tmp_path / "site" / f"{name}.html").read_text(encoding="utf-8"), "html.parser")
        for name in ("index", "2-two", "manual-manual")
    )

    assert [link.text for link in one.select(".contents a")] == ["1. One", "2. Two"]
    assert [(link["rel"], link["href"]) for link in one.select("a[rel]")] == [(["next"], "2-two.html")]
    assert [(link["rel"], link["href"]) for link in two.select("a[rel]")] == [(["prev"], "1-one.html")]
    assert one.select_one(".prose a")["href"] == "2-two.html#A-section" and two.find(id="A-section")
    assert two.select_one(".prose a")["href"] == "manual-manual.html#some-heading" and manual.find(
        id="some-heading"
    )
    assert one.select(".prose mfrac") and one.select(".output mtable") and "for $5." in one.text
    assert one.select(".prose details:not([open]) strong") and one.select(".prose details msup")
    assert "x2 against x1" in one.select_one(".output img")["alt"]
    assert (
        one.select_one(".output pre").text == "<b>"
        and "twice is 1<" in one.select_one(".lp-view script").string
    )


def test_a_formula_that_cannot_be_set_stops_the_build(export):
    with pytest.raises(SystemExit, match="nonsense"):
        export.markup.mathml(r"\nonsense{x}", display=False)


def test_an_exercise_does_not_ask_to_be_run(export):
    output = nbformat.v4.new_output("stream", text="Not yet: run this cell again.")
    html = export.cell_html(nbformat.v4.new_code_cell('z = ...\ncheck("1.1", z)', outputs=[output]), str)
    assert export.EXERCISE_NOTE in html and "Not yet" not in html


def test_output_at_the_prompt_is_not_coloured_as_code(export):
    html = export.markup.python(">>> path\n3 pieces for θ in (-∞, ∞)\n")
    assert BeautifulSoup(html, "html.parser").select_one(".go").text == "3 pieces for θ in (-∞, ∞)"


def test_no_line_breaks_inside_a_short_phrase(export):
    markdown = export.markup.Markdown(str, str, with_math=True)
    html = markdown("At θ = −1, as in chapter 8, it is (5, 9/2) (and no more), or `x = 1` & y < 2.")
    assert html.replace("\N{NO-BREAK SPACE}", "~") == (
        "<p>At θ~=~−1, as in chapter~8, it is (5,~9/2) (and no more), "
        'or <code class="unbroken">x = 1</code> &amp; y~&lt;~2.</p>\n'
    )
