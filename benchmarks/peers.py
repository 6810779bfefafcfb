"""Calls of the other models, on the binaries of benchmarks.cpp."""

import logging
from typing import Any

import lal
import lalsimulation
import numpy as np
from pyseobnr.generate_waveform import GenerateWaveform

from benchmarks.timing import Call
from periastron import Params

logging.getLogger("pyseobnr").setLevel(logging.ERROR)


def _case(mass1: float, mass2: float, e: float, f_lower: float, rate: float) -> Params:
    return Params(mass1, mass2, 0.3, -0.2, e, 1.0, f_lower, sample_rate_hz=rate, inclination=np.pi / 3)


CASES = {
    "heavy": _case(60, 45, 0.2, 10, 2048),
    "typical": _case(30, 20, 0.1, 20, 4096),
    "light": _case(10, 8, 0.3, 20, 8192),
    "long": _case(10, 8, 0.4, 10, 8192),
}
TILTS: dict[str, Any] = {"spin1x": 0.5, "spin1y": 0.2, "spin2x": -0.3, "spin2y": 0.4}
DELTA_F_HZ = {"heavy": 1 / 2, "typical": 1 / 2, "light": 1 / 8, "long": 1 / 32}


def seobnr(p: Params) -> Call:
    arguments = {
        "approximant": "SEOBNRv5EHM",
        "mass1": p.mass1_msun,
        "mass2": p.mass2_msun,
        "spin1z": p.spin1z,
        "spin2z": p.spin2z,
        "eccentricity": p.eccentricity,
        "rel_anomaly": p.mean_anomaly,
        "inclination": p.inclination,
        "f22_start": p.f_lower_hz,
        "deltaT": 1 / p.sample_rate_hz,
        "lmax_nyquist": 1,
        **({"mode_array": list(p.modes)} if p.modes else {}),
    }
    return lambda: GenerateWaveform(arguments).generate_td_polarizations()


def _circular_source(p: Params) -> list[float]:
    masses = [p.mass1_msun * lal.MSUN_SI, p.mass2_msun * lal.MSUN_SI]
    return [
        *masses,
        p.spin1x,
        p.spin1y,
        p.spin1z,
        p.spin2x,
        p.spin2y,
        p.spin2z,
        1e8 * lal.PC_SI,
        p.inclination,
        0,
        0,
        0,
        0,
    ]


def phenom_t(p: Params) -> Call:
    arguments = [*_circular_source(p), 1 / p.sample_rate_hz, p.f_lower_hz, p.f_lower_hz]
    return lambda: lalsimulation.SimInspiralChooseTDWaveform(
        *arguments, lal.CreateDict(), lalsimulation.IMRPhenomTHM
    )


def phenom_x(p: Params, delta_f: float) -> Call:
    arguments = [*_circular_source(p), delta_f, p.f_lower_hz, p.sample_rate_hz / 2, p.f_lower_hz]
    model = lalsimulation.IMRPhenomXPHM if p.spin1x else lalsimulation.IMRPhenomXHM
    return lambda: lalsimulation.SimInspiralChooseFDWaveform(*arguments, lal.CreateDict(), model)
