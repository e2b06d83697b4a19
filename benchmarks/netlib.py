"""Read and solve each Netlib model exactly, checked against optima.tsv, beside QSopt_ex's `esolver`.

Our time is reading the gzipped file and solving, in a fresh process, without Python's start and imports.
QSopt_ex's is its whole process: reading the unzipped file, solving, and writing the exact solution.
"""

import gzip
import re
import shutil
import subprocess
import tempfile
import warnings
from pathlib import Path
from typing import NamedTuple

from flint import fmpq

import lptools as lp
from benchmarks.harness import (
    Options,
    Ratio,
    Table,
    children_time,
    expect,
    expect_digits,
    in_child,
    listed,
    note,
    size,
    summarize,
    timed_within,
)
from lptools.model.inputs import to_rational

SOON, LIMIT = 30, 120  # seconds
LEAST_PEER_TIME = 0.2


class Outcome(NamedTuple):
    seconds: float
    optimum: fmpq | None
    remark: str = ""
    stopped: bool = False


def _solve(file: Path) -> Outcome:
    solution, seconds = timed_within(LIMIT, lambda: lp.solve(lp.read(file), progress=False))
    expect(solution.status is lp.Status.OPTIMAL, f"{file.name}: we find it {solution.status.value}")
    line = listed(file)
    expect_digits(solution.objective, line["optimum"], int(line["digits_to_trust"]), file.name)
    return Outcome(seconds, to_rational(solution.objective))


def _esolver(problem: Path, limit: float) -> Outcome | None:
    """None if it cannot read the file."""
    answer, began = problem.with_suffix(".sol"), children_time()
    try:
        command = ["esolver", "-O", answer.name, problem.name]
        done = subprocess.run(command, cwd=problem.parent, capture_output=True, timeout=limit)
    except subprocess.TimeoutExpired:
        return Outcome(children_time() - began, None, "stopped", stopped=True)
    if b"Could not read" in done.stdout + done.stderr:
        return None
    value = answer.exists() and re.search(r"status OPTIMAL\s+Value = (\S+)", answer.read_text())
    seconds = children_time() - began
    return Outcome(seconds, fmpq(value[1])) if value else Outcome(seconds, None, "finds no optimum")


def _qsopt(file: Path, model: lp.Model, limit: float) -> Outcome:
    with tempfile.TemporaryDirectory() as folder:
        original, rewritten = Path(folder, "original.mps"), Path(folder, "rewritten.mps")
        original.write_bytes(gzip.decompress(file.read_bytes()))
        if outcome := _esolver(original, limit):
            return outcome
        with warnings.catch_warnings(action="ignore", category=lp.ModelWarning):
            model.write(rewritten)
        if outcome := _esolver(rewritten, limit):
            return outcome._replace(remark=f"{outcome.remark or 'solves it'}, once we rewrite the file")
    return Outcome(0, None, "cannot read it")


def _beside(name: str, model: lp.Model, ours: Outcome | None, peer: Outcome) -> Ratio | None:
    if ours and peer.optimum is not None:
        # QSopt_ex leaves out the objective's constant.
        expect(ours.optimum == peer.optimum + model.offset, f"{name}: QSopt_ex finds another exact optimum")
    if peer.stopped or (peer.optimum is not None and peer.seconds):
        return Ratio((ours.seconds if ours else LIMIT) / peer.seconds, not ours, peer.stopped)
    return None


def run(options: Options) -> None:
    files, has_peer = options.files("netlib"), shutil.which("esolver")
    if not files:
        return
    if not has_peer:
        note("Skipped: QSopt_ex. Its `esolver` is not on PATH; Debian's package is qsopt-ex.")
    table = Table("Model", "Size", "Ours (s)", "QSopt_ex (s)", "Ours ÷ QSopt_ex", "QSopt_ex")
    times, everywhere, ratios = [], {}, {}
    for name, file in files.items():
        model, ours = lp.read(file), in_child(_solve, file)
        cells = [name, size(model), ours.seconds if ours else f"> {LIMIT}"]
        if ours:
            times.append(ours.seconds)
        if has_peer:
            peer = _qsopt(file, model, options.peer_limit)
            if ratio := _beside(name, model, ours, peer):
                everywhere[name] = ratio
                if peer.seconds >= LEAST_PEER_TIME:
                    ratios[name] = ratio
            cells += [peer.seconds or None, ratio, peer.remark]
        table.row(*cells)
    soon = sum(seconds <= SOON for seconds in times)
    note(f"Of {len(files)} models, {soon} are solved within {SOON} s and {len(times)} within {LIMIT} s.")
    summarize("All models that QSopt_ex solves or is stopped on", everywhere)
    summarize(f"Where QSopt_ex needs {LEAST_PEER_TIME} s or more", ratios)
    finished = {name: ratio for name, ratio in ratios.items() if not ratio.peer_stopped}
    summarize(f"Of those, where it ends within {options.peer_limit:g} s", finished)
