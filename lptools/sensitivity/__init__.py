"""Prices, ranges and alternative optima."""
