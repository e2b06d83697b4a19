"""The LP files that we write give our optimum in the real HiGHS, GLPK and CBC, and we read their answers."""

import random
import re
import shutil
import subprocess
import warnings
from dataclasses import replace

import highspy
import pytest
from hypothesis import settings

import lptools as lp
from tests.formats.support import loaded_by_highs
from tests.support import random_model

AWKWARD = """
    e E ee eels e1 é end st free bin inf infinity nan max bounds constant z x.1 .x 3rd a+b a-b x[1,2] (p) MARKER
    sos s1 gen int a/b ;c #d "q a&b x~ obj RHS subject 油 x{1} integers semi minimum S2 a:b
""".split()  # noqa: SIM905


def awkward_model(seed):
    """With a constant, ranges, neutral rows, free and integer variables, fractional bounds and awkward names."""
    draw = random.Random(seed)
    model = random_model(seed, integers=draw.choice([0, 0.5]))
    names, row_names = draw.sample(AWKWARD, len(model.columns)), draw.sample(AWKWARD, len(model.rows))
    columns = tuple(column._replace(name=name) for column, name in zip(model.columns, names, strict=True))
    rows = [row._replace(name=name) for row, name in zip(model.rows, row_names, strict=True)]
    if rows and draw.random() < 0.3:
        rows[0] = rows[0]._replace(lower=None, upper=None, stated_below=False, constant=model.offset + 2)
    offset = (model.offset + draw.choice([0, 21, -5])) / 2
    model = replace(model, columns=columns, rows=tuple(rows), offset=offset)
    return model.change(upper={name: model.upper[name] + draw.choice([0, 0.5]) for name in model.integers})


def by_highs(file, answer):
    highs = loaded_by_highs(file)
    highs.writeSolution(str(answer), 0)
    return highs.getObjectiveValue() if highs.getModelStatus() == highspy.HighsModelStatus.kOptimal else None


def run(program, package, *arguments):
    if shutil.which(program) is None:
        pytest.skip(f"{program} is not installed; Debian has it in {package}")
    return subprocess.run(
        [program, *arguments], capture_output=True, text=True, check=True, timeout=60
    ).stdout


def by_glpk(file, answer):
    run("glpsol", "glpk-utils", "--lp", file, "-o", answer)
    found = re.search(r"Status: +(?:INTEGER )?OPTIMAL\nObjective: .* = (\S+)", answer.read_text())
    return found and float(found[1])


def by_cbc(file, answer):
    run("cbc", "coinor-cbc", file, "preprocess", "off", "solve", "solution", answer)
    found = re.match(r"Optimal - objective value (\S+)", answer.read_text())
    return found and float(found[1])


@pytest.mark.parametrize("solver", [by_highs, by_glpk, by_cbc])
def test_it_finds_our_optimum(solver, tmp_path):
    file, optima = tmp_path / "ours.lp", 0
    for seed in range(settings().max_examples):
        model, answer = awkward_model(seed), tmp_path / f"{seed}.sol"
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "names that LP files do not allow")
            model.write(file)
        ours, theirs, place = lp.solve(model), solver(file, answer), f"seed {seed}:\n{file.read_text()}"
        if ours.objective is None:
            assert theirs is None, place
            continue
        optima += 1
        assert theirs == pytest.approx(float(ours.objective), abs=1e-6), place
        x = lp.read_solution(answer, model)
        worth = float(model.offset) + sum(float(model.cost[name] * value) for name, value in x.items())
        assert worth == pytest.approx(theirs, abs=1e-4), place
    assert optima >= 20


@pytest.mark.parametrize("solver", [by_highs, by_glpk, by_cbc])
@pytest.mark.parametrize(
    ("text", "optimum"),
    [("min x + 10; a: x >= 1", 11), ("max 7", 7), ("max x - 2; x <= 3", 1), ("min 0; x + y >= 1", 0)],
)
def test_a_constant_and_an_empty_part(solver, text, optimum, tmp_path):
    lp.parse(text).write(tmp_path / "ours.lp")
    assert solver(tmp_path / "ours.lp", tmp_path / "answer.sol") == optimum
    assert lp.read(tmp_path / "ours.lp") == lp.parse(text)


@pytest.mark.parametrize("solver", [by_glpk, by_cbc])
def test_the_file_of_a_failed_solve_says_so(solver, tmp_path):
    lp.parse("min x; a: x + y >= 5; b: x + y <= 2").write(tmp_path / "ours.lp")
    solver(tmp_path / "ours.lp", tmp_path / "answer.sol")
    with pytest.warns(lp.ModelWarning, match="the solve failed"):
        lp.read_solution(tmp_path / "answer.sol")
