"""docs/book/refresh.py stores a notebook's output, with a picture of each widget."""

import base64
import runpy
from io import BytesIO

import nbformat
import pytest
from PIL import Image

from tests.support import ROOT

refresh = runpy.run_path(str(ROOT / "docs" / "book" / "refresh.py"))


def test_a_second_refresh_changes_nothing(tmp_path):
    sources = [
        "import lptools as lp\npath = lp.parametric(lp.examples.bricker_1)",
        "path.plot()",
        "path.explore(at='1/2')",
        "import matplotlib.pyplot as plt\n_ = path.plot(plt.subplots()[1])",
    ]
    cells, file = list(map(nbformat.v4.new_code_cell, sources)), tmp_path / "new.ipynb"
    cells[3].metadata = {"alt": "A tent.", "scrolled": True}
    nbformat.write(nbformat.v4.new_notebook(cells=cells), file)
    assert [refresh["refresh"](file), refresh["refresh"](file)] == [True, False]

    _, figure, widget, through_pyplot = nbformat.read(file, as_version=4).cells
    [plot], [picture, words], [own] = figure.outputs, widget.outputs, through_pyplot.outputs
    for output in (plot, picture, own):
        assert Image.open(BytesIO(base64.b64decode(output.data["image/png"]))).mode == "P"
    assert "z against θ" in plot.metadata["image/png"]["alt"]
    assert own.metadata["image/png"]["alt"] == "A tent." and through_pyplot.metadata == {"alt": "A tent."}
    assert "θ = 1/2: z = -13/2" in words.data["text/html"] and "<script" not in words.data["text/html"]
    assert widget.metadata.tags == [refresh["WIDGET_TAG"]]


def test_a_widget_that_needs_a_kernel_is_refused():
    output = nbformat.v4.new_output("display_data", {refresh["FOREIGN_WIDGET"]: {"model_id": "1"}})
    with pytest.raises(SystemExit, match=r"lp\.slide"):
        refresh["tidy"](nbformat.v4.new_code_cell("IntSlider()", outputs=[output]))
