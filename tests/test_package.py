"""What the package declares. tests/install checks it installed."""

import ast
import re
import sys
import tomllib

import yaml

from tests.support import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
NEEDED = [*PROJECT["dependencies"], *PROJECT["optional-dependencies"]["notebooks"]]


def test_the_conda_environment_keeps_step_with_pyproject():
    *packages, from_pip = yaml.safe_load((ROOT / "environment.yml").read_text("utf-8"))["dependencies"]
    assert sorted(packages) == sorted([f"python{PROJECT['requires-python']}", "pip", *NEEDED])
    assert from_pip == {"pip": ["--editable ."]}


def test_every_dependency_has_a_floor():
    assert [need for need in NEEDED if not re.fullmatch(r"[\w-]+>=[0-9.]+", need)] == []


def test_only_declared_packages_are_imported():
    imported = set()
    for path in (ROOT / "lptools").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))) if path.name != "conftest.py" else ():
            if isinstance(node, ast.Import):
                imported |= {alias.name.partition(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                imported.add(node.module.partition(".")[0])
    declared = {need.partition(">")[0].removeprefix("python-") for need in NEEDED}
    # These come with matplotlib and ipywidgets.
    brought = {"mpl_toolkits", "PIL", "IPython", "traitlets"}
    assert imported - sys.stdlib_module_names - declared - brought == {"lptools"}
