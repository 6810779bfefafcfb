"""Reads bilby's several descriptions of the spins, and turns them into LAL's."""

import math
from collections.abc import Mapping
from typing import Any

from periastron._errors import InvalidParameter
from periastron._unmodelled import NEGLIGIBLE_SPIN
from periastron._values import real

_ANGLES = ("theta_jn", "phi_jl", "tilt_1", "tilt_2", "phi_12", "phase")
_IN_LALS_FRAME = ("theta_jn", "spin_1x", "spin_1y", "chi_1", "spin_2x", "spin_2y", "chi_2")


def needed(name: str, converted: Mapping[str, Any]) -> float:
    if name not in converted:
        raise InvalidParameter(f"{name} is missing: give it, or parameters that bilby converts to it")
    return real(name, converted[name])


def _require_size(body: int, size: float) -> None:
    if not 0 <= size <= 1:
        raise InvalidParameter(f"a_{body} = {size}: must lie in [0, 1], as must the size of chi_{body}")


def _size_and_tilt(body: int, converted: Mapping[str, Any]) -> tuple[float, float]:
    """A tilt within rounding of 0 or pi is made exact, since only then does bilby take it as aligned."""
    aligned = converted.get(f"chi_{body}", converted.get(f"spin_{body}z"))
    if f"a_{body}" in converted:
        _require_size(body, size := real(f"a_{body}", converted[f"a_{body}"]))
        if size == 0 and not converted.get(f"chi_{body}"):
            return 0.0, 0.0
        tilt = needed(f"tilt_{body}", converted)
        if math.isfinite(tilt) and size > 0:
            if size * abs(math.sin(tilt)) > NEGLIGIBLE_SPIN:
                return size, tilt
            aligned = size * math.cos(tilt)
        elif aligned is None or not abs(abs(aligned) - size) <= NEGLIGIBLE_SPIN:
            raise InvalidParameter(f"tilt_{body} = {tilt}: must be finite, and |chi_{body}| at most a_{body}")
    elif aligned is None:
        raise InvalidParameter(f"chi_{body} is missing: give it, or a_{body} and tilt_{body}; 0 is no spin")
    return abs(aligned), math.pi if aligned < 0 else 0.0


def _refuse_lost(name: str, value: float) -> None:
    raise InvalidParameter(
        f"{name} = {value}: bilby's conversion gives another spin; leave it out, and give the spins as a_1, "
        "tilt_1, a_2, tilt_2, phi_12 and phi_jl"
    )


def _require_same_tilt(body: int, size: float, tilt: float, given: Mapping[str, Any]) -> None:
    """The conversion overwrites a tilt that comes with chi_1, and reads no Cartesian parts."""
    across = size * abs(math.sin(tilt))
    # An arccosine near 1 has half the digits of single precision.
    most = across + (1e-3 if across > NEGLIGIBLE_SPIN else NEGLIGIBLE_SPIN)
    implied = {
        name: abs(given.get(name, 0.0)) for name in (f"chi_{body}_in_plane", f"spin_{body}x", f"spin_{body}y")
    }
    implied[f"cos_tilt_{body}"] = size * math.sqrt(abs(1 - given.get(f"cos_tilt_{body}", 1.0) ** 2))
    if math.isfinite(angle := given.get(f"tilt_{body}", 0.0)):
        implied[f"tilt_{body}"] = size * abs(math.sin(angle))
    for name, value in implied.items():
        if name in given and not value <= most:
            _refuse_lost(name, given[name])


def six_spin_parameters(given: Mapping[str, Any], converted: Mapping[str, Any]) -> dict[str, float]:
    """From a sample, before and after bilby's conversion. In-plane spins that it would lose are refused."""
    spins = {name: converted.get(name, 0.0) for name in ("phi_12", "phi_jl")}
    for body in (1, 2):
        size, tilt = spins[f"a_{body}"], spins[f"tilt_{body}"] = _size_and_tilt(body, converted)
        _require_same_tilt(body, size, tilt, given)
    if not abs(given.get("chi_p", 0.0)) <= NEGLIGIBLE_SPIN and {spins["tilt_1"], spins["tilt_2"]} <= {
        0,
        math.pi,
    }:
        _refuse_lost("chi_p", given["chi_p"])
    return spins


def in_lals_frame(source: Mapping[str, float], reference_hz: float) -> dict[str, float]:
    """The inclination, under the name theta_jn, and the spins' parts."""
    from bilby.core.utils import solar_mass
    from bilby.gw.conversion import bilby_to_lalsimulation_spins

    # LAL would refuse these without a name, or return NaN.
    for name in _ANGLES:
        if not math.isfinite(source[name]):
            raise InvalidParameter(f"{name} = {source[name]}: must be finite")
    masses = {name: source[name] for name in ("mass_1", "mass_2")}
    for name, value in (masses | {"reference_frequency": reference_hz}).items():
        if not 0 < value < math.inf:
            raise InvalidParameter(f"{name} = {value}: must be finite and greater than 0")
    for body in (1, 2):
        _require_size(body, source[f"a_{body}"])
    parts = bilby_to_lalsimulation_spins(
        **{name: source[name] for name in (*_ANGLES, "a_1", "a_2")},
        **{name: mass * solar_mass for name, mass in masses.items()},
        reference_frequency=reference_hz,
    )
    return dict(zip(_IN_LALS_FRAME, map(float, parts), strict=True))
