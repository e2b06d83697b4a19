"""The notebooks' shape and their tools. nbval itself checks their numbers."""

import base64
import re
import runpy
import subprocess
import sys
from io import BytesIO
from itertools import pairwise
from urllib.parse import unquote

import nbformat
import pytest
from PIL import Image

from tests.support import ROOT

FOLDER = ROOT / "notebooks"
FILES = sorted(FOLDER.glob("*.ipynb"))
refresh = runpy.run_path(str(ROOT / "docs" / "book" / "refresh.py"))

LONGEST_CELL = 25  # lines
LARGEST_IMAGE = 60_000  # bytes
LARGEST_FILE = 400_000

each_notebook = pytest.mark.parametrize("file", FILES, ids=lambda file: file.stem)


def cells(file, kind=None):
    return [cell for cell in nbformat.read(file, as_version=4).cells if kind in (None, cell.cell_type)]


def prose(file):
    return "\n".join(cell.source for cell in cells(file, "markdown"))


def stored(cell, kind):
    return [output.data[kind] for output in cell.get("outputs", []) if kind in output.get("data", {})]


def is_widget(cell):
    return refresh["WIDGET_NOTE"] in stored(cell, "text/plain")


def test_they_are_numbered_and_each_links_to_the_next():
    assert len(FILES) >= 12
    assert [int(file.name[:2]) for file in FILES] == list(range(1, len(FILES) + 1))
    assert [
        file.name for file, following in pairwise(FILES) if f"]({following.name})" not in prose(file)
    ] == []


@each_notebook
def test_it_is_an_essay(file):
    opening = cells(file)[0].source
    assert opening.startswith("# ") and "?" in opening, "it opens with a title and a question"
    assert "$$" in prose(file), "it states a model in LaTeX"
    assert re.search(r"\b(19|20)\d\d\b|Williams", prose(file)), "it cites a source"
    assert any(map(is_widget, cells(file))), "it has something to slide"
    assert any(stored(cell, "image/png") for cell in cells(file)), "it has a figure that needs no kernel"
    [start, *_] = [k for k, cell in enumerate(cells(file)) if "## Exercise" in cell.source]
    assert any("assert " in cell.source for cell in cells(file)[start:] if cell.cell_type == "code")
    assert max(len(cell.source.splitlines()) for cell in cells(file, "code")) <= LONGEST_CELL


@each_notebook
def test_its_links_lead_somewhere(file):
    targets = re.findall(r"\]\((?!https?:|#)([^)#\s]+\.\w+)", prose(file))
    assert [target for target in targets if not (FOLDER / target).exists()] == []


@each_notebook
def test_it_was_run_in_order_and_only_widgets_are_exempt(file):
    code = cells(file, "code")
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for cell in code:
        exemptions = [tag for tag in cell.metadata.get("tags", []) if tag.startswith("nbval")]
        assert exemptions == [refresh["WIDGET_TAG"]] * is_widget(cell), cell.source
        assert not re.search("NBVAL_|PYTEST_VALIDATE", cell.source)


@each_notebook
def test_it_stores_little_and_nothing_of_the_machine(file):
    text = re.sub(r'"image/png": ".*"', "", file.read_text(encoding="utf-8"))
    machine = (
        r"(?<![\w.<])/(home|root|tmp|work|Users|usr|var)/|\b[A-Z]:\\\\\\\\|\.venv|site-packages|\.\./shared"
    )
    assert re.findall(rf"({machine}| at 0x[0-9a-f]+|model_id|iopub)", text) == []
    images = [image for cell in cells(file) for image in stored(cell, "image/png")]
    assert max(len(base64.b64decode(image)) for image in images) <= LARGEST_IMAGE
    assert file.stat().st_size <= LARGEST_FILE


def test_nbval_notices_one_altered_number(tmp_path):
    tour = nbformat.read(FILES[0], as_version=4)
    place = next(k for k, cell in enumerate(tour.cells) if "17/7" in "".join(stored(cell, "text/plain")))
    tour.cells = tour.cells[: place + 1]
    data = tour.cells[place].outputs[0].data
    data["text/plain"] = data["text/plain"].replace("17/7", "18/7", 1)
    nbformat.write(tour, tmp_path / "altered.ipynb")
    command = [sys.executable, "-m", "pytest", "-q", "--nbval", "--nbval-current-env", "altered.ipynb"]
    report = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False).stdout
    unaltered = sum(cell.cell_type == "code" for cell in tour.cells) - 1
    assert f"1 failed, {unaltered} passed" in report and "18/7" in report


def test_a_second_refresh_changes_nothing(tmp_path):
    sources = [
        "import lptools as lp\npath = lp.parametric(lp.examples.bricker_1)",
        "path.plot()",
        "path.explore()",
        "import matplotlib.pyplot as plt\n_ = path.plot(plt.subplots()[1])",
    ]
    file = tmp_path / "new.ipynb"
    nbformat.write(nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources))), file)
    assert [refresh["refresh"](file), refresh["refresh"](file)] == [True, False]
    _, figure, widget, through_pyplot = cells(file)
    assert len(figure.outputs) == len(stored(figure, "image/png")) == 1
    [image] = stored(through_pyplot, "image/png")
    assert Image.open(BytesIO(base64.b64decode(image))).mode == "P"
    assert is_widget(widget) and widget.metadata.tags == [refresh["WIDGET_TAG"]]


def test_the_export_links_its_pages(tmp_path):
    runpy.run_path(str(ROOT / "docs" / "book" / "export.py"))["export"](tmp_path, FILES[:1])
    assert f'href="{FILES[0].stem}.html"' in (tmp_path / "index.html").read_text(encoding="utf-8")
    page = (tmp_path / f"{FILES[0].stem}.html").read_text(encoding="utf-8")
    assert f'href="{FILES[1].stem}.html"' in page and "17/7" in page
    [link] = re.findall(r'href="([^"]*notation\.md)"', page)
    assert (tmp_path / unquote(link)).samefile(ROOT / "docs" / "notation.md")
