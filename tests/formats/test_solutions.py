"""Solutions as users have them."""

import pandas as pd
import pytest
from sympy import Rational

import lptools as lp
from tests.formats.support import loaded_by_highs

pytestmark = pytest.mark.filterwarnings("error")

VALUES = {"x": Rational(2469, 2), "y": -3}
MODEL = lp.parse("max x - y; cap: x + y <= 1231.5; y >= -3")


def read(text, *arguments, **options):
    return lp.read_solution(text.encode(), *arguments, **options)


@pytest.mark.parametrize(
    "text",
    [
        "x 1234.5\ny -3",
        "x 1234,5\ny -3",
        "x = 2469/2\ny=−3\n",
        "x: 1.2345e3\ny: -3",
        "\n  x\t1234.5  \r\n\r\n  y\t-3\r\n",
        "Variable Value\n-------- -----\nx 1234.5\ny -3",
        "# Objective value = 1237.5\nx 1234.5\ny -3",
        "=obj= 1237.5\nx 1234.5\ny -3",
        "solution status: optimal\nobjective value: 1237.5\nx  1234.5 \t(obj:1)\ny  -3 \t(obj:-1)",
        "Optimal - objective value 1237.5\n  0 x  1234.5  0\n**  1 y  -3  2",
        "Optimal - objective value 1237.5\n  0 cap  1231.5  1\n  0 x  1234.5  0\n  1 y  -3  2",
        "x,1234.5\ny,-3",
        "x, 1234.5\ny, -3",
        'name,value\n"x","1,234.5"\ny,-3',
        'name,value\nx,"1234,5"\ny,-3',
        "x;1234,5\ny;-3",
        "x;1.234,5;\ny;-3;\n;;",
        "x;1\u00a0234,5\ny;-3",
        "x;1'234.5\ny;-3",
        "sep=;\nx;1234,5\ny;-3",
        "Plan for 2024\n\nname;value\nx;1234,5\ny;-3",
        "Plan, May;\nx;1234,5\ny;-3",
        "Plan,2024\nName,Value\nx,1234.5\ny,-3",
        ",,\n,x,1234.5\n,y,-3",
        "Value\tCost\tVariable Name\n1234.5\t1\tx\n-3\t-1\ty",
        "value,name\n1234.5,x\n-3,y",
        "```\nDetails,Values\nname,value\n,tonnes\nx,1234.5\ny,-3\n```",
        ",value\nx,1234.5\ny,-3",
        "x,y\n1234.5,-3",
        "| name | value |\n|---|---|\n| x | 1234.5 |\n| y | -3 |",
    ],
)
def test_layouts(text):
    assert read(text) == VALUES == read(text, MODEL)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le"])
def test_encodings(encoding, tmp_path):
    (tmp_path / "plan.csv").write_bytes("name;value\r\ncafé;2,5\r\n".encode(encoding))
    assert lp.read_solution(tmp_path / "plan.csv") == {"café": Rational(5, 2)}


def test_guesses_warn():
    with pytest.warns(lp.ModelWarning, match="cp1252"):
        assert lp.read_solution("café;2".encode("cp1252")) == {"café": 2}
    with pytest.warns(lp.ModelWarning, match="heading"):
        assert read("Produkt;Menge\nx;1234,5\ny;-3") == VALUES
    with pytest.warns(lp.ModelWarning, match="total"):
        assert read("x,1\nTotal,1") == {"x": 1, "Total": 1}


def test_names_with_spaces_commas_and_digits():
    assert read("name,value\ncrude 1,5\ncrude 2,7") == {"crude 1": 5, "crude 2": 7}
    assert read("light crude 5\nx[1,2] 7") == {"light crude": 5, "x[1,2]": 7}
    assert read("1;5\n2;7") == {"1": 5, "2": 7}


def test_mappings(tmp_path):
    solution = lp.solve(MODEL)
    for source in ({"x": 1234.5, "y": "-3"}, pd.Series({"x": 1234.5, "y": -3}), solution.x):
        assert lp.read_solution(source, MODEL) == VALUES
    solution.to_frame().to_csv(tmp_path / "frame.csv")
    assert lp.read_solution(tmp_path / "frame.csv") == VALUES


@pytest.mark.parametrize("integer", ["", "; integer y"])
@pytest.mark.parametrize("style", [0, 1, 3, 4])
def test_what_highs_writes(style, integer, tmp_path):
    model = lp.parse(f"max a_rather_long_name - y; cap: a_rather_long_name + y <= 1231.5; y >= -3{integer}")
    model.write(tmp_path / "a.mps")
    loaded_by_highs(tmp_path / "a.mps").writeSolution(str(tmp_path / "a.sol"), style)
    assert list(lp.read_solution(tmp_path / "a.sol", model).values()) == list(VALUES.values())


@pytest.mark.parametrize(
    ("text", "style", "cause"), [("x <= 1", 2, "no names"), ("a: x + y <= -1", 0, "no solution")]
)
def test_highs_files_without_names_or_values(text, style, cause, tmp_path):
    lp.parse(f"max x; {text}").write(tmp_path / "a.mps")
    loaded_by_highs(tmp_path / "a.mps").writeSolution(str(tmp_path / "a.sol"), style)
    with pytest.raises(lp.ModelError, match=cause):
        lp.read_solution(tmp_path / "a.sol")


def test_an_ambiguous_mark_is_settled_by_the_file_or_the_caller():
    assert read("x;1.234\ny;0,5")["x"] == read("x;1.234", decimal=",")["x"] == 1234
    assert read("x;1.234\ny;0.5")["x"] == read("x;1.234", decimal=".")["x"] == Rational(1234, 1000)
    assert read("x,1.234")["x"] == read("x;1,234")["x"] == Rational(1234, 1000)


@pytest.mark.parametrize(
    ("text", "cause", "line"),
    [
        ("y;1\nx;1.234", "decimals or thousands", 2),
        ("x\t1,234", "decimals or thousands", 1),
        ("x;1,5\ny;2.5", "decimal mark", 2),
        ("x,1,5\ny,2", "in quotes", 1),
        ("name,value\nx,1,5", "in quotes", 2),
        ("x 1 234\ny 2", "one value", 1),
        ("x,1O\ny,2", "not a number", 1),
        ("x,abc\ny,2", "not a number", 1),
        ("x,1\ny,", "missing", 2),
        ("x,1\ny,nan", "not a number", 2),
        ("x,1\ny,1/0", "zero", 2),
        ("x,1\ny,1e999999999", "exponent", 2),
        ("x,1\nx,2", "twice", 2),
        ("x,1\nyy,2", "did you mean 'y'", 2),
        ("x,1\nname,value\ny,2", "above this header", 2),
        ("Model status\nOptimal\n# Columns 2\nx 1", "cut short", 3),
        ("", "no values", None),
        ("name,value", "no values", None),
    ],
)
def test_errors_name_the_cause_and_the_line(text, cause, line):
    with pytest.raises(lp.ModelError, match=cause) as caught:
        read(text, MODEL)
    assert caught.value.line_number == line


@pytest.mark.parametrize(("source", "cause"), [({"x": "θ"}, "value of 'x'"), ({1: 1}, "name"), ([1], "path")])
def test_bad_sources(source, cause):
    with pytest.raises(lp.ModelError, match=cause):
        lp.read_solution(source)
