"""Run notebooks and store their output, so that a second run changes nothing.

Usage: python docs/book/refresh.py [NOTEBOOK ...]    (all of them by default)
"""

import base64
import os
import sys
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
from nbclient import NotebookClient
from PIL import Image
from traitlets.config import Config

from lptools.plots.figures import small_png

NOTEBOOKS = Path(__file__).resolve().parents[2] / "notebooks"
WIDGET = "application/vnd.jupyter.widget-view+json"
WIDGET_TAG = "nbval-ignore-output"
WIDGET_NOTE = "Interactive: run this notebook (make lab) to use the controls here."
METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def shrunk(encoded: str) -> str:
    """A figure that came through pyplot, in as few colours as the package's own."""
    image = Image.open(BytesIO(base64.b64decode(encoded)))
    return encoded if image.mode == "P" else base64.b64encode(small_png(image.convert("RGB"))).decode()


def tidy(cell: nbformat.NotebookNode) -> None:
    """Drop what differs from run to run. A stored widget is dead, so a note takes its place."""
    tags = set(cell.metadata.get("tags", []))
    for output in cell.get("outputs", []):
        if output.get("name") == "stderr":
            raise SystemExit(f"This cell wrote a warning:\n{cell.source}\n\n{output.text}")
        if "image/png" in output.get("data", {}):
            output.data["image/png"] = shrunk(output.data["image/png"])
        if WIDGET in output.get("data", {}):
            output.data = {"text/plain": WIDGET_NOTE, "text/markdown": f"*{WIDGET_NOTE}*"}
            tags.add(WIDGET_TAG)
    cell.metadata = {"tags": sorted(tags)} if tags else {}


def execute(notebook: nbformat.NotebookNode, folder: Path) -> None:
    with TemporaryDirectory() as sockets:
        private = {"transport": "ipc", "ip": f"{sockets}/kernel"} if os.name == "posix" else {}
        NotebookClient(
            notebook,
            kernel_name="python3",
            config=Config(KernelManager=private),
            coalesce_streams=True,
            record_timing=False,
            store_widget_state=False,
            resources={"metadata": {"path": str(folder)}},
        ).execute()


def refresh(path: Path) -> bool:
    """Run one notebook in place, and say whether it changed."""
    before = path.read_text(encoding="utf-8")
    notebook = nbformat.reads(before, as_version=4)
    execute(notebook, path.parent)
    notebook.metadata, notebook.nbformat_minor = nbformat.from_dict(METADATA), 5
    for number, cell in enumerate(notebook.cells, 1):
        cell.id = f"cell-{number}"
        tidy(cell)
    after = nbformat.writes(nbformat.from_dict(notebook)) + "\n"
    if after != before:
        draft = path.with_suffix(".tmp")
        draft.write_text(after, encoding="utf-8", newline="\n")
        os.replace(draft, path)
    return after != before


if __name__ == "__main__":
    for file in [Path(name) for name in sys.argv[1:]] or sorted(NOTEBOOKS.glob("*.ipynb")):
        print(f"{file.name}: {'refreshed' if refresh(file) else 'unchanged'}", flush=True)
