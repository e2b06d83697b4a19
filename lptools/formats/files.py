"""Opening and saving model files by their suffix."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from lptools.errors import ModelError, require_count
from lptools.exact.numbers import MAX_DIGITS
from lptools.formats.lp_reader import read_lp
from lptools.formats.lp_writer import lp_text
from lptools.formats.mps_reader import read_mps
from lptools.formats.mps_writer import mps_text
from lptools.formats.portable import in_decimals
from lptools.formats.storage import PathLike, in_file, read_text, write_text
from lptools.model.model import Model
from lptools.model.notation.reader import parse
from lptools.model.notation.writer import notation_text

_READERS: dict[str, Callable[[str], Model]] = {".mps": read_mps, ".lp": read_lp, ".txt": parse}
_WRITERS = {".mps": mps_text, ".lp": lp_text, ".txt": notation_text}


def _format_of(path: Path) -> str:
    suffix = Path(path.name.lower().removesuffix(".gz")).suffix
    if suffix not in _READERS:
        raise ModelError(
            f"the name must end in {', '.join(_READERS)} (each also with .gz), to tell the format"
        )
    return suffix


def read(path: PathLike) -> Model:
    """Open an MPS (.mps), CPLEX LP (.lp) or notation (.txt) file, gzipped or not.

    >>> lp.parse("max x; cap: x <= 0.1").write(folder / "plan.mps")
    >>> lp.read(folder / "plan.mps").rhs
    {'cap': 1/10}
    """
    with in_file(path) as file:
        model = _READERS[_format_of(file)](read_text(file))
    return model if model.name else replace(model, name=file.name.partition(".")[0])


def write(model: Model, path: PathLike, digits: int | None = None, overwrite: bool = True) -> None:
    if digits is not None:
        require_count("digits", digits, most=MAX_DIGITS // 2)
        digits = int(digits)
    with in_file(path) as file:
        suffix = _format_of(file)
        text = _WRITERS[suffix](model if suffix == ".txt" else in_decimals(model, digits))
    write_text(path, text, overwrite)
