"""A frequency-domain source model for bilby. It does not import bilby."""

import warnings
from typing import Any

import numpy as np

import periastron
from periastron._adapters import APPROXIMANT, OPTIONS, mode_list, options_in
from periastron._results import Complexes, Reals

_KEYWORDS = {
    "reference_frequency",
    "minimum_frequency",
    "maximum_frequency",
    "mode_array",
    "catch_waveform_errors",
    "waveform_approximant",
    *OPTIONS,
}
# A sampler meets the same trouble thousands of times, each with other numbers in its message.
_reported: set[str] = set()


def _warn_once(kind: str, message: str) -> None:
    if kind not in _reported:
        _reported.add(kind)
        warnings.warn(f"{message} (further cases are not reported)", stacklevel=3)


def _check_arguments(frequency_array: Reals, kwargs: dict[str, Any]) -> None:
    for name in kwargs.keys() - _KEYWORDS:
        raise periastron.InvalidParameter(
            f"{name} = {kwargs[name]!r}: unknown waveform argument; use {sorted(_KEYWORDS)}"
        )
    if (approximant := kwargs.get("waveform_approximant", APPROXIMANT)) != APPROXIMANT:
        raise periastron.InvalidParameter(
            f"waveform_approximant = {approximant!r}: leave it out, or use {APPROXIMANT!r}"
        )
    size = len(frequency_array)
    if (
        size < 2
        or abs(frequency_array - frequency_array[1] * np.arange(size)).max() > 1e-9 * frequency_array[-1]
    ):
        raise periastron.InvalidParameter(
            f"frequency_array = {frequency_array}: must rise from 0 in even steps"
        )


def eccentric_binary_black_hole(
    frequency_array: Reals,
    mass_1: float,
    mass_2: float,
    chi_1: float,
    chi_2: float,
    luminosity_distance: float,
    theta_jn: float,
    phase: float,
    eccentricity: float,
    mean_per_ano: float,
    **kwargs: Any,
) -> dict[str, Complexes] | None:
    """The polarisations {"plus", "cross"} on `frequency_array`, with the merger at t = 0.

    Keyword arguments, from the generator's `waveform_arguments`:
        reference_frequency: Where `eccentricity`, `mean_per_ano` and `phase` hold. bilby's default of 50
            Hz lies in the plunge of heavy binaries, so set it. 0 means `minimum_frequency`.
        minimum_frequency, maximum_frequency: The band, 20 Hz and up by default. It is zero outside.
        mode_array: Pairs (l, m); every mode by default.
        catch_waveform_errors: By default a binary outside the model's domain gives None, which bilby's
            likelihoods read as impossible. False raises OutOfDomain instead.
        model, kepler, conditioning, nyquist_l_max, max_output_bytes: As in periastron.Params.

    A signal longer than the data segment loses its start, with a taper and a warning.
    """
    _check_arguments(frequency_array, kwargs)
    lowest = kwargs.get("minimum_frequency", 20.0)
    highest = kwargs.get("maximum_frequency", frequency_array[-1])
    delta_f = frequency_array[-1] / (len(frequency_array) - 1)
    try:
        spectrum = periastron.generate_fd(
            mass1_msun=mass_1,
            mass2_msun=mass_2,
            spin1z=chi_1,
            spin2z=chi_2,
            eccentricity=eccentricity,
            mean_anomaly=mean_per_ano,
            f_lower_hz=lowest,
            f_ref_hz=kwargs.get("reference_frequency", 50.0) or None,
            distance_mpc=luminosity_distance,
            inclination=theta_jn,
            phi_ref=phase,
            modes=mode_list("mode_array", kwargs.get("mode_array")),
            delta_f_hz=delta_f,
            f_max_hz=min(highest, frequency_array[-1]),
            time_origin="merger",
            long_signal="cut",
            **options_in(kwargs),
        )
    except periastron.OutOfDomain as error:
        if not kwargs.get("catch_waveform_errors", True):
            raise
        _warn_once("domain", f"periastron skipped a point: {error}")
        return None
    if (start := spectrum.info.f_start_hz) > lowest:
        _warn_once(
            "cut",
            f"the signal outlasts the {1 / delta_f:g} s segment, so starts at {start:.4g} Hz",
        )
    band = slice(np.searchsorted(frequency_array, lowest), len(spectrum.h_plus))
    polarisations = {}
    for name, h in (("plus", spectrum.h_plus), ("cross", spectrum.h_cross)):
        polarisations[name] = np.zeros(len(frequency_array), complex)
        polarisations[name][band] = h[band]
    return polarisations
