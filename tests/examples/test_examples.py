import pytest

import lptools as lp

# The optimum at one θ, as recomputed from the papers.
OPTIMA = {
    "ahmad": (5, 21),
    "bricker_1": ("1/4", "-23/4"),
    "bricker_2": (-20, 60),
    "haverly_1": (3, 100),
    "haverly_2": (3, 600),
    "haverly_3": ("3/2", 750),
    "panwalkar_2_1": (0, 8),
    "panwalkar_2_2": (0, 7),
    "panwalkar_3_1": (3, 29),
    "panwalkar_3_2": (1, 19),
    "panwalkar_3_3": (1, 28),
    "panwalkar_4_1": ("1/2", 64),
    "panwalkar_4_2": (2, 39),
    "panwalkar_appendix": (0, 1),
    "yu_19": (0, 1),
    "yu_28": (0, 36),
    "yu_30": (1, 1610),
    "yu_34": (0, -1300),
}


@pytest.mark.parametrize("name", OPTIMA)
def test_an_example_has_its_papers_optimum(name):
    θ, optimum = OPTIMA[name]
    assert str(lp.solve(getattr(lp.examples, name).at(θ)).objective) == str(optimum)


@pytest.mark.parametrize("name", lp.examples.names())
def test_each_file_reads_and_gives_its_source(name):
    assert getattr(lp.examples, name).name == name and name in dir(lp.examples)
    assert f"# Source: {lp.examples.citation(name)}\n" in lp.examples._files._text(name)
    assert name in repr(lp.examples.listing())


def test_an_unknown_name_suggests_the_nearest():
    assert not hasattr(lp.examples, "ahmed")
    with pytest.raises(lp.ModelError, match="did you mean 'ahmad'"):
        lp.examples.citation("ahmed")


@pytest.mark.parametrize("n", [1, 2, 4])
def test_the_klee_minty_cube_takes_every_vertex(n):
    trace = lp.trace(lp.examples.klee_minty(n), "primal", "dantzig")
    assert (len(trace.steps), trace.solution.objective) == (2**n - 1, 5**n)


@pytest.mark.parametrize("n", [0, 2.5, "3", 10**9])
def test_the_cube_refuses_a_bad_dimension(n):
    with pytest.raises(lp.ModelError, match="whole number from 1"):
        lp.examples.klee_minty(n)
