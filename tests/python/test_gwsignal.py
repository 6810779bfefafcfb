import numpy as np
import pytest
from astropy import units
from lalsimulation.gwsignal import GenerateFDWaveform, GenerateTDModes, GenerateTDWaveform

import periastron
from periastron.gwsignal import Periastron

PARAMETERS = {
    "mass1": (30 * units.solMass).to(units.kg),
    "mass2": 20 * units.solMass,
    "spin1z": 0.3 * units.one,
    "spin2z": -0.2 * units.one,
    "eccentricity": 0.1 * units.one,
    "meanPerAno": 1 * units.rad,
    "f22_start": 20 * units.Hz,
    "f22_ref": 25 * units.Hz,
    "distance": 0.4 * units.Gpc,
    "inclination": 60 * units.deg,
    "phi_ref": 0.4 * units.rad,
    "deltaT": 1 / 4096 * units.s,
    "deltaF": 1 / 8 * units.Hz,
    "condition": 0,
}
SAME = periastron.Params(30, 20, 0.3, -0.2, 0.1, 1.0, 20, 25, 4096, 400, np.pi / 3, 0.4)


def assert_same(series, expected):
    assert abs(np.asarray(series) - expected).max() < 2e-6 * abs(expected).max()  # twice the sampler's error


@pytest.mark.parametrize(("condition", "conditioning"), [(0, "none"), (1, "early_start")])
def test_polarisations_are_ours_in_any_units(condition, conditioning):
    # On its own, condition = 1 bounds the early start; test_gwsignal_workflows.py tests that.
    generator = Periastron(conditioning=conditioning) if condition else Periastron()
    plus, cross = GenerateTDWaveform({**PARAMETERS, "condition": condition}, generator)
    wave = periastron.generate(SAME, conditioning=conditioning)
    assert_same(plus, wave.h_plus)
    assert_same(cross, wave.h_cross)
    assert plus.t0.value == pytest.approx(wave.epoch_s)


def test_gwsignals_own_mode_sum_gives_our_polarisations():
    plus, cross = GenerateTDModes(PARAMETERS, Periastron())(
        np.pi / 3 * units.rad, (np.pi / 2 - 0.4) * units.rad
    )
    assert_same(plus, periastron.generate(SAME).h_plus)
    assert_same(cross, periastron.generate(SAME).h_cross)


def test_the_spectrum_keeps_its_epoch():
    plus, _ = GenerateFDWaveform({**PARAMETERS, "condition": 1}, Periastron())
    to_merger = np.exp(-2j * np.pi * plus.frequencies.value * plus.epoch.gps)
    expected = periastron.generate_fd(SAME, delta_f_hz=1 / 8, time_origin="merger").h_plus
    assert (
        abs(plus.value * to_merger - expected).max() < 1e-4 * abs(expected).max()
    )  # the epoch is kept to a nanosecond


def test_modes_can_be_chosen():
    assert set(GenerateTDModes({**PARAMETERS, "ModeArray": [(3, 3)]}, Periastron())) == {(3, 3), (3, -3)}
    assert {l for l, _ in GenerateTDModes({**PARAMETERS, "lmax": 3}, Periastron())} == {2, 3}


@pytest.mark.parametrize("field", ["dchi2", "lambda2"])
def test_what_is_not_modelled_is_refused(field):
    given = {**PARAMETERS, "spin1x": 0 * units.one, "spin1y": 0 * units.one, field: 0.1 * units.one}
    with pytest.raises(periastron.OutOfDomain, match=f"Input domain error: {field} = 0.1"):
        GenerateTDWaveform(given, Periastron())
