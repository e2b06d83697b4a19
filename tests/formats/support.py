"""What the tests of files share."""

from dataclasses import replace
from pathlib import Path

import highspy

import lptools as lp

SUFFIXES = (".mps", ".lp", ".txt")
GOLDEN = Path(__file__).parent / "golden"

# Every kind of row, bound and number that all three formats hold.
EVERYTHING = lp.parse(f"""
    max gain: 3a - 0.1b + 0c + 1e-12 d + 0f + 0g + 0h + 0k + 0unused + 7.5
    most:    a + b + c <= 10
    least:   a - 2.25d >= -1
    same:    c + f + g = 3
    above:   1 <= a + h <= 6
    below:   8 >= b + k >= 2
    waste:   2a + 5 <= inf
    nothing: 0 <= 1
    a <= 4; b free; -inf <= c <= -1; d = 2; f >= 1; -3 <= g <= {10**30}; h <= 1
    integer a h k
""")


def read_back(model, path, **options):
    model.write(path, **options)
    return lp.read(path)


def anonymous(model):
    """The model with its parts named by position."""
    columns = tuple(column._replace(name=f"x{j}") for j, column in enumerate(model.columns))
    rows = tuple(row._replace(name=f"r{i}") for i, row in enumerate(model.rows))
    return replace(model, columns=columns, rows=rows)


def loaded_by_highs(path, **options):
    """HiGHS, after it has read and solved the file."""
    highs = highspy.Highs()
    highs.silent()
    for option, value in options.items():
        highs.setOptionValue(option, value)
    assert highs.readModel(str(path)) != highspy.HighsStatus.kError
    highs.run()
    return highs
