"""The dialects of CPLEX LP."""

import pytest
from sympy import oo

import lptools as lp
from lptools.formats.lp_reader import read_lp

pytestmark = pytest.mark.filterwarnings("error")

PLAIN = """Maximize
 gain: 3 x + 2 y
Subject To
 cap: x - 0.5 y <= 4
 r2: x + y >= -1
Bounds
 x <= 3
End
"""


def altered(old, new):
    assert old in PLAIN
    return read_lp(PLAIN.replace(old, new))


def test_the_plain_file():
    model = read_lp("\\Problem name: demo\n" + PLAIN)
    assert model == lp.parse("max 3x + 2y; cap: x - y/2 <= 4; x + y >= -1; x <= 3")
    assert (model.name, model.objective_name) == ("demo", "gain")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        *(("Maximize\n", word) for word in ("max", "MAXIMUM\n", "maximise\n", "Maximize:\n")),
        *(("Subject To\n", word) for word in ("st", "S.T.\n", "such  that\n", "st.\n", "subject to:\n")),
        *(("<=", sign) for sign in ("<", "=<", "≤")),
        *((">=", sign) for sign in (">", "=>")),
        *(("3 x", term) for term in ("3x", "+3 x", "+ 3\n x", "x + 2 x", "0.3e1 x", "30E-1x", "- -3 x")),
        *(
            ("x <= 3", bound)
            for bound in ("0 <= x <= 3", "3 >= x", "x<=3", "x <= 9\n x <= 3", "x <= 3 y >= 0")
        ),
        ("x - 0.5 y <= 4", "x-.5y<=+4"),
        ("x - 0.5 y <= 4", "x\n - 0.5 y\n <=\n 4"),
        ("x - 0.5 y <= 4", "x - 0.5 y + 1 <= 5"),
        ("x - 0.5 y <= 4", "4 >= x - 0.5 y"),
        ("x - 0.5 y <= 4", "-inf <= x - 0.5 y <= 4"),
        ("4\n r2:", "4 r2 :"),
        ("r2:", ""),
        ("gain:", ""),
        ("-1", "- 1"),
        ("\n", " \\ a comment: <= end\n"),
        ("Bounds", "\\* a comment\n\\ end *\\\nbound"),
        ("End", "general\nbinary\nsemi\nEND\n\\ the end"),
        ("\n", "\r\n"),
        ("\n", "\n\n"),
        ("\n", "\n   "),
        ("\n ", "\n"),
        (" ", "\t"),
        (" ", "\u00a0"),
    ],
)
def test_spellings_of_one_model(old, new):
    assert altered(old, new) == read_lp(PLAIN)


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("y free", (-oo, oo, False)),
        ("-INF <= y <= +infinity", (-oo, oo, False)),
        ("-1e30 <= y <= 1e+30", (-oo, oo, False)),
        ("y >= -2", (-2, oo, False)),
        ("y = 2", (2, 2, False)),
        ("-inf <= y <= -1", (-oo, -1, False)),
        ("Generals\n y", (0, oo, True)),
        ("Binaries\n y", (0, 1, True)),
        ("y free\nBinaries\n y", (0, 1, True)),
        ("y = 0\nbin\n y", (0, 0, True)),
    ],
)
def test_bounds(lines, expected):
    model = altered("x <= 3", lines)
    assert (model.lower["y"], model.upper["y"], model.integers == ("y",)) == expected


def test_a_heading_that_could_be_a_variable_is_a_guess():
    with pytest.warns(lp.ModelWarning, match="'bin'"):
        assert read_lp("min x + bin\nGenerals\nbin\nx\nEnd").integers == ("x",)


def test_a_negative_upper_bound_keeps_the_lower_one():
    with pytest.warns(lp.ModelWarning, match="stays 0"):
        assert altered("x <= 3", "x <= -3").lower["x"] == 0


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("min\nst\nend", "min 0"),
        ("min\n obj: 2 x + 3\nend", "min 2x + 3"),
        ("min x\nst\n a: 1 <= x + y <= 2\nend", "min x; a: 1 <= x + y <= 2"),
        ("min x\nst\n a: >= -1\n b: 0 <= 2\nend", "min x; a: 0 >= -1; b: 0 <= 2"),
        ("min x\nst\n x + y <= 1\n - x >= -3\n 2 y = 1\nend", "min x; x + y <= 1; -x >= -3; 2y = 1"),
        ("min x\nst\n a: x + 2 >= -1e30\nend", "min x; a: x + 2 <= inf"),
        ("min x(1,a) + y[2] + e1 + x_1\nend", 'min "x(1,a)" + y[2] + e1 + "x_1"'),
        ("min inflow + 2 end_stock\nbounds\n inflow <= 1\nend", "min inflow + 2 end_stock; inflow <= 1"),
        ("min x\nst\n max: x + bin <= 1\ngenerals\n bin\nend", 'min x; "max": x + "bin" <= 1; integer "bin"'),
        ("min x + gen\nst\n gen + x >= 1\nbounds\n gen <= 4\nend", "min x + gen; x + gen >= 1; gen <= 4"),
        ("min x\nst\ngen + x >= 1\nend", "min x; x + gen >= 1"),
        ("min x + gen\ngenerals\n gen\nend", "min x + gen; integer gen"),
    ],
)
def test_other_shapes(text, meaning):
    assert read_lp(text) == lp.parse(meaning)


def test_a_note_on_rows_that_were_edited_apart_changes_nothing():
    text = "min x\nst\n\\lptools: range a b\n a: x + y <= 2\n b: x + {} y >= 1\nend"
    assert read_lp(text.format(1)) == lp.parse("min x; a: 1 <= x + y <= 2")
    assert read_lp(text.format(2)) == lp.parse("min x; a: x + y <= 2; b: x + 2y >= 1")


@pytest.mark.parametrize(
    ("old", "new", "cause", "line"),
    [
        ("2 y", "[ x ^2 ] / 2", "quadratic", 2),
        ("cap: x", "cap: [ x * y ]", "quadratic", 4),
        ("cap: x", "cap: b = 1 -> x", "indicator", 4),
        ("End", "Semi-Continuous\n x\nEnd", "semi-continuous", 9),
        ("End", "SOS\n s1: S1:: x:1 y:2\nEnd", "SOS", 9),
        ("End", "Lazy Constraints\n x <= 1\nEnd", "lazy", 9),
        ("End\n", "", "without End", 7),
        ("End", "End\n x <= 1", "after End", 9),
        ("Maximize\n gain:", "/* lp_solve */\nmax:", "lp_solve", 1),
        ("0.5 y", "0,5 y", "decimal point", 4),
        ("<= 4", "<= 4,5", "decimal point", 4),
        ("<= 4", "<= 4 y", "end of the row", 4),
        ("<= 4", "<= y", "a number alone", 4),
        ("<= 4", "<= -inf", "upper limit", 4),
        ("<= 4", "<= 1e999999999", "exponent", 4),
        (" <= 4", "", "relation", 5),
        ("0.5 y", "1/2 y", "notation", 4),
        ("0.5 y", "2 * y", "notation", 4),
        ("0.5 y", "x y", "a sign", 4),
        ("0.5 y", "nan y", "nan", 4),
        ("0.5 y", "", "a number or a variable", 4),
        ("r2:", "cap:", "already a row", 5),
        ("x <= 3", "x", "a bound", 7),
        ("x <= 3", "1 >= x <= 3", "a range", 7),
        ("Bounds", "Minimize", "one objective", 6),
    ],
)
def test_errors_name_the_cause_and_the_line(old, new, cause, line):
    with pytest.raises(lp.ModelError, match=cause) as caught:
        altered(old, new)
    assert caught.value.line_number == line
