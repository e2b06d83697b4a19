"""Each notebook runs in JupyterLab, where each figure shows once and nothing is cut off."""

import os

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
    plain = [
        output for cell in code for output in cell.outputs if not output.get("metadata", {}).get("widget")
    ]
    figures = sum("image/png" in output.get("data", {}) for output in plain)
    widgets = sum("nbval-ignore-output" in cell.metadata.get("tags", []) for cell in code)

    notebook = run_notebook(file)
    expect(notebook.page.locator(".jp-RenderedImage img")).to_have_count(figures)
    expect(notebook.page.locator(".jp-OutputArea-output > .jupyter-widgets")).to_have_count(widgets)
    for theme in ("Light", "Dark") if os.environ.get("SCREENSHOTS") else ():
        notebook.set_theme(theme)
        notebook.screenshot(f"{file.stem}-{theme.lower()}")
    assert notebook.page.locator(".jp-OutputArea-output").evaluate_all(TOO_WIDE) == []


def test_before_it_is_run_or_trusted_a_widget_is_a_picture(run_notebook):
    notebook = run_notebook(ROOT / "notebooks" / "01-tour.ipynb", stored=True)
    output = notebook.cells.filter(has_text=".explore(").first.locator(".jp-Cell-outputArea")
    expect(output.locator("img")).to_be_visible()
    assert output.locator("img").evaluate("image => image.naturalHeight") > 300
    expect(output).to_contain_text("This basis is optimal for")
    assert notebook.page.evaluate("[...jupyterapp.shell.currentWidget.model.cells].some(c => !c.trusted)")
    notebook.screenshot("stored")
