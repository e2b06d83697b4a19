"""How long the kernel takes to redraw a θ explorer, at every stop of its slider. The aim is 100 ms."""

import statistics

import lptools as lp
from benchmarks.harness import Options, Table, expect, timed

IRRATIONAL = "max θ x1 + 2x2; x1 + θ x2 <= 1"
CASES = {
    "ahmad": "right-hand sides",
    "bricker_1": "two variables",
    "panwalkar_3_3": "right-hand sides, bounds and costs",
    "panwalkar_3_2": "matrix",
    "haverly_1": "matrix, with jumps",
    "panwalkar_4_1": "integers, with the lattice",
    "irrational": f"matrix, with a pole and √2: `{IRRATIONAL}`",
}


def _measure(name: str, path: lp.SolutionPath) -> tuple[float, ...]:
    (explorer, opening), redraws = timed(path.explore), []
    slider = explorer.slider.slider
    for position in range(slider.max + 1):
        if position != slider.value:
            redraws.append(timed(setattr, slider, "value", position)[1])
            if (θ := explorer.slider.theta).is_Rational:
                right = explorer.solution.objective == lp.solve(path.model.at(θ)).objective
                expect(right, f"{name}: the explorer shows a wrong objective at θ = {θ}")
    return len(redraws), *(1000 * t for t in (opening, statistics.median(redraws), max(redraws)))


def run(options: Options) -> None:
    lp.parametric(lp.examples.ahmad).explore()  # loads matplotlib and its fonts
    times = ("Opening (ms)", "Median redraw (ms)", "Slowest redraw (ms)")
    table = Table("Model", "θ in", "Redraws", *times, labels=2)
    for name in options.chosen(CASES):
        model = lp.parse(IRRATIONAL) if name == "irrational" else getattr(lp.examples, name)
        over = (-3, 12) if name == "panwalkar_4_1" else (None, None)
        table.row(name, CASES[name], *_measure(name, lp.parametric(model, over=over)))
