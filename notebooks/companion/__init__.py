"""What the book needs beside lptools: the checker of its exercises, and flow diagrams."""

from companion.checker import Exercise, check
from companion.diagrams import flow

__all__ = ["Exercise", "check", "flow"]
