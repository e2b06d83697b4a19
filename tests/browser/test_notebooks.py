"""Each notebook runs in JupyterLab, where each figure shows once and nothing is cut off."""

import nbformat
import pytest
from playwright.sync_api import expect

from tests.support import ROOT

TOO_WIDE = """outputs => outputs
    .filter(output => output.scrollWidth > output.clientWidth + 1)
    .map(output => output.innerText.slice(0, 80))"""


@pytest.mark.parametrize("file", sorted((ROOT / "notebooks").glob("*.ipynb")), ids=lambda file: file.stem)
def test_it_runs_in_jupyterlab(run_notebook, file):
    code = [cell for cell in nbformat.read(file, as_version=4).cells if cell.cell_type == "code"]
    figures = sum("image/png" in output.get("data", {}) for cell in code for output in cell.outputs)
    widgets = sum("nbval-ignore-output" in cell.metadata.get("tags", []) for cell in code)

    notebook = run_notebook(file)
    expect(notebook.page.locator(".jp-RenderedImage img")).to_have_count(figures)
    expect(notebook.page.locator(".jp-OutputArea-output > .jupyter-widgets")).to_have_count(widgets)
    for theme in ("Light", "Dark"):
        notebook.set_theme(theme)
        notebook.screenshot(f"{file.stem}-{theme.lower()}")
    assert notebook.page.locator(".jp-OutputArea-output").evaluate_all(TOO_WIDE) == []
