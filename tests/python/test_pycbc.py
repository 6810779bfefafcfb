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
    """IMRPhenomXHM pins its Fourier phase at f_ref, so its orbit is then at coa_phase + pi f_ref t_ref."""
    settings = {**OURS, "f_lower": 6, "f_ref": 15, "f_final": 256, "delta_f": 1 / 128}

    def band(approximant, mode, **changes):
        chosen = {**settings, "approximant": approximant, "mode_array": with_mirrors([mode]), **changes}
        near_reference = slice(64 * mode[1] * 29 // 2, 64 * mode[1] * 31 // 2)
        return [
            (h.sample_frequencies.numpy()[near_reference], h.numpy()[near_reference])
            for h in waveform.get_fd_waveform(**chosen)
        ]

    (frequencies, ours), (_, theirs) = (band(name, (2, 2))[0] for name in ("Periastron", "IMRPhenomXHM"))
    delay = np.polyfit(frequencies, np.unwrap(np.angle(ours / theirs)), 1)[0] / (2 * np.pi)
    assert abs(delay) < 0.01  # seconds: both put the merger near t = 0
    t_ref = periastron.generate(periastron.Params(30, 18, 0.3, -0.2, f_lower_hz=15)).info.t_ref_s + delay
    turned = band("Periastron", mode, coa_phase=BINARY["coa_phase"] + np.pi * 15 * t_ref)
    for (frequencies, ours), (_, theirs) in zip(turned, band("IMRPhenomXHM", mode), strict=True):
        # A wrong sign or quarter turn would give 1.4 or more. Its modes with odd m are up to 0.2 rad from
        # ours, which the test above holds to those of IMRPhenomTHM.
        assert np.linalg.norm(
            ours - theirs * np.exp(2j * np.pi * frequencies * delay)
        ) < 0.3 * np.linalg.norm(theirs)


def test_zero_means_default():
    explicit = waveform.get_fd_waveform(**OURS, eccentricity=0.1, f_ref=15, f_final=2048)[0]
    settings = {name: value for name, value in OURS.items() if name != "delta_t"}
    default = waveform.get_fd_waveform(**settings, eccentricity=0.1, f_ref=0, f_final=0)[0]
    assert np.array_equal(default.numpy(), explicit.numpy())
    assert not default.numpy()[: 15 * 8].any()
    assert default.numpy()[15 * 8] != 0


@pytest.mark.parametrize("generate", [waveform.get_td_waveform, waveform.get_fd_waveform])
@pytest.mark.parametrize("field", ["lambda1", "dchi2", "phase_order"])
def test_what_is_not_modelled_is_refused(generate, field):
    with pytest.raises(periastron.OutOfDomain, match=f"{field} = 0.1"):
        generate(**OURS, **{field: 0.1})


def test_the_nyquist_check_can_be_limited_and_inference_can_skip_a_refusal():
    light = {**OURS, "mass1": 10, "mass2": 10, "delta_t": 1 / 2048, "f_lower": 30}
    with pytest.raises(waveform.FailedWaveformError, match="Input domain error") as caught:
        waveform.get_td_waveform(**light)
    assert isinstance(caught.value, ValueError)
    assert abs(waveform.get_td_waveform(**light, nyquist_l_max=2)[0]).max() > 0
