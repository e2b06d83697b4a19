"""Importing the optional packages."""

import importlib
from typing import Any


def require(module: str) -> Any:
    """Import `module`, or say which extra brings it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise ImportError(
            f"this needs {module.partition('.')[0]}, which comes with the 'notebooks' extra: "
            "in the lptools checkout, run pip install '.[notebooks]'"
        ) from error
