"""Branch and bound over θ: each node is a parametric LP on the θ where it may still beat the incumbent."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from heapq import heappop, heappush
from itertools import count, groupby
from typing import NamedTuple

from flint import fmpq

from lptools.exact.numbers import ZERO, Value, approximate, varies
from lptools.exact.ratio import Ratio
from lptools.exact.span import Span, gaps, joined
from lptools.integer.envelope import Envelope
from lptools.integer.rays import integer_rays
from lptools.integer.search import depth_limit
from lptools.model.model import Model
from lptools.paths.continuous import segments_over
from lptools.paths.formulas import Replay
from lptools.paths.pieces import pieces_of
from lptools.paths.segments import Segment
from lptools.progress import Progress
from lptools.proofs.certificate import Certificate, Outcome, Status
from lptools.proofs.checker import Limits
from lptools.proofs.tree import Tree, Verdict, branch_bounds, grain
from lptools.simplex.standard_form import Problem

DIVE = 16  # branches, beyond two for each integer variable, after which a dive waits for the other nodes


class _Region(NamedTuple):
    """A span on which the relaxation is never unbounded; or always is, and then `problem` has no costs."""

    span: Span
    problem: Problem
    grain: fmpq | None


class _Task(NamedTuple):
    turn: int
    recency: int
    node: int
    region: _Region
    bounds: Mapping[int, Limits]
    inherited: list[Segment]  # the parent's answer on this node's span

    @property
    def span(self) -> Span:
        return self.inherited[0].span.through(self.inherited[-1].span)


class _Branch(NamedTuple):
    variable: int
    floor: fmpq
    upward: bool
    segments: list[Segment]


class IntegerSearch:
    def __init__(self, model: Model, span: Span) -> None:
        self._replay = Replay(model)
        self._model, self._span = self._replay.model, span
        self._integers = [j for j, column in enumerate(model.columns) if column.integer]
        self._tree = Tree(model)
        problem = Problem.of(self._model)
        self._envelope = Envelope(span, problem.sense)
        self._waiting: list[_Task] = []
        self._left_open: list[Span] = []
        self._clock = count()
        self._relaxation = segments_over(problem, span)
        costless = replace(problem, cost=[ZERO] * len(problem.cost), offset=ZERO)
        for unbounded, group in groupby(self._relaxation, lambda s: s.status is Status.UNBOUNDED):
            segments = list(group)
            part = segments[0].span.through(segments[-1].span)
            region = _Region(part, costless, None) if unbounded else _Region(part, problem, grain(model))
            heappush(self._waiting, _Task(0, -next(self._clock), 0, region, {}, segments))

    def run(self, max_pieces: int, max_nodes: int, bar: Progress) -> str | None:
        """Search. If a limit is met, return "max_pieces", "max_nodes" or "depth", to say which."""
        deepest = depth_limit(self._model, max_nodes)
        next_count = 0
        while self._waiting:
            if len(self._envelope.cells) > max_pieces and len(self._tree.nodes) >= next_count:
                if len(pieces_of(list(self.proven()), self._replay)) > max_pieces:
                    return "max_pieces"
                next_count = len(self._tree.nodes) * 9 // 8
            if len(self._tree.nodes) > max_nodes:
                return "max_nodes"
            task = heappop(self._waiting)
            if self._tree.nodes[task.node].depth > deepest:
                self._left_open.append(task.span)
            else:
                self._solve(task)
                bar.step()
        return "depth" if self._left_open else None

    def _record(self, task: _Task, span: Span, kind: str, segment: Segment) -> None:
        proof = partial(self._replay.certificate, segment)
        self._tree.nodes[task.node].verdicts.append(Verdict(span, kind, segment.objective, proof))  # type: ignore[arg-type]

    def _hopeful(self, task: _Task, segment: Segment) -> list[Span]:
        """Close the node where this segment's bound cannot beat the incumbent, and return the rest."""
        if segment.objective is None:
            self._record(task, segment.span, "infeasible", segment)
            return []
        parts = self._envelope.compare(segment.span, segment.objective, task.region.grain)
        for part, wins in parts:
            if not wins:
                self._record(task, part, "pruned", segment)
        return [part for part, wins in parts if wins]

    def _segments(
        self, region: _Region, span: Span, bounds: Mapping[int, Limits], start: Segment
    ) -> list[Segment]:
        found = segments_over(region.problem.with_bounds(bounds), span, start.states)
        return [segment._replace(bounds=bounds) for segment in found]

    def _solve(self, task: _Task) -> None:
        # The incumbent may have passed the parent's bound while this node waited.
        spans = (
            joined(s for bound in task.inherited for s in self._hopeful(task, bound))
            if task.node
            else [task.span]
        )
        branches: list[_Branch] = []
        for span in spans:
            for segment in self._segments(task.region, span, task.bounds, task.inherited[0]):
                for part in self._hopeful(task, segment):
                    self._examine(task, segment._replace(span=part), branches)
        for branch in branches:
            self._split(task, branch)

    def _examine(self, task: _Task, segment: Segment, branches: list[_Branch]) -> None:
        """Adopt an integer solution, or choose where to branch; neighbouring segments share a branch if they can."""
        span, certificate = segment.span, self._replay.certificate(segment)
        x = {j: Ratio.of((certificate.x or [])[j], certificate.denominator) for j in self._integers}
        point = span.sample()
        values = {j: formula.at(point) for j, formula in x.items()}
        moving = set() if span.is_point else {j for j in x if any(map(varies, x[j]))}
        parts = {j: approximate(part) for j, v in values.items() if (part := v - v.floor()) or j in moving}
        last = branches[-1] if branches and branches[-1].segments[-1].span.adjoins(span) else None
        if not parts:
            self._record(task, span, "integer", segment)
            self._adopt(task.region, values, segment)
        elif last and last.variable in parts and values[last.variable].floor() == last.floor:
            last.segments.append(segment)
        else:
            j = min(parts, key=lambda j: abs(parts[j] - 0.5))
            branches.append(_Branch(j, values[j].floor(), parts[j] > 0.5, [segment]))

    def _adopt(self, region: _Region, values: Mapping[int, Value], segment: Segment) -> None:
        """Offer these values of the integer variables at every θ where they are feasible."""
        for found in self._segments(region, region.span, {j: (v, v) for j, v in values.items()}, segment):
            if found.objective is not None:
                self._envelope.offer(found)

    def _split(self, task: _Task, branch: _Branch) -> None:
        split, node = self._tree.split(task.node, branch.variable, branch.floor), self._tree.nodes[task.node]
        node.verdicts += [Verdict(s.span, "branched", s.objective, split=split) for s in branch.segments]
        span = branch.segments[0].span.through(branch.segments[-1].span)
        # An endless span or dive waits its turn, so that what lies near is proven before a limit is met.
        waits = not span.is_finite or not (node.depth + 1) % (2 * len(self._integers) + DIVE)
        for side in (-1, 1) if branch.upward else (1, -1):
            bounds = branch_bounds(self._model, task.bounds, split, side)
            child = split.down if side < 0 else split.up
            heappush(
                self._waiting,
                _Task(task.turn + waits, -next(self._clock), child, task.region, bounds, branch.segments),
            )

    def _unbounded(self, feasible: Segment, relaxed: Segment) -> Iterator[Segment]:
        point = self._replay.certificate(feasible)
        for span, moves, scale in integer_rays(self._model, feasible.span, self._replay.certificate(relaxed)):
            x, ray = [value * scale for value in point.x or ()], [move * point.denominator for move in moves]
            certificate = Certificate(Status.UNBOUNDED, x, ray=ray, denominator=scale * point.denominator)
            yield relaxed._replace(span=span, certificate=certificate)

    def proven(self) -> Iterator[Segment]:
        """Disjoint segments in order, for all the θ at which no node is open."""
        done = gaps(self._span, self._left_open + [task.span for task in self._waiting])
        unbounded = [segment for segment in self._relaxation if segment.status is Status.UNBOUNDED]
        nothing = self._relaxation[0]._replace(
            outcome=Outcome(Status.INFEASIBLE), objective=None, certificate=Certificate(Status.INFEASIBLE)
        )
        for cell in self._envelope.settled():
            for span in filter(None, map(cell.span.meet, done)):
                segment = (cell.best or nothing)._replace(span=span, tree=self._tree)
                endless = [(part, s) for s in unbounded if cell.best and (part := segment.within(s.span))]
                for part, relaxed in endless:
                    yield from self._unbounded(part, relaxed)
                if not endless:
                    yield segment
