"""What the docstring examples may use without importing it."""

from pathlib import Path
from typing import Any

import pytest

import lptools


@pytest.fixture(autouse=True)
def _example_names(doctest_namespace: dict[str, Any], tmp_path: Path) -> None:
    doctest_namespace.update(lp=lptools, folder=tmp_path)
