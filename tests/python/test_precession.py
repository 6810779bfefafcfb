"""Precession against other people's programs, and as Python offers it."""

import dataclasses
import pickle

import lal
import lalsimulation
import numpy as np
import pytest
from precession import eccentricity as fumagalli_gerosa
from scipy.interpolate import CubicSpline

import periastron

TILTS = {"spin1x": 0.5, "spin1y": 0.2, "spin2x": -0.3, "spin2y": 0.4}
TILTED = periastron.Params(30, 20, 0.3, -0.2, 0.1, 1.0, inclination=1.0, phi_ref=0.4, **TILTS)


def spins(p):
    return np.array([[p.spin1x, p.spin1y, p.spin1z], [p.spin2x, p.spin2y, p.spin2z]])


def phenom_tphm(p):
    """h+ - i hx from the reference on."""
    plus, cross = lalsimulation.SimInspiralChooseTDWaveform(
        *np.array([p.mass1_msun, p.mass2_msun]) * lal.MSUN_SI,
        *spins(p).ravel(),
        *(p.distance_mpc * 1e6 * lal.PC_SI, p.inclination, p.phi_ref, 0, 0, 0),
        *(1 / p.sample_rate_hz, p.f_lower_hz, p.f_lower_hz, lal.CreateDict(), lalsimulation.IMRPhenomTPHM),
    )
    return plus.data.data - 1j * cross.data.data


@pytest.mark.parametrize(("inclination", "phi_ref"), [(0.7, 5.0), (1.0, 0.4), (1.5, 2.0), (2.6, 4.0)])
def test_signed_polarisations_follow_phenom_tphm_through_the_early_inspiral(inclination, phi_ref):
    p = dataclasses.replace(TILTED, mass1_msun=40, mass2_msun=10, eccentricity=0, f_lower_hz=6)
    p.inclination, p.phi_ref = inclination, phi_ref
    # Twelve orbits, over which the orbit's normal swings by 0.24 rad.
    theirs = phenom_tphm(p)[: 4 * 4096]

    def error(**changes):
        wave = periastron.generate(p, **changes)
        return np.linalg.norm((wave.h_plus - 1j * wave.h_cross)[: len(theirs)] - theirs) / np.linalg.norm(
            theirs
        )

    # The models' phases drift apart by about 0.01 rad, and theirs has no asymmetry or (3,2).
    assert error() < 0.03
    assert error(spin1x=-p.spin1x, spin2x=-p.spin2x) > 0.06
    assert error(spin1y=-p.spin1y, spin2y=-p.spin2y) > 0.06


@pytest.mark.parametrize("e", [0.01, 0.3, 0.6])
def test_the_spins_follow_the_orbit_averaged_inspiral_of_the_precession_package(e, monkeypatch):
    monkeypatch.setattr(np, "in1d", np.isin, raising=False)  # which it calls, and NumPy 2.4 lacks
    mass_s, x = 50 * periastron.solar_mass_s, 2e-3 * (1 - e * e)
    precession_s = mass_s * (1 - e * e) / (0.72 * x**2.5)  # a radian of the heavier spin's
    p = dataclasses.replace(TILTED, eccentricity=e, f_lower_hz=x**1.5 / (np.pi * mass_s))
    p.sample_rate_hz = 4 / precession_s
    series, orbit = periastron.generate_spins(p), periastron.generate_orbit(p)
    count = 26  # one turn
    first, second = spins(p)
    theirs = fumagalli_gerosa.inspiral_orbav(
        Lh=series.orbit_normal[0],
        S1h=series.spin1[0],
        S2h=series.spin2[0],
        a=np.linspace(1 / orbit.x[0], 1 / orbit.x[2 * count], 200),
        e=orbit.eccentricity[0],
        q=2 / 3,
        chi1=np.linalg.norm(first),
        chi2=np.linalg.norm(second),
    )
    # At equal times, not separations: at leading order its da/dt is Peters' only for e = 0 and 0.5.
    times = np.arange(count) / (p.sample_rate_hz * mass_s)
    for name, ours in (("Lh", series.orbit_normal), ("S1h", series.spin1), ("S2h", series.spin2)):
        path = ours[:count] / np.linalg.norm(ours[0])
        travelled = np.linalg.norm(np.diff(path, axis=0), axis=1).sum()
        # Its rates stop at the leading order, as does a = 1/x: each errs by a few times x/(1 - e^2).
        expected = CubicSpline(theirs["t"].ravel(), theirs[name])(times)
        assert np.linalg.norm(path - expected, axis=1).max() < 0.02 * travelled


def test_every_order_is_listed_and_the_modes_sum_to_the_polarisations():
    modes, wave = periastron.generate_modes(TILTED), periastron.generate(TILTED)
    assert list(modes) == [(l, m) for l in range(2, 6) for m in range(-l, l + 1)]
    total = sum(
        lal.SpinWeightedSphericalHarmonic(1.0, np.pi / 2 - 0.4, -2, *mode) * h for mode, h in modes.items()
    )
    # A few times the sampler's error, for 32 series.
    assert abs(total - (wave.h_plus - 1j * wave.h_cross)).max() < 5e-6 * abs(wave.h_plus).max()


def test_the_spins_and_the_remnant_are_arrays_that_pickle():
    series, hole = pickle.loads(
        pickle.dumps((periastron.generate_spins(TILTED), periastron.final_state(TILTED)))
    )
    assert np.array_equal(series.times, periastron.generate_orbit(TILTED).times)
    # The first sample lies up to 1 M after the reference.
    np.testing.assert_allclose([series.spin1[0], series.spin2[0]], spins(TILTED), atol=5e-3)
    assert hole.mass_msun == pytest.approx(series.info.remnant_mass_msun, rel=1e-4)
    assert np.linalg.norm(hole.spin) == pytest.approx(series.info.remnant_spin, rel=1e-4)
    assert hole.recoil_km_s.shape == (3,)


def test_batches_take_tilted_spins():
    (wave,) = periastron.generate_batch([TILTED])
    assert np.array_equal(wave.h_plus, periastron.generate(TILTED).h_plus)
    assert not np.array_equal(wave.h_plus, periastron.generate(TILTED, spin1x=0).h_plus)
