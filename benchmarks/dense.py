"""Right-hand-side paths of seeded dense models over [0, 1], against PPOPT's geometric algorithm on GLPK.

Each side's time runs from the arrays to the answer. PPOPT runs in the Python that PPOPT_PYTHON names.
"""

import json
import os
import random
import shutil
import subprocess
from pathlib import Path
from typing import Any, NamedTuple

from sympy import Rational

import lptools as lp
from benchmarks.harness import Options, Ratio, Table, expect, expect_close, mean_time, note, summarize

SIZES = {f"dense{n}": n for n in (40, 80, 160)}
SAMPLES = [Rational(2 * k + 1, 100) for k in range(50)]
OVER = (0, 1)


class Arrays(NamedTuple):
    """Maximise costs·x with matrix·x ≤ sides + θ slopes and x ≥ 0."""

    costs: list[int]
    matrix: list[list[int]]
    sides: list[int]
    slopes: list[int]

    def model(self) -> lp.Model:
        model = lp.Model.from_arrays(self.costs, self.matrix, self.sides, maximize=True)
        return model.vary(rhs=dict(zip(model.constraints, self.slopes, strict=True)))


def dense_arrays(n: int, seed: int = 0) -> Arrays:
    """The sides pass from one positive vector to another, so every θ in [0, 1] has an optimum."""
    draw = random.Random(1000 * seed + n)
    matrix = [[draw.randint(1, 20) for _ in range(n)] for _ in range(n)]
    costs, first, last = ([draw.randint(70, 100) for _ in range(n)] for _ in range(3))
    return Arrays(costs, matrix, first, [b - a for a, b in zip(first, last, strict=True)])


def _path(arrays: Arrays) -> lp.SolutionPath:
    return lp.parametric(arrays.model(), over=OVER, progress=False)


def _job(arrays: Arrays) -> dict[str, Any]:
    costs, slopes = [-cost for cost in arrays.costs], [[slope] for slope in arrays.slopes]
    box = {"low": OVER[:1], "high": OVER[1:], "samples": [[float(θ)] for θ in SAMPLES]}
    return {"c": costs, "A": arrays.matrix, "b": arrays.sides, "F": slopes} | box


def ppopt_python() -> str | None:
    python = shutil.which(os.environ.get("PPOPT_PYTHON", ""))
    if not python:
        note("Skipped: PPOPT. Set PPOPT_PYTHON to the python of an environment with ppopt and cvxopt.")
    return python


def ppopt(python: str, job: dict[str, Any]) -> dict[str, Any]:
    script = Path(__file__).with_name("ppopt_peer.py")
    # -I keeps this folder's modules off the peer's import path.
    done = subprocess.run([python, "-I", script], input=json.dumps(job), capture_output=True, text=True)
    expect(not done.returncode, f"PPOPT failed: {done.stderr[-500:]}")
    return json.loads(done.stdout.splitlines()[-1])


def run(options: Options) -> None:
    python = ppopt_python()
    table = Table(
        "Model", "Pieces", "Ours (s)", "PPOPT's regions", "θ it misses", "PPOPT (s)", "Ours ÷ PPOPT"
    )
    ratios = {}
    for name in options.chosen(SIZES):
        arrays = dense_arrays(SIZES[name])
        path, seconds = mean_time(_path, arrays)
        path.verify(progress=False)
        if not python:
            table.row(name, len(path.pieces), seconds)
            continue
        peer = ppopt(python, _job(arrays))
        answered = {θ: -z for θ, z in zip(SAMPLES, peer["objectives"], strict=True) if z is not None}
        expect(answered, f"{name}: PPOPT has no answer to compare")
        for θ, objective in answered.items():
            expect_close(path.at(θ).objective, objective, f"{name} at θ = {θ}")
        ratios[name] = Ratio(seconds / peer["seconds"])
        missed = f"{len(SAMPLES) - len(answered)} of {len(SAMPLES)}"
        table.row(name, len(path.pieces), seconds, peer["regions"], missed, peer["seconds"], ratios[name])
    if ratios:
        summarize(f"Against PPOPT {peer['version']}", ratios)
