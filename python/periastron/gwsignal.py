"""A generator for LALSuite's gwsignal interface. Pass an instance: gwsignal cannot find it by name."""

from typing import Any

from astropy import units
from gwpy.frequencyseries import FrequencySeries
from gwpy.timeseries import TimeSeries
from lalsimulation.gwsignal.core.waveform import CompactBinaryCoalescenceGenerator

import periastron
from periastron._adapters import APPROXIMANT, OPTIONS, mode_list, refuse_unmodelled

# gwsignal's name, then ours and its unit.
_FIELDS = {
    "mass1": ("mass1_msun", units.solMass),
    "mass2": ("mass2_msun", units.solMass),
    "spin1z": ("spin1z", units.one),
    "spin2z": ("spin2z", units.one),
    "eccentricity": ("eccentricity", units.one),
    "meanPerAno": ("mean_anomaly", units.rad),
    "f22_start": ("f_lower_hz", units.Hz),
    "f22_ref": ("f_ref_hz", units.Hz),
    "distance": ("distance_mpc", units.Mpc),
    "inclination": ("inclination", units.rad),
    "phi_ref": ("phi_ref", units.rad),
    "longAscNodes": ("long_asc_nodes", units.rad),
}
_SETTINGS = {"deltaT", "deltaF", "f_max", "condition", "ModeArray", "lmax", "approximant"}
_MODES = [(2, 2), (2, 1), (3, 3), (3, 2), (4, 4), (4, 3), (5, 5)]


class Periastron(CompactBinaryCoalescenceGenerator):  # type: ignore[misc]
    """For GenerateTDWaveform, GenerateTDModes and GenerateFDWaveform.

    `condition = 1` asks for our own early start and taper, which leave the reference point where it is.
    The constructor takes, as in Params: model, kepler, conditioning, nyquist_l_max, max_output_bytes.
    """

    def __init__(self, **options: Any) -> None:
        super().__init__()
        for name in options.keys() - set(OPTIONS):
            raise periastron.InvalidParameter(f"{name} = {options[name]!r}: unknown option; use {OPTIONS}")
        self._options = options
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

    def _params(self, given: dict[str, Any]) -> tuple[periastron.Params, dict[str, Any]]:
        # gwsignal cannot put a list of modes in its LAL dictionary.
        p = self.parameter_check(units_sys="Cosmo", **{k: v for k, v in given.items() if k != "ModeArray"})
        for name in p.keys() - _FIELDS.keys() - _SETTINGS:
            refuse_unmodelled(name, getattr(p[name], "value", p[name]), 0)
        fields = {ours: p[theirs].to_value(unit) for theirs, (ours, unit) in _FIELDS.items()}
        fields["f_ref_hz"] = fields["f_ref_hz"] or None
        modes = mode_list("ModeArray", given.get("ModeArray"))
        if p.get("lmax"):
            modes = mode_list(
                f"the modes up to lmax = {p['lmax']}", [(l, m) for l, m in modes or _MODES if l <= p["lmax"]]
            )
        options = {"conditioning": "early_start" if p.get("condition") else "none", **self._options}
        return periastron.Params(
            **fields, sample_rate_hz=(1 / p["deltaT"]).to_value(units.Hz), modes=modes, **options
        ), p

    def generate_td_waveform(self, **parameters: Any) -> tuple[TimeSeries, TimeSeries]:
        wave = periastron.generate(self._params(parameters)[0])
        plus, cross = (
            TimeSeries(h, t0=wave.epoch_s, dt=wave.delta_t_s, name=name, copy=False)
            for name, h in (("hplus", wave.h_plus), ("hcross", wave.h_cross))
        )
        return plus, cross

    def generate_td_modes(self, **parameters: Any) -> dict[tuple[int, int], TimeSeries]:
        """With both signs of m."""
        modes = periastron.generate_modes(self._params(parameters)[0])
        both_signs = [(l, sign * m) for l, m in modes for sign in (1, -1)]
        return {
            mode: TimeSeries(modes[mode], t0=modes.epoch_s, dt=modes.delta_t_s, copy=False)
            for mode in both_signs
        }

    def generate_fd_waveform(self, **parameters: Any) -> tuple[FrequencySeries, FrequencySeries]:
        """Phases refer to the epoch, as for LAL's own time-domain models."""
        params, p = self._params(parameters)
        # gwsignal writes 0 for "choose one".
        spectrum = periastron.generate_fd(
            params,
            delta_f_hz=p["deltaF"].to_value(units.Hz) or None,
            f_max_hz=p["f_max"].to_value(units.Hz) or None,
        )
        plus, cross = (
            FrequencySeries(
                h, unit=units.s, df=spectrum.delta_f_hz, f0=0, epoch=spectrum.epoch_s, name=name, copy=False
            )
            for name, h in (("hplus", spectrum.h_plus), ("hcross", spectrum.h_cross))
        )
        return plus, cross
