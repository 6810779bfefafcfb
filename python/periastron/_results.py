"""What the library returns. The arrays own the memory that the C++ code filled."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.float64]
Complexes = NDArray[np.complex128]


@dataclass
class Info:
    """Facts about a result.

    Attributes:
        t_ref_s: When the frequency is `f_ref_hz`.
        f_start_hz: The orbit-averaged (2,2) frequency where the signal really starts.
        taper_end_s: The signal has its full strength from here on.
        merger_eccentricity: What is left where the plunge begins.
        remnant_mass_msun, remnant_spin: The spin is a size, negative if against the last orbit.
        extrapolated: The binary lies outside the range where the model was validated.
        ringdown_aliased: A chosen mode above `nyquist_l_max` rings too fast for the sample rate.
        start_cut: The signal starts later than its conditioning needs.
    """

    t_ref_s: float
    f_start_hz: float
    taper_end_s: float
    merger_eccentricity: float
    remnant_mass_msun: float
    remnant_spin: float
    extrapolated: bool
    ringdown_aliased: bool
    start_cut: bool


@dataclass(eq=False)
class _Sampled:
    epoch_s: float
    delta_t_s: float

    def _times(self, size: int) -> Reals:
        # Counted from the merger, so that its sample is exactly 0.
        return (round(self.epoch_s / self.delta_t_s) + np.arange(size, dtype=np.float64)) * self.delta_t_s


@dataclass(eq=False)
class Waveform(_Sampled):
    """The two polarisations. The merger peaks at t = 0, which is a sample."""

    h_plus: Reals
    h_cross: Reals
    info: Info

    @property
    def times(self) -> Reals:
        """In seconds."""
        return self._times(len(self.h_plus))


@dataclass(eq=False)
class ModeSet(_Sampled, Mapping[tuple[int, int], Complexes]):
    """The strain's modes: `modes[2, 2]`.

    With in-plane spins it lists every m. Without, it lists m > 0, and also answers for the mirrors.
    """

    modes: dict[tuple[int, int], Complexes]
    info: Info

    @property
    def times(self) -> Reals:
        """In seconds."""
        return self._times(len(next(iter(self.modes.values()))))

    def __getitem__(self, mode: tuple[int, int]) -> Complexes:
        l, m = mode
        if (l, m) in self.modes:
            return self.modes[l, m]
        if (l, abs(m)) not in self.modes:
            raise KeyError(f"mode {mode} was not generated; these were: {list(self.modes)}")
        return np.asarray((-1) ** l * self.modes[l, -m].conj())

    def __iter__(self) -> Iterator[tuple[int, int]]:
        return iter(self.modes)

    def __len__(self) -> int:
        return len(self.modes)


@dataclass(eq=False)
class Spectrum:
    """One-sided spectra, in seconds, from zero frequency up."""

    epoch_s: float
    delta_f_hz: float
    h_plus: Complexes
    h_cross: Complexes
    info: Info

    @property
    def frequencies(self) -> Reals:
        """In hertz."""
        return np.arange(len(self.h_plus), dtype=np.float64) * self.delta_f_hz

    @property
    def times(self) -> Reals:
        """Those of `numpy.fft.irfft(h_plus)`, in seconds, when `time_origin` is "epoch"."""
        size = 2 * (len(self.h_plus) - 1)
        return self.epoch_s + np.arange(size, dtype=np.float64) / (size * self.delta_f_hz)


@dataclass(eq=False)
class SpectrumAt:
    """Spectra, in seconds, in the order and shape of the given frequencies. Phases refer to the merger."""

    h_plus: Complexes
    h_cross: Complexes
    info: Info


@dataclass(eq=False)
class Orbit(_Sampled):
    """The orbit on the waveform's samples, up to the plunge.

    Attributes:
        x: (M times the orbit-averaged angular velocity)^(2/3), with G = c = 1.
        mean_anomaly, orbital_phase: Unwrapped; the latter is `phi_ref` at `f_ref_hz`.
        separation: In harmonic coordinates, and units of G M/c^2.
    """

    x: Reals
    eccentricity: Reals
    mean_anomaly: Reals
    separation: Reals
    orbital_phase: Reals
    info: Info

    @property
    def times(self) -> Reals:
        """In seconds."""
        return self._times(len(self.x))


@dataclass(eq=False)
class SpinSeries(_Sampled):
    """The dimensionless spins and the orbit's unit normal, in the frame of the input spins.

    Each has a row (x, y, z) for each sample of an Orbit.
    """

    spin1: Reals
    spin2: Reals
    orbit_normal: Reals
    info: Info

    @property
    def times(self) -> Reals:
        """In seconds."""
        return self._times(len(self.spin1))


@dataclass(eq=False)
class FinalState:
    """The remnant's detector-frame mass, dimensionless spin and velocity, in the input spins' frame."""

    mass_msun: float
    spin: Reals
    recoil_km_s: Reals


# Pickles name a class by its module, and must go on opening if this file moves.
for _stored in (Info, Waveform, ModeSet, Spectrum, SpectrumAt, Orbit, SpinSeries, FinalState):
    _stored.__module__ = "periastron"
