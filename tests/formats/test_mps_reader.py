"""The dialects of MPS."""

import pytest
from sympy import Rational, oo

import lptools as lp
from lptools.formats.mps_reader import read_mps

pytestmark = pytest.mark.filterwarnings("error")

PLAIN = """NAME demo
ROWS
 N cost
 L cap
COLUMNS
    x cost 1
    x cap 2
    y cap 3
RHS
    RHS cap 4
ENDATA
"""


def altered(old, new):
    assert old in PLAIN
    return read_mps(PLAIN.replace(old, new))


def test_the_plain_file():
    model = read_mps(PLAIN)
    assert model == lp.parse("min x; cap: 2x + 3y <= 4")
    assert (model.name, model.objective_name) == ("demo", "cost")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("x cost 1\n    x cap 2", "x cost 1 cap 2"),
        ("    x cap 2", "              cap 2"),
        ("RHS cap 4", "cap 4"),
        ("cap 4", "cap 0.4D1"),
        ("cap 4", "cap +4."),
        ("cap 3", "cap 3 $ a comment"),
        ("cap 3", "cap 3 $ 2"),
        ("    y cap 3", "* cap 7\n*y cap 7\n\n    y cap 3"),
        ("    y cap 3", "    y cap 3 cost 0"),
        ("NAME demo\n", ""),
        ("ROWS", "OBJSENSE\n MIN\nrows"),
        (" L cap", "  l cap"),
        (" ", "\t"),
        ("\n", "\r\n"),
        ("\n", "  \n\n"),
        ("\n    ", "\n"),
        ("\n", "\n  "),
        ("ENDATA\n", "endata"),
    ],
)
def test_spellings_of_one_model(old, new):
    assert altered(old, new) == read_mps(PLAIN)


def test_spaces_in_fixed_names():
    model = read_mps(
        "ROWS\n N  COST\n L  MY CAP\nCOLUMNS\n"
        "    MY X      COST                1.   MY CAP              .5\n"
        "RHS\n              MY CAP              4.\nBOUNDS\n UP BND 1     MY X                3.\nENDATA"
    )
    assert model == lp.parse('min "MY X"; "MY CAP": 0.5 "MY X" <= 4; "MY X" <= 3')


def test_a_right_hand_side_on_the_objective_is_minus_its_constant():
    assert altered("cap 4", "cap 4 cost 7").offset == -7


@pytest.mark.parametrize(
    ("kind", "spread", "limits"),
    [
        ("E", "3", (4, 7)),
        ("E", "-3", (1, 4)),
        ("E", "0", (4, 4)),
        ("L", "3", (1, 4)),
        ("L", "-3", (1, 4)),
        ("G", "3", (4, 7)),
        ("G", "-3", (4, 7)),
        ("G", "1e30", (4, None)),
        ("E", "-inf", (None, 4)),
    ],
)
def test_ranges(kind, spread, limits):
    model = read_mps(PLAIN.replace(" L", f" {kind}").replace("ENDATA", f"RANGES\n R cap {spread}\nENDATA"))
    assert (model.rows[0].lower, model.rows[0].upper) == limits
    assert model.rhs["cap"] == 4


@pytest.mark.parametrize(
    ("lines", "marked", "expected"),
    [
        (["UP B y 0.1"], False, (0, Rational(1, 10), False)),
        (["UP y 5", "LO y -1"], False, (-1, 5, False)),
        (["UP B y -1", "LO B y 0"], False, (0, -1, False)),
        (["UP B y 0"], False, (0, 0, False)),
        (["FX B y 2"], False, (2, 2, False)),
        (["FR B y"], False, (-oo, oo, False)),
        (["MI y"], False, (-oo, oo, False)),
        (["LO B y -1e30", "UP B y Infinity"], False, (-oo, oo, False)),
        ([f"UP B y {10**30}"], False, (0, 10**30, False)),
        (["BV B y"], False, (0, 1, True)),
        (["BV B y 1.0"], False, (0, 1, True)),
        (["LI B y 2", "UI B y 6"], False, (2, 6, True)),
        ([], True, (0, 1, True)),
        (["LO B y 2"], True, (2, oo, True)),
        (["UP B y 7"], True, (0, 7, True)),
        (["PL B y"], True, (0, oo, True)),
    ],
)
def test_bounds(lines, marked, expected):
    text = PLAIN.replace("ENDATA", "\n ".join(["BOUNDS", *lines]) + "\nENDATA")
    if marked:
        text = text.replace("    y cap 3", " M 'MARKER' 'INTORG'\n y cap 3\n M 'MARKER' 'INTEND'")
    model = read_mps(text)
    assert (model.lower["y"], model.upper["y"], model.integers == ("y",)) == expected


@pytest.mark.parametrize("sense", ["OBJSENSE MAX", "OBJSENSE\n    MAXIMIZE", "OBJSENSE\nMAX", "objsense max"])
def test_the_sense(sense):
    assert altered("ROWS", f"{sense}\nROWS").maximize


def test_further_objectives_are_neutral_rows():
    text = PLAIN.replace(" L cap", " L cap\n N waste").replace("y cap 3", "y cap 3 waste 5")
    assert read_mps(text) == lp.parse("min x; cap: 2x + 3y <= 4; waste: 5y <= inf")
    chosen = read_mps(text.replace("ROWS", "OBJNAME\n waste\nROWS"))
    assert (chosen.cost, chosen.neutral_rows) == ({"x": 0, "y": 5}, ("cost",))


@pytest.mark.parametrize(
    ("old", "new", "guess", "meaning"),
    [
        ("ENDATA", "BOUNDS\n UP B y -1\nENDATA", "negative upper", "min x; -inf <= y <= -1"),
        ("NAME", "*SENSE:Maximize\nNAME", "PuLP", "max x"),
        ("y cap 3", "y cap 3\n y cap 9", "given again", "min x"),
        ("y cap 3", "y cap 3 cap 9", "given again", "min x"),
        ("RHS cap 4", "RHS cap 4\n OTHER cap 9", "several sets", "min x"),
        ("ENDATA", "ENDATA\nROWS", "after ENDATA", "min x"),
    ],
)
def test_guesses_warn_at_the_callers_line(old, new, guess, meaning):
    with pytest.warns(lp.ModelWarning, match=guess) as caught:
        assert altered(old, new) == lp.parse(f"{meaning}; cap: 2x + 3y <= 4")
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("old", "new", "cause", "line"),
    [
        ("ENDATA", "QUADOBJ\n x x 1\nENDATA", "quadratic", 11),
        ("ENDATA", "ENDATA\nQUADOBJ\n x x 1\nENDATA", "quadratic", 12),
        ("ENDATA", "SOS\n S1 SOS\nENDATA", "SOS", 11),
        ("ENDATA", "INDICATORS\n IF cap x 1\nENDATA", "indicator", 11),
        ("ENDATA", "BOUNDS\n SC B x 4\nENDATA", "semi-continuous", 12),
        ("ENDATA", "BOUNDS\n XX B x 4\nENDATA", "type of bound", 12),
        ("ENDATA", "BOUNDS\n UP B x\nENDATA", "no value", 12),
        ("ENDATA", "BOUNDS\n UP xx 1\nENDATA", "did you mean 'x'", 12),
        ("ENDATA", "BOUNDS\n UP B x -inf\nENDATA", "upper limit", 12),
        ("\nENDATA\n", "", "without ENDATA", 10),
        ("y cap 3", "y cup 3", "did you mean 'cap'", 8),
        ("y cap 3", "y cap 3,5", "decimal point", 8),
        ("y cap 3", "y cap nan", "not a number", 8),
        ("y cap 3", "y cap 1_0", "not a number", 8),
        ("y cap 3", "y cap 1e999999999", "exponent", 8),
        ("y cap 3", "y cap", "a line of COLUMNS", 8),
        (" L cap", " L cap\n G cap", "already a row", 5),
        (" L cap", " Q cap", "N, L, G or E", 4),
        ("ROWS", "OBJSENSE UP\nROWS", "MAX or MIN", 2),
        ("NAME demo", "max x", "MPS section", 1),
    ],
)
def test_errors_name_the_cause_and_the_line(old, new, cause, line):
    with pytest.raises(lp.ModelError, match=cause) as caught:
        altered(old, new)
    assert caught.value.line_number == line
