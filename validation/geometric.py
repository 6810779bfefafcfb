"""Binaries and waveforms in units of the total mass, G = c = M = 1."""

import re
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.floating[Any]]
Complexes = NDArray[np.complex128]
Mode = tuple[int, int]

_MODE_LIST = Path(__file__).resolve().parents[1] / "include/periastron/modes.hpp"
MODES: list[Mode] = [(int(l), int(m)) for l, m in re.findall(r"Mode\{(\d), (\d)\}", _MODE_LIST.read_text())]
SOLAR_MASS_S = 4.925490947641267e-6
# Generators that want physical units are given this mass, and their output is scaled back.
MASS_MSUN = 50.0
MASS_S = MASS_MSUN * SOLAR_MASS_S
MEGAPARSEC = 3.085677581491367e22 / (MASS_S * 299792458)


class Binary(NamedTuple):
    q: float
    chi1: float = 0.0
    chi2: float = 0.0

    @property
    def eta(self) -> float:
        return self.q / (1 + self.q) ** 2

    @property
    def chi_eff(self) -> float:
        return (self.q * self.chi1 + self.chi2) / (1 + self.q)

    @property
    def masses_msun(self) -> tuple[float, float]:
        return MASS_MSUN * self.q / (1 + self.q), MASS_MSUN / (1 + self.q)


class Start(NamedTuple):
    """The orbit where a waveform begins; omega22 is orbit-averaged."""

    omega22: float
    eccentricity: float = 0.0
    anomaly: float = 0.0

    @property
    def hertz(self) -> float:
        return self.omega22 / (2 * np.pi * MASS_S)


class Modes(NamedTuple):
    """r h_lm / M at times 1 M apart, with the peak near t = 0."""

    t: Reals
    h: dict[Mode, Complexes]

    @property
    def phase22(self) -> Reals:
        return -np.unwrap(np.angle(self.h[2, 2]))
