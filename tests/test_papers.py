"""docs/papers.md is true: its calls give its results, its notebooks make them, and it leaves nothing out."""

import json
import re
from collections.abc import Mapping

import pytest

import lptools as lp
from lptools.exact.printing import text
from tests.support import DATA, ROOT

PAGE = ROOT / "docs" / "papers.md"
PAPERS = DATA.parent / "papers"
SOURCE = PAGE.read_text(encoding="utf-8")


def table_rows():
    """Each row as a mapping from its table's headings, with the `paper` that it stands under."""
    paper, header = None, None
    for line in SOURCE.splitlines():
        if line.startswith("## "):
            paper = re.match(r"## (\w+)", line)[1]
        elif line.startswith("| "):
            cells = [cell.strip().strip("`") for cell in line.strip("|").split(" | ")]
            if cells[0] == "Place":
                header = cells
            else:
                yield dict(zip(header, cells, strict=True), paper=paper)


MAPPED = [row for row in table_rows() if "Notebook" in row]
MISPRINTS = [row for row in table_rows() if "Right" in row]


def place(row):
    return f"{row['paper']} {row['Place']}"


@pytest.fixture(scope="module")
def result_of():
    names = {}
    exec(re.search(r"```python\n(.*?)```", SOURCE, re.DOTALL)[1], names)

    def shown(call):
        value = eval(call, names)
        value = list(value.values()) if isinstance(value, Mapping) else value
        return text(tuple(value) if isinstance(value, list) else value)

    return shown


@pytest.mark.parametrize("row", MAPPED, ids=place)
def test_each_call_gives_its_result(row, result_of):
    assert result_of(row["Call"]) == row["Result"]


@pytest.mark.parametrize("row", MISPRINTS, ids=place)
def test_each_correction_is_right(row, result_of):
    assert result_of(row["Call"]) == row["Right"] != row["The text has"]


@pytest.mark.parametrize("row", MAPPED, ids=place)
def test_each_notebook_uses_what_its_row_names(row):
    file = PAGE.parent / re.search(r"\((.*)\)", row["Notebook"])[1]
    cells = json.loads(file.read_text(encoding="utf-8"))["cells"]
    code = "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")
    call = row["Call"]
    wanted = re.findall(r"\blp\.[\w.]+", call) + re.findall(r"\bex(\.\w+)", call)
    wanted += re.findall(r'"[a-z-]+"', call) if "lp.trace" in call else []
    assert wanted
    assert [name for name in wanted if name not in code] == []


def mapped_places(paper):
    return [row["Place"] for row in MAPPED if row["paper"] == paper]


def test_all_five_papers_and_all_their_models_are_mapped():
    assert {row["paper"] for row in MAPPED} == {"Panwalkar", "Ahmad", "Bricker", "Arana", "Yu"}
    used = {name for row in MAPPED for name in re.findall(r"\bex\.(\w+)", row["Call"])}
    assert {name for name in lp.examples.names() if re.match("panwalkar|ahmad|bricker|yu", name)} <= used


@pytest.mark.skipif(not PAPERS.is_dir(), reason="there is no papers/ beside the DATA folder")
def test_every_example_and_table_in_the_papers_is_mapped():
    def found(file, pattern):
        return re.findall(pattern, (PAPERS / file).read_text(encoding="utf-8"), re.MULTILINE)

    def mapped(paper, pattern):
        return re.findall(pattern, "\n".join(mapped_places(paper)))

    assert found("yu-2004.txt", r"^Example (\d+)") == mapped("Yu", r"Example (\d+)")
    assert found("panwalkar-1970.txt", r"^\W*Example (I+)\W*$") == mapped("Panwalkar", r"Example (I+)")
    assert sorted(found("ahmad-hasan-islam.txt", r"^Table\. (\d)")) == mapped("Ahmad", r"Table (\d)")
    assert len(found("bricker-1998.txt", r"^Example\s*$")) == len(set(mapped("Bricker", r"Example (\d)")))
