import itertools
import random

import pytest
import sympy
from flint import fmpq, fmpq_mat
from hypothesis import given
from hypothesis import strategies as st

import lptools as lp
from lptools.exact.numbers import to_sympy
from lptools.exact.span import Span
from lptools.sensitivity import optimal_face, vertices
from tests.support import DATA, needs_data, random_model

YU_28 = lp.examples.yu_28


def tuples(points):
    found = [tuple(point.values()) for point in points]
    assert len(found) == len(set(found))
    return set(found)


def half_spaces(model):
    """Each limit as (a, b), meaning a·x ≤ b."""
    n = len(model.columns)
    normals = [{j: fmpq(1)} for j in range(n)] + model.row_entries
    return [
        ([way * normal.get(j, fmpq(0)) for j in range(n)], way * limit)
        for normal, part in zip(normals, model.parts, strict=True)
        for way, limit in ((-1, part.lower), (1, part.upper))
        if limit is not None
    ]


def corners(limits, n):
    """Brute force: every point where n independent limits meet and none is broken."""
    found = set()
    for chosen in itertools.combinations(limits, n):
        matrix = fmpq_mat([a for a, _ in chosen])
        if matrix.det():
            x = matrix.solve(fmpq_mat([[b] for _, b in chosen])).entries()
            if all(sum(p * q for p, q in zip(a, x, strict=True)) <= b for a, b in limits):
                found.add(tuple(map(to_sympy, x)))
    return found


def extreme_rays(limits, n):
    """The corners of the recession cone, cut off by a plane that every ray crosses."""
    cut = ([-sum(a[j] for a, _ in limits) for j in range(n)], fmpq(1))
    tips = corners([*((a, fmpq(0)) for a, _ in limits), cut], n)
    return {tuple(v / max(map(abs, tip)) for v in tip) for tip in tips if any(tip)}


def tied_model(seed):
    """A model with an optimum, and with most costs removed so that there are usually many."""
    draw = random.Random(seed)
    while True:
        model = random_model(draw.getrandbits(32))
        model = model.change(cost={name: 0 for name in model.variables if draw.random() < 0.7})
        if lp.solve(model).status == "optimal":
            return model


def assert_matches_brute_force(model):
    optima = lp.alternatives(model)
    assert optima.complete
    limits, n = half_spaces(optima.face), len(model.columns)
    vertices, rays = tuples(optima.vertices), tuples(optima.rays)
    assert optima.unique == (len(vertices) == 1 and not rays)
    for j, name in enumerate(model.variables):
        low = -sympy.oo if any(ray[j] < 0 for ray in rays) else min(vertex[j] for vertex in vertices)
        high = sympy.oo if any(ray[j] > 0 for ray in rays) else max(vertex[j] for vertex in vertices)
        assert optima.ranges[name] == sympy.Interval(low, high)
    assert optima.verify()
    lines = {ray for ray in rays if tuple(-v for v in ray) in rays}
    assert len(lines) == 2 * (n - fmpq_mat([a for a, _ in limits]).rank())
    if not lines:
        assert vertices == corners(limits, n)
        assert rays == extreme_rays(limits, n)
        return
    # With no vertices to compare, the listed set must reach as far as the face in every direction.
    for costs in itertools.islice(itertools.product((0, 1, -1), repeat=n), 30):
        best = lp.solve(optima.face.with_objective(dict(zip(model.variables, costs, strict=True)), True))
        gains = [[sympy.Matrix(costs).dot(point) for point in points] for points in (vertices, rays)]
        assert best.objective == (None if max(gains[1]) > 0 else max(gains[0]))


@given(st.integers(0, 2**32))
def test_small_models_match_brute_force(seed):
    assert_matches_brute_force(tied_model(seed))


def test_the_answer_survives_a_perturbation_that_breaks_no_tie(monkeypatch):
    monkeypatch.setattr(vertices, "THETA", fmpq(0))
    for seed in range(30):
        assert_matches_brute_force(tied_model(seed))


def test_yu_28_has_four_optimal_vertices():
    optima = lp.alternatives(YU_28)
    assert optima.solution.objective == 36
    assert tuples(optima.vertices) == {(8, 1, 0, 1), (0, 13, 8, 5), (6, 4, 0, 0), (0, 13, 3, 0)}
    assert (optima.unique, optima.rays, optima.complete) == (False, (), True)
    assert dict(optima.vertices[0]) == dict(optima.solution.x)


def test_yu_28_by_permuting_and_by_a_second_objective():
    model = YU_28
    optima = lp.alternatives(model)
    orders = itertools.permutations(model.variables)
    solutions = [lp.trace(model.permuted(order), "criss-cross").solution for order in orders]
    reached = {tuple(solution.x[name] for name in model.variables) for solution in solutions}
    assert len(reached) > 1 and reached <= tuples(optima.vertices)
    seconds = ["max x1", "max x3", "min x2 + 4x4", "min x1 + x3"]
    assert tuples(lp.solve(optima.face.with_objective(goal)).x for goal in seconds) == tuples(optima.vertices)


def test_a_zero_reduced_cost_does_not_make_a_second_optimum():
    model = lp.parse("max x; a: x + y <= 1; b: x <= 1")
    other = lp.parse("max x; b: x <= 1; a: x + y <= 1")
    for optima in map(lp.alternatives, (model, other)):
        assert optima.unique and tuples(optima.vertices) == {(1, 0)}
    assert any(s.reduced_costs["y"] == 0 and "y" not in s.basis for s in map(lp.solve, (model, other)))


def assignment(size):
    places = range(size)
    lines = ["min " + " + ".join(f"x{i}{j}" for i in places for j in places)]
    lines += [" + ".join(f"x{i}{j}" for j in places) + " = 1" for i in places]
    lines += [" + ".join(f"x{i}{j}" for i in places) + " = 1" for j in places]
    return lp.parse("\n".join(lines))


def test_the_degenerate_assignment_polytope_has_one_vertex_for_each_permutation():
    optima = lp.alternatives(assignment(4))
    assert optima.complete
    assert tuples(optima.vertices) == {
        tuple(int(order[i] == j) for i in range(4) for j in range(4))
        for order in itertools.permutations(range(4))
    }


def test_limits_say_when_they_cut_the_list():
    model = YU_28
    assert lp.alternatives(model, limit=4).complete
    cut = lp.alternatives(model, limit=3)
    assert (len(cut.vertices), cut.complete, cut.unique) == (3, False, False)
    assert "at least 3" in repr(cut) and "limit=3" in repr(cut)
    assert not lp.alternatives(model, limit=1).unique
    tired = lp.alternatives(assignment(4), max_edges=20)
    assert not tired.complete and "max_edges=20" in repr(tired) and tired.verify()
    assert len(tuples(lp.alternatives(assignment(8), limit=50).vertices)) == 50


def test_a_free_unused_variable_is_a_line():
    optima = lp.alternatives(lp.parse("min x + 0y; x >= 1; y free"))
    assert not optima.unique
    assert (tuples(optima.vertices), tuples(optima.rays)) == ({(1, 0)}, {(0, 1), (0, -1)})


def test_a_free_variable_between_two_rows_gives_both_ends():
    optima = lp.alternatives(lp.parse("min x + 0y; band: -1 <= y <= 2; y free"))
    assert tuples(optima.vertices) == {(0, -1), (0, 2)}


@pytest.mark.parametrize("part, wrong", [("vertices", [2, 0]), ("rays", [1, 0]), ("rays", [0, 0])])
def test_verify_catches_a_wrong_listing(part, wrong):
    optima = lp.alternatives(lp.parse("min x - y; gap: x - y >= 1"))
    getattr(optima._listing, part)[0] = list(map(fmpq, wrong))
    with pytest.raises(lp.VerificationError):
        optima.verify()


@pytest.mark.parametrize("limit", [0, -1, 2.5, "3", None, True])
def test_a_bad_limit_is_refused(limit):
    with pytest.raises(lp.ModelError, match="limit= takes a whole number"):
        lp.alternatives(YU_28, limit=limit)


def test_exports_hold_every_variable_and_the_screen_only_those_that_differ():
    names = [f"y{k}" for k in range(12)]
    optima = lp.alternatives(lp.parse(f"min {' + '.join(names)} + 0a + 0b; a + b = 1"))
    assert list(optima.to_frame().columns) == ["optimum", *names, "a", "b"]
    assert "y11" in optima.to_latex() and "y11" not in repr(optima)
    assert "2 of 14 variables differ" in optima._repr_html_()


@needs_data
@pytest.mark.parametrize("name", ["afiro", "adlittle", "sc50a", "share2b", "kb2"])
def test_uniqueness_on_netlib_agrees_with_a_random_second_objective(name):
    model = lp.read(DATA / "netlib" / f"{name}.mps.gz")
    optima, draw = lp.alternatives(model, limit=10), random.Random(1)
    costs = {variable: draw.randrange(1, 10**6) for variable in model.variables}
    ends = {lp.solve(optima.face.with_objective(costs, sense)).objective for sense in (False, True)}
    assert optima.unique == (len(ends) == 1)
    assert optima.verify() and tuples(optima.vertices)


@given(st.integers(0, 2**32))
def test_verify_misses_no_vertex_or_ray_that_is_left_out(seed):
    optima = lp.alternatives(tied_model(seed))
    for listed in optima._listing[:2]:
        for k in range(len(listed))[:3]:
            gone = listed.pop(k)
            with pytest.raises(lp.VerificationError):
                optima.verify()
            listed.insert(k, gone)


def test_verify_proves_a_degenerate_listing_complete():
    optima = lp.alternatives(assignment(4))
    assert optima.verify()
    del optima._listing.vertices[7]
    with pytest.raises(lp.VerificationError, match="missing"):
        optima.verify()


@pytest.mark.parametrize("extra, complaint", [([3, 1], "twice"), ([2, 2], "not extreme")])
def test_verify_refuses_an_optimum_that_is_no_new_vertex(extra, complaint):
    optima = lp.alternatives(lp.parse("max x + y; wood: x + y <= 4; x <= 3"))
    optima._listing.vertices.append(list(map(fmpq, extra)))
    with pytest.raises(lp.VerificationError, match=complaint):
        optima.verify()


@pytest.mark.parametrize("integers", ["", "; integer x", "; integer x, y"])
@pytest.mark.parametrize("goal", ["x + y", "2x + y"])
def test_verify_catches_a_wrong_unique_or_range(goal, integers):
    model = lp.parse(f"max {goal}; wood: x + y <= 4; x <= 3{integers}")
    flipped, wide, narrow = (lp.alternatives(model) for _ in range(3))
    flipped.unique = not flipped.unique
    high = fmpq(int(wide.ranges["y"].sup))
    wide._ranges[1] = Span.closed(fmpq(1), high + 1)
    narrow._ranges[1] = Span.closed(fmpq(3, 2), fmpq(4))
    for optima in (flipped, wide, narrow):
        with pytest.raises(lp.VerificationError):
            optima.verify()


def test_ranges_list_nothing_and_name_a_slip():
    optima = lp.alternatives(assignment(8))
    assert optima.ranges["x35"] == sympy.Interval(0, 1) and "_listing" not in vars(optima)
    with pytest.raises(lp.ModelError, match="did you mean"):
        optima.ranges["X35"]


def test_verify_catches_a_variable_wrongly_held_constant():
    optima = lp.alternatives(lp.parse("max x + y; wood: x + y <= 4; x <= 3"))
    optima._face._directions, optima._face._edges = [], 0
    assert optima.ranges["y"] == sympy.FiniteSet(1)
    with pytest.raises(lp.VerificationError, match="constant"):
        optima.verify()


def test_an_interrupt_spoils_no_later_range(monkeypatch):
    def interrupted(engine):
        engine.problem.upper[0] = fmpq(1)
        raise KeyboardInterrupt

    optima = lp.alternatives(YU_28)
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(optimal_face, "optimize", interrupted)
        optima.ranges["x1"]
    assert optima.ranges["x1"] == sympy.Interval(0, 8)
