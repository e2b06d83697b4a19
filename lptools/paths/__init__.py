"""The walk along θ."""
