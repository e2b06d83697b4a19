"""Files that are easy to misread: each is read as meant, warned of, or refused for its true cause."""

import pytest
import sympy

import lptools as lp
from tests.support import DATA, needs_data

pytestmark = pytest.mark.filterwarnings("error::lptools.ModelWarning")


@pytest.fixture
def read(tmp_path):
    def read(text):
        file = tmp_path / ("model.mps" if text.startswith("NAME") else "model.lp")
        file.write_text(text, "utf-8")
        return lp.read(file)

    return read


def lp_file(objective, *rows, head=""):
    return "\n".join([f"{head}Maximize", f" obj: {objective}", "Subject To", *rows, "End", ""])


def mps_file(rows=" L  a", columns="    x  z  -1  a  1", rhs="    RHS  a  4", bounds=""):
    return f"NAME\nROWS\n N  z\n{rows}\nCOLUMNS\n{columns}\nRHS\n{rhs}\nBOUNDS\n{bounds}\nENDATA\n"


def shipping(name, head=""):
    return lp_file(f"3 {name} + 2 other", f" cap[a:b]: {name} + other <= 4", head=head)


GUROBI = "\\ Model plan\n\\ LP format - for model browsing. Use MPS format to capture full model detail.\n"
INDEXED = [
    "ship[New-York]",
    "ship(New-York)",
    "x[-1]",
    "x[a+b,c*d]",
    "t[9:30]",
    "f(g(1),a-b)",
    "x_{i-1}",
    "e[a->b]",
]


@pytest.mark.parametrize(
    ("text", "optimum"),
    [
        (lp_file("x", r"\*** capacity", " cap: x <= 1", "\\ *** end ***\\", " x <= 9"), 1),
        (lp_file("x", r"\* dropped *\ old: x <= 1", " x <= 9"), 9),
        *((shipping(name), 12) for name in INDEXED),
        (shipping("New-York", GUROBI), 12),
        (lp_file("2 Jan–Mar", " Jan–Mar <= 4"), 8),
        (lp_file("2 a×b", " a×b ≤ 4"), 8),
        (lp_file("x – y", " x-y <= 4", " y >= −3"), 4),
        (lp_file("x(1)-x(2)", " x(1)-x(2)<=4"), 4),
        ("Maximize obj: 3 x + 2 y Subject To c: x + y <= 4 Bounds x <= 3 End", 11),
        ("max 3 x + 2 y st x + y <= 4.5 x - y <= 2 bounds y <= 9 general x y end\n", 11),
        ("max x st\n -x >= -2\n c: x <= 3 end", 2),
        (mps_file(rows=" L  a *demand"), -4),
        (mps_file(columns="    x  z  -1  a  9/10  * a share"), sympy.Rational(-40, 9)),
        (mps_file(bounds=" UP BOUND unused 5\n FR BOUND x2"), -4),
        (mps_file(bounds=" PL BND x\n UP BND x 3\n LO BND x 1"), -3),
        (mps_file(bounds=" UP BND x 1e30"), -4),
    ],
)
def test_it_is_read_as_meant(text, optimum, read):
    assert lp.solve(read(text)).objective == optimum


def test_a_variable_that_only_bounds_name_is_kept(read):
    assert read(mps_file(bounds=" UP BOUND unused 5")).upper == {"x": sympy.oo, "unused": 5}


@pytest.mark.parametrize(
    ("text", "warning", "optimum"),
    [
        (
            lp_file("x", " x <= 1e20"),
            "line 4: the limit 1e20 is read as finite, but HiGHS, CPLEX and Gurobi",
            10**20,
        ),
        (lp_file("x", "Bounds", f" x <= {10**25}"), "line 5: the limit 1000", 10**25),
        (mps_file(rhs="    RHS  a  1E+29"), "line 8: the limit 1E.29 is read as finite", -(10**29)),
        (mps_file(bounds=" LO BND x -1e21"), "line 10: the limit -1e21", -4),
        (
            mps_file(bounds=" UP BND x 1\n UP BND x 2"),
            "line 11: 'x' has a second bound.*solvers disagree",
            -2,
        ),
        (mps_file(bounds=" FX BND x 1\n UP BND x 2"), "second bound", -2),
        (
            mps_file(columns="    x  z  -1\n    y  a  1\n    x  a  1"),
            "line 8: the lines of 'x' stand apart",
            -4,
        ),
        (mps_file(bounds=" UP BND X 1"), "'X' is not in COLUMNS.*did you mean 'x'", -4),
        (lp_file("x + y", " x+2y <= 1", " x + y <= 2", head=GUROBI), "line 6: 'x.2y' is read as one name", 2),
        (shipping("New-York"), "line 2: 'New-York' is read as a difference.*Gurobi", None),
        (lp_file("x + y", " x−y <= 1", " x + y <= 2"), "line 4: 'x−y' is read as one name; if a sum", 2),
        (lp_file("x", " 2 (x + y) <= 1", " x <= 2"), "line 4: '.x' is read as one name.*no parentheses", 2),
    ],
)
def test_it_keeps_its_meaning_and_warns(text, warning, optimum, read):
    with pytest.warns(lp.ModelWarning, match=warning):
        assert lp.solve(read(text)).objective == optimum


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (lp_file("x", " s1: S1:: x:1 y:2"), "line 4: SOS sets are not supported"),
        (lp_file("x", " s2:: x:1 y:2"), "SOS sets are not supported"),
        (lp_file("–x"), "is no minus sign in an LP file"),
        (lp_file("2×x"), "no sign for times"),
        (lp_file("2(x+y)"), "no parentheses"),
        (lp_file("x", " c: x <= 3 y", " - x >= -5"), "expected the end of the row"),
        ("max 3 x st c: x <= 4 sos s1: S1:: x:1 end", "SOS sets are not supported"),
        ("max: 3x + 2y;\nc1: x + y <= 4;\n", "lp_solve's LP format is not supported"),
        (mps_file(rhs="    RHS  a  1/0"), "line 8: division by zero"),
        (mps_file(bounds=" UP BND 4"), "no variable named 'BND'"),
    ],
)
def test_it_is_refused_for_its_true_cause(text, cause, read):
    with pytest.raises(lp.ModelError, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("suffix", "names", "written"),
    [(".lp", "e E ee eels é ex", "_e _E _ee _eels _e_5 ex"), (".mps", "MARKER x", "_MARKER x")],
)
def test_names_that_cplex_misreads_are_not_written(suffix, names, written, tmp_path):
    first = names.split()[0]
    ones = [1] * len(names.split())
    model = lp.Model.from_arrays(ones, [ones], [1], variables=names.split(), constraints=[first])
    with pytest.warns(lp.ModelWarning, match="renamed"):
        model.write(tmp_path / f"model{suffix}")
    again = lp.read(tmp_path / f"model{suffix}")
    assert (again.variables, again.constraints) == (tuple(written.split()), (f"_{first}",))


@pytest.mark.parametrize(
    ("old", "new"), [("constant = 1", "constant = 2"), ("x <= 2", "x <= 1"), ("0 x >= 0", "x >= 1")]
)
def test_a_stand_in_that_was_edited_is_read_as_it_stands(old, new, read, tmp_path):
    lp.parse("max x + 10; x <= 2.5; integer x").write(tmp_path / "ours.lp")
    text = (tmp_path / "ours.lp").read_text()
    assert old in text
    edited = text.replace(old, new)
    with_notes, without = read(edited), read(edited.replace("lptools:", ""))
    assert with_notes != read(text)
    assert lp.solve(with_notes).objective == lp.solve(without).objective


CPLEX = (
    '<?xml version="1.0"?>\n<CPLEXSolution>\n<header {}/>\n<variables>\n{}\n</variables>\n</CPLEXSolution>'
)
VALUES = '<variable name="x" value="3"/><variable value="1" name="y"/>'


@pytest.mark.parametrize(
    "text",
    [
        CPLEX.format('solutionStatusString="optimal" primalFeasible="1"', VALUES),
        "Value of objective function: 11\n\nActual values of the variables:\nx   3\ny   1\n\nDual values\nx 0 1 2",
        "Feasible solution - objective 11.0\n0 x 3.0 3.0\n1 y 1.0 2.0",
        "Stopped on time - objective value 11\n0 x 3 0\n1 y 1 0",
        "# Objective value = 11\nx 3\ny 1\nRga 2\nConstant 1",
    ],
)
def test_a_solvers_solution_is_read(text):
    assert lp.read_solution(text.encode(), lp.parse("max x + y + 7; a: 1 <= x + y <= 6")) == {"x": 3, "y": 1}


@pytest.mark.parametrize(
    "text",
    [
        CPLEX.format('solutionStatusString="infeasible"', VALUES),
        "Integer infeasible - objective value 0\n0 x 3 0\n1 y 1 0",
        "Unbounded - objective value 0\n0 x 3 0\n1 y 1 0",
        "solution status: infeasible\nx 3\ny 1",
        "Model status\nUnknown\n\n# Primal solution values\nInfeasible\nObjective 4\n# Columns 2\nx 3\ny 1\n# Rows 0",
    ],
)
def test_the_values_of_a_failed_solve_come_with_a_warning(text):
    with pytest.warns(lp.ModelWarning, match="says that the solve failed"):
        assert lp.read_solution(text.encode()) == {"x": 3, "y": 1}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (CPLEX.format("", VALUES)[:-9], "line 7: the XML is damaged or cut short"),
        ('<?xml version="1.0"?><!DOCTYPE a [<!ENTITY b "c">]><a/>', "entities are not expanded"),
        ("\nThis problem is infeasible", "found no solution"),
        ("x 1\nRgb 2", "no variable named 'Rgb'"),
    ],
)
def test_a_solution_is_refused_for_its_true_cause(text, cause):
    with pytest.raises(lp.ModelError, match=cause):
        lp.read_solution(text.encode(), lp.parse("max x; b: x <= 1"))


@needs_data
def test_the_files_that_real_solvers_wrote():
    folder = DATA / "solutions"
    for name in ("cplex", "lp_solve", "python-mip"):
        assert lp.read_solution(folder / f"{name}.sol") == {"x": 3, "y": 1}
    assert lp.read_solution(folder / "gurobi-ranged.sol", lp.parse("min x + 2y; a: 1 <= x + y <= 3")) == {
        "x": 1,
        "y": 0,
    }
    for name in ("cbc", "glpk"):
        with pytest.warns(lp.ModelWarning, match="the solve failed"):
            lp.read_solution(folder / f"infeasible-{name}.sol")
