"""How the pickles beside this file were made. Run it with release 0.1 (commit 1cbe5c6) on the path."""

import gzip
import json
import pickle
from pathlib import Path

import lptools as lp

MODELS = {
    "affine": lp.examples.panwalkar_3_3,
    "unbounded": lp.parse("max (5 - θ)x1 + x2; -x1 + x2 <= θ - 3; x2 <= θ - 2"),
    "matrix": lp.examples.haverly_1,
    "irrational": lp.parse("max x1; θx1 - 2x2 = 0; x1 - θx2 = 0; x1 <= 1; x2 free"),
    "integer": lp.examples.panwalkar_4_1,
    "mixed": lp.parse("max θx + 2y + w; x + θy + w <= 3; 2w - y <= 1; 0 <= x <= 1 + θ; y, w <= 4; integer x w"),
}

if __name__ == "__main__":
    pickles, answers = {}, {}
    for name, model in MODELS.items():
        path = lp.parametric(model)
        pickles[f"{name}, fresh"] = pickle.dumps(path)
        answers[name] = [[str(p.interval), p.status, str(p.objective), str(p.x and dict(p.x))] for p in path.pieces]
        _ = path.breakpoints, path.characteristic_values, path.objective, path.local_optima(), path.verify()
        _ = repr(path), path.movers()
        pickles[f"{name}, read"] = pickle.dumps(path, 5)
        pickles[f"{name}, parts"] = pickle.dumps((model, path.pieces, path.at(path.breakpoints[-1])), 2)
    pickles["affine, protocol 0"] = pickle.dumps(lp.parametric(MODELS["affine"]), 0)
    pickles["solution"] = pickle.dumps(lp.solve(lp.examples.panwalkar_4_1.at(0)))
    folder = Path(__file__).parent
    (folder / "pickles-0.1.gz").write_bytes(gzip.compress(pickle.dumps(pickles), mtime=0))
    (folder / "pieces-0.1.json").write_text(json.dumps(answers, ensure_ascii=False, indent=0) + "\n", "utf-8")
