"""Files with the habits of other solvers and languages: read as meant, warned about, or refused with the cause."""

import warnings

import pytest

import lptools as lp
from lptools.formats.lp_reader import read_lp
from lptools.formats.mps_reader import read_mps

LP = "Maximize\n chairs + y\nSubject To\n c: chairs + y <= 4\n{}\nEnd\n"
MPS = "NAME a\nROWS\n N obj{}\n L c\nCOLUMNS\n x obj 3 c 1\n{}ENDATA\n"


@pytest.mark.parametrize(
    ("lines", "said"),
    [
        ("Generals\nchairs\nbins\ny", "line 7: 'bins' is read as a variable.*headings"),
        ("Binary variables\ny", "line 5: 'variables'"),
        ("Generals\nchairs, y", "line 6: 'chairs,'.*spaces"),
        ("Bounds\nchairs,y <= 1", "its own line"),
        ("Bounds\nY <= 1", "did you mean 'y'"),
        ("Generals\nchiars", "did you mean 'chairs'"),
        ("Generals\ny # whole", "a comment begins"),
        ("#old: y <= 1", "line 5: '#' is read as part of a name"),
        ("//old: y <= 1", "a comment begins"),
        (" d: chairs + y/2 <= 1", "line 5: 'y/2' is read as one name"),
        ("Generals\ny;", "no ';'"),
        ("\\* constant term = 7 *\\", "GLPK wrote the objective's constant, 7, as a comment"),
    ],
)
def test_slips_in_lp_files_are_warned_about(lines, said):
    with pytest.warns(lp.ModelWarning, match=said):
        read_lp(LP.format(lines))


@pytest.mark.parametrize(
    "lines", ["Bounds\n spare <= 1\n y2 <= 1\n x(1,2) <= 1", " #2: y + km/h + bins <= 1\nGenerals\n bins"]
)
def test_unused_variables_and_odd_names_are_read_in_silence(lines):
    with warnings.catch_warnings(action="error"):
        read_lp(LP.format(lines))


@pytest.mark.parametrize(
    ("read", "text", "cause"),
    [
        (read_lp, LP.format("Generals\nchairs\nSemi integers\ny"), "semi integers are not supported"),
        (read_lp, LP.format("Generals\nchairs\nPartial integers\ny >= 2"), "partial integers"),
        (read_lp, LP.format(" d: y <= 1;"), "has no ';'"),
        (read_lp, "Maximize multi-objectives\n a: Priority=2 Weight=1\n x\nSubject To\nEnd", "several objectives"),
        (read_mps, MPS.format(" 2 1 0 0", ""), "several objectives"),
        (read_mps, MPS.format("", "DELAYEDROWS\n L c\n"), "lazy constraints"),
        (read_mps, MPS.format("", "REFROW\n c\n"), "SOS sets"),
        (lp.read_solution, b'{\n "x": 20,\n "y": 10\n}', "JSON"),
        (lp.read_solution, b"x = 20, y = 10", "a line of their own"),
        (lp.read_solution, b"x=20; y=10", "a line of their own"),
    ],
)
def test_refusals_name_the_cause(read, text, cause):
    with pytest.raises(lp.ModelError, match=cause):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        " 1) 110.0\n\n VARIABLE  VALUE  REDUCED COST\n x  20.0  0.0\n y 10.0  0.0\n\n ROW SLACK\n 2) 0.0 2.0",
        " Variable  Value  Reduced Cost\n x  20.0  -3.0\n y 10.0  -5.0\n\n NO. ITERATIONS= 4",
        "Variable Name   Solution Value\nx  20.000\ny  10.000\nAll other variables in the range 1-3 are 0.",
        "x    20.0\ny    10.0\nName: plan, dtype: float64",
        "Cell\tName\tOriginal Value\tFinal Value\n$B$2\tx\t0\t20\n$C$2\ty\t0\t10",
        "x = 20;\ny = 10;\n----------",
        "- x = 20\n- y = 10",
    ],
)
def test_solutions_as_other_tools_print_them(text):
    assert lp.read_solution(text.encode()) == {"x": 20, "y": 10}
