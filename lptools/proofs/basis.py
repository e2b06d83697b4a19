"""Checking that a solution's basis is a basis, and that it gives the solution."""

from collections import defaultdict
from collections.abc import Sequence
from heapq import heapify, heappop, heappush

from flint import fmpq, nmod, nmod_mat

from lptools.exact.algebraic import Point, value_at
from lptools.exact.numbers import ONE, ZERO, Value, Vector
from lptools.model.model import Model
from lptools.proofs.certificate import BASIC, Certificate, Status
from lptools.proofs.checker import dot, require

PRIME = 2**61 - 1
SPARSE = 12  # entries in the shortest column, past which a dense elimination is quicker


def _has_full_rank(columns: list[Vector]) -> bool:
    """Whether the columns are independent, by Gaussian elimination, shortest first. It consumes them."""
    meeting: defaultdict[int, set[int]] = defaultdict(set)
    for j, column in enumerate(columns):
        for i in column:
            meeting[i].add(j)
    left, queue = set(range(len(columns))), [(len(column), j) for j, column in enumerate(columns)]
    heapify(queue)
    while left:
        length, j = heappop(queue)
        if j not in left or length != len(column := columns[j]):
            continue
        if not column:
            return False
        i = min(column, key=lambda i: len(meeting[i]))
        if length > SPARSE and len(meeting[i]) > 1 and type(column[i]) is nmod:
            place = {i: k for k, i in enumerate(i for i in meeting if meeting[i])}
            dense = nmod_mat(len(left), len(place), PRIME)
            for k, j in enumerate(left):
                for i, entry in columns[j].items():
                    dense[k, place[i]] = entry
            return bool(dense.rank() == len(left))
        left.remove(j)
        for k in column:
            meeting[k].remove(j)
        for other in list(meeting[i]):
            target, factor = columns[other], columns[other][i] / column[i]
            for k, entry in column.items():
                if (value := target.pop(k, 0) - factor * entry) != 0:
                    target[k] = value
                    meeting[k].add(other)
                else:
                    meeting[k].discard(other)
            heappush(queue, (len(target), other))
    return True


def are_independent(columns: list[Vector]) -> bool:
    """Columns that are independent modulo a prime are independent, and residues stay short."""
    if all(type(entry) is fmpq and entry.q % PRIME for column in columns for entry in column.values()):
        residues = [
            {i: nmod(entry.p, PRIME) / entry.q for i, entry in column.items() if entry.p % PRIME}
            for column in columns
        ]
        if _has_full_rank(residues):
            return True
    return _has_full_rank([dict(column) for column in columns])


def _at(entries: Vector, point: Point) -> Vector:
    return {k: value for k, entry in entries.items() if (value := value_at(entry, point))}


def at_limits(model: Model, x: Sequence[Value], point: Point) -> list[bool]:
    """Whether each variable, and then each row, is at one of its limits."""
    values = [*x, *(dot(_at(entries, point), x) for entries in model.row_entries)]
    return [
        any(limit is not None and not value - value_at(limit, point) for limit in (part.lower, part.upper))
        for part, value in zip(model.parts, values, strict=True)
    ]


def check_basis(model: Model, states: bytes, certificate: Certificate, point: Point) -> None:
    """The basic columns of (A, −I) are independent. At a continuous optimum, x and the duals are theirs."""
    n, parts = len(model.columns), model.parts
    basic = [k for k, state in enumerate(states) if state == BASIC]
    require(len(states) == len(parts) and len(basic) == len(model.rows), "the basis is of the wrong size")
    columns = [_at(dict(model.columns[k].entries), point) if k < n else {k - n: -ONE} for k in basic]
    require(are_independent(columns), "the basis is singular")
    if model.integers or certificate.status is not Status.OPTIMAL:
        return
    # Where a piece's basis turns singular, x is the piece's limit, and may be another optimum than the basis's.
    for k, resting in enumerate(() if model.matrix_varies else at_limits(model, certificate.x or [], point)):
        free = parts[k].lower is None and parts[k].upper is None
        require(states[k] == BASIC or resting or free, f"{parts[k].name!r} is neither basic nor at a limit")
    for k, column in zip(basic, columns, strict=True):
        cost = value_at(model.columns[k].cost, point) if k < n else ZERO
        reduced = cost - dot(column, certificate.y or [])
        require(not reduced, f"{parts[k].name!r} is basic, but its reduced cost is not 0")
