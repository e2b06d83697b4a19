"""Build the book as a site that needs no kernel and no network.

Usage: python docs/book/export.py FOLDER [NOTEBOOK ...]    (all of them by default)

Each notebook is run, so that every frame of its widgets can be worked out. The manual's pages and other files
that the chapters link to are brought along.
"""

import os
import re
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from html import escape
from pathlib import Path
from string import Template
from urllib.parse import quote, unquote, urlsplit

import markup
import nbformat
from refresh import NOTEBOOKS, execute, tidy

from lptools.widgets.page import asset

HERE = Path(__file__).resolve().parent
ROOT = NOTEBOOKS.parent
LARGEST_PAGE = 5_000_000  # bytes
MOST_KERNELS = 4
EXERCISE_NOTE = "In the notebook, this cell checks your answer."


def title_of(file: Path) -> str:
    text = file.read_text(encoding="utf-8")
    source = nbformat.reads(text, as_version=4).cells[0].source if file.suffix == ".ipynb" else text
    return source.splitlines()[0].lstrip("# ")


def page_of(file: Path) -> str:
    return f"{file.stem}.html" if file.suffix == ".ipynb" else f"manual-{file.stem.lower()}.html"


def output_html(output: nbformat.NotebookNode, markdown: markup.Markdown) -> str:
    data = output.get("data", {"text/plain": output.get("text", "")})
    if "text/html" in data:
        return data["text/html"]
    if "image/png" in data:
        alt = output.metadata.get("image/png", {}).get("alt")
        if not alt:
            raise SystemExit('A picture has no description; give its cell the metadata {"alt": "…"}.')
        return f'<img src="data:image/png;base64,{data["image/png"].strip()}" alt="{escape(alt)}">'
    if "text/markdown" in data:
        return markdown(data["text/markdown"])
    if "text/latex" in data:
        return markup.mathml(data["text/latex"].strip().strip("$"), display=False)
    return f"<pre>{escape(data['text/plain'].rstrip())}</pre>"


def cell_html(cell: nbformat.NotebookNode, markdown: markup.Markdown) -> str:
    if cell.cell_type != "code":
        return f'<div class="prose">{markdown(cell.source)}</div>'
    outputs = (f'<div class="output wide">{output_html(output, markdown)}</div>' for output in cell.outputs)
    is_exercise = cell.source.rstrip().rpartition("\n")[2].startswith("check(")
    below = f'<div class="output">{EXERCISE_NOTE}</div>' if is_exercise else "".join(outputs)
    return f'<pre class="input"><code>{markup.python(cell.source)}</code></pre>{below}'


def with_working_widgets(file: Path) -> nbformat.NotebookNode:
    notebook = nbformat.read(file, as_version=4)
    execute(notebook, file.parent, working_widgets=True)
    for cell in notebook.cells:
        tidy(cell)
    return notebook


class Site:
    def __init__(self, folder: Path, chapters: list[Path]) -> None:
        self.folder, self.chapters = folder, chapters
        self.titles = {chapter: title_of(chapter) for chapter in chapters}
        self.manual: list[Path] = []  # grows as links to it are met

    def relink(self, source: Path, target: str) -> str:
        """A link in `source`, as the site needs it."""
        address = urlsplit(target)
        if address.scheme or not address.path:
            return target
        file, anchor = (source.parent / unquote(address.path)).resolve(), target[len(address.path) :]
        if not file.exists():
            print(f"{source.name} links to {target}, which does not exist.", file=sys.stderr)
            return target
        if file.suffix == ".md" and file not in self.manual:
            self.manual.append(file)
        if file.suffix in (".ipynb", ".md"):
            return quote(page_of(file)) + anchor
        if file == NOTEBOOKS:
            return "index.html"
        if file.is_dir() or not file.is_relative_to(ROOT):
            return quote(Path(os.path.relpath(file, self.folder.resolve())).as_posix())
        copy = Path("files", file.relative_to(ROOT))
        (self.folder / copy).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, self.folder / copy)
        return quote(copy.as_posix())

    def contents(self, current: Path, headings: list[markup.Heading]) -> str:
        """Every chapter by its short title, with the sections of the current one."""
        sections = "".join(
            f'<li><a href="#{quote(h.anchor)}">{h.html}</a></li>' for h in headings if h.level == 2
        )
        lines = []
        for chapter, title in self.titles.items():
            mark, below = (' aria-current="page"', f"<ul>{sections}</ul>") if chapter == current else ("", "")
            lines.append(
                f'<li><a href="{page_of(chapter)}"{mark}>{escape(title.split(":")[0])}</a>{below}</li>'
            )
        return "\n".join(lines)

    def neighbours(self, file: Path) -> str:
        place = self.chapters.index(file) if file in self.chapters else -2
        links = []
        for k, relation, words in ((place - 1, "prev", "← Previous"), (place + 1, "next", "Next →")):
            if 0 <= k < len(self.chapters):
                title = escape(self.titles[self.chapters[k]].split(":")[0])
                page = page_of(self.chapters[k])
                links.append(f'<a rel="{relation}" href="{page}"><small>{words}</small>{title}</a>')
        return "".join(links)

    def write(self, file: Path, notebook: nbformat.NotebookNode) -> None:
        is_chapter = file.suffix == ".ipynb"
        anchor = markup.jupyter_anchor if is_chapter else markup.github_anchor
        markdown = markup.Markdown(lambda target: self.relink(file, target), anchor, with_math=is_chapter)
        body = "\n".join(cell_html(cell, markdown) for cell in notebook.cells)
        html = Template((HERE / "site.html").read_text(encoding="utf-8")).substitute(
            title=escape(re.sub(r"[`$*]", "", title_of(file))),
            contents=self.contents(file, markdown.headings),
            body=body,
            neighbours=self.neighbours(file),
        )
        if (size := len(html.encode())) > LARGEST_PAGE:
            raise SystemExit(
                f"{page_of(file)} would take {size:,} bytes, and a page may take {LARGEST_PAGE:,}."
            )
        (self.folder / page_of(file)).write_text(html, encoding="utf-8")
        if is_chapter:
            print(f"{page_of(file)}: {size / 1e6:.1f} MB", flush=True)


def export(folder: Path, chapters: list[Path]) -> None:
    """The first chapter is also the index."""
    folder.mkdir(parents=True, exist_ok=True)
    site = Site(folder, chapters)
    styles = [(HERE / "site.css").read_text(encoding="utf-8"), markup.CODE_STYLES, asset("page.css")]
    (folder / "site.css").write_text("\n".join(styles), encoding="utf-8")
    (folder / "views.js").write_text(asset("page.js"), encoding="utf-8")
    pool = ThreadPoolExecutor(min(MOST_KERNELS, os.cpu_count() or 1))
    try:
        for chapter, notebook in zip(chapters, pool.map(with_working_widgets, chapters), strict=True):
            site.write(chapter, notebook)
    finally:
        pool.shutdown(cancel_futures=True)
    for file in site.manual:
        text = nbformat.v4.new_markdown_cell(file.read_text(encoding="utf-8"))
        site.write(file, nbformat.v4.new_notebook(cells=[text]))
    shutil.copyfile(folder / page_of(chapters[0]), folder / "index.html")


if __name__ == "__main__":
    if len(sys.argv) < 2:
        raise SystemExit(__doc__)
    named = [Path(name).resolve() for name in sys.argv[2:]]
    export(Path(sys.argv[1]), named or sorted(NOTEBOOKS.glob("*.ipynb")))
    print(f"Open {sys.argv[1]}/index.html")
