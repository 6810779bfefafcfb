"""The PyCBC approximant "Periastron", which PyCBC finds by entry point.

PyCBC imports this module while pycbc.waveform is itself loading, so it imports PyCBC only when called.
"""

import functools
import math
from typing import Any

import periastron
from periastron import _segments
from periastron._adapters import (
    IN_PLANE_SPINS,
    Reported,
    Vocabulary,
    concerns_one_binary,
    long_signal_in,
    sample_rate,
)
from periastron._errors import InvalidParameter, OutOfDomain
from periastron._unmodelled import (
    is_neutral,
    is_other_physics,
    orbit_parameter_like,
    refuse_misnamed,
    refuse_unmodelled,
)
from periastron._values import frequency_list, plain, real

_NAMES = {
    "mass1_msun": "mass1",
    "mass2_msun": "mass2",
    **{name: name for name in (*IN_PLANE_SPINS, "spin1z", "spin2z")},
    **{name: name for name in ("eccentricity", "inclination", "long_asc_nodes")},
    "mean_anomaly": "mean_per_ano",
    "f_lower_hz": "f_lower",
    "f_ref_hz": "f_ref",
    "distance_mpc": "distance",
    "phi_ref": "coa_phase",
    "modes": "mode_array",
    "sample_rate_hz": "1/delta_t",
    "delta_f_hz": "delta_f",
    "f_max_hz": "f_final",
}
_OPTIONS_GO = "beside the masses, as a keyword or under [static_params]"
_WORDS = Vocabulary(_NAMES, _OPTIONS_GO)
_SEQUENCE_WORDS = Vocabulary(
    _NAMES | {"f_lower_hz": "min(sample_points)", "frequencies_hz": "sample_points"}, _OPTIONS_GO
)

_NEUTRAL: dict[str, tuple[int, ...]] = {
    **{f"{name}_order": (-1,) for name in ("phase", "spin", "tidal", "amplitude", "eccentricity")},
    **dict.fromkeys(("frame_axis", "modes_choice", "side_bands"), (0,)),
    "numrel_data": (),
}
#: Names that are lost unless a transform has turned them into one of PyCBC's own.
_STANDS_FOR = {
    **{ours: (_NAMES[ours],) for ours in ("f_ref_hz", "distance_mpc", "phi_ref", "modes", "f_max_hz")},
    **{f"spin{body}_a": (f"spin{body}z", f"spin{body}x", f"spin{body}y") for body in "12"},
    **{f"chi_{body}": (f"spin{body}z",) for body in "12"},
    "chi_eff": ("spin1z", "spin2z"),
    "chi_p": IN_PLANE_SPINS,
    # bilby's and gwsignal's, which come along with a table of injections or of samples.
    **{f"a_{body}": (f"spin{body}z", f"spin{body}x", f"spin{body}y") for body in "12"},
    **{f"spin_{body}{axis}": (f"spin{body}{axis}",) for body in "12" for axis in "xyz"},
    **dict.fromkeys(("theta_jn", "iota"), ("inclination",)),
    **dict.fromkeys(("reference_frequency", "f22_ref"), ("f_ref",)),
    **dict.fromkeys(("ModeArray", "lmax"), ("mode_array",)),
    "luminosity_distance": ("distance",),
    "longAscNodes": ("long_asc_nodes",),
}
_TAPERS_START = ("start", "startend", "TAPER_START", "TAPER_STARTEND")
_reported = Reported()


@functools.lru_cache(maxsize=32)
def _suspects(names: tuple[str, ...]) -> tuple[dict[str, tuple[int, ...]], dict[str, tuple[str, ...]]]:
    """PyCBC passes every column of a table, so only a name that we recognise can be refused."""
    unmodelled = {
        name: _NEUTRAL.get(name, (0,)) for name in names if name in _NEUTRAL or is_other_physics(name)
    }
    misnamed = {name: _STANDS_FOR[name] for name in names if name in _STANDS_FOR}
    misnamed |= {name: (meant,) for name in names if (meant := orbit_parameter_like(name))}
    return unmodelled, misnamed


def _params(p: dict[str, Any], **fields: Any) -> periastron.Params:
    unmodelled, misnamed = _suspects(tuple(p))
    for name, neutral in unmodelled.items():
        value = p[name]
        if value is not None and not (isinstance(value, float | int) and value in neutral):
            refuse_unmodelled(name, value, *neutral)
    for name, meant in misnamed.items():
        if all(is_neutral(p.get(own), 1 if own == "distance" else 0) for own in meant):
            refuse_misnamed(name, p[name], ", ".join(meant))
    params = _WORDS.params(p, **fields)
    params.distance_mpc = real("distance", p.get("distance"), 1.0)
    return params


@functools.cache
def _skippable_error() -> type[Exception]:
    """With ignore-failed-waveforms, PyCBC's samplers step over a FailedWaveformError."""
    from pycbc.waveform import FailedWaveformError

    class OutOfDomain(periastron.OutOfDomain, FailedWaveformError):  # type: ignore[misc]
        def __reduce__(self) -> tuple[Any, ...]:
            return periastron.OutOfDomain, self.args

    return OutOfDomain


def _for_pycbc(error: InvalidParameter | OutOfDomain, words: Vocabulary = _WORDS) -> Exception:
    return (_skippable_error() if concerns_one_binary(error) else type(error))(words.reworded(error))


def _warn_if_reference_floats(params: periastron.Params, reason: str) -> None:
    if params.f_ref_hz is None and params.eccentricity > 0:
        _reported.warn_once(
            reason, f"f_ref = 0: the eccentricity is taken to hold at {params.f_lower_hz:g} Hz, {reason}"
        )


def _as_injection(params: periastron.Params, p: dict[str, Any]) -> periastron.Params:
    """Starts early, as the template does. PyCBC's own taper would eat into the band."""
    mass_s = (params.mass1_msun + params.mass2_msun) * periastron.solar_mass_s
    # Four times holds the (3,3) mode of a long signal, and 1e6 M the periastra of a short one.
    longest_s = 4 * _segments.band_duration(params) + 1e6 * mass_s
    if (delta_f := real("delta_f", p.get("delta_f"), 0.0)) > 0:
        # Inference is about to transform the series at this spacing.
        longest_s = min(longest_s, 1 / delta_f - 2 / params.sample_rate_hz)
    return _segments.started_early(params, longest_s)


def time_domain(**p: Any) -> tuple[Any, Any]:
    """h+ and hx as PyCBC TimeSeries, with the merger at t = 0. A `taper` makes it start early."""
    from pycbc.types import TimeSeries

    params = _params(p, sample_rate_hz=sample_rate("delta_t", p.get("delta_t")))
    try:
        if params.conditioning is None and plain(p.get("taper")) in _TAPERS_START:
            params = _as_injection(params, p)
        wave = periastron.generate(params)
    except (InvalidParameter, OutOfDomain) as error:
        raise _for_pycbc(error) from None
    delta_t = real("delta_t", p["delta_t"])
    plus, cross = (
        TimeSeries(h, delta_t=delta_t, epoch=wave.epoch_s, copy=False) for h in (wave.h_plus, wave.h_cross)
    )
    return plus, cross


def _final_frequency(p: dict[str, Any]) -> float:
    """0 if none is given."""
    # Only get_fd_waveform applies this itself.
    if name := plain(p.get("f_final_func")):
        from pycbc.pnutils import named_frequency_cutoffs

        if name not in named_frequency_cutoffs:
            raise InvalidParameter(
                f"f_final_func = {name!r}: must be one of {sorted(named_frequency_cutoffs)}"
            )
        return float(named_frequency_cutoffs[name](p))
    return real("f_final", p.get("f_final"), 0.0)


def _top_frequency(params: periastron.Params, p: dict[str, Any]) -> float:
    if final := _final_frequency(p):
        return final
    if not is_neutral(p.get("delta_t"), 0):
        return sample_rate("delta_t", p["delta_t"]) / 2
    # Like IMRPhenomXHM: the power of two above M f = 0.3. Bad values are reported by the library.
    mass_s = (params.mass1_msun + params.mass2_msun) * periastron.solar_mass_s
    if not (1e-100 < mass_s < 1e100 and params.f_lower_hz < 1e100):
        return 1.0
    return 2.0 ** math.ceil(math.log2(max(0.3 / mass_s, 1.5 * params.f_lower_hz)))


def frequency_domain(**p: Any) -> tuple[Any, Any]:
    """h+ and hx as PyCBC FrequencySeries: zero below f_lower, with the phase of a merger at t = 0.

    A signal that outlasts 1/delta_f has exact bins, as with LAL's frequency-domain models.
    """
    from pycbc.types import FrequencySeries

    params = _params(p)
    if "template_hash" in p:
        _warn_if_reference_floats(
            params,
            "a start that the search's cutoff and max_template_length move; give the bank a column f_ref",
        )
    grid: dict[str, Any] = {
        "delta_f_hz": real("delta_f", p.get("delta_f")),
        "f_max_hz": _top_frequency(params, p),
        "time_origin": "merger",
    }
    try:
        if long_signal := long_signal_in(p):
            spectrum = periastron.generate_fd(params, long_signal=long_signal, **grid)
        else:
            spectrum = _segments.fitted_or_folded(params, **grid)
    except (InvalidParameter, OutOfDomain) as error:
        raise _for_pycbc(error) from None
    delta_f = spectrum.delta_f_hz
    for h in (spectrum.h_plus, spectrum.h_cross):
        h[: int(params.f_lower_hz / delta_f)] = 0
    plus, cross = (
        FrequencySeries(h, delta_f=delta_f, epoch=-1 / delta_f, copy=False)
        for h in (spectrum.h_plus, spectrum.h_cross)
    )
    return plus, cross


def frequency_sequence(**p: Any) -> tuple[Any, Any]:
    """h+ and hx as PyCBC Arrays at `sample_points`: what `frequency_domain` gives on a grid that has them.

    PyCBC withholds f_lower and delta_f here. The band starts at the lowest point, and the segment is
    `max_duration_s`, or else the shortest that has every point among its bins.
    """
    from pycbc.types import Array

    points = p.get("sample_points")
    frequencies = frequency_list("sample_points", points.numpy() if isinstance(points, Array) else points)
    params = _params(p, f_lower_hz=float(frequencies.min() or frequencies[frequencies > 0].min()))
    _warn_if_reference_floats(params, "the lowest of sample_points, since PyCBC withholds f_lower; set f_ref")
    segment_s = real("max_duration_s", p.get("max_duration_s"), 0.0) or _segments.segment_of(frequencies)
    try:
        spectrum = _segments.spectrum_at(params, frequencies, segment_s, long_signal_in(p))
    except (InvalidParameter, OutOfDomain) as error:
        raise _for_pycbc(error, _SEQUENCE_WORDS) from None
    if final := _final_frequency(p):
        if not final > params.f_lower_hz:
            raise InvalidParameter(f"f_final = {final}: must be above min(sample_points), or 0 for no limit")
        above = frequencies > final
        spectrum.h_plus[above] = spectrum.h_cross[above] = 0
    return Array(spectrum.h_plus, copy=False), Array(spectrum.h_cross, copy=False)


def length_in_time(**p: Any) -> float:
    """A template's duration in seconds, from f_lower to the end of the ringdown."""
    # Not _params: PyCBC's bank tools ask for every model's duration with a phase_order of their own.
    params = _WORDS.params(p)
    try:
        return _segments.band_duration(params)
    except (InvalidParameter, OutOfDomain) as error:
        raise _for_pycbc(error) from None
