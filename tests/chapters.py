"""Reading the book's chapters, and running a few lines in a chapter's state without running all of it."""

import ast
from contextlib import chdir
from functools import cache

import nbformat

from tests.support import ROOT

FOLDER = ROOT / "notebooks"
FILES = sorted(FOLDER.glob("*.ipynb"))
CONTENTS, *CHAPTERS = FILES


@cache
def cells(file, kind=None):
    return [cell for cell in nbformat.read(file, as_version=4).cells if kind in (None, cell.cell_type)]


def source(file, kind):
    return "\n".join(cell.source for cell in cells(file, kind))


def is_widget(cell):
    return any(output.get("metadata", {}).get("widget") for output in cell.get("outputs", []))


def names_in(tree):
    return {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}


def changed_by(node):
    """The names that a statement binds, or whose contents it sets or adds to."""
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        return {node.name}
    if isinstance(node, ast.comprehension):
        return set()
    if isinstance(node, ast.alias):
        return {node.asname or node.name.split(".")[0]}
    if isinstance(getattr(node, "ctx", None), ast.Store):
        return names_in(node)
    if isinstance(node, ast.Attribute) and node.attr in ("append", "extend", "update", "add"):
        return names_in(node.value)
    return set().union(*map(changed_by, ast.iter_child_nodes(node)))


def needed_by(names, statements):
    """Those of the statements on which the names' final values depend, in order."""
    helpers = {s.name: names_in(s) for s in statements if isinstance(s, ast.FunctionDef)}
    kept, names = [], set(names)
    for statement in reversed(statements):
        while unseen := names & helpers.keys():  # a function may call one that is defined below it
            names.update(*map(helpers.pop, unseen))
        if changed_by(statement) & names:
            kept.insert(0, statement)
            names |= names_in(statement)
    return kept


def value_of(code, earlier_cells):
    """The value of the last line of `code`, when it is run after those cells."""
    tree = ast.parse(code)
    earlier = ast.parse("\n".join(cell.source for cell in earlier_cells if cell.cell_type == "code"))
    *statements, last = needed_by(names_in(tree), earlier.body) + tree.body
    state = {}
    with chdir(FOLDER):
        exec(compile(ast.Module(statements, []), "chapter", "exec"), state)
        return eval(ast.unparse(last), state)
