"""Each exercise's folded solution passes its check, and neither a wrong answer nor the blank does."""

import ast
import re

import nbformat
import pytest
import sympy
from companion import Exercise, check, checker

import lptools as lp
from tests.support import ROOT

CHECK = re.compile(r'^check\("(\d+\.\d+)"', re.MULTILINE)
CHAPTERS = {file.stem: nbformat.read(file, as_version=4).cells for file in (ROOT / "notebooks").glob("*.ipynb")}
EXERCISES = [
    pytest.param(cells, place, number, id=number)
    for _, cells in sorted(CHAPTERS.items())
    for place, cell in enumerate(cells)
    if cell.cell_type == "code"
    for number in CHECK.findall(cell.source)
]


def names(tree):
    return {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}


def changed_by(statement):
    """The names that a statement binds, or whose contents it sets or appends to."""
    if isinstance(statement, ast.FunctionDef | ast.ClassDef):
        return {statement.name}
    found = set()
    for node in ast.iter_child_nodes(statement):
        found |= set() if isinstance(node, ast.comprehension) else changed_by(node)
    if isinstance(statement, ast.alias):
        found.add(statement.asname or statement.name.split(".")[0])
    elif isinstance(getattr(statement, "ctx", None), ast.Store):
        found |= names(statement)
    elif isinstance(statement, ast.Attribute) and statement.attr in ("append", "extend", "update", "add"):
        found |= names(statement.value)
    return found


def verdict_of(source, earlier_cells):
    """Run `source` after the statements of the chapter that it depends on, and give its last value."""
    *statements, last = ast.parse(source).body
    needed = names(ast.parse(source))
    chapter = ast.parse("\n".join(cell.source for cell in earlier_cells if cell.cell_type == "code"))
    for statement in reversed(chapter.body):
        if changed_by(statement) & needed:
            statements.insert(0, statement)
            needed |= names(statement)
    state = {}
    exec(compile(ast.Module(statements, []), "chapter", "exec"), state)
    return eval(ast.unparse(last), state)


@pytest.mark.parametrize(("cells", "place", "number"), EXERCISES)
def test_the_folded_solution_is_right(cells, place, number, monkeypatch):
    monkeypatch.chdir(ROOT / "notebooks")
    blank, folded = cells[place].source, cells[place + 1].source
    assert folded.startswith("<details>") and folded.endswith("</details>")
    solution = "\n".join(re.findall(r"```python\n(.*?)```", folded, re.DOTALL))
    *given, call = blank.splitlines()
    verdict = verdict_of("\n".join([*given, solution, call]), cells[:place])
    assert verdict.right, verdict


@pytest.mark.parametrize(("cells", "place", "number"), EXERCISES)
def test_the_blank_and_wrong_answers_are_not(cells, place, number):
    assert cells[place].outputs[-1].data["text/plain"].startswith("Not yet")  # nbval keeps this true
    mistakes = checker.exercise(number).mistakes
    assert mistakes
    for mistake, reply in mistakes:
        verdict = check(number, mistake)
        assert not verdict.right and reply in verdict.message
    assert not any(check(number, nonsense).right for nonsense in (None, "no idea", -12345, [], {}))


@pytest.mark.parametrize(
    ("answer", "expected", "agree"),
    [
        (2.5, "5/2", True),
        (0.1, "1/10", True),
        (1 / 3, "1/3", False),
        ("22 + 5theta/2", 22 + 5 * lp.theta / 2, True),
        ("22 + 5θ", 22 + 5 * lp.theta / 2, False),
        (" Wood", "wood", True),
        ("x1", "x2", False),
        ({"x": 1, "y": "1/2"}, (1, 0.5), True),
        ([1, 2], (2, 1), False),
        ([1, 2], {2, 1}, True),
        ([1], {2, 1}, False),
        (1, True, False),
        ("oo", sympy.oo, True),
        (sympy.Interval(0, 1), sympy.Interval(0, 1), True),
        (sympy.Interval.open(0, 1), sympy.Interval(0, 1), False),
        ("1 +", 1, False),
    ],
)
def test_the_form_of_an_answer_does_not_matter(answer, expected, agree):
    assert checker.same(answer, expected) == agree


def test_what_the_checker_says(monkeypatch):
    asked = Exercise((1, "1/3"), "Divide.", [((1, 3), "Upside down.")])
    monkeypatch.setattr(checker, "exercise", lambda number: asked)
    assert check("1.1", 1, ...).message.startswith("Not yet")
    assert check("1.1", 1, "1/3").message == "Right."
    assert check("1.1", 1, 3).message == "Not quite. Upside down."
    assert check("1.1", 1, 4).message == "Not quite. Divide."
    assert "in quotes" in check("1.1", 1, 1 / 3).message
