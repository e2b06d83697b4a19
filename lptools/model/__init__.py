"""The model, its exact numbers and its notation."""
