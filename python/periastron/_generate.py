"""The entry points. Each takes the fields of Params as keywords, or a Params and any changes to it."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, TypeVar

from periastron import _core
from periastron._errors import InvalidParameter, OutOfDomain
from periastron._params import Fields, FrequencyGrid, LongSignal, Params, TimeOrigin
from periastron._results import Info, ModeSet, Orbit, Spectrum, Waveform

if TYPE_CHECKING:
    from typing_extensions import Unpack

Result = TypeVar("Result", Waveform, ModeSet, Spectrum, Orbit)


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


def generate_orbit(params: Params | None = None, /, **fields: Unpack[Fields]) -> Orbit:
    """The orbit behind the waveform, up to the plunge."""
    return _result(Orbit, _core.generate_orbit(_merged(params, fields)))


def duration(params: Params | None = None, /, **fields: Unpack[Fields]) -> float:
    """The length in seconds of what `generate` would return, without generating it."""
    return _core.duration(_merged(params, fields))


def generate_batch(
    batch: Iterable[Params], threads: int = 0
) -> list[Waveform | InvalidParameter | OutOfDomain]:
    """`generate` for each entry, in order, on `threads` threads; 0 means one a core.

    An entry that fails gives its error in place of a waveform.
    """
    if isinstance(batch, Params):
        raise InvalidParameter(f"batch = {batch!r}: must be a list of periastron.Params")
    entries = list(batch)
    for index, params in enumerate(entries):
        if not isinstance(params, Params):
            raise InvalidParameter(f"batch[{index}] = {params!r}: must be a periastron.Params")
    results = _core.generate_batch(entries, threads)
    return [_result(Waveform, entry) if isinstance(entry, tuple) else entry for entry in results]
