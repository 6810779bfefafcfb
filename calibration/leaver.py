"""The fundamental quasinormal modes of a Kerr black hole of unit mass, by Leaver's continued fraction.

Leaver, Proc. R. Soc. A 402, 285 (1985). A mode rings as exp(-i omega t).
"""

import math

import numpy as np
import scipy.optimize

from validation.geometric import Complexes, Reals

SPIN_WEIGHT = -2
HARMONICS = 20  # spherical harmonics in one spheroidal harmonic
DEPTH = 3000  # terms of the continued fraction, which converges slowest at a spin of -0.999
LONGEST_STEP = 0.02  # in (1 - spin)^(1/4), so that the root which is followed stays the same one


def _separation_constant(l: int, m: int, oblateness: complex) -> complex:
    """An eigenvalue of the angular equation, in the basis of spherical harmonics with this spin weight."""
    s = SPIN_WEIGHT
    lowest = max(abs(s), abs(m))
    j = np.arange(lowest, lowest + HARMONICS)
    upper = j[1:]
    coupling = np.sqrt((upper**2 - m**2) * (upper**2 - s**2) / (4 * upper**2 - 1)) / upper
    cosine = np.diag(-m * s / (j * (j + 1))) + np.diag(coupling, 1) + np.diag(coupling, -1)
    operator = np.diag(j * (j + 1) - s * (s + 1)) - oblateness**2 * cosine @ cosine
    eigenvalues = np.linalg.eigvals(operator + 2 * oblateness * s * cosine)
    return complex(np.sort_complex(eigenvalues)[l - lowest])


def _continued_fraction(frequency: complex, l: int, m: int, spin: float) -> complex:
    """Zero where the radial series converges. Inside, the units are Leaver's: 2M = 1."""
    s, a, omega, b = SPIN_WEIGHT, spin / 2, 2 * frequency, math.sqrt(1 - spin**2)
    horizon = (omega / 2 - a * m) / b
    c0 = 1 - s - 1j * omega - 2j * horizon
    c1 = -4 + 2j * omega * (2 + b) + 4j * horizon
    c2 = s + 3 - 3j * omega - 2j * horizon
    c3 = omega**2 * (4 + 2 * b - a**2) - 2 * a * m * omega - s - 1 + 1j * omega * (2 + b)
    c3 += (4 * omega + 2j) * horizon - _separation_constant(l, m, a * omega)
    c4 = s + 1 - 2 * omega**2 - 1j * omega * (2 * s + 3) - (4 * omega + 2j) * horizon
    n = np.arange(DEPTH, -1, -1)
    alpha = n**2 + (c0 + 1) * n + c0
    beta = -2 * n**2 + (c1 + 2) * n + c3
    gamma = n**2 + (c2 - 3) * n + c4 - c2 + 2
    fraction = complex(beta[0])
    for diagonal, product in zip(beta[1:].tolist(), (alpha[1:] * gamma[:-1]).tolist(), strict=True):
        fraction = diagonal - product / fraction
    return fraction


def _root(guess: complex, l: int, m: int, spin: float) -> complex:
    """SciPy's secant method raises an error if it reaches its cap."""
    return complex(scipy.optimize.newton(_continued_fraction, guess, args=(l, m, spin), tol=1e-12))


def quasinormal_frequencies(l: int, m: int, spins: Reals) -> Complexes:
    """Follows the mode from a hole without spin. A negative spin gives the counter-rotating branch."""
    at_light_ring = complex(math.sqrt(l * (l + 1) - 2), -0.5) / math.sqrt(27)
    wanted = (1 - spins) ** 0.25
    found = {1.0: _root(at_light_ring, l, m, 0)}
    for side in (np.sort(wanted[wanted > 1]), -np.sort(-wanted[wanted < 1])):
        y, omega, slope = 1.0, found[1.0], 0j
        for target in side:
            for step in np.linspace(y, target, math.ceil(abs(target - y) / LONGEST_STEP) + 1)[1:]:
                root = _root(omega + slope * (step - y), l, m, 1 - step**4)
                y, omega, slope = step, root, (root - omega) / (step - y)
            found[target] = omega
    return np.array([found[y] for y in wanted])
