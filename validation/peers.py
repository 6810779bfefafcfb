"""Runs other people's waveform models. They are imported on first use, since that takes seconds."""

import functools
import logging
import warnings
from typing import Any

import numpy as np

from validation.geometric import MASS_MSUN, MASS_S, MEGAPARSEC, Binary, Mode, Modes, Start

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
