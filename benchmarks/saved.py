"""Saving and loading the refinery's path, beside the walk that found it."""

import tempfile
from pathlib import Path

import lptools as lp
from benchmarks.harness import Options, Table, expect, timed
from benchmarks.scale import MOVING_PERIODS, USUAL, shrinking_refinery


def run(options: Options) -> None:
    if not options.wants("refinery52"):
        return
    model = shrinking_refinery(MOVING_PERIODS)
    path, walking = timed(lp.parametric, model, over=(0, USUAL), progress=False)
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "path.json.gz"
        _, saving = timed(path.save, file)
        loaded, loading = timed(lp.load, file)
        megabytes = file.stat().st_size / 1e6
    _, verifying = timed(loaded.verify, progress=False)
    expect((loaded.breakpoints, loaded.objective) == (path.breakpoints, path.objective), "the loaded path differs")
    table = Table("Path", "Pieces", "File (MB)", "Walk (s)", "Save (s)", "Load (s)", "Verify (s)", "Load ÷ walk")
    row = len(path.pieces), megabytes, walking, saving, loading, verifying, loading / walking
    table.row(f"refinery52 over [0, {USUAL}]", *row)
