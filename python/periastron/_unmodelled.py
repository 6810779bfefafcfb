"""Recognises parameters that would change a real signal but not ours, so that none is dropped in silence."""

import difflib
import functools
import re
from typing import Any

from periastron._errors import InvalidParameter, OutOfDomain
from periastron._values import plain

#: An in-plane spin up to this is rounding, as from a tilt of 3.14159. It is below a spectrum's own error.
NEGLIGIBLE_SPIN = 1e-5

_MATTER = r"(delta_)?lambda(_?[12]$|_?tilde|_octu|_[sa])|d_?quad|(quad|octu)fmode|tidal(?!_order)|eos_"
_BEYOND_RELATIVITY = (
    r"d_?(chi|alpha|beta|sigma|xi|phi|omega|tau|kappa)_?(\d|min|kappa|[sa]$)|(alpha|beta)_?ppe|non_?gr|liv(_|$)"
    r"|(log_?(10)?_?)?lambda_(eff|g)"
)
_OTHER_PHYSICS = re.compile(f"{_MATTER}|{_BEYOND_RELATIVITY}", re.IGNORECASE)


def is_other_physics(name: str) -> bool:
    """Tides and deviations from relativity, as pipelines and their extensions spell them. 0 is neutral."""
    return _OTHER_PHYSICS.match(name) is not None


@functools.lru_cache(maxsize=1024)
def orbit_parameter_like(name: str) -> str | None:
    """PyCBC's and bilby's name for what another model, or a slip of the pen, calls `name`."""
    names = ("eccentricity", "mean_per_ano")
    if name in (*names, "eccentricity_order", "eccentricity_kind"):
        return None
    if re.search(r"anomal|per_?ano|periaps|periastron", name, re.IGNORECASE):
        return "mean_per_ano"
    if re.search(r"(^|_)ecc|^e_?(\d*|t|gw|ref)$", name, re.IGNORECASE):
        return "eccentricity"
    return next(iter(difflib.get_close_matches(name.lower(), names, cutoff=0.8)), None)


def is_neutral(value: Any, *neutral: object) -> bool:
    """Whether `value` is unset, or means one of `neutral`."""
    value = plain(value)
    if value is None:
        return True
    try:
        return float(value) in neutral
    except (TypeError, ValueError):
        return False


def refuse_unmodelled(field: str, value: Any, *neutral: float) -> None:
    if not is_neutral(value, *neutral):
        raise OutOfDomain(
            f"Input domain error: {field} = {value}: periastron models black holes in general relativity, "
            f"at fixed orders; leave it {f'at {neutral[0]}' if neutral else 'unset'}"
        )


def refuse_misnamed(field: str, value: Any, meant: str) -> None:
    if not is_neutral(value, 0):
        raise InvalidParameter(f"{field} = {value}: periastron does not read this name; give {meant}")
