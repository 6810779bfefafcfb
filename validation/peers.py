"""Runs other people's waveform models. They are imported on first use, since that takes seconds."""

import functools
import logging
import warnings
from typing import Any

import numpy as np

from validation.geometric import (
    INERTIAL_MODES,
    MASS_MSUN,
    MASS_S,
    MEGAPARSEC,
    Binary,
    Mode,
    Modes,
    Reals,
    Start,
    TiltedBinary,
)

warnings.filterwarnings("ignore", module="lal|pyseobnr|NRSur7dq2")
logging.getLogger("pyseobnr").setLevel(logging.CRITICAL)


def seobnr(binary: Binary, start: Start, modes: list[Mode]) -> Modes:
    """SEOBNRv5EHM, or SEOBNRv5HM when circular. Its anomaly is the relativistic one."""
    from pyseobnr.generate_waveform import generate_modes_opt

    orbit: dict[str, Any] = {}
    if start.eccentricity:
        modes = [mode for mode in modes if mode != (5, 5)]
        anomaly = start.anomaly % (2 * np.pi)
        orbit = {"approximant": "SEOBNRv5EHM", "eccentricity": start.eccentricity, "rel_anomaly": anomaly}
    settings = {"M": MASS_MSUN, "dt": MASS_S, "lmax_nyquist": 1, "return_modes": modes}
    t, h, model = generate_modes_opt(*binary, start.omega22 / 2, settings=settings, debug=True, **orbit)
    if not start.eccentricity:
        # Its own origin depends on the modes asked for. It attaches its ringdown at the (2,2) peak.
        t = t - t[0] - model.t_attach
    return Modes(t, {(l, m): h[f"{l},{m}"] for l, m in modes})


def phenom_t(binary: Binary, start: Start, modes: list[Mode]) -> Modes:
    """IMRPhenomTHM, which has no eccentricity, no (3,2) and no (4,3)."""
    import lal
    import lalsimulation

    masses = [mass * lal.MSUN_SI for mass in binary.masses_msun]
    node = lalsimulation.SimIMRPhenomTHM_Modes(
        *masses, *binary[1:], 1e6 * lal.PC_SI, MASS_S, start.hertz, start.hertz, 0, lal.CreateDict()
    )
    return _from_lal(node, modes)


def phenom_tp(binary: TiltedBinary) -> Modes:
    """IMRPhenomTPHM."""
    import lal
    import lalsimulation

    masses = [mass * lal.MSUN_SI for mass in Binary(binary.q).masses_msun]
    hertz = Start(binary.omega22).hertz
    node = lalsimulation.SimIMRPhenomTPHM_ChooseTDModes(
        *masses, *binary.chi1, *binary.chi2, 1e6 * lal.PC_SI, MASS_S, hertz, hertz, lal.CreateDict()
    )
    return _from_lal(node, INERTIAL_MODES)


def _from_lal(node: Any, modes: list[Mode]) -> Modes:
    found = Modes(float(node.mode.epoch) / MASS_S + np.arange(node.mode.data.length), {})
    while node:
        if (node.l, node.m) in modes:
            found.h[node.l, node.m] = node.mode.data.data * MEGAPARSEC
        node = node.next
    return found


@functools.cache
def _surrogate() -> Any:
    import NRSur7dq2

    return NRSur7dq2.NRSurrogate7dq2()


def surrogate(binary: Binary) -> Modes:
    """NRSur7dq2, which interpolates SXS simulations with q <= 2 and spins within 0.8."""
    t = np.arange(-4300.0, 99)
    h = _surrogate()(binary.q, np.array([0, 0, binary.chi1]), np.array([0, 0, binary.chi2]), t=t)
    return Modes(t, {(l, m): series for (l, m), series in h.items() if m > 0})


def precessing_surrogate(q: float, chi1: Reals, chi2: Reals) -> tuple[TiltedBinary, Modes]:
    """NRSur7dq2 takes its spins at its own first instant, so the binary returned has the frequency there."""
    dynamics_times = _surrogate().tds
    phase = _surrogate().get_dynamics(q, chi1, chi2)[1]
    since = dynamics_times - dynamics_times[0]
    # A cubic through the first orbits averages over the spins' nutation.
    trend = np.polynomial.Polynomial.fit(since[since < 1000], phase[since < 1000], 3)
    t = np.arange(-4300.0, 99)
    return TiltedBinary(q, chi1, chi2, 2 * float(trend.deriv()(0))), Modes(
        t, _surrogate()(q, chi1, chi2, t=t)
    )


def precessing_seobnr(binary: TiltedBinary) -> Modes:
    """SEOBNRv5PHM, with its asymmetry between m and -m."""
    from pyseobnr.generate_waveform import generate_modes_opt

    settings: dict[str, Any] = {"M": MASS_MSUN, "dt": MASS_S, "lmax_nyquist": 1}
    settings |= {"enable_antisymmetric_modes": True, "antisymmetric_modes": [(2, 2), (3, 3), (4, 4)]}
    t, h = generate_modes_opt(*binary[:3], binary.omega22 / 2, approximant="SEOBNRv5PHM", settings=settings)
    return Modes(t, {(l, m): h[f"{l},{m}"] for l, m in INERTIAL_MODES})
