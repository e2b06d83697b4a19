import math
import random
from itertools import combinations, product

import numpy as np
import pytest
from flint import fmpq, fmpq_mat
from scipy.spatial import ConvexHull

from lptools.exact.polytope import Polytope, convex_union, height, lifted, opposite, tile


def cube(dimension):
    return Polytope.box([(-2, 2)] * dimension)


def cuts(seed, dimension):
    """Small coefficients, so that many planes meet at a vertex."""
    draw = random.Random(seed)
    return [(draw.randint(0, 3), *(draw.randint(-1, 1) for _ in range(dimension))) for _ in range(4)]


def vertices_by_brute_force(halfspaces, dimension):
    found = set()
    for chosen in combinations(halfspaces, dimension):
        if (matrix := fmpq_mat([list(h[1:]) for h in chosen])).det():
            point = matrix.solve(fmpq_mat([[-h[0]] for h in chosen])).entries()
            if all(height(h, [1, *point]) >= 0 for h in halfspaces):
                found.add(tuple(point))
    return sorted(found)


@pytest.mark.parametrize("dimension", [2, 3, 4])
def test_vertices_facets_and_volume_agree_with_brute_force_and_qhull(dimension):
    for seed in range(25):
        halfspaces = cuts(seed, dimension) + [opposite(h) for h in cuts(seed, dimension)[: seed % 5 == 0]]
        shape = cube(dimension).clipped(halfspaces)
        assert shape.vertices == vertices_by_brute_force(cube(dimension).halfspaces + halfspaces, dimension)
        corners = np.array([[float(v) for v in corner] for corner in shape.vertices])
        assert shape.is_solid == (len(corners) > 0 and np.linalg.matrix_rank(corners - corners[0]) == dimension)
        if shape.is_solid:
            hull = ConvexHull(corners)
            assert float(shape.volume) == pytest.approx(hull.volume)
            assert len(shape.facets) == len(np.unique(hull.equations.round(9) + 0, axis=0))
            assert shape.surrounds(shape.centre)
            for facet in shape.facets:
                middle = lifted(shape.shadow(facet).centre, facet)
                assert [other for other in shape.facets if height(other, middle) <= 0] == [facet]
                assert height(facet, middle) == 0
        else:
            assert shape.volume == 0


@pytest.mark.parametrize("dimension", [1, 2, 3, 4])
def test_a_tiling_need_not_meet_facet_to_facet_but_may_lack_or_repeat_nothing(dimension):
    whole = cube(dimension)
    for seed in range(8):
        halfspaces = [h for h in cuts(seed, dimension) if any(h[1:])]
        parts = [part for part in (*whole.without(halfspaces), whole.clipped(halfspaces)) if part.is_solid]
        assert tile(parts, whole) and sum(part.volume for part in parts) == 4**dimension
        assert not tile(parts[1:], whole) and not tile([*parts, parts[0]], whole)


def test_an_overlap_that_pays_for_a_gap_is_no_tiling():
    parts = [Polytope.box([(-2, 0), (-2, 2)]), Polytope.box([(-1, 1), (-2, 2)])]
    assert sum(part.volume for part in parts) == cube(2).volume and not tile(parts, cube(2))


def test_a_union_is_made_only_if_it_is_convex():
    squares = [Polytope.box(ranges) for ranges in product([(-1, 0), (0, 1)], repeat=2)]
    assert convex_union(squares, cube(2)).vertices == list(product([-1, 1], repeat=2))
    assert len(convex_union(squares[:2], cube(2)).facets) == 4
    assert convex_union(squares[:3], cube(2)) is None and convex_union(squares[::3], cube(2)) is None


def test_a_cube_has_its_faces():
    assert len(cube(4).faces()) == 3**4


def test_an_outline_goes_round():
    hexagon = cube(3).section((0, 1, 1, 1)).outline()
    sides = {sum((a - b) ** 2 for a, b in zip(hexagon[k - 1], hexagon[k], strict=True)) for k in range(6)}
    assert len(hexagon) == 6 and sides == {8}


def test_a_simplex_of_any_thinness_has_its_volume():
    simplex = Polytope.box([(0, 1)] * 5).clipped([(fmpq(1, 10**40), -1, -1, -1, -1, -1)])
    assert simplex.volume == fmpq(1, 10**200 * math.factorial(5))
