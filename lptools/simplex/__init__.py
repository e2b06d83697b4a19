"""The exact sparse simplex: the LU, the engine, the primal and dual methods, and HiGHS's proposals."""
