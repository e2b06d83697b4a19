"""Several parameters at once: the map of a box."""
