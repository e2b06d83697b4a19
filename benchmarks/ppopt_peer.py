"""PPOPT's side of dense.py, run in its own environment: a job in and an answer out, both as JSON."""

import json
import os
import sys
import time
from importlib.metadata import version

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # idle threads spin, which would count against PPOPT's CPU time

import numpy as np
from ppopt.mp_solvers.solve_mpqp import mpqp_algorithm, solve_mpqp
from ppopt.mplp_program import MPLP_Program
from ppopt.solver import Solver


def _column(values):
    return np.array(values, dtype=float).reshape(-1, 1)


def _solve(job):
    n, (low, high) = len(job["costs"]), job["over"]
    program = MPLP_Program(
        A=np.vstack([job["matrix"], -np.eye(n)]),
        b=_column(job["sides"] + [0] * n),
        c=-_column(job["costs"]),
        H=np.zeros((n, 1)),
        A_t=_column([-1, 1]),
        b_t=_column([-low, high]),
        F=_column(job["slopes"] + [0] * n),
        solver=Solver({"lp": "glpk"}),
        post_process=False,  # its search for redundant rows is optional, and costs more than it saves here
    )
    return solve_mpqp(program, mpqp_algorithm.geometric)


def main():
    job = json.load(sys.stdin)
    # A small job first, so that numba's compiling is not timed.
    _solve({"costs": [2, 3], "matrix": [[1, 2], [3, 1]], "sides": [4, 5], "slopes": [9, 0], "over": [0, 1]})
    began = time.process_time()
    solution = _solve(job)
    seconds = time.process_time() - began
    points = (solution.evaluate(_column([θ])) for θ in job["samples"])
    objectives = [None if x is None else float(np.dot(job["costs"], x.ravel())) for x in points]
    answer = {"seconds": seconds, "regions": len(solution), "objectives": objectives}
    print(json.dumps(answer | {"version": version("ppopt")}))


if __name__ == "__main__":
    main()
