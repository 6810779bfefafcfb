"""A generator for LALSuite's gwsignal interface. Pass an instance: gwsignal cannot find it by name."""

import contextlib
import dataclasses
import math
from collections.abc import Iterator
from typing import Any

import lal
import lalsimulation
from astropy import units
from gwpy.frequencyseries import FrequencySeries
from gwpy.timeseries import TimeSeries
from lalsimulation.gwsignal.core.parameter_conventions import Cosmo_units_dictionary
from lalsimulation.gwsignal.core.waveform import CompactBinaryCoalescenceGenerator

import periastron
from periastron import _segments
from periastron._adapters import (
    APPROXIMANT,
    IN_PLANE_SPINS,
    OPTIONS,
    Reported,
    Vocabulary,
    long_signal_in,
    options_in,
    sample_rate,
)
from periastron._core import known_modes
from periastron._errors import InvalidParameter, OutOfDomain
from periastron._unmodelled import refuse_unmodelled
from periastron._values import flag, integer, mode_list, plain, real

# gwsignal's name, then ours and its unit.
_FIELDS = {
    "mass1": ("mass1_msun", units.solMass),
    "mass2": ("mass2_msun", units.solMass),
    **{name: (name, units.one) for name in (*IN_PLANE_SPINS, "spin1z", "spin2z", "eccentricity")},
    "meanPerAno": ("mean_anomaly", units.rad),
    "f22_start": ("f_lower_hz", units.Hz),
    "f22_ref": ("f_ref_hz", units.Hz),
    "distance": ("distance_mpc", units.Mpc),
    "inclination": ("inclination", units.rad),
    "phi_ref": ("phi_ref", units.rad),
    "longAscNodes": ("long_asc_nodes", units.rad),
    "deltaF": ("delta_f_hz", units.Hz),
    "f_max": ("f_max_hz", units.Hz),
}
_WORDS = Vocabulary(
    {ours: theirs for theirs, (ours, _) in _FIELDS.items()}
    | {"modes": "ModeArray", "sample_rate_hz": "1/deltaT"},
    options_go="in the dictionary of parameters, or as a keyword of Periastron()",
)
#: Read here, since gwsignal's own check refuses some of their usual forms.
_SETTINGS = {"condition", "ModeArray", "lmax", "approximant", *OPTIONS}
#: How many times longer `condition = 1` may make a signal: what (5,5) needs in a long circular inspiral.
_LONGEST_EARLY_START = 16
_reported = Reported()


@contextlib.contextmanager
def _in_gwsignals_words() -> Iterator[None]:
    try:
        yield
    except (InvalidParameter, OutOfDomain) as error:
        raise type(error)(_WORDS.reworded(error)) from None


def _quantity(name: str, value: Any) -> Any:
    """In double precision, before any change of unit rounds it again. gwsignal reports a missing unit."""
    if isinstance(value, units.Quantity):
        return real(name, value.value) * value.unit
    if Cosmo_units_dictionary.get(name) == units.one:
        return real(name, value) * units.one
    if isinstance(text := plain(value), str):
        with contextlib.suppress(TypeError, ValueError):
            if (quantity := units.Quantity(text)).unit != units.one:
                return quantity
    return value


def _modes(settings: dict[str, Any]) -> list[tuple[int, int]]:
    listed = settings.get("ModeArray")
    if isinstance(listed, lal.Value):
        listed = lalsimulation.SimInspiralModeArrayToModeString(listed)
    modes = mode_list("ModeArray", listed)
    l_max = 0 if plain(settings.get("lmax")) is None else integer("lmax", settings["lmax"])
    if l_max == 0:
        return modes
    available = known_modes if settings.get("model", "calibrated") == "calibrated" else [(2, 2)]
    if not (modes := [(l, m) for l, m in modes or available if l <= l_max]):
        raise InvalidParameter(f"lmax = {l_max}: leaves no mode; raise it, or use 0 for no limit")
    return modes


def _spacing_for(seconds: float) -> float:
    return 2.0 ** -math.ceil(math.log2(seconds))


@dataclasses.dataclass
class _Request:
    params: periastron.Params
    #: Ours to choose: `condition = 1`, and no `conditioning`.
    starts_early: bool
    #: Everything else, as plain numbers.
    values: dict[str, Any]

    def time_series(self) -> periastron.Params:
        if not self.starts_early:
            return self.params
        return _segments.started_early(
            self.params, _LONGEST_EARLY_START * _segments.band_duration(self.params)
        )

    def spacing(self, was_given: bool) -> float | None:
        spacing: float = self.values["deltaF"]
        if not was_given:
            # The default is no segment of the user's, so it gives way, with room for an early start.
            seconds = _segments.band_duration(self.params)
            return spacing if seconds * spacing < 0.999 else _spacing_for(2 * seconds)
        if spacing == 0 and self.starts_early:  # gwsignal writes 0 for "choose one"
            longest_s = _LONGEST_EARLY_START * _segments.band_duration(self.params)
            if _segments.early_duration(self.params) > longest_s:
                return _spacing_for(longest_s)
        return spacing or None


class Periastron(CompactBinaryCoalescenceGenerator):  # type: ignore[misc]
    """For GenerateTDWaveform, GenerateTDModes and GenerateFDWaveform.

    `condition = 1` asks for our own early start and taper, which leave the reference point where it is. They
    make a time series at most 16 times as long.

    The constructor takes eccentricity_kind, model, kepler, conditioning, nyquist_l_max and max_output_bytes,
    as in Params, and long_signal, as in generate_fd but "cut" by default. A call's dictionary may override
    them.
    """

    def __init__(self, **options: Any) -> None:
        super().__init__()
        for name in options.keys() - set(OPTIONS):
            raise InvalidParameter(f"{name} = {options[name]!r}: unknown option; use {OPTIONS}")
        self._options = options_in(options)
        self._update_domains()

    @property
    def metadata(self) -> dict[str, Any]:
        return {
            "type": "eccentric",
            "f_ref_spin": True,
            "f_ref_ecc": True,
            "modes": True,
            "polarizations": True,
            "implemented_domain": "time",
            "approximant": APPROXIMANT,
            "implementation": "periastron",
            "conditioning_routines": "periastron",
        }

    def _request(self, given: dict[str, Any]) -> _Request:
        values = self._options | options_in(given)
        settings = {name: given[name] for name in given.keys() & _SETTINGS} | values
        if plain(approximant := settings.get("approximant")) not in (None, APPROXIMANT):
            raise InvalidParameter(f"approximant = {approximant!r}: leave it out, or use {APPROXIMANT!r}")
        physical = {k: _quantity(k, v) for k, v in given.items() if k not in _SETTINGS and v is not None}
        p = self.parameter_check(units_sys="Cosmo", **physical)
        for name in p.keys() - _FIELDS.keys() - {"deltaT"}:
            refuse_unmodelled(name, getattr(p[name], "value", p[name]), 0)
        values |= {name: p[name].to_value(unit) for name, (_, unit) in _FIELDS.items()}
        if "f_max" not in physical:
            values["f_max"] = 0  # gwsignal's default ignores the unit of deltaT
        rate = sample_rate("deltaT", p["deltaT"].to_value(units.s))
        params = _WORDS.params(values, sample_rate_hz=rate, modes=_modes(settings))
        starts_early = flag("condition", settings.get("condition")) and params.conditioning is None
        params.conditioning = params.conditioning or ("early_start" if starts_early else "none")
        return _Request(params, starts_early, values)

    def generate_td_waveform(self, **parameters: Any) -> tuple[TimeSeries, TimeSeries]:
        request = self._request(parameters)
        with _in_gwsignals_words():
            wave = periastron.generate(request.time_series())
        plus, cross = (
            TimeSeries(h, t0=wave.epoch_s, dt=wave.delta_t_s, name=name, copy=False)
            for name, h in (("hplus", wave.h_plus), ("hcross", wave.h_cross))
        )
        return plus, cross

    def generate_td_modes(self, **parameters: Any) -> dict[tuple[int, int], TimeSeries]:
        """With both signs of m. With in-plane spins, every m, in the frame of those spins."""
        request = self._request(parameters)
        with _in_gwsignals_words():
            modes = periastron.generate_modes(request.time_series())
        both_signs = dict.fromkeys((l, sign * m) for l, m in modes for sign in (1, -1))
        return {
            mode: TimeSeries(modes[mode], t0=modes.epoch_s, dt=modes.delta_t_s, copy=False)
            for mode in both_signs
        }

    def generate_fd_waveform(self, **parameters: Any) -> tuple[FrequencySeries, FrequencySeries]:
        """Phases refer to the epoch, and a long signal is cut, as for LAL's own time-domain models."""
        request = self._request(parameters)
        with _in_gwsignals_words():
            spectrum = periastron.generate_fd(
                request.params,
                delta_f_hz=request.spacing(was_given=parameters.get("deltaF") is not None),
                f_max_hz=request.values["f_max"] or None,
                long_signal=long_signal_in(request.values) or "cut",
            )
        if spectrum.info.f_start_hz > request.params.f_lower_hz:
            _reported.warn_once(
                "cut",
                f"the signal outlasts 1/deltaF = {1 / spectrum.delta_f_hz:g} s, so starts at "
                f"{spectrum.info.f_start_hz:.4g} Hz; lower deltaF, or set long_signal = 'fold'",
            )
        plus, cross = (
            FrequencySeries(
                h, unit=units.s, df=spectrum.delta_f_hz, f0=0, epoch=spectrum.epoch_s, name=name, copy=False
            )
            for name, h in (("hplus", spectrum.h_plus), ("hcross", spectrum.h_cross))
        )
        return plus, cross
