"""The guesses that a reader makes about a file."""

from collections.abc import Callable

from lptools.errors import warn


class Doubts(dict[str, str]):
    """The first guess of each kind. They wait for the end of the file, since a reading may yet be given up."""

    def __init__(self, line_number: Callable[[], int]) -> None:
        self._line_number = line_number

    def add(self, kind: str, message: str) -> None:
        if kind not in self:
            self[kind] = f"line {self._line_number()}: {message}"

    def warn(self) -> None:
        for message in self.values():
            warn(message)
