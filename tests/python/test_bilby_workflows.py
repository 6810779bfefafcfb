"""Our generator, the fast likelihoods, and values and names as bilby and bilby_pipe pass them."""

import json
import pickle
import re
import warnings

import bilby
import numpy as np
import pandas as pd
import pytest
from adapters import TWO_SPECTRA, distance
from bilby.gw import likelihood

import periastron
from periastron.bilby import WaveformGenerator, eccentric_binary_black_hole

ARGUMENTS = {"reference_frequency": 20.0}
SPINLESS = {"mass_1": 36.0, "mass_2": 20.0, "luminosity_distance": 900.0, "theta_jn": 1.0, "phase": 0.4}
ORBIT = {"eccentricity": 0.1, "mean_per_ano": 1.0}
SOURCE = SPINLESS | ORBIT | {"chi_1": 0.3, "chi_2": -0.2}
ANGLES = (
    SPINLESS | ORBIT | {"a_1": 0.3, "a_2": 0.2, "tilt_1": 0.0, "tilt_2": np.pi, "phi_12": 1.7, "phi_jl": 0.3}
)
PLACE = {"ra": 1.3, "dec": -1.2, "psi": 2.6, "geocent_time": 1e9}
FREQUENCIES = np.arange(2049) / 4


def generator(duration=4, **arguments):
    return WaveformGenerator(duration, 1024, waveform_arguments=ARGUMENTS | arguments)


def plus(source, **arguments):
    return generator(**arguments).frequency_domain_strain(source)["plus"]


def without(source, *names):
    return {name: value for name, value in source.items() if name not in names}


def core(**changes):
    params = periastron.Params(36, 20, 0.3, -0.2, 0.1, 1.0, distance_mpc=900, inclination=1.0, phi_ref=0.4)
    spectrum = periastron.generate_fd(params, delta_f_hz=0.25, f_max_hz=512, time_origin="merger", **changes)
    return spectrum.h_plus * (FREQUENCIES >= 20)


def detectors(source, duration=4, minimum_frequency=20.0):
    network = bilby.gw.detector.InterferometerList(["H1", "L1"])
    network.set_strain_data_from_zero_noise(1024, duration, 1e9 + 1 - duration)
    for detector in network:
        detector.minimum_frequency = minimum_frequency
    injected = generator(duration, minimum_frequency=minimum_frequency)
    network.inject_signal(parameters=source, waveform_generator=injected, raise_error=False)
    return network


@pytest.mark.parametrize(
    "source",
    [
        SOURCE | PLACE | {"lambda_1": 0.0, "chi_1_in_plane": 0.0, "recalib_H1_phase_0": 0.1},
        ANGLES,
        ANGLES | {"tilt_2": 3.14159},
        without(ANGLES, "tilt_2", "theta_jn") | {"cos_tilt_2": -1, "cos_theta_jn": np.cos(1.0)},
        SPINLESS | ORBIT | {"spin_1z": 0.3, "spin_2z": -0.2, "spin_1x": 0.0},
        without(SOURCE, "mass_1", "mass_2") | {"total_mass": "56", "mass_ratio": 20 / 36},
        {name: np.float32(value) for name, value in ANGLES.items()},
        {name: str(value) for name, value in SOURCE.items()},
    ],
)
@pytest.mark.filterwarnings("error")
def test_every_usual_description_gives_the_same_binary(source):
    assert distance(plus(source), core()) < 1e-8  # the conversions round


def test_a_missing_orbit_is_circular_and_an_argument_can_fix_it():
    assert np.array_equal(plus(without(SOURCE, *ORBIT)), core(eccentricity=0))
    assert np.array_equal(plus(without(SOURCE, *ORBIT), **ORBIT), core())
    assert np.array_equal(plus(SOURCE | {"chi_1": 0.0, "chi_1_in_plane": 0.0}), core(spin1z=0))
    with pytest.raises(periastron.InvalidParameter, match=r"eccentricity = 0\.1.*give it once"):
        plus(SOURCE, eccentricity=0.2)


def test_the_edge_of_the_domain_survives_single_precision():
    edge = without(ANGLES, "mass_1", "mass_2", *ORBIT) | {
        "total_mass": 153.0,
        "mass_ratio": 0.02,
        "a_1": 0.99,
    }
    found = plus({name: float(np.float32(value)) for name, value in edge.items()})
    # Masses that differ by 1e-7, over some 1000 radians of the highest mode.
    assert distance(found, core(mass1_msun=150, mass2_msun=3, spin1z=0.99, eccentricity=0)) < 1e-3


@pytest.mark.parametrize(
    ("source", "field"),
    [
        (SOURCE | {"tilt_2": 0.5}, "tilt_2"),
        (SOURCE | {"cos_tilt_1": 0.5}, "cos_tilt_1"),
        (SOURCE | {"a_1": 0.1}, "a_1"),
        (ANGLES | {"tilt_1": np.nan}, "tilt_1"),
        (without(ANGLES, "tilt_1"), "tilt_1"),
        (without(SOURCE, "chi_2"), "chi_2"),
        (without(SOURCE, "phase"), "phase"),
        *((SOURCE | {name: 0.1}, name) for name in ("chi_p", "spin_2y", "lambda_1", "dchi_3")),
        (without(SOURCE, "mean_per_ano") | {"mean_anomaly": 1.0}, "mean_anomaly"),
        (without(SOURCE, "eccentricity") | {"eccentricty": 0.1}, "eccentricty"),
    ],
)
def test_no_parameter_is_dropped(source, field):
    ours = generator(catch_waveform_errors=True)
    ours.frequency_domain_strain(SOURCE)
    for _ in range(2):  # bilby's cache would answer the second call with the waveform above
        with pytest.raises((periastron.OutOfDomain, periastron.InvalidParameter), match=field):
            ours.frequency_domain_strain(source)


@pytest.mark.filterwarnings("ignore:log10_eccentricity")
def test_an_unknown_parameter_warns_and_a_conversion_may_use_one():
    periastron.bilby._reported.clear()
    with pytest.warns(UserWarning, match="charge = 0.1"):
        plus(SOURCE | {"charge": 0.1})
    with pytest.warns(UserWarning, match="reference_frequency = 10: is read only from waveform_arguments"):
        plus(SOURCE | {"reference_frequency": 10})

    def conversion(parameters):
        return parameters | {"eccentricity": 10 ** parameters["log10_eccentricity"]}, ["eccentricity"]

    ours = WaveformGenerator(4, 1024, parameter_conversion=conversion, waveform_arguments=ARGUMENTS)
    found = ours.frequency_domain_strain(without(SOURCE, "eccentricity") | {"log10_eccentricity": -1.0})
    assert np.array_equal(found["plus"], core())


def test_the_posterior_has_our_name_and_its_rows_give_the_waveform_again():
    full = likelihood.GravitationalWaveTransient(detectors(SOURCE | PLACE), generator())
    samples = bilby.gw.conversion.generate_all_bbh_parameters(pd.DataFrame([SOURCE | PLACE]), full)
    assert samples["waveform_approximant"][0] == "Periastron"
    periastron.bilby._reported.clear()
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert distance(plus(dict(samples.iloc[0])), core()) < 1e-8  # the conversions round


def test_the_generator_is_stored_under_its_public_name():
    assert np.array_equal(
        pickle.loads(pickle.dumps(generator())).frequency_domain_strain(SOURCE)["plus"], core()
    )
    stored = json.dumps(WaveformGenerator, cls=bilby.core.utils.BilbyJsonEncoder)
    assert '"periastron.bilby"' in stored
    assert json.loads(stored, object_hook=bilby.core.utils.decode_bilby_json) is WaveformGenerator
    with pytest.raises(periastron.InvalidParameter, match="lal_binary_neutron_star"):
        WaveformGenerator(4, 1024, frequency_domain_source_model=bilby.gw.source.lal_binary_neutron_star)


@pytest.mark.filterwarnings("ignore:periastron skipped")
def test_the_time_domain_is_the_inverse_transform():
    found = generator().time_domain_strain(SOURCE)["plus"]
    assert distance(found, 1024 * np.fft.irfft(core())) < 1e-12  # rounding
    assert generator().time_domain_strain(SOURCE | {"eccentricity": 0.9}) is None


def test_arguments_are_taken_as_bilby_pipe_passes_them():
    arguments = {f"pn_{name}_order": -1 for name in ("spin", "tidal", "phase")}
    arguments |= {"pn_amplitude_order": 0, "numerical_relativity_file": None, "maximum_frequency": None}
    arguments |= {"reference_frequency": "20", "minimum_frequency": np.float32(20), "nyquist_l_max": 4.0}
    found = eccentric_binary_black_hole(
        FREQUENCIES, **SOURCE, **arguments, mode_array=[["2", "2"], ["3", "-3"]]
    )
    assert np.array_equal(found["plus"], core(modes=[(2, 2), (3, 3)]))


@pytest.mark.parametrize(
    "argument",
    [{"pn_spin_order": 4}, {"numerical_relativity_file": "a.h5"}, {"lambda_1": 10}, {"mode_array": [(6, 6)]}],
)
def test_a_bad_setting_raises_since_it_would_void_every_point(argument):
    with pytest.raises(periastron.OutOfDomain, match=next(iter(argument))):
        eccentric_binary_black_hole(FREQUENCIES, **SOURCE, **ARGUMENTS, **argument)


@pytest.mark.parametrize(
    ("changes", "arguments", "words"),
    [
        ({"mass_2": 0.5}, {}, "mass_1/mass_2 = 72"),
        ({"chi_2": 0.995}, {}, "chi_2 = 0.995"),
        ({"luminosity_distance": -1.0}, {}, "luminosity_distance = -1"),
        ({"eccentricity": 0.9}, {}, "lower reference_frequency"),
        ({}, {"maximum_frequency": 10}, "maximum_frequency = 10"),
        ({}, {"maximum_frequency": 10, "frequencies": [20, 30]}, "maximum_frequency = 10"),
        ({"mass_1": 8.0, "mass_2": 8.0}, {"long_signal": "refuse"}, "long_signal in waveform_arguments"),
    ],
)
def test_messages_use_bilbys_names(changes, arguments, words):
    with pytest.raises(ValueError, match=re.escape(words)) as caught:
        plus(SOURCE | changes, catch_waveform_errors="False", **arguments)
    assert not re.search(r"_hz|_msun|_mpc|::", str(caught.value))


@pytest.mark.filterwarnings("ignore:the signal outlasts")
@pytest.mark.parametrize("name", ["frequencies", "frequency_bin_edges"])
@pytest.mark.parametrize("masses", [{}, {"mass_1": 8.0, "mass_2": 8.0}], ids=["fits", "is cut"])
def test_chosen_frequencies_have_the_values_of_the_grid(name, masses):
    bins = np.arange(60, 2049, 7)
    band = {"minimum_frequency": 22, "maximum_frequency": 300}
    found = plus(SOURCE | masses, **band, **{name: FREQUENCIES[bins]})
    expected = plus(SOURCE | masses, **band)[bins]
    assert np.array_equal(found == 0, expected == 0)
    assert distance(found, expected) < TWO_SPECTRA


def test_the_fast_likelihoods_agree_with_the_full_one():
    source = SOURCE | PLACE
    network = detectors(source, 8, minimum_frequency=15.0)
    full = likelihood.GravitationalWaveTransient(network, generator(8, minimum_frequency=15))
    # As from bilby_pipe, which passes no minimum_frequency here.
    banded = likelihood.MBGravitationalWaveTransient(
        network, generator(8), reference_chirp_mass=20, highest_mode=5
    )
    binned = likelihood.RelativeBinningGravitationalWaveTransient(
        network, generator(8, minimum_frequency=15), fiducial_parameters=source, epsilon=0.05
    )
    for point in (source, source | {"mass_1": 36.01}):
        expected = full.log_likelihood_ratio(point)
        assert expected > 100
        # The methods' own approximations; a difference of 0.1 does not show in a posterior.
        assert banded.log_likelihood_ratio(point) == pytest.approx(expected, abs=0.1)
        assert binned.log_likelihood_ratio(point) == pytest.approx(expected, abs=0.1)
