"""Read each of Chinneck's infeasible models, prove it infeasible, and verify the proof."""

from pathlib import Path

import lptools as lp
from benchmarks.harness import Options, Table, expect, in_child, note, size, timed_within

LIMIT = 60  # seconds, for all three steps


def _prove(file: Path) -> tuple[str, float, float]:
    solution, solving = timed_within(LIMIT, lambda: lp.solve(lp.read(file), progress=False))
    expect(solution.status is lp.Status.INFEASIBLE, f"{file.name}: we find it {solution.status.value}")
    _, verifying = timed_within(LIMIT - solving, solution.verify)
    return size(solution.model), solving, verifying


def run(options: Options) -> None:
    files, proven = options.files("infeasible"), 0
    table = Table("Model", "Size", "Read and solve (s)", "Verify (s)")
    for name, file in files.items():
        cells = in_child(_prove, file)
        proven += bool(cells)
        table.row(name, *cells or (None, f"> {LIMIT}"))
    if files:
        note(f"Of {len(files)} models, {proven} are proven infeasible within {LIMIT} s.")
