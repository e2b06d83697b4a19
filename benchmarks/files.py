"""Reading and writing model files, beside HiGHS's readers, which are in C++ and round to doubles."""

import tempfile
import warnings
from collections.abc import Callable, Sequence
from pathlib import Path

import lptools as lp
from benchmarks.harness import Options, Table, expect, highs_reading, size, timed
from lptools.formats.lp_writer import added_variables


def _least(runs: int, work: Callable[[Path], object], file: Path) -> float:
    return min(timed(work, file)[1] for _ in range(runs))


def _reading(files: Sequence[Path], runs: int) -> tuple[float, ...]:
    ours = sum(_least(runs, lp.read, file) for file in files)
    if files[0].suffix == ".txt":
        return (ours,)
    for file in files:
        model = lp.read(file)
        added = added_variables(model) if file.suffix == ".lp" else []
        same = highs_reading(file).getNumCol() == len(model.variables) + len(added)
        expect(same, f"HiGHS finds another number of variables in {file.name}")
    peer = sum(_least(runs, highs_reading, file) for file in files)
    return ours, peer, ours / peer


def _refinery(table: Table) -> None:
    model = lp.examples.synthetic_refinery()
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore", lp.ModelWarning)
        for suffix in (".mps", ".lp", ".txt"):
            file = Path(folder) / f"plan{suffix}"
            writing = _least(3, model.write, file)
            expect(lp.read(file) == model, f"{file.name} does not read back as the same model")
            table.row(f"refinery52, {size(model)}, {suffix}", writing, *_reading([file], 3))


def run(options: Options) -> None:
    files = list(options.files("netlib").values())
    table = Table("Files", "Write (s)", "Read (s)", "HiGHS reads (s)", "Ours ÷ HiGHS")
    if options.wants("refinery52"):
        _refinery(table)
    if files:
        table.row(f"{len(files)} of Netlib, .mps.gz", None, *_reading(files, 1))
