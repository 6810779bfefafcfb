"""What a user asks for. The fields are those of the C++ structs, with strings for the enumerations."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypedDict

Model = Literal["calibrated", "paper", "paper_as_published"]
KeplerSolver = Literal["root", "bessel_series"]
Conditioning = Literal["none", "taper", "early_start"]
TimeOrigin = Literal["epoch", "merger"]
LongSignal = Literal["refuse", "cut", "fold"]


@dataclass(slots=True)
class Params:
    """A binary, its observer and how to sample it. Angles are in radians.

    Attributes:
        mass1_msun, mass2_msun: Detector-frame masses, in either order.
        spin1z, spin2z: Dimensionless spins along the orbital angular momentum.
        eccentricity: The post-Newtonian time eccentricity at `f_ref_hz`.
        mean_anomaly: At `f_ref_hz`; 0 is periastron.
        f_lower_hz: The orbit-averaged (2,2) frequency at the start.
        f_ref_hz: None means `f_lower_hz`. It may lie on either side of it.
        sample_rate_hz: For a spectrum, twice its default top frequency.
        distance_mpc: The luminosity distance.
        inclination, phi_ref, long_asc_nodes: As in LALSuite.
        modes: Pairs (l, m) with m > 0; empty means all that the model has.
        model: "calibrated" for data analysis; the other two are arXiv:2203.08998.
        kepler: None means the model's own solver.
        conditioning: None means "none" for time series and "early_start" for spectra.
        nyquist_l_max: The rate must resolve the ringdown of modes with l up to this; 0 checks none.
        max_output_bytes: A larger result is refused before it is allocated.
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


@dataclass(slots=True)
class FrequencyGrid:
    delta_f_hz: float | None
    f_max_hz: float | None
    time_origin: TimeOrigin
    long_signal: LongSignal


# Pickles name a class by its module, and must go on opening if this file moves.
Params.__module__ = "periastron"
