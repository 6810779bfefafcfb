"""Fits the constants of the calibrated model."""
