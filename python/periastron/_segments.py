"""Fits a signal and its early start to a pipeline's segment of data.

A template that holds what the data lack is wrong, so the early start is shortened to fit. The signal is cut
or folded only if it does not fit from f_lower_hz on.
"""

import contextlib
import dataclasses
import functools
import math
from fractions import Fraction
from typing import Any

import numpy as np

import periastron
from periastron._adapters import field_of
from periastron._errors import OutOfDomain
from periastron._params import LongSignal, Params
from periastron._results import Reals


def fitted_or_folded(params: Params, **grid: Any) -> periastron.Spectrum:
    with contextlib.suppress(OutOfDomain):  # any other trouble comes up again below
        return periastron.generate_fd(params, long_signal="refuse", **grid)
    return periastron.generate_fd(params, long_signal="fold", **grid)


def spectrum_at(
    params: Params, frequencies: Reals, segment_s: float | None, long_signal: LongSignal | None
) -> periastron.SpectrumAt:
    """What `generate_fd` gives for that segment; with `long_signal` None, what `fitted_or_folded` does."""
    if segment_s is not None and long_signal != "fold":
        try:
            spectrum = periastron.generate_fd_at(params, frequencies_hz=frequencies, max_duration_s=segment_s)
        except OutOfDomain:
            if long_signal is not None:
                raise
        else:
            if long_signal == "cut" or spectrum.info.f_start_hz <= params.f_lower_hz:
                return spectrum
            if long_signal == "refuse":
                raise OutOfDomain(
                    f"Input domain error: max_duration_s = {segment_s:g}: the signal needs "
                    f"{band_duration(params):.4g} s; raise it or f_lower_hz, or change long_signal"
                )
    return periastron.generate_fd_at(params, frequencies_hz=frequencies)


def segment_of(frequencies: Reals) -> float | None:
    """The seconds of the shortest segment that has all these among its bins, if they lie on such a grid."""
    return _segment_of(frequencies.tobytes())


@functools.lru_cache(maxsize=8)  # a likelihood asks for the same frequencies in every call
def _segment_of(frequencies: bytes) -> float | None:
    most_bins_in_gap = 4096
    points = np.unique(np.append(np.frombuffer(frequencies), 0.0))
    gap = float(np.diff(points).min())
    in_gaps = points / gap
    # The gap carries the rounding of the highest point, and the ratio multiplies it.
    rounding = 4 * np.finfo(float).eps * in_gaps[-1] ** 2
    bins = 1
    while rounding * bins < 0.01:
        misses = abs(in_gaps * bins - np.rint(in_gaps * bins)) > rounding * bins
        if not misses.any():
            return float(np.rint(in_gaps[-1] * bins) / points[-1])
        finer = Fraction(in_gaps[misses.argmax()] * bins).limit_denominator(most_bins_in_gap // bins)
        if finer.denominator == 1:
            break
        bins *= finer.denominator
    return None


def _is_past_merger(field: str, error: OutOfDomain) -> bool:
    return field_of(error) == field and "past the merger" in str(error)


def band_duration(params: Params) -> float:
    """The seconds from f_lower_hz to the end of the ringdown, also if the merger lies below f_lower_hz."""
    # A circular orbit lasts as long whatever its reference, which an early start allows past the merger.
    reference = params.f_ref_hz if params.eccentricity else None
    try:
        return periastron.duration(params, conditioning="none", f_ref_hz=reference)
    except OutOfDomain as error:
        if not _is_past_merger("f_lower_hz", error):
            raise
    ringing_cycles = 10
    return ringing_cycles / params.f_lower_hz


def early_duration(params: Params) -> float:
    """The seconds with the whole early start; infinite if the model cannot go back so far."""
    try:
        return periastron.duration(params, conditioning="early_start")
    except OutOfDomain:
        return math.inf


def started_early(params: Params, longest_s: float) -> Params:
    """For a time series: the early start if that lasts at most `longest_s`, or else as much of it as does."""
    whole = dataclasses.replace(params, conditioning="early_start")
    if early_duration(params) <= longest_s:
        return whole
    best = dataclasses.replace(params, conditioning="taper")
    if band_duration(params) >= longest_s:
        return best
    # Bisection, since eccentricity bends the power law, and a start that is too early may be refused.
    reference = params.f_ref_hz or params.f_lower_hz
    fits, too_early = params.f_lower_hz, params.f_lower_hz / 1000
    for _ in range(12):  # to 0.2% in frequency
        start = math.sqrt(fits * too_early)
        trial = dataclasses.replace(best, f_lower_hz=start, f_ref_hz=reference)
        try:
            seconds = periastron.duration(trial)
        except OutOfDomain as error:
            if _is_past_merger("f_ref_hz", error):
                return whole  # only it takes such a reference, and it is then short
            seconds = 0 if _is_past_merger("f_lower_hz", error) else math.inf
        if seconds <= longest_s:
            best, fits = trial, start
        else:
            too_early = start
    return best
