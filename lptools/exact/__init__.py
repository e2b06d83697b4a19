"""Rationals, polynomials, algebraic numbers, intervals and polytopes, and how each is written as text."""
