"""The code in README.md and docs/ runs, and prints what the pages say.

Each page runs from top to bottom in a folder of its own. A `python` block is run, as a doctest if it has
prompts. In a `console` block, each `$ lptools …` is run and its output compared. A block whose fence names a
file, such as ```text plan.txt, is saved under that name.
"""

import doctest
import re
import shlex
import textwrap
from typing import NamedTuple

import pytest

import lptools as lp
from lptools.cli import main
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
RECIPES = ROOT / "docs" / "other-tools.md"  # each block stands alone, and is skipped without its package
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
FENCED = re.compile(r"^( *)```(\w*) *(\S*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


class Block(NamedTuple):
    language: str
    file: str
    code: str
    line: int


def blocks_of(page):
    text = page.read_text("utf-8")
    return [
        Block(match[2], match[3], textwrap.dedent(match[4]), text.count("\n", 0, match.start(4)))
        for match in FENCED.finditer(text)
    ]


def run_python(block, page, names):
    if ">>> " not in block.code:
        exec(compile("\n" * block.line + block.code, str(page), "exec"), names)
        return
    test = doctest.DocTestParser().get_doctest(block.code, names, page.name, str(page), block.line)
    report = []
    results = doctest.DocTestRunner(optionflags=FLAGS, verbose=False).run(
        test, out=report.append, clear_globs=False
    )
    assert not results.failed, "".join(report)
    names.update(test.globs)


def run_console(block, capsys):
    for command, expected in re.findall(r"^\$ lptools (.*)\n((?:(?!\$ ).*\n)*)", block.code, re.MULTILINE):
        capsys.readouterr()
        main(shlex.split(command, comments=True))
        out, err = capsys.readouterr()
        assert doctest.OutputChecker().check_output(expected, err + out, FLAGS), f"{command}\n{err}{out}"


def run_page(page, folder, capsys):
    names = {"lp": lp, "__name__": "__main__"}
    for block in blocks_of(page):
        if block.file:
            (folder / block.file).write_text(block.code, "utf-8")
        elif block.language in ("python", "pycon"):
            run_python(block, page, names)
        elif block.language == "console":
            run_console(block, capsys)


@pytest.mark.parametrize("page", [page for page in PAGES if page != RECIPES], ids=lambda page: page.name)
def test_the_code_runs(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    run_page(page, tmp_path, capsys)


def package_of(block):
    return re.search(r"import (\w+)", block.code)[1]


@pytest.mark.parametrize("block", blocks_of(RECIPES), ids=package_of)
def test_the_recipes_for_other_tools_run(block, tmp_path, monkeypatch):
    pytest.importorskip(
        package_of(block), reason=f"this recipe needs {package_of(block)}, which is not installed"
    )
    monkeypatch.chdir(tmp_path)
    run_python(block, RECIPES, {"lp": lp})


@each_page
def test_the_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!\w+:)([^)#\s]+)", FENCED.sub("", page.read_text("utf-8")))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize(
    "wrong",
    [
        "```python\nx = 1\n```\n```python\nassert x == 2\n```",
        "```python\n>>> 1 + 1\n3\n```",
        "```text a.txt\nmax x; x <= 2\n```\n```console\n$ lptools solve a.txt\noptimal: z = 3\n...\n```",
    ],
)
def test_a_wrong_page_fails(wrong, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "page.md").write_text(wrong)
    with pytest.raises(AssertionError):
        run_page(tmp_path / "page.md", tmp_path, capsys)
