"""Gravitational waves of two black holes on an eccentric orbit, through inspiral, merger and ringdown.

>>> import periastron
>>> wave = periastron.generate(mass1_msun=36, mass2_msun=29, eccentricity=0.1)
>>> wave.times.shape == wave.h_plus.shape
True

The modules periastron.pycbc, periastron.bilby and periastron.gwsignal adapt it to those pipelines.
"""

from importlib.metadata import version as _version

from periastron._core import megaparsec_m, solar_mass_m, solar_mass_s
from periastron._errors import InvalidParameter, OutOfDomain
from periastron._generate import (
    at_reference,
    duration,
    final_state,
    generate,
    generate_batch,
    generate_fd,
    generate_fd_at,
    generate_fd_batch,
    generate_fd_into,
    generate_modes,
    generate_orbit,
    generate_spins,
    max_eccentricity,
)
from periastron._params import Params
from periastron._results import FinalState, Info, ModeSet, Orbit, Spectrum, SpectrumAt, SpinSeries, Waveform

__version__ = _version("periastron")
__all__ = [
    "FinalState",
    "Info",
    "InvalidParameter",
    "ModeSet",
    "Orbit",
    "OutOfDomain",
    "Params",
    "Spectrum",
    "SpectrumAt",
    "SpinSeries",
    "Waveform",
    "at_reference",
    "duration",
    "final_state",
    "generate",
    "generate_batch",
    "generate_fd",
    "generate_fd_at",
    "generate_fd_batch",
    "generate_fd_into",
    "generate_modes",
    "generate_orbit",
    "generate_spins",
    "max_eccentricity",
    "megaparsec_m",
    "solar_mass_m",
    "solar_mass_s",
]
