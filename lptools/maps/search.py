"""The search for cells: cross each facet of each cell, until every facet has cells all along its other side.

A cell is where one basis is optimal. Ties are broken by one fixed perturbation of the costs and the bounds, so that
cells cannot overlap (Jones, Kerrigan and Maciejowski 2007).
"""

from collections import defaultdict, deque
from collections.abc import Iterator, Sequence

from flint import fmpq

from lptools.exact.polytope import Homogeneous, Polytope, centre_of, coordinates, lifted, opposite
from lptools.maps.family import Family
from lptools.maps.formulas import Formulas
from lptools.maps.regions import Cell, Found
from lptools.proofs.certificate import Status
from lptools.simplex.engine import Engine
from lptools.simplex.methods import optimize

FIRST_STEP = fmpq(1, 2**16)


class UnbrokenTie(Exception):
    """The perturbation happens to leave two optima tied, so the search must start again with another."""


def _solved_beside(
    family: Family, widths: Sequence[fmpq], point: Homogeneous, ways: Sequence[int], start: bytes
) -> Formulas:
    """The basis that is optimal at point + (±ε, ±ε², …) for every small ε, with ties broken by a higher power still.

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
            formulas = Formulas(family, engine, family.values(engine), family.reduced_costs(engine))
            if formulas.is_optimal_beside(point, ways):
                return formulas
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
    # A degenerate basis is of no use but as a start, so its formulas are not kept.
    waiting: deque[tuple[Polytope, Homogeneous, bytes, Formulas | None]] = deque()

    def cell_beside(point: Homogeneous, ways: Sequence[int], start: bytes, last: Formulas | None) -> Found:
        formulas = last and last.across(point)
        # An optimum that is unique is the one that any perturbation would choose.
        if not formulas or formulas.is_degenerate or not formulas.is_optimal_beside(point, ways):
            formulas = _solved_beside(family, widths, point, ways, start)
        cell = Cell(box.clipped(formulas.nearest_first(point)), formulas.states, family.objective(formulas.x))
        inside = cell.polytope.clipped(walls)
        for facet in inside.facets:
            if facet not in area.facets:
                behind[facet].append(inside)
                waiting.append((inside, facet, cell.states, None if formulas.is_degenerate else formulas))
        return Found(cell, family.plan(formulas.x), formulas.is_degenerate)

    yield cell_beside(area.centre, [1] * box.dimension, start, None)
    while waiting:
        polytope, facet, states, formulas = waiting.popleft()
        across = behind[opposite(facet)]
        for point in _bare_points(polytope, facet, across):
            known = len(across)
            found = cell_beside(point, [-1 if slope > 0 else 1 for slope in facet[1:]], states, formulas)
            if len(across) == known:
                raise UnbrokenTie
            yield found
