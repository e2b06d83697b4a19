"""Bases as JSON data, and back: each as its changes from the one before, so that size follows the pivots."""

from lptools.errors import ModelError
from lptools.model.model import Model
from lptools.proofs.certificate import AT_LOWER, AT_UPPER, AT_ZERO, BASIC
from lptools.saved.values import Data, read_as, read_index
from lptools.simplex.basis_history import differences

_STATES = {"basic": BASIC, "lower": AT_LOWER, "upper": AT_UPPER, "zero": AT_ZERO}
_WORDS = {state: word for word, state in _STATES.items()}


class Bases:
    """Follows the bases of one result, in the order of the file. Before the first stands the slack basis."""

    def __init__(self, model: Model) -> None:
        self._rows = len(model.rows)
        self._last = bytes([AT_LOWER] * len(model.columns) + [BASIC] * self._rows)

    def data(self, states: bytes) -> Data:
        changes: dict[str, list[int]] = {}
        for j in differences(self._last, states):
            changes.setdefault(_WORDS[states[j]], []).append(j)
        self._last = states
        return changes

    def read(self, data: Data) -> bytes:
        states = bytearray(self._last)
        for word, variables in read_as(dict, data).items():
            if word not in _STATES:
                raise ModelError(f"a basis lists its changes under {', '.join(_STATES)}")
            for j in read_as(list, variables):
                states[read_index(j, len(states))] = _STATES[word]
        if states.count(BASIC) != self._rows:
            raise ModelError("a basis needs one basic variable for each row")
        self._last = bytes(states)
        return self._last
