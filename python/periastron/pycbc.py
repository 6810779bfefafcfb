"""The PyCBC approximant "Periastron", which PyCBC finds by entry point.

PyCBC imports this module while pycbc.waveform is itself loading, so it imports PyCBC only when called.
No length estimator is registered: PyCBC would then replace the time-domain function by an inverse FFT.
"""

import contextlib
import functools
import math
from collections.abc import Iterator
from typing import Any

import periastron
from periastron._adapters import mode_list, options_in, refuse_unmodelled

_IN_PLANE = ["spin1x", "spin1y", "spin2x", "spin2y"]
_MATTER = [
    f"{name}{body}"
    for name in ("lambda", "dquad_mon", "lambda_octu", "quadfmode", "octufmode")
    for body in "12"
]
_BEYOND_RELATIVITY = [
    *(f"dchi{order}" for order in (*range(8), "5l", "6l")),
    *(f"dalpha{order}" for order in range(1, 6)),
    *(f"dbeta{order}" for order in range(1, 4)),
]
_ORDERS = [f"{name}_order" for name in ("phase", "spin", "tidal", "amplitude", "eccentricity")]
_UNMODELLED = {
    **dict.fromkeys(
        [*_IN_PLANE, *_MATTER, *_BEYOND_RELATIVITY, "frame_axis", "modes_choice", "side_bands"], 0
    ),
    **dict.fromkeys(_ORDERS, -1),
    "numrel_data": "",
}


def _params(p: dict[str, Any]) -> periastron.Params:
    for field, neutral in _UNMODELLED.items():
        refuse_unmodelled(field, p.get(field), neutral)
    return periastron.Params(
        mass1_msun=p["mass1"],
        mass2_msun=p["mass2"],
        spin1z=p.get("spin1z", 0.0),
        spin2z=p.get("spin2z", 0.0),
        eccentricity=p.get("eccentricity", 0.0),
        mean_anomaly=p.get("mean_per_ano", 0.0),
        f_lower_hz=p["f_lower"],
        f_ref_hz=p.get("f_ref") or None,
        distance_mpc=p.get("distance", 1.0),
        inclination=p.get("inclination", 0.0),
        phi_ref=p.get("coa_phase", 0.0),
        long_asc_nodes=p.get("long_asc_nodes", 0.0),
        modes=mode_list("mode_array", p.get("mode_array")),
        **options_in(p),
    )


@functools.cache
def _skippable_error() -> type[Exception]:
    """With ignore-failed-waveforms, PyCBC's samplers step over a FailedWaveformError."""
    from pycbc.waveform import FailedWaveformError

    class OutOfDomain(periastron.OutOfDomain, FailedWaveformError):  # type: ignore[misc]
        def __reduce__(self) -> tuple[Any, ...]:
            return periastron.OutOfDomain, self.args

    return OutOfDomain


@contextlib.contextmanager
def _skippable_by_inference() -> Iterator[None]:
    try:
        yield
    except periastron.OutOfDomain as error:
        raise _skippable_error()(*error.args) from None


def _sample_rate(delta_t: float) -> float:
    if not 0 < delta_t < math.inf:
        raise periastron.InvalidParameter(f"delta_t = {delta_t}: must be finite and greater than 0")
    return 1 / delta_t


def time_domain(**p: Any) -> tuple[Any, Any]:
    """h+ and hx as PyCBC TimeSeries, with the merger at t = 0."""
    from pycbc.types import TimeSeries

    params = _params(p)
    with _skippable_by_inference():
        wave = periastron.generate(params, sample_rate_hz=_sample_rate(p["delta_t"]))
    plus, cross = (
        TimeSeries(h, delta_t=p["delta_t"], epoch=wave.epoch_s, copy=False)
        for h in (wave.h_plus, wave.h_cross)
    )
    return plus, cross


def _top_frequency(p: dict[str, Any]) -> float:
    if p.get("f_final"):
        return float(p["f_final"])
    if p.get("delta_t"):
        return _sample_rate(p["delta_t"]) / 2
    # Like IMRPhenomXHM: the power of two above M f = 0.3. Bad masses are reported by the library.
    mass_s = (p["mass1"] + p["mass2"]) * periastron.solar_mass_s
    return 2.0 ** math.ceil(math.log2(0.3 / mass_s)) if 1e-100 < mass_s < 1e100 else 1.0


def frequency_domain(**p: Any) -> tuple[Any, Any]:
    """h+ and hx as PyCBC FrequencySeries: zero below f_lower, with the phase of a merger at t = 0."""
    from pycbc.types import FrequencySeries

    params = _params(p)
    with _skippable_by_inference():
        spectrum = periastron.generate_fd(
            params,
            delta_f_hz=p["delta_f"],
            f_max_hz=_top_frequency(p),
            time_origin="merger",
            long_signal=p.get("long_signal", "refuse"),
        )
    delta_f = spectrum.delta_f_hz
    for h in (spectrum.h_plus, spectrum.h_cross):
        h[: int(params.f_lower_hz / delta_f)] = 0
    plus, cross = (
        FrequencySeries(h, delta_f=delta_f, epoch=-1 / delta_f, copy=False)
        for h in (spectrum.h_plus, spectrum.h_cross)
    )
    return plus, cross
