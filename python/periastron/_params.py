"""What a user asks for. The fields are those of the C++ structs, with strings for the enumerations."""

from collections.abc import Sequence
from dataclasses import MISSING, dataclass, fields
from typing import Any, Literal, TypedDict

Model = Literal["calibrated", "paper", "paper_as_published"]
KeplerSolver = Literal["root", "bessel_series"]
Conditioning = Literal["none", "taper", "early_start"]
EccentricityKind = Literal["time", "gw"]
TimeOrigin = Literal["epoch", "merger"]
LongSignal = Literal["refuse", "cut", "fold"]


@dataclass(slots=True)
class Params:
    """A binary, its observer and how to sample it. Angles are in radians.

    Attributes:
        mass1_msun, mass2_msun: Detector-frame masses, in either order.
        spin1z, spin2z: Dimensionless spins along the orbital angular momentum.
        eccentricity: At `f_ref_hz`; see `eccentricity_kind`.
        mean_anomaly: At `f_ref_hz`; 0 is periastron.
        f_lower_hz: The orbit-averaged (2,2) frequency at the start.
        f_ref_hz: None means `f_lower_hz`. It may lie on either side of it.
        sample_rate_hz: For a spectrum, twice its default top frequency.
        distance_mpc: The luminosity distance.
        inclination, phi_ref, long_asc_nodes: As in LALSuite.
        modes: Pairs (l, m) with m > 0; empty means all. They are those of the frame that follows the orbit.
        model: "calibrated" for data analysis; the other two are arXiv:2203.08998.
        kepler: None means the model's own solver.
        conditioning: None means "none" for time series and "early_start" for spectra.
        nyquist_l_max: The rate must resolve the ringdown of modes with l up to this; 0 checks none.
        max_output_bytes: A larger result is refused before it is allocated.
        spin1x, spin1y, spin2x, spin2y: In the orbit's plane, with x from body 2 to body 1. With any of them
            the orbit precesses, and all spins and angles hold at `f_ref_hz`.
        eccentricity_kind: "time" for the model's own post-Newtonian time eccentricity; "gw" for e_gw, as
            gw_eccentricity measures it.
    """

    mass1_msun: float
    mass2_msun: float
    spin1z: float = 0.0
    spin2z: float = 0.0
    eccentricity: float = 0.0
    mean_anomaly: float = 0.0
    f_lower_hz: float = 20.0
    f_ref_hz: float | None = None
    sample_rate_hz: float = 4096.0
    distance_mpc: float = 100.0
    inclination: float = 0.0
    phi_ref: float = 0.0
    long_asc_nodes: float = 0.0
    modes: Sequence[tuple[int, int]] = ()
    model: Model = "calibrated"
    kepler: KeplerSolver | None = None
    conditioning: Conditioning | None = None
    nyquist_l_max: int = 4
    max_output_bytes: int = 4 << 30
    spin1x: float = 0.0
    spin1y: float = 0.0
    spin2x: float = 0.0
    spin2y: float = 0.0
    eccentricity_kind: EccentricityKind = "time"

    def __setstate__(self, state: tuple[dict[str, Any] | None, dict[str, Any]]) -> None:
        """A pickle of an earlier release lacks the later fields, which take their defaults."""
        defaults = {field.name: field.default for field in fields(self) if field.default is not MISSING}
        of_subclass, slots = state
        for name, value in (defaults | (of_subclass or {}) | slots).items():
            setattr(self, name, value)


class Fields(TypedDict, total=False):
    """The fields of Params, so that a type checker knows them as keywords."""

    mass1_msun: float
    mass2_msun: float
    spin1z: float
    spin2z: float
    eccentricity: float
    mean_anomaly: float
    f_lower_hz: float
    f_ref_hz: float | None
    sample_rate_hz: float
    distance_mpc: float
    inclination: float
    phi_ref: float
    long_asc_nodes: float
    modes: Sequence[tuple[int, int]]
    model: Model
    kepler: KeplerSolver | None
    conditioning: Conditioning | None
    nyquist_l_max: int
    max_output_bytes: int
    spin1x: float
    spin1y: float
    spin2x: float
    spin2y: float
    eccentricity_kind: EccentricityKind


@dataclass(slots=True)
class FrequencyGrid:
    delta_f_hz: float | None
    f_max_hz: float | None
    time_origin: TimeOrigin
    long_signal: LongSignal


# Pickles name a class by its module, and must go on opening if this file moves.
Params.__module__ = "periastron"
