"""e_gw as an input, against gw_eccentricity; at_reference and max_eccentricity from Python."""

import dataclasses

import adapters
import numpy as np
import pytest
from astropy import units
from pycbc.waveform import get_fd_waveform, get_td_waveform

import periastron
import periastron.bilby
from periastron.gwsignal import Periastron
from validation.measured_eccentricity import drawn_binary, measured_at_reference


@pytest.mark.parametrize("tilted", [False, True])
@pytest.mark.parametrize("number", range(6))
def test_what_goes_in_is_what_gw_eccentricity_measures(number, tilted):
    params = drawn_binary(np.random.default_rng([7, number]), 0.0155, tilted)
    # What docs/eccentricity.md promises. The time eccentricity differs from it by ten times as much.
    assert measured_at_reference(params) == pytest.approx(params.eccentricity, abs=3e-3)


def test_at_reference_keeps_the_other_fields_and_its_input(base):
    base.modes, base.spin1x = [(2, 2), (3, 3)], 0.3
    before = dataclasses.replace(base)
    moved = periastron.at_reference(base, 10, "gw")
    assert base == before
    assert (moved.f_ref_hz, moved.eccentricity_kind, moved.modes) == (10, "gw", base.modes)
    assert periastron.at_reference(moved, 15).eccentricity_kind == "gw"
    # As in the C++ test.
    assert adapters.distance(periastron.generate(moved).h_plus, periastron.generate(base).h_plus) < 1e-3


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        ((None,), "f_ref_hz = None"),
        (("ten",), "f_ref_hz = 'ten'"),
        ((10, "e_gw"), "eccentricity_kind = 'e_gw'"),
    ],
)
def test_at_reference_names_a_bad_argument(base, arguments, named):
    with pytest.raises(periastron.InvalidParameter, match=named):
        periastron.at_reference(base, *arguments)


def test_max_eccentricity_is_the_edge():
    binary = {
        "mass1_msun": 200,
        "mass2_msun": 60,
        "spin1z": -0.8,
        "f_lower_hz": 10,
        "eccentricity_kind": "gw",
    }
    highest = periastron.max_eccentricity(**binary)
    assert periastron.generate_fd(**binary, eccentricity=highest).info.extrapolated
    with pytest.raises(periastron.OutOfDomain, match=f"max_eccentricity = {str(highest)[:6]}"):
        periastron.generate_fd(**binary, eccentricity=highest + 1e-6)


def by_pycbc(e, **options):
    binary = {"approximant": "Periastron", "mass1": 30, "mass2": 20, "f_lower": 20, "eccentricity": e}
    series = get_td_waveform(**binary, **options, delta_t=1 / 4096)[0]
    return np.concatenate([series, get_fd_waveform(**binary, **options, delta_f=1 / 4)[0]])


def by_bilby(e, **options):
    arguments = {"reference_frequency": 20, **options}
    generator = periastron.bilby.WaveformGenerator(4, 1024, waveform_arguments=arguments)
    source = {"mass_1": 30, "mass_2": 20, "chi_1": 0, "chi_2": 0, "luminosity_distance": 100}
    return generator.frequency_domain_strain(source | {"theta_jn": 1, "phase": 0, "eccentricity": e})["plus"]


def by_gwsignal(e, **options):
    masses = {"mass1": 30 * units.solMass, "mass2": 20 * units.solMass}
    start = {"f22_start": 20 * units.Hz, "f22_ref": 20 * units.Hz, "deltaT": units.s / 4096}
    return (
        Periastron().generate_td_waveform(**masses, **start, eccentricity=e, condition=0, **options)[0].value
    )


@pytest.mark.parametrize("generate", [by_pycbc, by_bilby, by_gwsignal])
def test_the_adapters_take_e_gw(generate, base):
    e_gw = periastron.at_reference(base, 20, "gw").eccentricity
    assert e_gw > 1.1 * base.eccentricity
    found = generate(e_gw, eccentricity_kind="gw")
    assert adapters.distance(found, generate(base.eccentricity)) < 1e-6  # the sampler's error
