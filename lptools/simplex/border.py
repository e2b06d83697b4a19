"""How a basis differs from the reference basis: the Schur complement (Bisschop and Meeraus 1977).

Let C be the variables that have entered since, and R those that have left. Then S[r, c] = ∂x_r/∂x_c, read from the
reference's edges, is regular. Any solution, edge or row of the present basis is the reference's own plus one
multiple of each edge in C or row in R, and S gives the multiples. So only they are long numbers.
"""

from functools import cached_property
from time import thread_time

from lptools.exact.numbers import ONE, ZERO, Vector
from lptools.exact.vectors import NOTHING, Combination, Scaled
from lptools.simplex.inverse import Inverse
from lptools.simplex.lu import Factors
from lptools.simplex.reference import Reference

# Past both of these, to solve afresh is quicker than to update the inverse.
LARGEST_INVERSE, LONGEST_INVERSE = 40, 2000  # rows, bits
LEAST_WEAR = 0.003  # seconds
FACTORINGS_TO_RESTART = 3


class _Afresh:
    """S by elimination, with the calls of an `Inverse`."""

    def __init__(self, rows: list[int], columns: dict[int, Scaled], rational: bool) -> None:
        self._rows, self._columns = rows, list(columns)
        matrix = [{i: edge.entry(r) for i, r in enumerate(rows) if r in edge} for edge in columns.values()]
        self._factors = Factors(matrix, len(rows), rational)

    def solve(self, side: Vector) -> Scaled:
        solved = self._factors.solve({i: side[r] for i, r in enumerate(self._rows) if r in side})
        return Scaled({self._columns[k]: value for k, value in solved.items()}, solved.scale)

    def solve_transposed(self, side: Vector) -> Scaled:
        solved = self._factors.solve_transposed(
            {k: side[c] for k, c in enumerate(self._columns) if c in side}
        )
        return Scaled({self._rows[i]: value for i, value in solved.items()}, solved.scale)


class Border:
    """It never changes: a pivot gives a new one."""

    def __init__(
        self, reference: Reference, entered: dict[int, Scaled], left: dict[int, Scaled | None]
    ) -> None:
        self.reference = reference
        self.entered = entered  # each with its edge
        self.left = left  # each with its row, once that is needed
        self._wear = 0.0
        self._bits = 0  # of the last denominator that S gave
        self._multiples: dict[int, Scaled] = {}

    @classmethod
    def of(cls, reference: Reference, bits: int = 0) -> "Border":
        border = cls(
            reference, {j: reference.line(j) for j in reference.entered}, dict.fromkeys(reference.left)
        )
        border._bits = bits
        return border

    def _suits_an_inverse(self, slack: float = 1) -> bool:
        short = len(self.left) <= LARGEST_INVERSE * slack or self._bits <= LONGEST_INVERSE * slack
        return short and self.reference.problem.rational

    @cached_property
    def _solver(self) -> Inverse | _Afresh:
        if self._suits_an_inverse(0.8):
            return Inverse.of(self.left, self.entered)
        return _Afresh(list(self.left), self.entered, self.reference.problem.rational)

    def _row_of(self, r: int) -> Scaled:
        row = self.left[r] = self.left[r] or self.reference.line(r)
        return row

    def _solved(self, side: Vector, transposed: bool) -> Scaled:
        if not side:
            return NOTHING
        multiples = self._solver.solve_transposed(side) if transposed else self._solver.solve(side)
        self._bits = multiples.scale.height_bits()
        return multiples

    def _plus_edges(self, base: Scaled, multiples: Scaled) -> Combination:
        return Combination(base, [(w, self.entered[c]) for c, w in multiples.items()], multiples.scale)

    def _plus_rows(self, base: Scaled, multiples: Scaled) -> Combination:
        return Combination(base, [(w, self._row_of(r)) for r, w in multiples.items()], multiples.scale)

    def moves(self, base: Scaled, targets: Vector) -> Scaled:
        """How far each entered variable must move from `base`, for those that have left to reach their targets."""
        gaps = ((r, targets.get(r, ZERO) - base.entry(r)) for r in self.left if r in base or r in targets)
        return self._solved({r: gap for r, gap in gaps if gap}, transposed=False)

    def solution(self, base: Scaled, moves: Scaled) -> Combination:
        return self._plus_edges(base, moves)

    def priced_out(self, base: Scaled, targets: Vector) -> Combination:
        """`base` plus the rows that bring the entered variables' entries to their targets."""
        gaps = ((c, base.entry(c) - targets.get(c, ZERO)) for c in self.entered if c in base or c in targets)
        return self._plus_rows(base, self._solved({c: gap for c, gap in gaps if gap}, transposed=True))

    def _edge_multiples(self, j: int) -> Scaled:
        if j not in self._multiples:
            self._multiples[j] = self.moves(
                *((NOTHING, {j: ONE}) if j in self.left else (self.reference.line(j), {}))
            )
        return self._multiples[j]

    def _row_multiples(self, j: int) -> Scaled:
        if j not in self._multiples:
            side = {c: -edge.entry(j) for c, edge in self.entered.items() if j in edge}
            self._multiples[j] = self._solved(side, transposed=True)
        return self._multiples[j]

    def edge(self, j: int) -> Combination:
        """How fast each variable changes as the nonbasic x_j rises."""
        return self._plus_edges(
            NOTHING if j in self.left else self.reference.line(j), self._edge_multiples(j)
        )

    def row(self, j: int) -> Combination:
        """The basic x_j's equation Σ entry × variable = 0, in which no other basic variable occurs."""
        return self._plus_rows(
            NOTHING if j in self.entered else self.reference.line(j), self._row_multiples(j)
        )

    def exchanged(self, entering: int, leaving: int) -> "Border":
        began, reference = thread_time(), self.reference
        entered, left = self.entered.copy(), self.left.copy()
        if left.pop(entering, NOTHING) is NOTHING:
            entered[entering] = reference.line(entering)
        if entered.pop(leaving, None) is None:
            left[leaving] = None
        border = Border(reference, entered, left)
        border._bits = self._bits
        if border._suits_an_inverse() and isinstance(inverse := self._solver, Inverse):
            # S⁻¹[c, r] is ∂x_c/∂x_r in the present basis, so it changes as a tableau does.
            edge, row = self._edge_multiples(entering), self._row_multiples(leaving)
            if entering in entered:
                edge = Scaled({**edge, entering: edge.scale}, edge.scale)
            if leaving in left:
                row = Scaled({**row, leaving: row.scale}, row.scale)
            border._solver = inverse.updated(edge, row, self.edge(entering).entry(leaving), left, entered)
        growth = max(0.0, 1 - (len(reference.left) / max(1, len(left))) ** 2)
        border._wear = self._wear + 2 * growth * (thread_time() - began)
        if not reference.bordered:
            border._wear += 2 * reference.time_to_solve
        return border

    @property
    def is_due(self) -> bool:
        """Whether a new reference would by now have paid for itself.

        The clock decides only when to refactor. Arithmetic is exact, so no answer or pivot depends on that.
        """
        return self._wear > LEAST_WEAR + FACTORINGS_TO_RESTART * self.reference.time_to_factor
