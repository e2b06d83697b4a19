"""Results on disk, and the migration of released pickles. See docs/saved-results.md."""
