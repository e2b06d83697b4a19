"""Sliders, steppers and the workbench."""
