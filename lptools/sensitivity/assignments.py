"""The optimal assignments of a model's integers, by partitioning their values into cells (Lawler 1972).

A cell is a model. Once an optimum is found in it, the cell's other integer points are shared among smaller
cells. So when every cell is infeasible, every optimal assignment has been found, and just once.
"""

from collections import deque
from collections.abc import Callable, Iterator

from flint import fmpq

from lptools.exact.numbers import ONE, ZERO, Value
from lptools.exact.span import Span
from lptools.model.model import Model
from lptools.model.names import unused_name
from lptools.model.parts import Row
from lptools.proofs.checker import Checker, dot, require
from lptools.proofs.optimal_set import with_limits
from lptools.proofs.solution import Solution


def no_worse_than(solution: Solution) -> Model:
    """The model with only its optima left feasible. An inequality leaves the objective to guide the branching."""
    model = solution.model
    return model.objective_as_constraint(">=" if model.maximize else "<=", solution.exact_objective)


def _without(cell: Model, x: list[Value]) -> Iterator[Model]:
    """Disjoint cells that hold each of this cell's integer points but those with x's integers.

    A variable strictly between its bounds is split three ways: below x, above x, and at x. The others can each
    move only one way, so a single row says that one of them does.
    """
    ways: dict[int, fmpq] = {}
    for j, column in enumerate(cell.columns):
        if column.integer:
            can_fall = column.lower is None or column.lower <= x[j] - 1
            can_rise = column.upper is None or column.upper >= x[j] + 1
            if can_fall and can_rise:
                yield with_limits(cell, [(j, (column.lower, x[j] - 1))])
                yield with_limits(cell, [(j, (x[j] + 1, column.upper))])
                cell = with_limits(cell, [(j, (x[j], x[j]))])
            elif can_fall or can_rise:
                ways[j] = ONE if can_rise else -ONE
    if ways:
        yield cell.with_row(Row(unused_name("another", cell.row_index), lower=dot(ways, x) + 1), ways)


class Assignments:
    """`points` has an optimum for each assignment found so far. Iterating finds more, as they are needed."""

    def __init__(self, first: Solution, solve: Callable[[Model], Solution]) -> None:
        self._solve = solve
        self.points: list[list[Value]] = [first.certificate.x or []]
        self._open = deque(_without(no_worse_than(first), self.points[0]))
        self._solved: list[Solution] = []  # the cells, in the order in which they were opened

    @property
    def is_finished(self) -> bool:
        return not self._open

    def reach(self, count: int) -> bool:
        """Search until there are this many points, and say whether there are."""
        while self._open and len(self.points) < count:
            found = self._solve(self._open[0])
            cell = self._open.popleft()
            self._solved.append(found)
            if (x := found.certificate.x) is not None:
                self.points.append(x)
                self._open += _without(cell, x)
        return len(self.points) >= count

    def __iter__(self) -> Iterator[list[Value]]:
        count = 0
        while self.reach(count := count + 1):
            yield self.points[count - 1]

    def verify(self, first: Solution) -> None:
        """Partition again, and prove each point optimal and new, and each cell without one empty."""
        integers = [j for j, column in enumerate(first.model.columns) if column.integer]
        points = [first.certificate.x or []]
        cells = deque(_without(root := no_worse_than(first), points[0]))
        for found in self._solved:
            require(cells and found.model == cells.popleft(), "the proof is about another cell")
            if (x := found.certificate.x) is None:
                require(found.status == "infeasible" and found.verify(), "a cell may hold an optimum")
            else:
                points.append(x)
                cells += _without(found.model, x)
        checker = Checker(root, Span.point(ZERO))
        for x in points:
            checker.feasible(x)
            checker.integral(x)
        require(
            len({tuple(x[j] for j in integers) for x in points}) == len(points),
            "an assignment is listed twice",
        )
        require(points == self.points and cells == self._open, "the listing is not that of the search")
