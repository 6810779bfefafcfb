"""Banks, injections and inference, with values and names as PyCBC's tools pass them."""

import re
import subprocess
import sys

import h5py
import numpy as np
import pytest
from adapters import TWO_SPECTRA, distance, stationary_phase_amplitude
from pycbc import waveform
from pycbc.filter import overlap
from pycbc.inference import models
from pycbc.inject import InjectionSet
from pycbc.io import FieldArray
from pycbc.psd import aLIGOZeroDetHighPower
from pycbc.types import TimeSeries
from pycbc.waveform.generator import FDomainCBCGenerator, FDomainDetFrameGenerator, TDomainCBCGenerator

import periastron
import periastron.pycbc

BINARY = {"approximant": "Periastron", "mass1": 30.0, "mass2": 20.0, "inclination": 1.0}
BINARY |= {"eccentricity": 0.1, "mean_per_ano": 1.0, "f_lower": 20.0, "f_ref": 20.0}
SAME = periastron.Params(30, 20, 0, 0, 0.1, 1.0, 20, 20, distance_mpc=1, inclination=1)
PLACE = {"ra": 1.0, "dec": 0.3, "polarization": 0.2, "distance": 700.0}
GRID = {"delta_t": 1 / 4096, "delta_f": 1 / 4, "f_final": 512.0}
POINTS = np.array([20.0, 33.25, 100.0])


def series(**changes):
    return waveform.get_td_waveform(**BINARY | GRID | changes)[0].numpy()


def spectrum(**changes):
    return waveform.get_fd_waveform(**BINARY | GRID | changes)[0].numpy()


def sequence(sample_points=POINTS, **changes):
    return waveform.get_fd_waveform_sequence(sample_points=sample_points, **BINARY | changes)[0].numpy()


def bank(folder, columns, dtype=float, **options):
    with h5py.File(folder / "bank.hdf", "w") as file:
        for name, value in ({"spin1z": 0, "spin2z": 0, "f_lower": 20} | columns).items():
            file[name] = np.array([value], dtype)
        file.attrs["parameters"] = list(file)
    return waveform.FilterBank(
        str(folder / "bank.hdf"),
        8193,
        1 / 8,
        np.complex64,
        approximant="Periastron",
        low_frequency_cutoff=20,
        **options,
    )


@pytest.mark.parametrize("generate", [series, spectrum, sequence])
@pytest.mark.parametrize("stored", [str, lambda x: str(x).encode(), np.float32, np.array])
def test_values_are_taken_as_they_are_stored(generate, stored):
    numbers = {name: value for name, value in (BINARY | GRID).items() if name != "approximant"}
    numbers |= {"spin1z": 0.99, "nyquist_l_max": 2.0, "max_output_bytes": 1e9}
    neutral = {"phase_order": -1.0, "lambda1": 0.0, "spin1x": 0.0, "dchi0": 0.0, "frame_axis": 0.0}
    text = {"model": b"calibrated", "kepler": "None", "numrel_data": b"", "long_signal": np.str_("cut")}
    found = generate(**{name: stored(value) for name, value in (numbers | neutral).items()}, **text)
    assert np.array_equal(found, generate(spin1z=0.99, nyquist_l_max=2))


def test_rounding_does_not_leave_the_domain():
    edge = {"mass1": 200 / 3, "mass2": 4 / 3, "spin1z": 0.99, "eccentricity": 0, "f_lower": 40}
    rounded = {name: float(np.float32(value)) for name, value in edge.items()}
    rounded["mass1"] = float(np.nextafter(np.float32(edge["mass1"]), np.float32(100)))
    assert rounded["mass1"] / rounded["mass2"] > 50
    assert rounded["spin1z"] > 0.99
    # Masses that differ by 1e-7, over some 2000 radians of the highest mode.
    assert distance(spectrum(**rounded, spin2x=0.5 * np.sin(np.pi)), spectrum(**edge)) < 1e-3
    with pytest.raises(periastron.OutOfDomain, match=r"spin1z = 0\.99001"):
        spectrum(spin1z=0.99001)


def test_rounding_does_not_pass_the_highest_eccentricity():
    def seconds(eccentricity):
        orbit = {"eccentricity": eccentricity, "f_lower": 0.01, "f_ref": 0.01}
        return waveform.get_waveform_filter_length_in_time(**BINARY | orbit)

    assert seconds(float(np.float32(0.99))) == seconds(0.99)
    with pytest.raises(periastron.OutOfDomain, match=r"eccentricity = 0\.99001"):
        seconds(0.99001)


@pytest.mark.parametrize("generate", [series, spectrum, sequence])
@pytest.mark.parametrize(
    "field", ["spin_2x", "lambda_tilde", "dchi_2", "numrel_data", "spin1_a", "chi_eff", "chi_p", "phi_ref"]
)
def test_no_parameter_is_dropped(generate, field):
    with pytest.raises(ValueError, match=f"{field} = 0.1") as caught:
        generate(**{field: 0.1})
    assert not isinstance(caught.value, waveform.FailedWaveformError)  # which a sampler would step over


@pytest.mark.parametrize(
    ("field", "meant", "value"),
    [
        ("a_1", "spin1z", 0.5),
        ("spin_2z", "spin2z", 0.5),
        ("theta_jn", "inclination", 0.5),
        ("luminosity_distance", "distance", 400.0),
        ("reference_frequency", "f_ref", 15.0),
        ("ModeArray", "mode_array", [(2, 2)]),
    ],
)
def test_another_pipelines_name_is_refused_unless_pycbcs_own_is_set(field, meant, value):
    unset = {"inclination": 0, "f_ref": 0}
    with pytest.raises(periastron.InvalidParameter, match=f"{field} = .*give {meant}"):
        spectrum(**unset | {field: value})
    assert np.array_equal(spectrum(**{field: value, meant: value}), spectrum(**{meant: value}))


@pytest.mark.parametrize(
    ("field", "meant"),
    [("rel_anomaly", "mean_per_ano"), ("ecc", "eccentricity"), ("ecentricity", "eccentricity")],
)
def test_another_name_for_the_orbit_needs_its_transform(field, meant):
    with pytest.raises(periastron.InvalidParameter, match=f"{field} = 0.1.*give {meant}"):
        spectrum(**{field: 0.1, meant: 0})
    assert np.array_equal(spectrum(**{field: 0.1}), spectrum())


@pytest.mark.parametrize(
    ("generate", "changes", "opening"),
    [
        (series, {"mass1": -1}, "mass1 = -1"),
        (series, {"nyquist_l_max": 2.5}, "nyquist_l_max = 2.5"),
        (series, {"f_lower": 900}, "f_lower = 900"),
        (series, {"max_output_bytes": 100}, "f_lower = 20"),
        (spectrum, {"f_ref": 900}, "f_ref = 900"),
        (spectrum, {"f_final": 10}, "f_final = 10"),
        (spectrum, {"distance": 0}, "distance = 0"),
        (spectrum, {"delta_f": 2, "long_signal": "refuse"}, "delta_f = 2"),
        (spectrum, {"mode_array": [(6, 6)]}, "mode_array = (6,6)"),
        (spectrum, {"model": "paper", "spin1z": 0.1}, "spin1z = 0.1"),
        (sequence, {"eccentricity": 0.9}, "eccentricity = 0.9"),
        (sequence, {"sample_points": np.array([-1.0, 20.0])}, "sample_points = "),
        (sequence, {"max_duration_s": 0.5, "long_signal": "refuse"}, "max_duration_s = 0.5"),
    ],
)
def test_messages_use_pycbcs_names(generate, changes, opening):
    with pytest.raises(ValueError, match=re.escape(opening)) as caught:
        generate(**changes)
    assert not re.search(r"_hz|_msun|_mpc|::", str(caught.value))


def test_the_remedies_for_a_slow_rate_can_be_followed():
    with pytest.raises(periastron.OutOfDomain, match=r"1/delta_t = 512: .*static_params") as caught:
        series(delta_t=1 / 512)
    rate = float(re.search(r"at least (\S+) Hz", str(caught.value))[1])
    assert series(delta_t=1 / rate).any()
    assert series(delta_t=1 / 512, nyquist_l_max=0.0).any()


def test_a_signal_longer_than_the_segment_has_exact_bins():
    light = {"mass1": 10, "mass2": 10, "eccentricity": 0}
    coarse = spectrum(**light, delta_f=1)
    assert distance(coarse, spectrum(**light, delta_f=1 / 128)[::128]) < TWO_SPECTRA
    face_on = abs(spectrum(**light, delta_f=1, inclination=0)[20:25])
    # The amplitude's first correction is 2 x, or 7% here.
    assert face_on == pytest.approx(stationary_phase_amplitude(np.arange(20, 25), 10, 10, 1), rel=0.1, abs=0)


def test_the_early_start_is_fitted_to_the_segment_and_not_folded():
    cut, folded = (
        periastron.generate_fd(SAME, delta_f_hz=1 / 4, f_max_hz=512, time_origin="merger", long_signal=choice)
        for choice in ("cut", "fold")
    )
    assert np.array_equal(spectrum()[80:], cut.h_plus[80:])
    assert distance(spectrum()[80:], folded.h_plus[80:]) > 0.01


@pytest.mark.parametrize("delta_f", [1 / 4, 1 / 6, 2.0], ids=["fits", "not binary", "folds"])
def test_a_sequence_has_the_values_of_the_grid_that_it_comes_from(delta_f):
    bins = np.random.default_rng(1).permutation(
        np.geomspace(20 / delta_f, 500 / delta_f, 40).round().astype(int)
    )
    shared = {"long_asc_nodes": 0.3, "f_final": 400}
    assert (
        distance(
            sequence(bins * delta_f, **shared),
            np.append(spectrum(delta_f=delta_f, **shared), np.zeros(999))[bins],
        )
        < TWO_SPECTRA
    )


def test_a_sequence_off_any_grid_is_complete_unless_given_a_segment():
    points = np.append(POINTS, 100 * np.sqrt(2))
    assert distance(sequence(points)[:3], spectrum(long_signal="fold")[[80, 133, 400]]) < TWO_SPECTRA
    assert distance(sequence(points, max_duration_s="4")[:3], spectrum()[[80, 133, 400]]) < TWO_SPECTRA


def test_a_reference_that_pycbc_moves_is_reported(tmp_path):
    periastron.pycbc._reported.clear()
    with pytest.warns(UserWarning, match="hold at 20 Hz.*set f_ref"):
        assert np.array_equal(sequence(f_ref=0), sequence())
    with pytest.warns(UserWarning, match="column f_ref"):
        bank(tmp_path, {"mass1": 12, "mass2": 9, "eccentricity": 0.1}, max_template_length=2)[0]


def test_the_relative_model_agrees_with_the_full_likelihood():
    fixed = BINARY | PLACE | {"tc": 1e9 + 3, "coa_phase": 0.0}
    at = {"mass1": fixed.pop("mass1")}
    data = FDomainDetFrameGenerator(
        FDomainCBCGenerator, epoch=1e9, detectors=["H1"], delta_f=1 / 4, f_final=1024, **fixed, **at
    ).generate()
    shared = {"low_frequency_cutoff": {"H1": 20}, "psds": {"H1": aLIGOZeroDetHighPower(4097, 1 / 4, 15)}}
    full = models.GaussianNoise(["mass1"], data, static_params=fixed, **shared)
    fast = models.Relative(
        ["mass1"],
        data,
        static_params=fixed,
        fiducial_params=at,
        epsilon=0.05,
        marginalize_phase=False,
        **shared,
    )
    # At the fiducial point only the last bin is missing; beside it, the ratio is not quite linear in a bin.
    for mass1, tolerance in ((30.0, 0.01), (30.02, 0.2)):
        full.update(mass1=mass1)
        fast.update(mass1=mass1)
        assert full.loglr > 50
        assert fast.loglr == pytest.approx(full.loglr, abs=tolerance)


@pytest.mark.parametrize("eccentricity", [0, 0.3])
def test_a_template_knows_its_duration_and_keeps_to_a_limit(tmp_path, eccentricity):
    columns = {"mass1": 12, "mass2": 9, "spin1z": 0.99, "eccentricity": eccentricity, "f_ref": 20}

    def seconds(f_lower):
        return len(series(**columns, mean_per_ano=0, f_lower=f_lower, nyquist_l_max=0)) / 4096

    whole = bank(tmp_path, columns, np.float32)[0]
    assert whole.chirp_length == pytest.approx(seconds(20), abs=2 / 4096)  # a sample at each end
    short = bank(tmp_path, columns, np.float32, max_template_length=2)[0]
    assert seconds(short.f_lower) <= 2 < seconds(short.f_lower - 1)
    # It is the same binary. Below 100 Hz it lacks the periastra of the orbits that were dropped.
    assert distance(short.numpy()[800:], whole.numpy()[800:]) < 0.02


def test_a_template_whose_band_starts_above_the_merger_has_a_duration(tmp_path):
    heavy = bank(tmp_path, {"mass1": 330, "mass2": 270, "f_ref": 5})[0]
    ringdown_s = -np.log(1e-3) * 12 * 600 * periastron.solar_mass_s  # it damps in about 12 M
    assert ringdown_s < heavy.chirp_length < 3 * ringdown_s
    assert heavy.numpy()[160:200].all()


def test_durations_are_registered_whichever_module_loads_first():
    code = (
        "import periastron.pycbc\nfrom pycbc.waveform import waveform as w\n"
        "print(w.cpu_td['Periastron'] is periastron.pycbc.time_domain,"
        "5 < w.get_waveform_filter_length_in_time("
        "'Periastron', mass1=12, mass2=9, f_lower=20, phase_order=7) < 6)"
    )
    printed = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert printed.split()[-2:] == ["True", "True"]


@pytest.mark.parametrize(
    ("taper", "agrees"), [("start", True), ("TAPER_STARTEND", True), ("TAPER_NONE", False)]
)
def test_a_tapered_injection_matches_its_template(tmp_path, taper, agrees):
    source = BINARY | PLACE | {"mass1": 100.0, "mass2": 25.0, "eccentricity": 0.02, "coa_phase": 0.0}
    strain = TimeSeries(np.zeros(64 * 2048), delta_t=1 / 2048, epoch=1e9)
    path = str(tmp_path / "one.hdf")
    InjectionSet.write(path, FieldArray.from_kwargs(tc=[1e9 + 60]), static_args=source | {"taper": taper})
    InjectionSet(path).apply(strain, "H1")
    template = FDomainDetFrameGenerator(
        FDomainCBCGenerator, epoch=1e9, detectors=["H1"], delta_f=1 / 64, f_final=1024, tc=1e9 + 60, **source
    ).generate()["H1"]
    noise = aLIGOZeroDetHighPower(len(template), 1 / 64, 10)
    mismatch = 1 - overlap(strain.to_frequencyseries(), template, noise, 20, 900)
    # Not maximised over time or phase. PyCBC projects the two in different ways, which leaves 5e-7 for
    # IMRPhenomXHM too.
    assert mismatch < 2e-6 if agrees else mismatch > 1e-3, mismatch


def test_the_early_start_of_a_time_series_is_bounded():
    plain = len(series()) / 4096
    assert plain == pytest.approx(periastron.duration(SAME), abs=2 / 4096)
    assert 200 < len(series(taper="start", delta_f=None)) / 4096 < 4 * plain + 247
    # A time-domain template must fit the data.
    plus, _ = TDomainCBCGenerator(**BINARY | GRID, taper="start").generate()
    assert 3.9 < plus.duration <= 4
