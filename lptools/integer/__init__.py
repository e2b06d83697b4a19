"""Branch and bound, for one θ and for all."""
