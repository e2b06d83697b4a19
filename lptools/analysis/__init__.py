"""Questions about a solved, or unsolvable, model."""
