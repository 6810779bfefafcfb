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
#: Those of a precessing binary that every peer has.
INERTIAL_MODES: list[Mode] = [(l, m) for l in range(2, 5) for m in range(-l, l + 1)]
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


class TiltedBinary(NamedTuple):
    """The spins hold at omega22, with z along the orbit's normal and x from body 2 to body 1."""

    q: float
    chi1: Reals
    chi2: Reals
    omega22: float

    def turned(self, angle: float) -> "TiltedBinary":
        """With both spins turned about z."""
        cos, sin = np.cos(angle), np.sin(angle)
        turn = np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])
        return self._replace(chi1=turn @ self.chi1, chi2=turn @ self.chi2)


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
