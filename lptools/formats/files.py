"""Opening model files by their suffix."""

import gzip
import os
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from lptools.errors import ModelError
from lptools.formats.mps_reader import read_mps
from lptools.model.decoding import decode
from lptools.model.model import Model
from lptools.model.notation import parse

MAX_UNPACKED_BYTES = 256 * 2**20

_READERS = {".mps": read_mps, ".txt": parse}


@contextmanager
def in_file(path: str | os.PathLike[str]) -> Iterator[None]:
    """Name the file in any complaint about it."""
    try:
        yield
    except ModelError as error:
        error.file = os.fspath(path)
        raise


def read_text(path: Path) -> str:
    """A file's text, unpacked if it is gzipped."""
    try:
        with path.open("rb") as file:
            packed = file.peek(2)[:2] == b"\x1f\x8b"
            data = (gzip.GzipFile(fileobj=file) if packed else file).read(MAX_UNPACKED_BYTES + 1)
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise ModelError(f"the gzip file is damaged or cut short ({error})") from None
    except OSError as error:
        raise ModelError(f"cannot read the file: {error.strerror}") from error
    if len(data) > MAX_UNPACKED_BYTES:
        raise ModelError(f"the file holds more than the limit of {MAX_UNPACKED_BYTES // 2**20} MiB of text")
    return decode(data)


def _format_of(path: Path) -> str:
    suffix = Path(path.name.lower().removesuffix(".gz")).suffix
    if suffix not in _READERS:
        raise ModelError(
            f"the name must end in {', '.join(_READERS)} (each also with .gz), to tell the format"
        )
    return suffix


def read(path: str | os.PathLike[str]) -> Model:
    """Open an MPS (.mps), CPLEX LP (.lp) or notation (.txt) file, gzipped or not.

    >>> lp.parse("max x; cap: x <= 0.1").write(folder / "plan.mps")
    >>> lp.read(folder / "plan.mps").rhs
    {'cap': 1/10}
    """
    if not isinstance(path, str | os.PathLike):
        raise ModelError(f"expected a file's path, not {type(path).__name__}")
    file = Path(path).expanduser()
    with in_file(path):
        model = _READERS[_format_of(file)](read_text(file))
    return model if model.name else replace(model, name=file.name.partition(".")[0])
