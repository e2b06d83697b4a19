"""PPOPT's side of dense.py and maps.py, run in its own environment: a job in and an answer out, both as JSON.

A job is min c·x with Ax ≤ b + Ft, x ≥ 0 and low ≤ t ≤ high, with the samples of t at which to report the objective.
"""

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
    n, p = len(job["c"]), len(job["low"])
    program = MPLP_Program(
        A=np.vstack([job["A"], -np.eye(n)]),
        b=_column(job["b"] + [0] * n),
        c=_column(job["c"]),
        H=np.zeros((n, p)),
        A_t=np.vstack([-np.eye(p), np.eye(p)]),
        b_t=np.vstack([-_column(job["low"]), _column(job["high"])]),
        F=np.vstack([job["F"], np.zeros((n, p))]),
        solver=Solver({"lp": "glpk"}),
        post_process=False,  # its search for redundant rows is optional, and costs more than it saves here
    )
    return solve_mpqp(program, mpqp_algorithm.geometric)


def main():
    job = json.load(sys.stdin)
    # A small job first, so that numba's compiling is not timed.
    p = len(job["low"])
    small = {"c": [-2, -3], "A": [[1, 2], [3, 1]], "b": [4, 5], "F": [[9] * p, [0] * p]}
    _solve(small | {"low": [0] * p, "high": [1] * p})
    began = time.process_time()
    solution = _solve(job)
    seconds = time.process_time() - began
    points = (solution.evaluate(_column(t)) for t in job["samples"])
    objectives = [None if x is None else float(np.dot(job["c"], x.ravel())) for x in points]
    answer = {"seconds": seconds, "regions": len(solution), "objectives": objectives}
    print(json.dumps(answer | {"version": version("ppopt")}))


if __name__ == "__main__":
    main()
