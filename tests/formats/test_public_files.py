"""Files that other people wrote. HYPOTHESIS_PROFILE=thorough reads all of Netlib."""

import csv
import os
import warnings

import highspy
import pytest

import lptools as lp
from tests.formats.support import SUFFIXES, anonymous, loaded_by_highs, read_back
from tests.support import DATA, needs_data

pytestmark = [needs_data, pytest.mark.filterwarnings("ignore::lptools.ModelWarning")]

EXPECTED = DATA / "formats" / "expected.tsv"
LINES = list(csv.reader(EXPECTED.read_text().splitlines(), delimiter="\t"))[1:] if EXPECTED.exists() else []
NETLIB = sorted((DATA / "netlib").glob("*.mps.gz"))
if os.environ.get("HYPOTHESIS_PROFILE") != "thorough":
    NETLIB = [
        path for path in NETLIB if path.stat().st_size < 9000 or path.name.startswith(("forplan", "qap8"))
    ]


@pytest.mark.parametrize(("name", "status", "objective"), LINES, ids=[line[0] for line in LINES])
def test_the_expected_answer_survives_each_format(name, status, objective, tmp_path):
    if status == "refused":
        with pytest.raises(lp.ModelError, match=r"quadratic|semi-continuous"):
            lp.read(DATA / "formats" / name)
        return
    model = lp.read(DATA / "formats" / name)
    solution = lp.solve(model.relax())
    assert solution.status == status
    if objective:
        assert float(solution.objective) == pytest.approx(float(objective), rel=1e-9)
    for suffix in SUFFIXES:
        with warnings.catch_warnings(record=True) as renamings:
            warnings.simplefilter("always")
            again = read_back(model, tmp_path / f"copy{suffix}")
        assert anonymous(again) == anonymous(model)
        assert again == model or renamings
        if objective and suffix != ".txt":
            highs = loaded_by_highs(tmp_path / f"copy{suffix}", solve_relaxation=True)
            assert highs.getObjectiveValue() == pytest.approx(float(objective), rel=1e-7)


@pytest.mark.parametrize("path", NETLIB, ids=lambda path: path.name)
def test_netlib_reads_as_highs_reads_it(path):
    model, highs = lp.read(path), highspy.Highs()
    highs.silent()
    highs.setOptionValue("small_matrix_value", 1e-12)
    highs.readModel(str(path))
    theirs = highs.getLp()
    rows = [row for row in model.rows if row.rhs is not None]
    for parts, lower, upper in (
        (model.columns, theirs.col_lower_, theirs.col_upper_),
        (rows, theirs.row_lower_, theirs.row_upper_),
    ):
        assert [-highspy.kHighsInf if p.lower is None else float(p.lower) for p in parts] == pytest.approx(
            lower
        )
        assert [highspy.kHighsInf if p.upper is None else float(p.upper) for p in parts] == pytest.approx(
            upper
        )
    assert [float(column.cost) for column in model.columns] == list(theirs.col_cost_)
    assert float(model.offset) == theirs.offset_
    position = {i: k for k, i in enumerate(model.constraint_index.values())}
    ours = [(position[i], float(a)) for c in model.columns for i, a in c.entries.items() if i in position]
    assert ours == list(zip(theirs.a_matrix_.index_, theirs.a_matrix_.value_, strict=True))
