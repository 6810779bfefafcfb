"""The Advanced LIGO design noise curve (zero detuning, high power), as LALSuite ships it."""

import functools

import numpy as np

from validation.geometric import SOLAR_MASS_S, Reals

LOWEST_HZ = 10.0


@functools.cache
def _curve() -> tuple[Reals, Reals]:
    import lal
    import lalsimulation

    step = 0.125
    series = lal.CreateREAL8FrequencySeries("psd", 0, 0, step, lal.DimensionlessUnit, 65536)
    lalsimulation.SimNoisePSDaLIGOZeroDetHighPowerGWINC(series, 9.0)
    return step * np.arange(80, 65000), series.data.data[80:65000] * 1e46


def inverse_noise(omega: Reals, mass_msun: float) -> Reals:
    """One over the power spectral density, in arbitrary units, at angular frequencies in 1/M."""
    hertz = abs(omega) / (2 * np.pi * mass_msun * SOLAR_MASS_S)
    return np.asarray((hertz > LOWEST_HZ) / np.interp(hertz, *_curve()))
