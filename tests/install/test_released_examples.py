"""Programs written against release 0.1 keep working: its own notebooks and doc examples are run as they stood."""

import io
import subprocess
import tarfile

import nbformat
import pytest

from tests import test_docs
from tests.support import ROOT

RELEASE = "1cbe5c6"

pytestmark = [pytest.mark.install, pytest.mark.filterwarnings("error::lptools.ModelWarning")]


def git(*arguments):
    return subprocess.run(["git", *arguments], cwd=ROOT, capture_output=True, check=False).stdout


FILES = git("ls-tree", "-r", "--name-only", RELEASE).decode().split()
NOTEBOOKS = [name for name in FILES if name.endswith(".ipynb")]
PAGES = [name for name in FILES if name.endswith(".md")]
needs_history = pytest.mark.skipif(not FILES, reason=f"the git history does not hold commit {RELEASE}")


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    folder = tmp_path_factory.mktemp("released")
    archive = git("archive", RELEASE, "README.md", "docs", "notebooks")
    tarfile.open(fileobj=io.BytesIO(archive)).extractall(folder, filter="data")  # noqa: SIM115
    return folder


@needs_history
@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_notebook_runs_and_its_assertions_hold(name, released, monkeypatch):
    monkeypatch.chdir(released / "notebooks")
    monkeypatch.setenv("MPLBACKEND", "agg")
    names = {"__name__": "__main__", "display": repr}
    for cell in nbformat.read(released / name, as_version=4).cells:
        if cell.cell_type == "code":
            exec(compile(cell.source, f"{name}, {cell.id}", "exec"), names)


@needs_history
@pytest.mark.parametrize("name", PAGES)
def test_a_page_runs_and_prints_what_it_did(name, released, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    test_docs.run_page(released / name, tmp_path, capsys)
