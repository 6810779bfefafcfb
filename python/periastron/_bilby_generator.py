"""periastron.bilby.WaveformGenerator. It is apart because it needs bilby, which the source model does not."""

import functools
import math
import re
from collections.abc import Callable
from typing import Any

import bilby.gw
import numpy as np
from bilby.core.utils import infft, solar_mass

from periastron._adapters import APPROXIMANT
from periastron._errors import InvalidParameter, OutOfDomain
from periastron._unmodelled import (
    NEGLIGIBLE_SPIN,
    is_neutral,
    is_other_physics,
    orbit_parameter_like,
    refuse_misnamed,
    refuse_unmodelled,
)
from periastron._values import plain, real
from periastron.bilby import (
    _DEFAULT_MINIMUM_HZ,
    _DEFAULT_REFERENCE_HZ,
    _KEYWORDS,
    _reported,
    eccentric_binary_black_hole,
)

#: bilby_pipe picks one of these unless told otherwise. They leave the model to `waveform_approximant`.
_LAL_MODELS = (
    bilby.gw.source.lal_binary_black_hole,
    bilby.gw.source.lal_binary_black_hole_relative_binning,
    bilby.gw.source.binary_black_hole_frequency_sequence,
)
#: What bilby's conversions read or write to describe the binary.
_OF_THE_BINARY = re.compile(
    r"(mass_[12]|chirp_mass|total_mass)(_source)?|(symmetric_)?mass_ratio|(luminosity|comoving)_distance"
    r"|redshift|(a|chi|(cos_)?tilt)_[12]|chi_[12]_in_plane|spin_[12][xyz]|chi_(eff|p)|phi_(1|2|12|jl)"
    r"|(cos_)?(theta_jn|iota)|(delta_)?phase|psi|eccentricity|mean_per_ano"
)
#: What belongs to the detectors and the likelihood, or is added to a sample afterwards.
_NOT_OURS = re.compile(
    r"ra|dec|azimuth|zenith|time_jitter|\w+_time|recalib_\w+|fiducial|waveform_approximant|pn_\w+_order"
    r"|(\w+_)?log_(likelihood|prior)\w*|\w+_snr\w*|frequency_bin_edges|weights?|index|iteration|simulation_id"
)
_DEFAULTS = {"reference_frequency": _DEFAULT_REFERENCE_HZ, "minimum_frequency": _DEFAULT_MINIMUM_HZ}
_IN_PLANE = re.compile(r"chi_[12]_in_plane|spin_[12][xy]|chi_p")


@functools.lru_cache(maxsize=32)
def _sorted_names(names: tuple[str, ...]) -> tuple[list[str], list[str], list[str]]:
    """Those that describe the binary, the in-plane spins among them, and those that belong nowhere."""
    binary = [name for name in names if _OF_THE_BINARY.fullmatch(name)]
    strangers = [name for name in names if not (name in binary or _NOT_OURS.fullmatch(name))]
    return binary, [name for name in binary if _IN_PLANE.fullmatch(name)], strangers


def _check_stranger(name: str, value: Any, converted: dict[str, Any], arguments: dict[str, Any]) -> None:
    if is_other_physics(name):
        refuse_unmodelled(name, value, 0)
    elif (meant := orbit_parameter_like(name)) and is_neutral(converted.get(meant), 0):
        refuse_misnamed(name, value, meant)
    elif name in _KEYWORDS:
        # Not refused: bilby's post-processing writes such columns, with its own defaults.
        used: Any = arguments.get(name, _DEFAULTS.get(name))
        if name not in _reported and not np.array_equal(value, used):
            _reported.warn_once(name, f"{name} = {value}: is read only from waveform_arguments, so is {used}")
    elif name not in _reported:
        # Not refused: it may be meant for the user's own conversion or likelihood.
        _reported.warn_once(name, f"{name} = {value}: periastron's waveform does not read this parameter")


def _needed(name: str, converted: dict[str, Any]) -> float:
    if name not in converted:
        raise InvalidParameter(f"{name} is missing: give it, or parameters that bilby converts to it")
    return real(name, converted[name])


def _size_and_tilt(body: int, converted: dict[str, Any]) -> tuple[float, float]:
    """A tilt within rounding of 0 or pi is made exact, since only then does bilby take it as aligned."""
    aligned = converted.get(f"chi_{body}", converted.get(f"spin_{body}z"))
    if f"a_{body}" in converted:
        size = real(f"a_{body}", converted[f"a_{body}"])
        if not 0 <= size <= 1:
            raise InvalidParameter(f"a_{body} = {size}: must lie in [0, 1], as must the size of chi_{body}")
        if size == 0 and not converted.get(f"chi_{body}"):
            return 0.0, 0.0
        tilt = _needed(f"tilt_{body}", converted)
        if math.isfinite(tilt) and size > 0:
            if size * abs(math.sin(tilt)) > NEGLIGIBLE_SPIN:
                return size, tilt
            aligned = size * math.cos(tilt)
        elif aligned is None or not abs(abs(aligned) - size) <= NEGLIGIBLE_SPIN:
            raise InvalidParameter(f"tilt_{body} = {tilt}: must be finite, and |chi_{body}| at most a_{body}")
    elif aligned is None:
        raise InvalidParameter(f"chi_{body} is missing: give it, or a_{body} and tilt_{body}; 0 is no spin")
    return abs(aligned), math.pi if aligned < 0 else 0.0


def _refuse_tilt(name: str, value: float) -> None:
    raise OutOfDomain(
        f"Input domain error: {name} = {value}: periastron models aligned spins; keep tilt_1 and tilt_2 at 0 "
        "or pi, or give only chi_1 and chi_2, as BBHPriorDict(aligned_spin=True) does"
    )


def _refuse_in_plane(given: dict[str, Any], converted: dict[str, Any], in_plane: list[str]) -> None:
    """Looks at what was given too, since the conversion overwrites a tilt that comes with chi_1."""
    for name in in_plane:
        if name in given and not abs(given[name]) <= NEGLIGIBLE_SPIN:
            _refuse_tilt(name, given[name])
    for body in (1, 2):
        size, tilt = _size_and_tilt(body, converted)
        cosine = given.get(f"cos_tilt_{body}", 1.0)
        if size * size * (1 - cosine * cosine) > NEGLIGIBLE_SPIN**2:
            _refuse_tilt(f"cos_tilt_{body}", cosine)
        for angle in (given.get(f"tilt_{body}", 0.0), tilt):
            if math.isfinite(angle) and size * abs(math.sin(angle)) > NEGLIGIBLE_SPIN:
                _refuse_tilt(f"tilt_{body}", angle)


def _source(converted: dict[str, Any], reference_hz: float) -> dict[str, float]:
    """The source model's parameters, in LAL's frame."""
    source = {name: _needed(name, converted) for name in ("mass_1", "mass_2", "luminosity_distance", "phase")}
    (a_1, tilt_1), (a_2, tilt_2) = _size_and_tilt(1, converted), _size_and_tilt(2, converted)
    inclination, _, _, spin_1z, _, _, spin_2z = bilby.gw.conversion.bilby_to_lalsimulation_spins(
        theta_jn=_needed("theta_jn", converted),
        phi_jl=converted.get("phi_jl", 0.0),
        tilt_1=tilt_1,
        tilt_2=tilt_2,
        phi_12=converted.get("phi_12", 0.0),
        a_1=a_1,
        a_2=a_2,
        mass_1=source["mass_1"] * solar_mass,
        mass_2=source["mass_2"] * solar_mass,
        reference_frequency=reference_hz,
        phase=source["phase"],
    )
    orbit = {name: converted.get(name, 0.0) for name in ("eccentricity", "mean_per_ano")}
    return source | orbit | {"theta_jn": inclination, "chi_1": spin_1z, "chi_2": spin_2z}


class WaveformGenerator(bilby.gw.WaveformGenerator):  # type: ignore[misc]
    """bilby's generator, with its arguments, for `eccentric_binary_black_hole`. It sees every parameter.

    It takes spins as chi_1, or as a_1 and tilt_1, and reads a missing eccentricity or mean_per_ano as 0.
    Tilted spins, tides and deviations from relativity raise OutOfDomain, whatever `catch_waveform_errors`.
    """

    __module__ = "periastron.bilby"  # results and pickles name a class by its module

    def __init__(
        self,
        duration: float | None = None,
        sampling_frequency: float | None = None,
        start_time: float = 0,
        frequency_domain_source_model: Callable[..., Any] | None = None,
        time_domain_source_model: None = None,
        parameters: dict[str, Any] | None = None,
        parameter_conversion: Callable[..., Any] | None = None,
        waveform_arguments: dict[str, Any] | None = None,
    ) -> None:
        for name, model, allowed in (
            ("frequency", frequency_domain_source_model, (None, eccentric_binary_black_hole, *_LAL_MODELS)),
            ("time", time_domain_source_model, (None,)),
        ):
            if model not in allowed:
                raise InvalidParameter(
                    f"{name}_domain_source_model = {getattr(model, '__name__', model)}: leave it out, or "
                    "give that model to bilby.gw.WaveformGenerator"
                )
        arguments = dict(waveform_arguments or {})
        # bilby's post-processing labels the samples with this, and its default is another model.
        arguments["waveform_approximant"] = plain(arguments.get("waveform_approximant")) or APPROXIMANT
        for name in arguments.keys() & {"reference_frequency", "minimum_frequency"}:
            if arguments[name] is not None:
                arguments[name] = real(name, arguments[name], 0.0)
        super().__init__(
            duration=None if duration is None else real("duration", duration),
            sampling_frequency=None
            if sampling_frequency is None
            else real("sampling_frequency", sampling_frequency),
            start_time=start_time,
            frequency_domain_source_model=eccentric_binary_black_hole,
            parameters=parameters,
            parameter_conversion=parameter_conversion,
            waveform_arguments=arguments,
        )

    def frequency_domain_strain(self, parameters: dict[str, Any] | None = None) -> Any:
        """The polarisations {"plus", "cross"}, or None for a binary outside the model's domain."""
        try:
            return super().frequency_domain_strain(parameters)
        except Exception:
            # bilby has already filed the previous waveform under these parameters.
            self._cache["parameters"] = None
            raise

    def time_domain_strain(self, parameters: dict[str, Any] | None = None) -> Any:
        """The inverse FFT of `frequency_domain_strain`, or None where that is."""
        if (spectra := self.frequency_domain_strain(parameters)) is None:
            return None
        return {name: infft(h, self.sampling_frequency) for name, h in spectra.items()}

    def _format_parameters(self, parameters: dict[str, Any]) -> dict[str, Any]:
        """Where bilby's generator drops whatever the source model does not name."""
        if not isinstance(parameters, dict):
            raise TypeError(f"parameters = {parameters!r}: must be a dictionary")
        given, arguments = dict(parameters), dict(self.waveform_arguments)
        # bilby lets a waveform argument fix a parameter.
        for name in _sorted_names(tuple(arguments))[0]:
            fixed = real(name, arguments.pop(name))
            if real(name, given.setdefault(name, fixed)) != fixed:
                raise InvalidParameter(
                    f"{name} = {given[name]}: waveform_arguments has {fixed}; give it once"
                )
        for name in _sorted_names(tuple(given))[0]:
            if not isinstance(value := given[name], float):
                del given[name]
                if plain(value) is not None:
                    given[name] = real(name, value)
        for body in (1, 2):
            if given.get(f"chi_{body}_in_plane") == 0 == given.get(f"chi_{body}"):
                del given[f"chi_{body}_in_plane"]  # the conversion would divide by their sum
        converted, _ = self.parameter_conversion(dict(given))
        everything = given | converted
        _, in_plane, strangers = _sorted_names(tuple(everything))
        for name in strangers:
            _check_stranger(name, everything[name], converted, arguments)
        _refuse_in_plane(converted | given, converted, in_plane)
        reference_hz = arguments.get("reference_frequency", _DEFAULT_REFERENCE_HZ)
        reference_hz = reference_hz or arguments.get("minimum_frequency", _DEFAULT_MINIMUM_HZ)
        return _source(converted, reference_hz) | arguments
