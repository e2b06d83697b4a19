"""`lp.solve` and `lp.parametric`, which choose between the solvers."""
