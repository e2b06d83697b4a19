"""The search for cells: cross each facet of each cell, until every facet has cells all along its other side.

A cell is where one basis is optimal. Ties are broken by one fixed perturbation of the costs and the bounds, so that
cells cannot overlap (Jones, Kerrigan and Maciejowski 2007).
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from operator import mul

from flint import fmpq, fmpq_mat

from lptools.exact.polytope import Homogeneous, Polytope, centre_of, coordinates, lifted, opposite
from lptools.maps.family import Family, Line
from lptools.maps.regions import Cell, Found
from lptools.proofs.certificate import Status
from lptools.simplex.engine import Engine
from lptools.simplex.methods import optimize

FIRST_STEP = fmpq(1, 2**16)


class UnbrokenTie(Exception):
    """The perturbation happens to leave two optima tied, so the search must start again with another."""


def _nearest_first(margins: list[Line], point: Homogeneous, ways: Sequence[int]) -> list[list[int]] | None:
    """The margins that vary, as half-spaces; or None if one is negative just beside the point.

    Beside it, a margin has the first nonzero sign among its value and its slopes along the axes, taken `ways`.
    """
    varying: list[fmpq] = []
    for margin in margins:
        if any(margin[1:]):
            varying += margin
        elif margin[0] < 0:
            return None
    numerators = fmpq_mat(len(varying) // len(point), len(point), varying).numer_denom()[0]
    by_distance = []
    for row in numerators.tolist():
        halfspace = list(map(int, row))
        value = sum(map(mul, halfspace, point))
        if (value or next(filter(None, map(mul, halfspace[1:], ways)))) < 0:
            return None
        by_distance.append(((value << 32) // sum(map(abs, halfspace[1:])), halfspace))
    return [halfspace for _, halfspace in sorted(by_distance)]


def _cell_beside(
    family: Family,
    box: Polytope,
    widths: Sequence[fmpq],
    point: Homogeneous,
    ways: Sequence[int],
    start: bytes,
) -> Found:
    """The cell that holds point + (±ε, ±ε², …) for every small ε, with ties broken by a higher power still.

    A small number stands in for ε to propose the basis. The signs decide, and if they refuse it, it was too large.
    """
    step, here = FIRST_STEP, coordinates(point)
    while True:
        least = step ** (len(ways) + 1)
        probe = [
            ((t / (width * least)).floor() * least + way * step**power) * width
            for power, (t, way, width) in enumerate(zip(here, ways, widths, strict=True), 1)
        ]
        engine = Engine(family.at(probe, least), start)
        if optimize(engine).status is Status.OPTIMAL:
            x = family.values(engine)
            margins = family.margins(engine, x)
            if (halfspaces := _nearest_first(margins, point, ways)) is not None:
                cell = Cell(box.clipped(halfspaces), bytes(engine.states), family.objective(x))
                return Found(cell, family.plan(x), family.zero in margins)
        step *= step


def _bare_points(cell: Polytope, facet: Homogeneous, across: list[Polytope]) -> Iterator[Homogeneous]:
    """Points of a facet that no cell across it covers. The caller adds to `across` a cell that covers each."""
    corners, other_side = cell.points_of(cell.facets[facet]), opposite(facet)
    if not across:
        yield centre_of(corners)
    if any(set(corners) == set(other.points_of(other.facets[other_side])) for other in across):
        return
    bare, done = [cell.shadow(facet)], 0
    while bare:
        if done == len(across):
            yield lifted(bare[0].centre, facet)
        cover = across[done].shadow(other_side).halfspaces
        bare = [rest for part in bare for rest in _uncovered(part, cover)]
        done += 1


def _uncovered(part: Polytope, cover: list[Homogeneous]) -> Iterator[Polytope]:
    return part.without(cover) if part.clipped(cover).is_solid else iter([part])


def cells_meeting(family: Family, box: Polytope, area: Polytope, start: bytes) -> Iterator[Found]:
    """The cells of the box whose interiors meet a solid area, throughout which the model has an optimum."""
    vertices = box.vertices
    widths = [high - low for low, high in zip(vertices[0], vertices[-1], strict=True)]
    walls = [facet for facet in area.facets if facet not in box.facets]
    behind: dict[Homogeneous, list[Polytope]] = defaultdict(list)
    waiting: list[tuple[Polytope, Homogeneous, bytes]] = []

    def cell_beside(point: Homogeneous, ways: Sequence[int], start: bytes) -> Found:
        found = _cell_beside(family, box, widths, point, ways, start)
        inside = found.cell.polytope.clipped(walls)
        for facet in inside.facets:
            if facet not in area.facets:
                behind[facet].append(inside)
                waiting.append((inside, facet, found.cell.states))
        return found

    yield cell_beside(area.centre, [1] * box.dimension, start)
    while waiting:
        polytope, facet, states = waiting.pop()
        across = behind[opposite(facet)]
        for point in _bare_points(polytope, facet, across):
            known = len(across)
            found = cell_beside(point, [-1 if slope > 0 else 1 for slope in facet[1:]], states)
            if len(across) == known:
                raise UnbrokenTie
            yield found
