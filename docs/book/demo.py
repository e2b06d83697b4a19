"""Print the solution of one example for every θ, and plot it.

Usage: python docs/book/demo.py PICTURE.png
"""

import sys
from pathlib import Path

import lptools as lp
from lptools.plots.figures import png

if __name__ == "__main__":
    picture = Path(sys.argv[1])
    path = lp.parametric(lp.examples.ahmad)
    print(path.model, path, f"Proof checked: {path.verify()}", sep="\n\n")
    picture.parent.mkdir(parents=True, exist_ok=True)
    picture.write_bytes(png(path.plot()))
    print(f"The plot is in {picture}")
