"""Measures the library against numerical relativity and other models."""
