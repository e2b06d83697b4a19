"""What the package declares. tests/install checks it installed."""

import ast
import re
import subprocess
import sys
import tomllib
from functools import cache

import nbformat
import pytest
import yaml

import lptools as lp
from tests.support import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
NEEDED = [*PROJECT["dependencies"], *PROJECT["optional-dependencies"]["notebooks"]]
BROUGHT = {"mpl_toolkits", "PIL", "IPython", "traitlets"}  # by matplotlib and ipywidgets
PACKAGE = ROOT / "lptools"
LAYERS = ["model", "formats", "simplex", "textbook", "paths", "analysis", "display", "examples", "cli"]


def modules_named(node):
    if isinstance(node, ast.Import):
        return [alias.name for alias in node.names]
    if isinstance(node, ast.ImportFrom):
        is_package = node.module in ("lptools", "lptools.display")
        return [f"{node.module}.{alias.name}" for alias in node.names] if is_package else [node.module]
    match node:
        case ast.Call(func=ast.Name(id="require"), args=[ast.Constant(value=module)]):
            return [module]  # display.optional's import
    return []


@cache
def imports():
    """Each file, a module that it imports, and the function that does so, if any."""

    def within(node, function):
        for child in ast.iter_child_nodes(node):
            yield from ((module, function) for module in modules_named(child))
            yield from within(child, child if isinstance(child, ast.FunctionDef) else function)

    return [
        (path.relative_to(PACKAGE), *found)
        for path in PACKAGE.rglob("*.py")
        if path.name != "conftest.py"
        for found in within(ast.parse(path.read_text("utf-8")), None)
    ]


def test_the_conda_environment_keeps_step_with_pyproject():
    *packages, from_pip = yaml.safe_load((ROOT / "environment.yml").read_text("utf-8"))["dependencies"]
    assert sorted(packages) == sorted([f"python{PROJECT['requires-python']}", "pip", *NEEDED])
    assert from_pip == {"pip": ["--editable ."]}


def test_every_dependency_has_a_floor():
    assert [need for need in NEEDED if not re.fullmatch(r"[\w-]+>=[0-9.]+", need)] == []


def test_only_declared_packages_are_imported():
    imported = {module.partition(".")[0] for _, module, _ in imports()}
    declared = {need.partition(">")[0].removeprefix("python-") for need in NEEDED}
    assert imported - sys.stdlib_module_names - declared - BROUGHT == {"lptools"}


def test_imports_run_one_way():
    """A function may hand over to formats or display, and may ask display.values to spell a number."""

    def layer(name):
        return LAYERS.index(name) if name in LAYERS else -1

    backwards = []
    for path, module, function in imports():
        package, target, *_ = [*module.split("."), ""]
        if package != "lptools" or str(path) in ("__init__.py", "__main__.py"):
            continue
        statements = len(function.body) - bool(ast.get_docstring(function)) if function else None
        hand_over = statements == 2 and target in ("formats", "display")
        spelling = function and module == "lptools.display.values"
        if layer(target) > layer(path.parts[0]) and not (hand_over or spelling):
            backwards.append((str(path), module))
    assert backwards == []
    assert sorted(folder.parent.name for folder in PACKAGE.glob("*/__init__.py")) == sorted(LAYERS)


def test_only_display_imports_the_extras():
    extras = {*BROUGHT, "matplotlib", "ipywidgets", "pandas"}
    importers = {path.parts[0] for path, module, _ in imports() if module.partition(".")[0] in extras}
    assert importers == {"display"}


def test_every_public_name_loads_without_the_extras():
    code = "from lptools import *; import sys; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert "lptools.display.workbench" in loaded.split()
    assert {"matplotlib", "ipywidgets", "pandas"} & set(loaded.split()) == set()


@pytest.mark.parametrize("module", [lp, lp.examples, lp.one_basis], ids=lambda module: module.__name__)
def test_every_public_name_has_an_example(module):
    documented = [name for name in module.__all__ if name != "theta"]  # a sympy symbol holds no docstring
    assert [name for name in documented if ">>> " not in (getattr(module, name).__doc__ or "")] == []


def test_the_notebooks_use_only_public_names():
    code = "\n".join(
        cell.source
        for file in (ROOT / "notebooks").glob("*.ipynb")
        for cell in nbformat.read(file, as_version=4).cells
        if cell.cell_type == "code"
    )
    assert re.findall(r"lptools\.\w+|\._[a-z]\w*", code) == []
    assert set(re.findall(r"\blp\.(\w+)", code)) <= set(lp.__all__)
