"""Noise-weighted mismatches against one reference waveform. docs/accuracy.md defines them."""

import math
from collections.abc import Callable, Sequence

import numpy as np
from scipy import fft
from scipy.optimize import minimize

from validation.geometric import Complexes, Mode, Modes, Reals
from validation.noise import inverse_noise

MASSES_MSUN = (20, 40, 100, 200)
INCLINATION = np.pi / 3
RAMP = 250  # of the window's opening, in M
END = 80  # after the peak


def harmonic(l: int, m: int) -> float:
    """Of spin weight -2, at INCLINATION and zero azimuth, by Wigner's sum."""
    c, s, f = math.cos(INCLINATION / 2), math.sin(INCLINATION / 2), math.factorial
    terms = [
        (-1) ** k
        * c ** (2 * l + m - 2 - 2 * k)
        * s ** (2 * k + 2 - m)
        / (f(l + m - k) * f(l - 2 - k) * f(k) * f(k + 2 - m))
        for k in range(max(0, m - 2), min(l + m, l - 2) + 1)
    ]
    return float(
        sum(terms) * math.sqrt((2 * l + 1) / (4 * math.pi) * f(l + m) * f(l - m) * f(l + 2) * f(l - 2))
    )


def descend(
    cost: Callable[[Reals], float], start: Sequence[float], steps: Sequence[float]
) -> tuple[float, Reals]:
    """The least cost near `start`, and where it lies."""
    simplex = np.array(start) + np.vstack([np.zeros(len(steps)), np.diag(steps)])
    found = minimize(
        cost, start, method="Nelder-Mead", options={"initial_simplex": simplex, "maxfev": 120, "fatol": 1e-7}
    )
    return float(found.fun), found.x


class Comparison:
    def __init__(self, reference: Modes) -> None:
        self.reference = reference
        self.t = reference.t[reference.t <= END]
        self.window = np.sin(np.pi / 2 * np.minimum((self.t - self.t[0]) / RAMP, 1)) ** 2
        self.omega = 2 * np.pi * fft.fftfreq(fft.next_fast_len(len(self.t) * 5 // 4))
        self.weights = {mass: inverse_noise(self.omega, mass) for mass in MASSES_MSUN}
        self.reference22 = self._spectrum(self._cut(reference, (2, 2)))

    def _cut(self, waveform: Modes, mode: Mode) -> Complexes:
        """The samples nearest to the reference's; the time shift takes up the rest."""
        first = round(self.t[0] - waveform.t[0])
        padded = np.pad(waveform.h[mode], (max(0, -first), len(self.t)))
        return padded[max(0, first) :][: len(self.t)]

    def _spectrum(self, h: Complexes) -> Complexes:
        return np.asarray(fft.fft(h * self.window, len(self.omega)))

    def align(self, model: Modes, mass: int) -> tuple[float, complex]:
        """The delay of the model's (2,2) mode that matches best, and the complex overlap there."""
        a, b, weight = self.reference22, self._spectrum(self._cut(model, (2, 2))), self.weights[mass]
        product = a * b.conj() * weight / np.sqrt((abs(a) ** 2 @ weight) * (abs(b) ** 2 @ weight))
        delay = float((np.argmax(abs(fft.ifft(product))) + len(a) // 2) % len(a) - len(a) // 2)
        for _ in range(3):  # Newton's method on the squared overlap
            turned = product * np.exp(1j * self.omega * delay)
            value, slope, curvature = turned.sum(), 1j * (turned @ self.omega), -(turned @ self.omega**2)
            delay -= np.clip(
                (slope * value.conj()).real / ((curvature * value.conj()).real + abs(slope) ** 2), -1, 1
            )
        return delay, complex(product @ np.exp(1j * self.omega * delay))

    def dominant(self, model: Modes, mass: int) -> float:
        """Of the (2,2) mode, minimised over time and phase."""
        return 1 - abs(self.align(model, mass)[1])

    def _spectra_by_m(self, waveform: Modes) -> tuple[Reals, Complexes]:
        parts: dict[int, Complexes] = {}
        for l, m in waveform.h.keys() & self.reference.h.keys():
            h = self._cut(waveform, (l, m))
            parts[m] = parts.get(m, 0) + harmonic(l, m) * h
            parts[-m] = parts.get(-m, 0) + (-1) ** l * harmonic(l, -m) * h.conj()
        return np.array(list(parts), float), np.array([self._spectrum(h) for h in parts.values()])

    def strain(self, model: Modes, mass: int) -> float:
        """Of h+ - i hx, minimised over time, azimuth and polarisation; the mean over four azimuths."""
        (their_m, theirs), (our_m, ours), weight = (
            self._spectra_by_m(self.reference),
            self._spectra_by_m(model),
            self.weights[mass],
        )
        gram, (delay, _) = (ours * weight) @ ours.conj().T, self.align(model, mass)
        azimuths = np.linspace(0, 2 * np.pi, 360, endpoint=False)
        turns = np.exp(-1j * np.outer(azimuths, our_m))

        def best_for(azimuth: float) -> float:
            signal = np.exp(1j * their_m * azimuth) @ theirs
            products = signal * ours.conj() * weight / np.sqrt(abs(signal) ** 2 @ weight)

            def mismatches(shift: float, turn: Complexes) -> Reals:
                norms = np.einsum("...i,ij,...j", turn.conj(), gram, turn).real
                return np.asarray(
                    1 - abs(turn @ (products @ np.exp(1j * self.omega * shift))) / np.sqrt(norms)
                )

            start = azimuths[np.argmin(mismatches(delay, turns))]
            return descend(
                lambda p: float(mismatches(p[0], np.exp(-1j * our_m * p[1]))), (delay, start), (0.5, 0.05)
            )[0]

        return float(np.mean([best_for(0.3 + quarter * np.pi / 2) for quarter in range(4)]))
