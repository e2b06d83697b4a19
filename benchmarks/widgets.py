"""How long the kernel takes to redraw a θ explorer, at every stop of its slider. The aim is 100 ms."""

import statistics
import time
from pathlib import Path

import lptools as lp

CASES = {
    "ahmad": "right-hand sides",
    "bricker_1": "two variables",
    "panwalkar_3_3": "right-hand sides, bounds and costs",
    "panwalkar_3_2": "matrix",
    "haverly_1": "matrix, with jumps",
    "panwalkar_4_1": "integers, with the lattice",
}
IRRATIONAL = "max θ x1 + 2x2; x1 + θ x2 <= 1"


def _row(name: str, shows: str, path: lp.SolutionPath) -> str:
    began = time.process_time()
    explorer = path.explore()
    opening, redraws = time.process_time() - began, []
    for position in range(explorer.slider.slider.max + 1):
        if position != explorer.slider.slider.value:
            began = time.process_time()
            explorer.slider.slider.value = position
            redraws.append(time.process_time() - began)
            θ = explorer.slider.theta
            if θ.is_Rational and explorer.solution.objective != lp.solve(path.model.at(θ)).objective:
                raise SystemExit(f"{name}: the explorer shows a wrong objective at θ = {θ}")
    times = (f"{1000 * t:.0f}" for t in (opening, statistics.median(redraws), max(redraws)))
    return f"| {name} | {shows} | {len(redraws)} | {' | '.join(times)} |"


def run(data: Path | None) -> None:
    lp.parametric(lp.examples.ahmad).explore()  # loads matplotlib and its fonts
    print("| Model | θ in | Redraws | Opening (ms) | Median redraw (ms) | Slowest redraw (ms) |")
    print("|---|---|--:|--:|--:|--:|")
    for name, shows in CASES.items():
        over = (-3, 12) if name == "panwalkar_4_1" else (None, None)
        print(_row(name, shows, lp.parametric(getattr(lp.examples, name), over=over)), flush=True)
    print(_row(f"`{IRRATIONAL}`", "matrix, with a pole and √2", lp.parametric(lp.parse(IRRATIONAL))))


if __name__ == "__main__":
    run(None)
