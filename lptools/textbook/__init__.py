"""The fraction-free tableau, and the papers' pivot methods, one to a file."""
