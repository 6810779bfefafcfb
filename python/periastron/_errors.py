"""The two errors. Each message names a field, its value and the remedy."""


class InvalidParameter(ValueError):
    """No model could take this input: a NaN, e >= 1, a mode that does not exist."""

    __module__ = "periastron"


class OutOfDomain(ValueError):
    """A real binary that the chosen model cannot give faithfully, or not within the limits asked for."""

    __module__ = "periastron"
