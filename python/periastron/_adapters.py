"""What the three pipeline adapters share."""

from collections.abc import Iterable, Mapping
from typing import Any

from periastron._errors import InvalidParameter, OutOfDomain

APPROXIMANT = "Periastron"
#: Fields of Params that the pipelines have no name for, and so may pass under ours.
OPTIONS = ("model", "kepler", "conditioning", "nyquist_l_max", "max_output_bytes")


def options_in(arguments: Mapping[str, Any]) -> dict[str, Any]:
    return {name: arguments[name] for name in OPTIONS if arguments.get(name) is not None}


def mode_list(field: str, mode_array: Iterable[Iterable[int]] | None) -> list[tuple[int, int]]:
    """Pipelines list (l, -m) beside (l, m), or leave it implied; either way we generate the pair."""
    if mode_array is None:
        return []
    try:
        modes = list(dict.fromkeys((l, abs(m)) for l, m in mode_array))
    except (TypeError, ValueError):
        modes = []
    if not modes:
        raise InvalidParameter(f"{field} = {mode_array!r}: must list pairs (l, m), or be None for every mode")
    return modes


def refuse_unmodelled(field: str, value: object, neutral: object) -> None:
    if value is not None and value != neutral:
        raise OutOfDomain(
            f"Input domain error: {field} = {value}: periastron models black holes with aligned spins in "
            f"general relativity, at fixed orders; leave it at {neutral!r}"
        )
