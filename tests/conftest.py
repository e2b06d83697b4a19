"""Seeded, quick property tests; HYPOTHESIS_PROFILE=thorough runs many more."""

import os

from hypothesis import settings

os.environ.pop("MPLBACKEND", None)  # the notebooks' kernels must show pyplot's figures inline

settings.register_profile("quick", max_examples=100, derandomize=True, deadline=None, database=None)
settings.register_profile("thorough", settings.get_profile("quick"), max_examples=2000)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))
