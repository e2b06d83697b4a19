"""Timings whose answers are checked. Run `python -m benchmarks --help`."""
