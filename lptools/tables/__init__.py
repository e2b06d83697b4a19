"""A result's table, as text, HTML, LaTeX or a frame."""
