"""The tails in dx/dt and de/dt, as sums over the harmonics of an eccentric orbit.

Scattering off the binary's own mass M multiplies the power of a harmonic of frequency omega by
1 + 2 pi M |omega| - (428/105) omega^2 ln|omega| + ... The power comes from the multipole moments through 1PN
and the leading spin-orbit order, and becomes rates by the balance of energy and angular momentum.
The method is that of Arun et al., arXiv:0711.0250 and 0908.3854.

Everything is divided by its power of x, and by eta. w = sqrt(1 - e^2), and spins are those of codegen/series.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import scipy.fft
from numpy.typing import NDArray

# Long doubles: the sums weigh rounding errors by the eighth power of the harmonic's number.
Array = NDArray[Any]
Laurent = dict[int, float]  # the coefficient of each power of w
PI = 4 * np.arctan(np.longdouble(1))

# The power of a harmonic is its multipole's factor times omega^(2 l + 2) times the moment's square.
MASS_QUADRUPOLE, MASS_OCTUPOLE, CURRENT_QUADRUPOLE = 1 / 5, 1 / 189, 16 / 45


class Orbit:
    """A Newtonian ellipse of unit semi-major axis at evenly spaced mean anomalies, in the complex plane."""

    def __init__(self, eccentricity: float) -> None:
        self.e = e = np.longdouble(eccentricity)
        self.w = w = np.sqrt(1 - e * e)
        # Harmonics fall off as exp(-n (artanh(w) - w)); more would add only their rounding errors.
        count = 2 * scipy.fft.next_fast_len(int(12 + 32 / (np.arctanh(w) - w)))
        self.harmonics = np.rint(scipy.fft.fftfreq(count) * count).astype(np.longdouble)
        l = 2 * PI * np.arange(count) / count
        u = np.full(count, PI)
        for _ in range(20):  # Newton's method converges from pi, and by now to rounding
            u -= (u - e * np.sin(u) - l) / (1 - e * np.cos(u))
        self.r, self.e_sin_u = 1 - e * np.cos(u), e * np.sin(u)
        self.true_minus_u = 2 * np.arctan(self.e_sin_u / (w + self.r))
        self.position = np.cos(u) - e + 1j * w * np.sin(u)
        self.velocity = (-np.sin(u) + 1j * w * np.cos(u)) / self.r

    def spectrum(self, values: Array) -> Array:
        return np.asarray(scipy.fft.fft(values, norm="forward"))


class Correction(NamedTuple):
    """What one post-Newtonian order adds to the orbit, and to the integrals of motion."""

    order: float  # the power of x
    radius: Array
    periodic_phase: Array
    mean_motion: Array
    quadrupole: list[tuple[Array, Array]]  # pairs of vectors, whose trace-free products are added
    energy: Laurent  # to -2 E
    angular_momentum: Laurent


def _first_order(orbit: Orbit, eta: float) -> Correction:
    r, w, x, v = orbit.r, orbit.w, orbit.position, orbit.velocity
    along_x = 29 / 42 * (1 - 3 * eta) * abs(v) ** 2 - (5 - 8 * eta) / (7 * r)
    return Correction(
        order=1,
        radius=-4 + 3 * eta / 2 + (1 - 7 * eta / 6 + 2 / w**2) * r,
        periodic_phase=3 * (orbit.true_minus_u + orbit.e_sin_u) / w**2 + (4 - eta) * orbit.e_sin_u / (w * r),
        mean_motion=-3 / w**2,
        quadrupole=[
            (along_x * x, x),
            (-4 / 7 * (1 - 3 * eta) * orbit.e_sin_u * x, v),
            (11 / 21 * (1 - 3 * eta) * r**2 * v, v),
        ],
        energy={-2: -2, 0: (15 - eta) / 12},
        angular_momentum={-1: eta, 1: 3 / 2 - 5 * eta / 6},
    )


def _spin_orbit(orbit: Orbit, sp: float, delta_sm: float) -> Correction:
    r, w, x, v = orbit.r, orbit.w, orbit.position, orbit.velocity
    advance, spin = (7 * sp + delta_sm) / 2, (sp - delta_sm) / 2
    return Correction(
        order=1.5,
        radius=(3 * sp + delta_sm) / (2 * w) - 2 * advance * r / (3 * w**3),
        periodic_phase=-advance * (orbit.true_minus_u + orbit.e_sin_u) / w**3
        - 2 * sp * orbit.e_sin_u / (w**2 * r),
        mean_motion=advance / w**3,
        quadrupole=[(8 / 3 * spin * x, -1j * v), (-4 / 3 * spin * v, -1j * x)],
        energy={-3: 2 * advance / 3},
        angular_momentum={-2: -(8 * sp + 2 * delta_sm) / 3, 0: -spin / 2},
    )


def _fluxes(orbit: Orbit, l: int, m: int, power: Array, weight: Array) -> Array:
    """The energy and angular momentum that harmonics carry off, each weighted."""
    n = orbit.harmonics
    return np.array(
        [np.sum(weight * n ** (2 * l + 2) * power), np.sum(weight * m * n ** (2 * l + 1) * power)]
    )


# The square of the trace-free product of two vectors in the plane is a sum over m of a share times |part|^2.
QUADRUPOLE_PARTS: list[tuple[int, float, Callable[[Array, Array], Array]]] = [
    (2, 1 / 2, lambda a, b: a * b),
    (0, 1 / 6, lambda a, b: (a * b.conj()).real),
]


def _leading_fluxes(orbit: Orbit, weight: Array) -> Array:
    x = orbit.position
    parts = [
        share * _fluxes(orbit, 2, m, abs(orbit.spectrum(part(x, x))) ** 2, weight)
        for m, share, part in QUADRUPOLE_PARTS
    ]
    return np.asarray(MASS_QUADRUPOLE * np.sum(parts, axis=0))


def _corrected_quadrupole(orbit: Orbit, correction: Correction) -> Array:
    """The change in the quadrupole's tail fluxes, over pi, as its harmonics and their frequencies move."""
    n, x = orbit.harmonics, orbit.position
    shift = x * (correction.radius / orbit.r + 1j * correction.periodic_phase)
    total = np.zeros(2, np.longdouble)
    for m, share, part in QUADRUPOLE_PARTS:
        leading = orbit.spectrum(part(x, x))
        change = orbit.spectrum(sum((part(a, b) for a, b in correction.quadrupole), 2 * part(x, shift)))
        total += share * _fluxes(orbit, 2, m, 2 * (leading * change.conj()).real, 2 * abs(n))
        # The two fluxes go as |omega|^7 and omega^5 |omega|, and omega = n + (n - m) mean_motion.
        drift = 2 * np.sign(n) * (n - m) * correction.mean_motion
        total += share * np.array([7, 6]) * _fluxes(orbit, 2, m, abs(leading) ** 2, drift)
    return MASS_QUADRUPOLE * total


def _odd_multipoles(orbit: Orbit) -> tuple[Array, Array]:
    """The tail fluxes, over pi, of the mass octupole and the current quadrupole, per delta^2."""

    def tail(l: int, m: int, moment: Array) -> Array:
        return _fluxes(orbit, l, m, abs(orbit.spectrum(moment)) ** 2, 2 * abs(orbit.harmonics))

    x = orbit.position
    octupole = tail(3, 3, x**3) / 4 + 3 * tail(3, 1, orbit.r**2 * x) / 20
    return MASS_OCTUPOLE * octupole, CURRENT_QUADRUPOLE * tail(2, 1, orbit.w * x) / 2


def _balance(orbit: Orbit, fluxes: Array) -> Array:
    """dx/dt and dw/dt, from the Newtonian E = -x/2 and L = w/sqrt(x)."""
    return np.array([2 * fluxes[0], orbit.w * fluxes[0] - fluxes[1]])


def _corrected_balance(orbit: Orbit, correction: Correction, fluxes: Array, leading_rates: Array) -> Array:
    """The same at the next order, where part of each flux goes into the correction to E or L."""

    def rate_of(term: Laurent, power_of_x: float) -> Any:
        x_rate, w_rate = leading_rates
        return sum(c * orbit.w**k * (power_of_x * x_rate + k * w_rate / orbit.w) for k, c in term.items())

    energy = -rate_of(correction.energy, 1 + correction.order) / 2
    angular_momentum = rate_of(correction.angular_momentum, correction.order - 1 / 2)
    return _balance(orbit, fluxes + np.array([energy, angular_momentum]))


def tail_sums(eccentricity: float) -> dict[str, float]:
    """The functions TX3 to TE6c of codegen/series/rate_terms.txt, for 0 < e < 1."""
    orbit = Orbit(eccentricity)
    n = abs(orbit.harmonics)
    leading = _leading_fluxes(orbit, 2 * n)
    leading_rates = _balance(orbit, leading)
    octupole, current = _odd_multipoles(orbit)

    def corrected(correction: Correction, other_fluxes: Array) -> Array:
        fluxes = _corrected_quadrupole(orbit, correction) + other_fluxes
        return _corrected_balance(orbit, correction, fluxes, leading_rates)

    def first_order(eta: float) -> Array:
        # delta^2 = 1 - 4 eta, and the mass that scatters is 1 - eta x/2.
        return corrected(_first_order(orbit, eta), (1 - 4 * eta) * (octupole + current) - eta / 2 * leading)

    # Frequencies are measured against 2/w^3, which follows periastron. The rest of the tail of the tail has a
    # closed form, and is in the sheet's dx_6 and de_6.
    logarithm = -428 / 105 * n**2 * np.log(np.maximum(n, 1) * orbit.w**3 / 2)
    rates = {
        "3": leading_rates,
        "5a": first_order(0),
        "5b": first_order(1) - first_order(0),
        "6a": corrected(_spin_orbit(orbit, 1, 0), np.zeros(2)),
        # Spin turns the current quadrupole's delta w into delta w - 3 sm/2.
        "6b": corrected(_spin_orbit(orbit, 0, 1), -3 / orbit.w * current),
        "6c": _balance(orbit, _leading_fluxes(orbit, logarithm)),
    }
    of_x = {f"TX{name}": float(rate[0]) for name, rate in rates.items()}
    return of_x | {f"TE{name}": float(-orbit.w * rate[1] / orbit.e**2) for name, rate in rates.items()}
