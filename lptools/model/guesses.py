"""Warning of a guess about a file."""

import sys
import warnings

from lptools.errors import ModelWarning


def warn(message: str) -> None:
    """Warn at the user's own line, however deep in the package the guess was made."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("lptools."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, ModelWarning, stacklevel=level)
