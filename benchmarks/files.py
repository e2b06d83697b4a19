"""Reading and writing model files, beside HiGHS's readers, which are in C++ and round to doubles."""

import sys
import tempfile
import time
import warnings
from collections.abc import Callable, Sequence
from pathlib import Path

import highspy

import lptools as lp


def _least(work: Callable[[], object], runs: int) -> float:
    times = []
    for _ in range(runs):
        began = time.process_time()
        work()
        times.append(time.process_time() - began)
    return min(times)


def _highs_reads(file: Path) -> highspy.Highs:
    highs = highspy.Highs()
    highs.silent()
    highs.readModel(str(file))
    return highs


def _reading(files: Sequence[Path], runs: int) -> str:
    ours = sum(_least(lambda file=file: lp.read(file), runs) for file in files)
    if files[0].suffix == ".txt":
        return f"{ours:.2f} | | "
    for file in files:
        if _highs_reads(file).getNumCol() != len(lp.read(file).variables):
            raise SystemExit(f"HiGHS finds another number of variables in {file.name}")
    peer = sum(_least(lambda file=file: _highs_reads(file), runs) for file in files)
    return f"{ours:.2f} | {peer:.2f} | {ours / peer:.1f}"


def run(data: Path | None) -> None:
    model = lp.examples.synthetic_refinery()
    size = f"{len(model.rows):,} × {len(model.columns):,}"
    print("| Files | Write (s) | Read (s) | HiGHS reads (s) | Ours ÷ HiGHS |")
    print("|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore", lp.ModelWarning)
        for suffix in (".mps", ".lp", ".txt"):
            file = Path(folder) / f"plan{suffix}"
            writing = _least(lambda file=file: model.write(file), 3)
            if lp.read(file) != model:
                raise SystemExit(f"{file.name} does not read back as the same model")
            print(
                f"| Synthetic refinery, {size}, {suffix} | {writing:.2f} | {_reading([file], 3)} |",
                flush=True,
            )
        if data is not None:
            files = sorted((data / "netlib").glob("*.mps.gz"))
            print(f"| All {len(files)} of Netlib, .mps.gz | | {_reading(files, 1)} |")


if __name__ == "__main__":
    run(Path(sys.argv[1]) if sys.argv[1:] else None)
