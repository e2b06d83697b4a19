"""The dense block of a basis, handed to FLINT."""

from flint import fmpq_mat

from lptools.simplex.problem import Vector


class DenseBlock:
    """A square rational matrix whose rows and columns are numbered from `start`."""

    def __init__(self, rows: list[Vector], start: int) -> None:
        self.places = range(start, start + len(rows))
        self._matrix = fmpq_mat(len(rows), len(rows))
        for i, row in enumerate(rows):
            for k, value in row.items():
                self._matrix[i, k - start] = value
        self._transpose = self._matrix.transpose()

    def is_regular(self) -> bool:
        return self._matrix.numer_denom()[0].rank() == len(self.places)

    def solve(self, vector: Vector, transposed: bool) -> None:
        """Replace the vector's part in this block by the solution for that right-hand side."""
        side = [vector.pop(k, 0) for k in self.places]
        if any(side):
            solution = (self._transpose if transposed else self._matrix).solve(fmpq_mat(len(side), 1, side))
            vector.update(
                (k, value) for k, value in zip(self.places, solution.entries(), strict=True) if value
            )
