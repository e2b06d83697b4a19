"""Audit, check, conflict, repair and compare."""
