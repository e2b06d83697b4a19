"""Regenerate the paper from model.txt. Usage: python build.py FOLDER"""

import shutil
import subprocess
import sys
from pathlib import Path

import sympy

import lptools as lp

HERE = Path(__file__).parent


def export(model: lp.Model, folder: Path) -> None:
    path = lp.parametric(model)
    path.verify()
    θ, best = path.best()
    numbers = {"bestTheta": θ, "bestValue": best.objective}
    macros = "".join(f"\\newcommand{{\\{name}}}{{{sympy.latex(value)}}}\n" for name, value in numbers.items())
    for name, latex in {"model": model.to_latex(), "pieces": path.to_latex(), "numbers": macros}.items():
        (folder / f"{name}.tex").write_text(latex, encoding="utf-8")
    figure = path.plot()
    figure.savefig(folder / "path.pdf")
    figure.savefig(folder / "path.svg")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    out = Path(sys.argv[1])
    out.mkdir(parents=True, exist_ok=True)
    export(lp.read(HERE / "model.txt"), out)
    if not shutil.which("pdflatex"):
        sys.exit(f"The parts are in {out}; install pdflatex to typeset them.")
    subprocess.run(["pdflatex", "-interaction=batchmode", HERE.resolve() / "paper.tex"], cwd=out, check=True)
