"""All the optimal solutions of a model."""

from collections.abc import Sequence
from functools import cached_property
from itertools import chain, islice
from typing import Any, NamedTuple

from lptools.errors import require_count
from lptools.exact.numbers import ZERO, Value, to_sympy
from lptools.exact.printing import text
from lptools.exact.span import Span
from lptools.model.model import Model
from lptools.progress import Progress
from lptools.proofs.checker import Checker, require
from lptools.proofs.solution import Solution, Values
from lptools.sensitivity.optimal_face import Face
from lptools.sensitivity.optimum import optimum
from lptools.sensitivity.vertices import Find, as_ray, search
from lptools.simplex.engine import Engine
from lptools.tables.table import LazyRows, Table, counted
from lptools.tables.tabular import Tabular

LIMIT = 100
MAX_EDGES = 100_000
SCREEN_COLUMNS = 10


class _Listing(NamedTuple):
    vertices: list[list[Value]]
    rays: list[list[Value]]
    stopped_by: str | None  # the keyword whose limit ended the search


class Alternatives(Tabular):
    """The optimal set: each weighted average of `vertices`, plus any non-negative multiples of `rays`.

    `solution` is the optimum that the search starts from. Nothing is listed until it is asked for.

    >>> lp.alternatives(lp.parse("max x + y; wood: x + y <= 4; x <= 3"))
    2 optimal vertices: z = 4
    optimum   x  y
    ────────  ─  ─
    vertex 1  3  1
    vertex 2  0  4
    """

    def __init__(
        self, engine: Engine, solution: Solution, limit: int, max_edges: int, progress: bool | None
    ) -> None:
        self.solution, self.model = solution, solution.model
        self._engine, self._limit, self._max_edges, self._progress = engine, limit, max_edges, progress

    @cached_property
    def unique(self) -> bool:
        """Whether there is only one optimal point. This is proven by one more LP, and lists nothing."""
        with Progress("testing uniqueness", "pivots", self._progress) as bar:
            return Face(self._engine, bar.step).is_one_point()

    @cached_property
    def _listing(self) -> _Listing:
        n = len(self.model.columns)
        if self.unique:
            return _Listing([self._engine.x[:n]], [], None)
        vertices: list[list[Value]] = []
        rays: list[list[Value]] = []
        with Progress("listing optima", "steps", self._progress) as bar:
            face = Face(self._engine, bar.step)
            along = (as_ray(line, n) for line in face.lines)
            both_ways = (Find(ray=[way * rate for rate in ray]) for ray in along for way in (1, -1))
            finds = search(face.reduced())
            for found in chain([next(finds)], both_ways, islice(finds, self._max_edges)):
                bar.step()
                for listed, new in ((vertices, found.vertex), (rays, found.ray)):
                    if new is not None:
                        if len(listed) == self._limit:
                            return _Listing(vertices, rays, "limit")
                        listed.append(new)
            return _Listing(vertices, rays, None if next(finds, None) is None else "max_edges")

    def _by_name(self, values: list[Value]) -> Values:
        return self.model.by_variable(lambda j: to_sympy(values[j]))

    @property
    def vertices(self) -> tuple[Values, ...]:
        """The optimal vertices, by name; if the set contains a line, those of its cross-section."""
        return tuple(map(self._by_name, self._listing.vertices))

    @property
    def rays(self) -> tuple[Values, ...]:
        """The extreme directions in which an optimum stays optimal for ever. A line is listed both ways."""
        return tuple(map(self._by_name, self._listing.rays))

    @property
    def complete(self) -> bool:
        """Whether `vertices` and `rays` are all that there are."""
        return self._listing.stopped_by is None

    @cached_property
    def face(self) -> Model:
        """The model with its objective held at the optimum, ready for a second objective.

        >>> optima = lp.alternatives(lp.parse("max x + y; wood: x + y <= 4; x <= 3"))
        >>> lp.solve(optima.face.with_objective("min x")).x
        {'x': 0, 'y': 4}
        """
        return self.model.objective_as_constraint("=", self.solution.exact_objective)

    def verify(self) -> bool:
        """Recheck that each listed point is optimal and each ray keeps it so; but not `complete`."""
        self.solution.verify()
        vertices, rays, _ = self._listing
        on_face = Checker(self.face, Span.point(ZERO))
        for vertex in vertices:
            on_face.feasible(vertex)
        for ray in rays:
            require(any(ray), "a ray is zero")
            on_face.endless(ray)
        return True

    def plot(self, ax: Any = None, variables: Sequence[str] | None = None) -> Any:
        """A figure of the optimal set in the plane of two `variables`; by default two that spread it out."""
        from lptools.plots.alternatives_plot import plot_alternatives

        return plot_alternatives(self, ax, variables)

    def _title(self) -> str:
        vertices, rays = len(self._listing.vertices), len(self._listing.rays)
        count = f"{'at least ' * (not self.complete)}{vertices:,} optimal "
        count += "vertex" if vertices == 1 else "vertices"
        count += f" and {counted(rays, 'ray')}" if rays else ""
        value = f"{self.model.objective_name} = {text(self.solution.objective)}"
        return f"{'a unique optimum' if self.unique else count}: {value}"

    def _table_of(self, columns: Sequence[int], notes: Sequence[str] = ()) -> Table:
        vertices, rays, stopped_by = self._listing
        labelled = [(f"vertex {k}", vertex) for k, vertex in enumerate(vertices, 1)]
        labelled += [(f"ray {k}", ray) for k, ray in enumerate(rays, 1)]
        if stopped_by:
            reached = self._limit if stopped_by == "limit" else self._max_edges
            notes = [f"The search stopped at {stopped_by}={reached}; raise it to go on.", *notes]
        rows = LazyRows(labelled, lambda item: (item[0], *(item[1][j] for j in columns)))
        return Table(self._title(), ["optimum", *(self.model.variables[j] for j in columns)], rows, notes)

    def _table(self) -> Table:
        return self._table_of(range(len(self.model.columns)))

    def _varying(self) -> list[int]:
        vertices, rays, _ = self._listing
        return [
            j
            for j, first in enumerate(vertices[0])
            if any(vertex[j] != first for vertex in vertices) or any(ray[j] for ray in rays)
        ]

    def _summary(self) -> list[Table]:
        if len(self.model.columns) <= SCREEN_COLUMNS:
            return [self._table()]
        varying = self._varying()
        shown = (varying or range(len(self.model.columns)))[:SCREEN_COLUMNS]
        note = f"{len(varying):,} of {len(self.model.columns):,} variables differ; {len(shown)} are shown."
        return [self._table_of(shown, [note])]


def alternatives(
    model: Model,
    limit: int = LIMIT,
    *,
    max_edges: int = MAX_EDGES,
    start: Solution | None = None,
    progress: bool | None = None,
) -> Alternatives:
    """Every optimal vertex and ray, once each, and whether the optimum is unique.

    The search stops, with `complete` false, at `limit` vertices or rays, or after trying `max_edges` edges.
    `start` is an earlier solution whose basis to continue from.

    >>> optima = lp.alternatives(lp.parse("min x - y; gap: x - y >= 1"))
    >>> optima.unique, optima.vertices, optima.rays, optima.complete
    (False, ({'x': 1, 'y': 0},), ({'x': 1, 'y': 1},), True)
    """
    require_count("limit", limit)
    require_count("max_edges", max_edges)
    engine, solution = optimum(model, "lp.alternatives", start, progress)
    return Alternatives(engine, solution, int(limit), min(int(max_edges), 2**62), progress)
