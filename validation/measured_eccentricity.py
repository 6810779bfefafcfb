"""The eccentricity e_gw that gw_eccentricity measures from a waveform (arXiv:2302.11257)."""

import dataclasses

import numpy as np
from gw_eccentricity import measure_eccentricity

import periastron
from validation.geometric import MASS_S, Binary, Modes, Start
from validation.ours import params_of


def e_gw(waveform: Modes, circular: Modes, omega22: float) -> float:
    """At the orbit-averaged frequency `omega22`. `circular` is the same binary at e = 0, and no shorter."""
    data = {"t": waveform.t, "hlm": waveform.h, "t_zeroecc": circular.t, "hlm_zeroecc": circular.h}
    return float(
        measure_eccentricity(fref_in=omega22 / (2 * np.pi), method="ResidualAmplitude", dataDict=data)[
            "eccentricity"
        ]
    )


def drawn_binary(rng: np.random.Generator, omega22: float, tilted: bool) -> periastron.Params:
    """With e_gw to 0.45 at `omega22`, q to 8 and spins within 0.8. It starts some orbits earlier."""
    binary = Binary(8 ** rng.random(), *rng.uniform(-0.8, 0.8, 2))
    params = params_of(binary, Start(omega22, rng.uniform(0.01, 0.45), rng.uniform(0, 2 * np.pi)))
    if tilted:
        sizes = np.sqrt(0.8**2 - np.square(binary[1:])) * np.exp(2j * np.pi * rng.random(2))
        params.spin1x, params.spin1y, params.spin2x, params.spin2y = sizes.view(float)
    params.eccentricity_kind, params.modes = "gw", [(2, 2)]
    params.f_ref_hz, params.f_lower_hz = params.f_lower_hz, 0.6 * params.f_lower_hz
    return params


def _dominant_mode(params: periastron.Params) -> Modes:
    """With in-plane spins, in the frame that follows the orbit, and averaged with its mirror."""
    modes = periastron.generate_modes(params)
    if params.spin1x == params.spin1y == params.spin2x == params.spin2y == 0:
        return Modes(modes.times / MASS_S, {(2, 2): modes[2, 2]})
    x, y, z = periastron.generate_spins(params).orbit_normal.T
    # The orbit's normal, as a spinor. Its third angle keeps the frame from turning about that normal.
    tilt, azimuth = np.arccos(np.clip(z, -1, 1)), np.unwrap(np.arctan2(y, x))
    third = -np.cumsum(np.append(0, np.diff(azimuth) * (z[1:] + z[:-1]) / 2))
    cosine, sine = np.cos(tilt / 2), np.sin(tilt / 2)
    direct, mirror = (
        np.exp(2j * sign * third)
        * sum(
            weight
            * cosine ** (2 + m)
            * (sign * sine) ** (2 - m)
            * np.exp(1j * sign * m * azimuth)
            * modes[2, sign * m][: len(z)]
            for m, weight in zip(range(-2, 3), (1, 2, 6**0.5, 2, 1), strict=True)
        )
        for sign in (1, -1)
    )
    return Modes(modes.times[: len(z)] / MASS_S, {(2, 2): (direct + mirror.conj()) / 2})


def measured_at_reference(params: periastron.Params) -> float:
    """What gw_eccentricity finds in our modes at `f_ref_hz`. The total mass is that of params_of."""
    waveform = _dominant_mode(params)
    circular = dataclasses.replace(params, eccentricity=0, spin1x=0, spin1y=0, spin2x=0, spin2y=0)
    circular.f_lower_hz *= 0.9
    return e_gw(
        waveform, _dominant_mode(circular), 2 * np.pi * (params.f_ref_hz or params.f_lower_hz) * MASS_S
    )
