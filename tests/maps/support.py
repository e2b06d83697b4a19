"""Models with several parameters, and an independent check of their maps."""

import random
from itertools import combinations

import sympy

import lptools as lp
from benchmarks.maps import model_in
from tests.support import DATA, exact, random_model, value_of

MARKETS = lp.parse("""
    parameters north, south
    min 178a + 187b + 187c + 151d
    a + b <= 350;  c + d <= 600
    a + c >= north;  b + d >= south
""")
MARKETS_BOX = {"north": (0, 1000), "south": (0, 1000)}


def packing_model(seed):
    """Feasible and bounded where the parameters are small, so that a map has many optimal regions."""
    draw = random.Random(seed)
    sizes = draw.choice([[1], [1, 1, 2], [1, 2, 3, 5, 7]])  # from ties everywhere to few
    matrix = [[draw.choice([0, *sizes]) for _ in range(4)] for _ in range(3)]
    costs, sides, caps = ([draw.choice(sizes) + more for _ in range(n)] for n, more in ((4, 0), (3, 2), (4, 1)))
    return lp.Model.from_arrays(costs, matrix, sides, bounds=[(0, cap) for cap in caps], maximize=True)


def random_family(seed, count, places=("rhs", "bounds", "cost")):
    """A small model with each of `count` parameters added to a few entries, and a box."""
    draw, model = random.Random(seed), random_model(seed, rows=4, columns=5) if seed % 3 else packing_model(seed)
    names = [f"t{k + 1}" for k in range(count)]
    entries = {
        "rhs": model.constraints * ("rhs" in places),
        "cost": model.variables * ("cost" in places),
        "lower": [c.name for c in model.columns if c.lower is not None and "bounds" in places],
        "upper": [c.name for c in model.columns if c.upper is not None and "bounds" in places],
    }
    model = model.with_parameters(names)
    for name in names:
        slopes = {kind: {e: draw.choice([0, 0, 0, -1, 1, 1]) for e in among} for kind, among in entries.items()}
        model = model.vary(**slopes, parameter=name)
    return model, {name: draw.choice([(-2, 2), (0, 3), (-3, 1)]) for name in names}


def listed(name):
    """A model of data/maps, with its box."""
    return model_in(next((DATA / "maps").glob(f"{name}.*")))


def mean(points):
    return tuple(sum(values) / sympy.S(len(points)) for values in zip(*points, strict=True))


def assert_map_is_right(atlas, samples=6):
    """It verifies, and agrees with fresh solves inside regions, on their facets and at their vertices."""
    assert atlas.verify()
    names, symbols = list(atlas.over), list(map(lp.parameter, atlas.over))
    solves = {}

    def fresh(point):
        if point not in solves:
            values = dict(zip(names, point, strict=True))
            model = atlas.model.at(**values)
            solves[point] = model, (solution := lp.solve(model))
            ours = atlas.at(**values)
            assert (ours.status, ours.objective) == (solution.status, solution.objective), values
            assert ours.verify() and ours.model == model
        return solves[point]

    def slack(relation, point):
        return (relation.gts - relation.lts).xreplace(dict(zip(symbols, point, strict=True)))

    descriptions = [region.inequalities for region in atlas.regions]
    for region, inequalities in zip(atlas.regions, descriptions, strict=True):
        vertices = region.vertices
        facets = [[v for v in vertices if slack(relation, v) == 0] for relation in inequalities]
        assert all(len(facet) >= len(names) for facet in facets)
        assert fresh(mean(vertices))[1].status == region.status
        for point in (mean(vertices), *map(mean, facets), *vertices):
            model, solution = fresh(point)
            if region.status == "optimal":
                here = dict(zip(symbols, point, strict=True))
                z, *x = (exact(formula.xreplace(here)) for formula in (region.objective, *region.x.values()))
                assert z == value_of(model, x) == exact(solution.objective)
    draw = random.Random(0)
    for _ in range(samples if atlas.complete else 0):
        point = tuple(a + (b - a) * sympy.Rational(draw.getrandbits(40), 2**40) for a, b in atlas.over.values())
        [k] = [k for k, each in enumerate(descriptions) if all(slack(r, point) >= 0 for r in each)]
        assert atlas.regions[k].status == fresh(point)[1].status
    plans = [dict(region.x) for region in atlas.regions if region.status == "optimal"]
    assert all(one != other for one, other in combinations(plans, 2))
    return solves
