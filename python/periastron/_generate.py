"""The entry points. Each takes the fields of Params as keywords, or a Params and any changes to it."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from periastron import _core
from periastron._errors import InvalidParameter, OutOfDomain
from periastron._params import EccentricityKind, Fields, FrequencyGrid, LongSignal, Params, TimeOrigin
from periastron._results import FinalState, Info, ModeSet, Orbit, Spectrum, SpectrumAt, SpinSeries, Waveform

if TYPE_CHECKING:
    from numpy.typing import ArrayLike
    from typing_extensions import Unpack

Result = TypeVar("Result", Waveform, ModeSet, Spectrum, Orbit, SpinSeries)


def _merged(params: Params | None, fields: Fields) -> Params:
    if params is None:
        return Params(**fields)
    if not isinstance(params, Params):
        raise InvalidParameter(f"params = {params!r}: must be a periastron.Params; give fields as keywords")
    return dataclasses.replace(params, **fields) if fields else params


def _result(kind: type[Result], values: Any) -> Result:
    arguments: list[Any] = [*values[:-1], Info(*values[-1])]
    return kind(*arguments)


def generate(params: Params | None = None, /, **fields: Unpack[Fields]) -> Waveform:
    """h+ and hx from `f_lower_hz` to the end of the ringdown. See Params for the keywords.

    Like its siblings, it releases the GIL, and raises InvalidParameter or OutOfDomain.
    """
    return _result(Waveform, _core.generate(_merged(params, fields)))


def generate_modes(params: Params | None = None, /, **fields: Unpack[Fields]) -> ModeSet:
    """The modes h_lm. They belong to the source, so the observer's three angles do not enter."""
    return _result(ModeSet, _core.generate_modes(_merged(params, fields)))


def generate_fd(
    params: Params | None = None,
    /,
    *,
    delta_f_hz: float | None = None,
    f_max_hz: float | None = None,
    time_origin: TimeOrigin = "epoch",
    long_signal: LongSignal = "refuse",
    **fields: Unpack[Fields],
) -> Spectrum:
    """The one-sided spectra. By default the signal starts early, to complete the band above `f_lower_hz`.

    Args:
        delta_f_hz: None means the largest power of two that holds the whole signal.
        f_max_hz: None means half of `sample_rate_hz`.
        time_origin: The instant to which the phases refer: "epoch" as in LAL, or "merger".
        long_signal: If the signal from `f_lower_hz` on outlasts 1/delta_f_hz, "refuse" it, "cut" its
            start, or "fold" it so that the bins are exact.
    """
    grid = FrequencyGrid(delta_f_hz, f_max_hz, time_origin, long_signal)
    return _result(Spectrum, _core.generate_fd(_merged(params, fields), grid))


def _is_reusable(bins: object) -> bool:
    return (
        isinstance(bins, np.ndarray) and bins.dtype == np.complex128 and bins.ndim == 1 and bins.flags.carray
    )


def generate_fd_into(
    out: Spectrum,
    params: Params | None = None,
    /,
    *,
    delta_f_hz: float | None = None,
    f_max_hz: float | None = None,
    time_origin: TimeOrigin = "epoch",
    long_signal: LongSignal = "refuse",
    **fields: Unpack[Fields],
) -> None:
    """`generate_fd`, written over an earlier result. Its arrays are reused if they have the right length.

    After an error, `out` is unchanged or its arrays have no meaning.
    """
    if not isinstance(out, Spectrum):
        raise InvalidParameter(f"out = {out!r}: must be a periastron.Spectrum, from generate_fd")
    arrays = out.h_plus, out.h_cross
    if not all(map(_is_reusable, arrays)) or np.may_share_memory(*arrays):
        arrays = np.empty(0, complex), np.empty(0, complex)
    grid = FrequencyGrid(delta_f_hz, f_max_hz, time_origin, long_signal)
    new = _result(Spectrum, _core.generate_fd_into(_merged(params, fields), grid, *arrays))
    out.epoch_s, out.delta_f_hz, out.info = new.epoch_s, new.delta_f_hz, new.info
    if len(new.h_plus):
        out.h_plus, out.h_cross = new.h_plus, new.h_cross


def generate_fd_at(
    params: Params | None = None,
    /,
    frequencies_hz: ArrayLike | None = None,
    max_duration_s: float | None = None,
    **fields: Unpack[Fields],
) -> SpectrumAt:
    """The spectra at any frequencies, in any order. The phases refer to the merger.

    Args:
        frequencies_hz: Required. The results have its shape.
        max_duration_s: The signal is then what long_signal="cut" gives for data of this length.
    """
    try:
        given = np.asarray(frequencies_hz)
    except ValueError:  # ragged
        given = np.asarray(None)
    if given.dtype.kind not in "iuf":
        raise InvalidParameter(f"frequencies_hz = {frequencies_hz!r}: must be an array of real numbers")
    hertz = np.ascontiguousarray(given, np.float64).ravel()
    plus, cross, info = _core.generate_fd_at(_merged(params, fields), hertz, max_duration_s)
    return SpectrumAt(plus.reshape(given.shape), cross.reshape(given.shape), Info(*info))


def generate_orbit(params: Params | None = None, /, **fields: Unpack[Fields]) -> Orbit:
    """The orbit behind the waveform, up to the plunge."""
    return _result(Orbit, _core.generate_orbit(_merged(params, fields)))


def generate_spins(params: Params | None = None, /, **fields: Unpack[Fields]) -> SpinSeries:
    """Both spins and the orbit's normal, on the samples of `generate_orbit`."""
    return _result(SpinSeries, _core.generate_spins(_merged(params, fields)))


def final_state(params: Params | None = None, /, **fields: Unpack[Fields]) -> FinalState:
    """The remnant's mass, spin and recoil. The start, the sampling, the observer and `modes` do not enter."""
    mass, spin, recoil = _core.final_state(_merged(params, fields))
    return FinalState(mass, np.array(spin), np.array(recoil))


def duration(params: Params | None = None, /, **fields: Unpack[Fields]) -> float:
    """The length in seconds of what `generate` would return, without generating it."""
    return _core.duration(_merged(params, fields))


def at_reference(
    params: Params, f_ref_hz: float, eccentricity_kind: EccentricityKind | None = None
) -> Params:
    """The same binary and observer, described at another frequency, earlier or later.

    The eccentricity, the anomaly, the spins and the angles change. If the model's domain ends on the way,
    OutOfDomain says where.

    Args:
        eccentricity_kind: That of the result. None keeps the kind of `params`.
    """
    if not isinstance(params, Params):
        raise InvalidParameter(f"params = {params!r}: must be a periastron.Params")
    kind = params.eccentricity_kind if eccentricity_kind is None else eccentricity_kind
    target = dataclasses.replace(params, f_ref_hz=f_ref_hz, eccentricity_kind=kind)
    for name, value in _core.at_reference(params, target).items():
        setattr(target, name, value)
    return target


def max_eccentricity(params: Params | None = None, /, **fields: Unpack[Fields]) -> float:
    """The largest `eccentricity`, of `eccentricity_kind`, that no entry point refuses, whatever the anomaly.

    It is 0 if the reference lies in the plunge.
    """
    return _core.max_eccentricity(_merged(params, fields))


def _entries(batch: Iterable[Params]) -> list[Params]:
    if isinstance(batch, Params):
        raise InvalidParameter(f"batch = {batch!r}: must be a list of periastron.Params")
    entries = list(batch)
    for index, params in enumerate(entries):
        if not isinstance(params, Params):
            raise InvalidParameter(f"batch[{index}] = {params!r}: must be a periastron.Params")
    return entries


def generate_batch(
    batch: Iterable[Params], threads: int = 0
) -> list[Waveform | InvalidParameter | OutOfDomain]:
    """`generate` for each entry, in order, on `threads` threads; 0 means one a core.

    An entry that fails gives its error in place of a waveform.
    """
    results = _core.generate_batch(_entries(batch), threads)
    return [_result(Waveform, entry) if isinstance(entry, tuple) else entry for entry in results]


def generate_fd_batch(
    batch: Iterable[Params],
    threads: int = 0,
    *,
    delta_f_hz: float | None = None,
    f_max_hz: float | None = None,
    time_origin: TimeOrigin = "epoch",
    long_signal: LongSignal = "refuse",
) -> list[Spectrum | InvalidParameter | OutOfDomain]:
    """`generate_fd` for each entry, on one grid. Threads and failures are as in `generate_batch`."""
    grid = FrequencyGrid(delta_f_hz, f_max_hz, time_origin, long_signal)
    results = _core.generate_fd_batch(_entries(batch), grid, threads)
    return [_result(Spectrum, entry) if isinstance(entry, tuple) else entry for entry in results]
