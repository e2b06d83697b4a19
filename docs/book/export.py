"""Export the notebooks, with their stored output, as linked HTML pages with a list of contents.

Usage: python docs/book/export.py FOLDER
"""

import os
import re
import sys
from pathlib import Path
from urllib.parse import quote

import nbformat
from nbconvert import HTMLExporter

NOTEBOOKS = Path(__file__).resolve().parents[2] / "notebooks"
LINK = re.compile(r"(?<=\]\()[\w./-]+(?=[)#])")


def target_from(folder: Path, target: str) -> str:
    """A notebook's link, as a page in `folder` needs it: to another page, or back into the checkout."""
    if target.endswith(".ipynb"):
        return target.removesuffix("ipynb") + "html"
    return quote(Path(os.path.relpath(NOTEBOOKS / target, folder.resolve())).as_posix())


def write_page(notebook: nbformat.NotebookNode, page: Path) -> None:
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = LINK.sub(lambda link: target_from(page.parent, link[0]), cell.source)
    exporter = HTMLExporter()
    exporter.log.setLevel("ERROR")  # it warns of each stored figure that it has no description
    html, _ = exporter.from_notebook_node(notebook, {"metadata": {"name": page.stem}})
    page.write_text(html, encoding="utf-8")


def export(folder: Path, files: list[Path]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    contents = ["# lptools notebooks\n"]
    for file in files:
        notebook = nbformat.read(file, as_version=4)
        title = notebook.cells[0].source.splitlines()[0].lstrip("# ")
        contents.append(f"1. [{title}]({file.name})")
        write_page(notebook, folder / f"{file.stem}.html")
    contents.append("\nFormulas are typeset by MathJax, which the pages load from the internet.")
    index = nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell("\n".join(contents))])
    write_page(index, folder / "index.html")


if __name__ == "__main__":
    export(Path(sys.argv[1]), sorted(NOTEBOOKS.glob("*.ipynb")))
    print(f"Open {sys.argv[1]}/index.html")
