"""Tilted spins reach the model through every adapter, in LAL's frame."""

import bilby
import lalsimulation
import numpy as np
import pytest
from adapters import TWO_SPECTRA, distance
from astropy import units
from lalsimulation.gwsignal import GenerateTDModes, GenerateTDWaveform
from pycbc import waveform

import periastron
from periastron.bilby import WaveformGenerator, binary_black_hole
from periastron.gwsignal import Periastron

SPINS = {"spin1x": 0.5, "spin1y": 0.2, "spin1z": 0.3, "spin2x": -0.3, "spin2y": 0.4, "spin2z": -0.2}
SAME = periastron.Params(36, 20, eccentricity=0.1, mean_anomaly=1.0, inclination=1.0, phi_ref=0.4, **SPINS)
PYCBC = {"approximant": "Periastron", "mass1": 36, "mass2": 20, "eccentricity": 0.1, "mean_per_ano": 1.0}
PYCBC |= SPINS | {"inclination": 1.0, "coa_phase": 0.4, "distance": 100, "f_lower": 20, "f_ref": 20}
ARGUMENTS = {"reference_frequency": 20.0}
FREQUENCIES = np.arange(2049) / 4


def spectrum():
    return periastron.generate_fd(SAME, delta_f_hz=0.25, f_max_hz=512, time_origin="merger").h_plus * (
        FREQUENCIES >= 20
    )


def in_bilbys_terms():
    angles = lalsimulation.SimInspiralTransformPrecessingWvf2PE(1.0, *SPINS.values(), 36, 20, 20, 0.4)
    source = dict(
        zip(("theta_jn", "phi_jl", "tilt_1", "tilt_2", "phi_12", "a_1", "a_2"), angles, strict=True)
    )
    orbit = {"phase": 0.4, "eccentricity": 0.1, "mean_per_ano": 1.0}
    return source | orbit | {"mass_1": 36.0, "mass_2": 20.0, "luminosity_distance": 100.0}


def test_pycbc():
    series = waveform.get_td_waveform(**PYCBC, delta_t=1 / 4096)[0]
    assert np.array_equal(series.numpy(), periastron.generate(SAME).h_plus)
    assert distance(waveform.get_fd_waveform(**PYCBC, delta_f=0.25, f_final=512)[0], spectrum()) < 1e-12
    bins = np.array([80, 133, 400])
    chosen = waveform.get_fd_waveform_sequence(**PYCBC, sample_points=FREQUENCIES[bins])[0]
    assert distance(chosen, spectrum()[bins]) < TWO_SPECTRA
    assert waveform.get_waveform_filter_length_in_time(**PYCBC) == periastron.duration(SAME)


def test_a_spin_on_the_edge_survives_single_precision():
    parts = {"spin1x": 0.594, "spin1y": 0.792, "spin1z": 0.0}
    rounded = {name: float(np.nextafter(np.float32(value), np.float32(1))) for name, value in parts.items()}
    assert np.linalg.norm(list(rounded.values())) > 0.99 + 1e-8
    found, exact = (
        waveform.get_td_waveform(**PYCBC | given, delta_t=1 / 4096)[0] for given in (rounded, parts)
    )
    assert distance(found, exact) < 1e-4  # spins that differ by 1e-7, over some hundred radians


def test_gwsignal():
    given = {name: value * units.one for name, value in (SPINS | {"eccentricity": 0.1}).items()}
    given |= {"mass1": 36 * units.solMass, "mass2": 20 * units.solMass, "distance": 100 * units.Mpc}
    given |= {"meanPerAno": 1 * units.rad, "inclination": 1 * units.rad, "phi_ref": 0.4 * units.rad}
    given |= {"f22_start": 20 * units.Hz, "f22_ref": 20 * units.Hz, "deltaT": units.s / 4096, "condition": 0}
    summed = GenerateTDModes(given, Periastron())(1 * units.rad, (np.pi / 2 - 0.4) * units.rad)
    for plus, _ in (GenerateTDWaveform(given, Periastron()), summed):
        assert distance(plus, periastron.generate(SAME).h_plus) < 1e-5  # the sampler's error, in each mode


@pytest.mark.filterwarnings("error")
def test_bilby_takes_every_description_of_tilted_spins():
    source = in_bilbys_terms()
    ours = WaveformGenerator(4, 1024, waveform_arguments=ARGUMENTS)
    theirs = bilby.gw.WaveformGenerator(4, 1024, 0, binary_black_hole, waveform_arguments=ARGUMENTS)
    by_parts = {name: value for name, value in source.items() if name not in ("a_1", "tilt_1")}
    by_parts |= {"chi_1": 0.3, "chi_1_in_plane": np.hypot(0.5, 0.2)}
    posterior_row = bilby.gw.conversion.generate_spin_parameters(source | ARGUMENTS | {"mass_ratio": 20 / 36})
    for generator, given in ((ours, source), (theirs, source), (ours, by_parts), (ours, posterior_row)):
        # LAL's two transforms undo each other to rounding.
        assert distance(generator.frequency_domain_strain(given)["plus"], spectrum()) < 1e-6


def test_bilbys_usual_precessing_prior_gives_a_waveform_at_every_draw():
    bilby.core.utils.random.seed(3)
    priors = bilby.gw.prior.BBHPriorDict()
    priors["eccentricity"] = bilby.prior.Uniform(0, 0.1)
    generator = WaveformGenerator(4, 1024, waveform_arguments={"reference_frequency": 10.0})
    for _ in range(100):
        assert abs(generator.frequency_domain_strain(priors.sample())["plus"]).max() > 0


@pytest.mark.parametrize(
    ("name", "value", "error"),
    [
        ("a_1", 0.995, periastron.OutOfDomain),
        ("a_2", 1.5, periastron.InvalidParameter),
        ("phi_jl", np.nan, periastron.InvalidParameter),
        ("mass_2", -1.0, periastron.InvalidParameter),
    ],
)
def test_bilby_refuses_in_its_own_names(name, value, error):
    with pytest.raises(error, match=f"{name} = {value}"):
        binary_black_hole(
            FREQUENCIES, **in_bilbys_terms() | {name: value}, **ARGUMENTS, catch_waveform_errors=False
        )
