"""The mismatch of precessing waveforms over the whole sky. docs/precession.md defines it."""

from collections.abc import Callable

import numpy as np
from scipy import fft
from scipy.optimize import minimize_scalar

from validation.geometric import INERTIAL_MODES, Complexes, Modes, Reals, TiltedBinary
from validation.mismatch import MASSES_MSUN, Comparison, descend

TiltedModel = Callable[[TiltedBinary], Modes]
ORDERS = np.arange(-4, 5)
_BY_ORDER = np.array([[m == order for _, m in INERTIAL_MODES] for order in ORDERS], float)


class SkyComparison(Comparison):
    def __init__(self, reference: Modes) -> None:
        super().__init__(reference)
        self._theirs = self._spectra(reference)

    def _spectra(self, waveform: Modes) -> Complexes:
        return np.array([self._spectrum(self._cut(waveform, mode)) for mode in INERTIAL_MODES])

    def _least(self, products: Complexes) -> float:
        """Over the delay, a turn about z and the polarisation. `products` has a spectrum for each m."""
        azimuths = np.linspace(0, 2 * np.pi, 32, endpoint=False)
        delays = np.arange(-80, 81)
        coarse = abs(np.exp(1j * np.outer(azimuths, ORDERS)) @ fft.ifft(products)[:, delays])
        azimuth, delay = np.unravel_index(coarse.argmax(), coarse.shape)

        def mismatch(at: Reals) -> float:
            return float(1 - abs(np.exp(1j * ORDERS * at[1]) @ products @ np.exp(1j * self.omega * at[0])))

        # Only the weak odd modes tell these two apart.
        starts = [(float(delays[delay]), float(azimuths[azimuth]) + turn) for turn in (0, np.pi)]
        return min(descend(mismatch, start, (0.5, 0.1))[0] for start in starts)

    def at_each_mass(self, model: Modes) -> Reals:
        ours = self._spectra(model)
        products = _BY_ORDER @ (self._theirs * ours.conj())
        their_power, our_power = ((abs(h) ** 2).sum(axis=0) for h in (self._theirs, ours))
        weights = (self.weights[mass] for mass in MASSES_MSUN)
        return np.array(
            [self._least(products * w / np.sqrt((their_power @ w) * (our_power @ w))) for w in weights]
        )


def sky_score(model: TiltedModel, binary: TiltedBinary, reference: Modes) -> float:
    """The largest mismatch over the masses, each at its best common turn of the spins about z."""
    comparison = SkyComparison(reference)
    found: dict[float, Reals] = {}

    def at_turn(turn: float) -> Reals:
        if turn not in found:
            found[turn] = comparison.at_each_mass(model(binary.turned(turn)))
        return found[turn]

    step = np.pi / 4
    for turn in step * np.arange(8):
        at_turn(turn)
    refined = set()
    # Only the mass that sets the score needs its best turn found closely.
    while (worst := int(np.min(list(found.values()), axis=0).argmax())) not in refined:
        refined.add(worst)
        best = min(found, key=lambda turn: found[turn][worst])
        minimize_scalar(
            lambda turn: at_turn(turn)[worst], bounds=(best - step, best + step), options={"xatol": 0.05}
        )
    return float(np.min(list(found.values()), axis=0).max())
