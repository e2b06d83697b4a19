"""The progress bar of long work."""

import sys
import time
from typing import Any, Self

PATIENCE = 2.0  # seconds of silence before a bar appears unasked


class Progress:
    """A tqdm bar: at once if `show`, never if False, and for None once a watched job has run for a while."""

    def __init__(self, what: str, unit: str, show: bool | None = None, total: int | None = None) -> None:
        self._options = {"desc": what, "unit": f" {unit}", "total": total, "leave": False}
        watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        wait = 0.0 if show else PATIENCE if show is None and watched else float("inf")
        self._due = time.monotonic() + wait
        self._count = 0
        self._bar: Any = None

    def step(self) -> None:
        self._count += 1
        if self._bar is not None:
            self._bar.update()
        elif time.monotonic() >= self._due:
            from tqdm import tqdm

            self._bar = tqdm(initial=self._count, **self._options)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._bar is not None:
            self._bar.close()
