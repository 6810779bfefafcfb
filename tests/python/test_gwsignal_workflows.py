"""Long signals, the bound on conditioning, and values and names as gwsignal's users pass them."""

import re

import lalsimulation
import numpy as np
import pytest
from adapters import TWO_SPECTRA, distance, stationary_phase_amplitude
from astropy import units
from lalsimulation.gwsignal import GenerateFDWaveform, GenerateTDModes, GenerateTDWaveform

import periastron
import periastron.gwsignal
from periastron.gwsignal import Periastron

BINARY = {"mass1": 30 * units.solMass, "mass2": 20 * units.solMass, "deltaT": units.s / 4096, "condition": 1}
LONG = BINARY | {"mass1": 5 * units.solMass, "mass2": 4 * units.solMass, "f_max": 64 * units.Hz}  # 23 s


def test_values_are_taken_as_they_are_stored():
    stored = {
        name: np.float32(BINARY[name].value) * BINARY[name].unit for name in ("mass1", "mass2", "deltaT")
    }
    stored |= {
        "spin1z": units.Quantity(np.float32(0.99)),
        "spin1x": 1e-17 * units.one,
        "lambda1": 0 * units.one,
    }
    stored |= {"distance": "1 Mpc", "spin2z": 0, "eccentricity": "0"}
    stored |= {"condition": "0", "lmax": 3.0, "ModeArray": None, "approximant": "Periastron"}
    found, _ = GenerateTDWaveform(stored, Periastron(nyquist_l_max="2", model=b"calibrated"))
    modes = [(2, 2), (2, 1), (3, 3), (3, 2)]
    expected = periastron.generate(
        periastron.Params(30, 20, 0.99, distance_mpc=1, modes=modes, nyquist_l_max=2)
    )
    assert np.array_equal(found.value, expected.h_plus)


def test_modes_are_taken_in_lals_forms():
    array = lalsimulation.SimInspiralCreateModeArray()
    lalsimulation.SimInspiralModeArrayActivateMode(array, 3, -3)
    plain = BINARY | {"condition": False}
    for listed in (array, lalsimulation.SimInspiralModeArrayToModeString(array)):
        assert set(GenerateTDModes(plain | {"ModeArray": listed}, Periastron())) == {(3, 3), (3, -3)}
    assert set(GenerateTDModes(plain | {"lmax": 4}, Periastron(model="paper"))) == {(2, 2), (2, -2)}


def test_the_default_spacing_gives_way_to_a_long_signal():
    assert GenerateFDWaveform(BINARY, Periastron())[0].df == units.Hz / 16
    plus, _ = GenerateFDWaveform(LONG, Periastron())
    assert plus.df == units.Hz / 64
    band = plus.crop(20, 25)
    # The amplitude's first correction is 2 x, or 4% here.
    expected = stationary_phase_amplitude(band.frequencies.value, 5, 4, 1)
    assert abs(band.value) == pytest.approx(expected, rel=0.06, abs=0)


def test_a_given_spacing_is_kept_and_the_remedies_can_be_followed():
    given = LONG | {"deltaF": units.Hz / 8}
    exact = abs(GenerateFDWaveform(LONG, Periastron())[0].value[::8])
    periastron.gwsignal._reported.clear()
    with pytest.warns(UserWarning, match="outlasts 1/deltaF = 8 s.*long_signal = 'fold'"):
        cut = abs(GenerateFDWaveform(given, Periastron())[0].value)
    assert distance(cut[320:], exact[320:]) < 1e-3  # above 40 Hz, only the leakage of a four-cycle taper
    assert cut[160] < 0.01 * exact[160]
    for parameters, options in ((given, {"long_signal": "fold"}), (given | {"long_signal": "fold"}, {})):
        folded = abs(GenerateFDWaveform(parameters, Periastron(**options))[0].value)
        assert distance(folded[160:], exact[160:]) < TWO_SPECTRA


def test_conditioning_is_bounded_at_the_stated_cost():
    eccentric = BINARY | {"eccentricity": 0.2 * units.one, "inclination": units.rad * 1}
    plain, bounded, whole = (
        GenerateTDWaveform(eccentric, Periastron(conditioning=choice))[0].value
        for choice in ("none", None, "early_start")
    )
    assert 15.5 * len(plain) < len(bounded) <= 16 * len(plain) < len(whole) / 20
    assert len(GenerateTDModes(eccentric, Periastron())[2, 2]) == len(bounded)
    assert GenerateFDWaveform(eccentric | {"deltaF": 0 * units.Hz}, Periastron())[0].df == units.Hz / 32
    size = 512 * 4096
    found, expected = (np.fft.rfft(h[::-1], size)[20 * 512 :] for h in (bounded, whole))
    # In white noise, which weighs the lost bursts near 20 Hz more than the noise of the docs' table does.
    assert 1 - np.vdot(found, expected).real / np.linalg.norm(found) / np.linalg.norm(expected) < 0.05


@pytest.mark.parametrize(
    ("generate", "changes", "words"),
    [
        (GenerateTDWaveform, {"deltaT": units.s / 512}, "Set nyquist_l_max in the dictionary"),
        (GenerateTDWaveform, {"deltaT": 0 * units.s}, "deltaT = 0"),
        (GenerateTDWaveform, {"eccentricity": 0.9 * units.one}, "lower f22_ref"),
        (GenerateTDModes, {"f22_start": 900 * units.Hz, "condition": 0}, "f22_start = 900"),
        (GenerateTDModes, {"ModeArray": [(6, 6)]}, "ModeArray = (6,6)"),
        (GenerateTDModes, {"lmax": 1}, "lmax = 1"),
        (GenerateTDModes, {"approximant": "SEOBNRv5HM"}, "approximant = 'SEOBNRv5HM'"),
        (GenerateFDWaveform, {"dchi2": 0.1 * units.one}, "dchi2 = 0.1"),
        (GenerateFDWaveform, {"f_max": 10 * units.Hz}, "f_max = 10"),
        (GenerateFDWaveform, {"deltaF": 2 * units.Hz, "long_signal": "refuse"}, "deltaF = 2"),
    ],
)
@pytest.mark.filterwarnings("ignore:divide by zero")
def test_messages_use_gwsignals_names(generate, changes, words):
    with pytest.raises(ValueError, match=re.escape(words)) as caught:
        generate(BINARY | changes, Periastron())
    assert not re.search(r"_hz|_msun|_mpc|::", str(caught.value))


@pytest.mark.parametrize("f22_start", [12, 25])
def test_a_merger_below_the_default_reference_is_conditioned(f22_start):
    heavy = {"mass1": 330 * units.solMass, "mass2": 270 * units.solMass, "f22_start": f22_start * units.Hz}
    params = periastron.Params(330, 270, f_lower_hz=f22_start, f_ref_hz=20, distance_mpc=1)
    expected = periastron.generate(params, conditioning="early_start").h_plus
    assert np.array_equal(GenerateTDWaveform(BINARY | heavy, Periastron())[0].value, expected)
    assert GenerateFDWaveform(BINARY | heavy, Periastron())[0].df == units.Hz / 16
