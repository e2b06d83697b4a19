"""A branch-and-bound tree, and the check that it is a proof."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import reduce
from typing import Any, Literal, NamedTuple

from flint import fmpq

from lptools.exact.numbers import ONE, ZERO, varies
from lptools.exact.printing import text
from lptools.exact.ratio import Ratio
from lptools.exact.span import Span
from lptools.model.model import Model
from lptools.model.names import unused_name
from lptools.model.parts import Row
from lptools.proofs.certificate import Certificate, Status
from lptools.proofs.checker import Checker, Limits, require
from lptools.tables.table import LazyRows, Table, counted
from lptools.tables.tabular import Tabular


class Split(NamedTuple):
    """Either the variable is at most `floor` or it is at least `floor` + 1. The children are places in the tree."""

    variable: int
    floor: fmpq
    down: int
    up: int


class Verdict(NamedTuple):
    """What became of a node on one span of θ. Without θ the span is the point 0."""

    span: Span
    kind: Literal["branched", "infeasible", "pruned", "integer"]
    value: Ratio | None = None  # a bound on the node's objective, in the model's sense
    proof: Callable[[], Certificate] | None = None
    split: Split | None = None


@dataclass(slots=True)
class Node:
    """The root, or its parent's problem with `variable` ≤ `limit` (side −1) or ≥ `limit` (side 1)."""

    parent: int | None = None
    variable: int = -1
    side: int = 0
    limit: fmpq = ZERO
    depth: int = 0
    verdicts: list[Verdict] = field(default_factory=list)


def branchable(model: Model) -> Model:
    """The model with any integer variable's θ-bounds made a row, so that a branch has only numbers to tighten."""
    for j, column in enumerate(model.columns):
        if column.integer and (varies(column.lower) or varies(column.upper)):
            lower, upper = (None if varies(limit) else limit for limit in (column.lower, column.upper))
            columns = (*model.columns[:j], column._replace(lower=lower, upper=upper), *model.columns[j + 1 :])
            row = Row(unused_name(column.name, model.row_index), column.lower, column.upper)
            model = replace(model, columns=columns).with_row(row, {j: ONE})
    return model


def grain(model: Model) -> fmpq | None:
    """A step g such that the objectives of integer points differ by multiples of g, if there is one."""
    priced = [column for column in model.columns if column.cost]
    if priced and all(column.integer and not varies(column.cost) for column in priced):
        return reduce(fmpq.gcd, (column.cost for column in priced), ZERO)
    return None


def branch_bounds(model: Model, bounds: Mapping[int, Limits], split: Split, side: int) -> dict[int, Limits]:
    column = model.columns[split.variable]
    lower, upper = bounds.get(split.variable, (column.lower, column.upper))
    return {**bounds, split.variable: (lower, split.floor) if side < 0 else (split.floor + 1, upper)}


class Tree(Tabular):
    """The nodes of a branch-and-bound search, with the root first.

    >>> lp.solve(lp.parse("max x; cap: 2x <= 3; integer x")).tree
    branch and bound: 3 nodes
    node  parent  branch  bound  verdict
    ────  ──────  ──────  ─────  ──────────
       0                    3/2  branched
       1       0  x ≤ 1       1  integer
       2       0  x ≥ 2          infeasible
    """

    def __init__(self, model: Model) -> None:
        self.model = model
        self.nodes = [Node()]

    def split(self, parent: int, variable: int, floor: Any) -> Split:
        depth, floor = self.nodes[parent].depth + 1, fmpq(floor)
        self.nodes += [Node(parent, variable, -1, floor, depth), Node(parent, variable, 1, floor + 1, depth)]
        return Split(variable, floor, len(self.nodes) - 2, len(self.nodes) - 1)

    def _leaves(self, model: Model, span: Span) -> Iterator[tuple[Verdict, Span, Mapping[int, Limits]]]:
        """Cases that between them hold every integer point at every θ in the span."""
        waiting: list[tuple[int, Span, Mapping[int, Limits]]] = [(0, span, {})]
        while waiting:
            index, span, bounds = waiting.pop()
            parts = [(part, v) for v in self.nodes[index].verdicts if (part := v.span.meet(span))]
            parts.sort(key=lambda pair: pair[0].order)
            require(span.is_tiled_by([part for part, _ in parts]), f"node {index} is not settled")
            for part, verdict in parts:
                if (split := verdict.split) is None:
                    yield verdict, part, bounds
                    continue
                whole = model.columns[split.variable].integer and split.floor.q == 1
                require(whole and index < min(split.down, split.up), f"node {index} is not split soundly")
                waiting.append((split.down, part, branch_bounds(model, bounds, split, -1)))
                waiting.append((split.up, part, branch_bounds(model, bounds, split, 1)))

    def confirm(self, model: Model, span: Span, objective: Ratio | None) -> None:
        model = branchable(model)
        step = grain(model)
        for verdict, part, bounds in self._leaves(model, span):
            assert verdict.proof is not None
            certificate, checker = verdict.proof(), Checker(model, part, bounds)
            if certificate.status is Status.INFEASIBLE or objective is None:
                checker.infeasible(certificate)
                continue
            # The bound less the objective, times the positive scale·below².
            (above, below), scale = objective, certificate.denominator
            lead = checker.sense * (checker.bound(certificate.y, scale) * below - above * scale) * below
            if step is None:
                require(checker.signs.nonnegative(lead), "a branch may hold a better integer point")
            else:
                room = lead + step * scale * below * below
                require(checker.signs.positive(room), "a branch may hold a better integer point")

    def plot(self, ax: Any = None) -> Any:
        """A drawing of a small tree."""
        from lptools.plots.tree_plots import plot_tree

        return plot_tree(self, ax)

    def _table(self) -> Table:
        def row(entry: tuple[int, Verdict]) -> list[Any]:
            index, verdict = entry
            node = self.nodes[index]
            branch = (
                f"{self.model.variables[node.variable]} {'≥' if node.side > 0 else '≤'} {text(node.limit)}"
            )
            place = [verdict.span] if self.model.is_parametric else []
            value = verdict.value and verdict.value.to_sympy(self.model.symbol)
            return [index, node.parent, branch if node.side else None, *place, value, verdict.kind]

        header = [
            "node",
            "parent",
            "branch",
            *[str(self.model.symbol)] * self.model.is_parametric,
            "bound",
            "verdict",
        ]
        entries = [(index, verdict) for index, node in enumerate(self.nodes) for verdict in node.verdicts]
        return Table(f"branch and bound: {counted(len(self.nodes), 'node')}", header, LazyRows(entries, row))
