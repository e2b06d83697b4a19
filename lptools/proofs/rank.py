"""The rank of sparse rational vectors, by an elimination that shares nothing with the simplex."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from contextlib import suppress
from heapq import heapify, heappop, heappush

from flint import nmod

from lptools.exact.numbers import Value, Vector

PRIME = 2**61 - 1


def _eliminate(vectors: list[Vector]) -> int:
    """Count the pivots, taking each from the shortest vector, at its rarest index."""
    holders: defaultdict[int, set[int]] = defaultdict(set)
    for k, vector in enumerate(vectors):
        for i in vector:
            holders[i].add(k)
    queue = [(len(vector), k) for k, vector in enumerate(vectors)]
    heapify(queue)
    pivots = 0
    while queue:
        length, k = heappop(queue)
        if not length or length != len(vectors[k]):
            continue
        vector, vectors[k] = vectors[k], {}
        pivots += 1
        for i in vector:
            holders[i].remove(k)
        index = min(vector, key=lambda i: len(holders[i]))
        for other in list(holders[index]):
            target = vectors[other]
            factor = target[index] / vector[index]
            for i, entry in vector.items():
                if total := target.get(i, 0) - factor * entry:
                    target[i] = total
                    holders[i].add(other)
                else:
                    del target[i]
                    holders[i].remove(other)
            heappush(queue, (len(target), other))
    return pivots


def rank(vectors: Iterable[Mapping[int, Value]], at_most: int | None = None) -> int:
    """The exact rank. `at_most` is a bound on it that the caller has proven.

    The rank modulo a prime is never larger than the true one, so it settles the matter if it meets a bound.
    """
    exact = [{i: a for i, a in vector.items() if a} for vector in vectors]
    with suppress(ZeroDivisionError):  # the prime divides a denominator
        residues = [{i: r for i, a in v.items() if (r := nmod(a.p, PRIME) / nmod(a.q, PRIME))} for v in exact]
        if (found := _eliminate(residues)) in (len(exact), at_most):
            return found
    return _eliminate(exact)
