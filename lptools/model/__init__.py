"""The model, its edits and its notation."""
