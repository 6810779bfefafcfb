import numpy as np
import pytest
from pycbc import waveform

import periastron

BINARY = {
    "mass1": 30,
    "mass2": 18,
    "spin1z": 0.3,
    "spin2z": -0.2,
    "distance": 400,
    "inclination": 1.0,
    "coa_phase": 0.4,
    "f_lower": 15,
}
OURS = {**BINARY, "approximant": "Periastron", "delta_t": 1 / 4096, "delta_f": 1 / 8}
SHARED_MODES = [(2, 2), (2, 1), (3, 3), (4, 4)]


def with_mirrors(modes):
    return [(l, sign * m) for l, m in modes for sign in (1, -1)]


def test_the_approximant_is_found_and_passes_every_parameter_on():
    changes = {
        "eccentricity": 0.2,
        "mean_per_ano": 1.0,
        "f_ref": 25,
        "long_asc_nodes": 0.3,
        "mode_array": [(2, 2), (2, -2), (3, 3)],
    }
    plus, cross = waveform.get_td_waveform(**OURS, **changes)
    wave = periastron.generate(
        periastron.Params(30, 18, 0.3, -0.2, 0.2, 1.0, 15, 25, 4096, 400, 1.0, 0.4, 0.3, [(2, 2), (3, 3)])
    )
    assert np.array_equal(plus.numpy(), wave.h_plus)
    assert np.array_equal(cross.numpy(), wave.h_cross)
    assert float(plus.start_time) == pytest.approx(wave.epoch_s, abs=1e-9)


@pytest.mark.parametrize("mode", SHARED_MODES)
def test_each_mode_has_the_sign_of_phenom_t(mode):
    """Over the first cycles the two agree in phase, which each sets at the start."""
    settings = {**OURS, "f_lower": 10, "f_ref": 10, "mode_array": with_mirrors([mode])}
    ours, theirs = (
        waveform.get_td_waveform(**{**settings, "approximant": name})
        for name in ("Periastron", "IMRPhenomTHM")
    )
    for a, b in zip(ours, theirs, strict=True):
        # The first samples are up to one sample, or 0.03 rad of (4,4), apart.
        assert np.linalg.norm(a.numpy()[:1500] - b.numpy()[:1500]) < 0.05 * np.linalg.norm(b.numpy()[:1500])


@pytest.mark.parametrize("mode", [*SHARED_MODES, (3, 2)])
def test_each_mode_has_the_sign_of_phenom_x(mode):
    """The models differ in where they put the merger, so the (2,2) mode's time shift is removed from all."""

    def spectra(modes):
        settings = {
            **OURS,
            "f_lower": 10,
            "f_ref": 15,
            "f_final": 1024,
            "delta_f": 1 / 128,
            "mode_array": with_mirrors(modes),
        }
        return [
            waveform.get_fd_waveform(**{**settings, "approximant": name})
            for name in ("Periastron", "IMRPhenomXHM")
        ]

    def band(m):
        return slice(round(128 * 14.5 * m / 2), round(128 * 15.5 * m / 2))

    ours, theirs = spectra([(2, 2)])
    frequencies = ours[0].sample_frequencies.numpy()
    slope = np.polyfit(
        frequencies[band(2)], np.unwrap(np.angle(ours[0].numpy() / (theirs[0].numpy() + 1e-99))[band(2)]), 1
    )[0]
    assert abs(slope / (2 * np.pi)) < 0.01  # seconds: both put the merger near t = 0
    for a, b in zip(*spectra([mode]), strict=True):
        shifted = (b.numpy() * np.exp(1j * slope * frequencies))[band(mode[1])]
        # A wrong sign or quarter turn would give 1.4 or more.
        assert np.linalg.norm(a.numpy()[band(mode[1])] - shifted) < 0.1 * np.linalg.norm(shifted)


def test_zero_means_default():
    explicit = waveform.get_fd_waveform(**OURS, eccentricity=0.1, f_ref=15, f_final=2048)[0]
    settings = {name: value for name, value in OURS.items() if name != "delta_t"}
    default = waveform.get_fd_waveform(**settings, eccentricity=0.1, f_ref=0, f_final=0)[0]
    assert np.array_equal(default.numpy(), explicit.numpy())
    assert not default.numpy()[: 15 * 8].any()
    assert default.numpy()[15 * 8] != 0


@pytest.mark.parametrize("generate", [waveform.get_td_waveform, waveform.get_fd_waveform])
@pytest.mark.parametrize("field", ["spin1x", "spin2y", "lambda1", "dchi2", "phase_order"])
def test_what_is_not_modelled_is_refused(generate, field):
    with pytest.raises(periastron.OutOfDomain, match=f"{field} = 0.1"):
        generate(**OURS, **{field: 0.1})


def test_the_nyquist_check_can_be_limited_and_inference_can_skip_a_refusal():
    light = {**OURS, "mass1": 10, "mass2": 10, "delta_t": 1 / 2048, "f_lower": 30}
    with pytest.raises(waveform.FailedWaveformError, match="Input domain error") as caught:
        waveform.get_td_waveform(**light)
    assert isinstance(caught.value, ValueError)
    assert abs(waveform.get_td_waveform(**light, nyquist_l_max=2)[0]).max() > 0
