"""Words that tell a map's optimal regions apart."""

from collections.abc import Sequence

import sympy

from lptools.exact.multivariate import affine, formula_to_sympy
from lptools.exact.printing import text
from lptools.maps.family import Family, Line
from lptools.maps.regions import Region
from lptools.proofs.certificate import BASIC

MOST_LIMITS = 7  # if more of them change, a list of those reached is too long to read
MOST_FORMULAS = 3
LONG_FRACTION = 10_000  # numerator times denominator


def _equation(family: Family, j: int, line: Line) -> str:
    formula = formula_to_sympy(affine(line), family.names)
    name = family.model.variables[j]
    if all(n.q == 1 or abs(n.p) * n.q < LONG_FRACTION for n in formula.atoms(sympy.Rational)):
        return f"{name} = {text(formula)}"
    rounded = {n: round(n) if abs(n) >= 100 else n.n(3) for n in formula.atoms(sympy.Rational) if n.q > 1}
    return f"{name} ≈ {text(formula.xreplace(rounded))}"


def _telling(values: list[list[Line]], among: Sequence[int]) -> list[int]:
    """A few variables, each chosen to tell as many more regions apart as it can."""
    chosen: list[int] = []

    def kinds(variables: list[int]) -> int:
        return len({tuple(x[j] for j in variables) for x in values})

    while len(chosen) < MOST_FORMULAS and kinds(chosen) < len(values):
        chosen.append(max(among, key=lambda j: kinds([*chosen, j])))
    return chosen


def labels(regions: Sequence[Region], variables: Sequence[str], chosen: bool) -> list[list[str]]:
    """For each region, the formulas of `variables` if the user has `chosen` them.

    Otherwise it is the limits that are reached there and not everywhere, or else formulas of the most telling.
    """
    if not regions:
        return []
    family, values = regions[0].family, [region.lines for region in regions]
    model, plans = family.model, list(map(family.plan, values))
    changing = [j for j, states in enumerate(zip(*plans, strict=True)) if len(set(states)) > 1]
    shown = [model.column_index[name] for name in variables]
    if chosen or len(changing) > MOST_LIMITS:
        shown = shown if chosen else _telling(values, shown)
        return [[_equation(family, j, x[j]) for j in shown] for x in values]

    def reached(j: int, line: Line) -> str:
        return _equation(family, j, line) if j < len(model.columns) else f"{model.parts[j].name} binds"

    return [
        [reached(j, x[j]) for j in changing if plan[j] != BASIC]
        for x, plan in zip(values, plans, strict=True)
    ]
