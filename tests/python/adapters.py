"""What the tests of the pipeline adapters share. Importing it keeps astropy off the network."""

import numpy as np
from astropy.utils import iers

iers.conf.auto_download = False

#: Two spectra of one signal, each promised to 1e-4.
TWO_SPECTRA = 2e-4


def distance(found, expected):
    found, expected = np.asarray(found), np.asarray(expected)
    assert found.shape == expected.shape
    return np.linalg.norm(found - expected) / np.linalg.norm(expected)


def stationary_phase_amplitude(frequencies, mass1, mass2, distance_mpc):
    """|h+| face-on at leading order. Constants are LAL's."""
    chirp_s = (mass1 * mass2) ** 0.6 / (mass1 + mass2) ** 0.2 * 4.925490948e-6
    distance_s = distance_mpc * 3.085677581e22 / 299792458
    return (5 / 24) ** 0.5 * np.pi ** (-2 / 3) * chirp_s ** (5 / 6) * frequencies ** (-7 / 6) / distance_s
