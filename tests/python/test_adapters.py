"""The parts that the three adapters share."""

import numpy as np
import pytest

import periastron
from periastron import _adapters, _segments, _unmodelled, _values


@pytest.mark.parametrize(
    "stored", ["0.99", b"0.99", " '0.99' ", np.str_("0.99"), np.float32(0.99), np.array([0.99]), 0.99 + 0j]
)
def test_a_number_is_read_at_its_meaning(stored):
    assert _values.real("x", stored) == 0.99


def test_single_precision_keeps_a_power_of_two():
    assert [_values.real("x", np.float32(2.0**-n)) for n in range(25)] == [2.0**-n for n in range(25)]


@pytest.mark.parametrize("stored", ["heavy", None, 1j, np.complex64(1j), [1, 2], np.ones(2)])
def test_what_is_no_number_is_refused(stored):
    with pytest.raises(periastron.InvalidParameter, match=r"x = .*real number"):
        _values.real("x", stored)


@pytest.mark.parametrize(
    "stored",
    [
        "22 33",
        "22 2-2 3-3",
        b"[(2,2), (3, -3)]",
        [22.0, 33.0],
        ["22", "3-3"],
        [["2", "2"], ["3", "-3"]],
        np.array([[2.0, 2.0], [3.0, 3.0]]),
        [((2, 2), (3, 3))],  # PyCBC wraps a tuple in a list
    ],
)
def test_modes_are_read_in_every_form(stored):
    assert _values.mode_list("modes", stored) == [(2, 2), (3, 3)]


@pytest.mark.parametrize("stored", ["all", "2", "22 x", [(2, 2, 3)], [(2.5, 2)], [], [[]], [None], object()])
def test_what_lists_no_modes_is_refused(stored):
    with pytest.raises(periastron.InvalidParameter, match="must list pairs"):
        _values.mode_list("modes", stored)


def test_the_adapters_know_the_edges_of_the_domain():
    spin, ratio = _adapters.HIGHEST_SPIN, _adapters.HIGHEST_MASS_RATIO
    assert periastron.duration(periastron.Params(ratio, 1, spin, -spin)) > 0
    for beyond in (periastron.Params(ratio * (1 + 1e-9), 1), periastron.Params(ratio, 1, spin + 1e-9)):
        with pytest.raises(periastron.OutOfDomain):
            periastron.duration(beyond)


def test_names_of_other_physics_are_told_from_bookkeeping():
    physics = (
        "lambda1 lambda_2 lambda_tilde dquad_mon1 dchi_3 dchi5l dchiMinus2 domega220 TidalOctupolarLambda1"
    )
    books = "distance dec delta_f delta_tc duration tidal_order alpha3 beta chi eclipticlatitude eta end_time"
    assert all(map(_unmodelled.is_other_physics, physics.split()))
    assert not any(
        _unmodelled.is_other_physics(n) or _unmodelled.orbit_parameter_like(n) for n in books.split()
    )


@pytest.mark.parametrize("seconds", [4, 6, 10, 100, 256, 1280])
def test_a_segment_is_recognised_from_some_of_its_bins(seconds):
    bins = np.unique(np.geomspace(20 * seconds, 1000 * seconds, 60).astype(int))
    # Rounding alone.
    assert _segments.segment_of(bins[::-1] * (1 / seconds)) == pytest.approx(seconds, rel=1e-14)


@pytest.mark.parametrize("count", [3, 50, 5000])
def test_frequencies_on_no_grid_have_no_segment(count):
    assert _segments.segment_of(np.geomspace(20, 1000, count)) is None


@pytest.mark.parametrize("eccentricity", [0, 0.1, 0.4])
def test_a_bounded_early_start_uses_its_room_and_keeps_the_orbit(eccentricity):
    params = periastron.Params(30, 20, eccentricity=eccentricity, mean_anomaly=1, inclination=1)
    bounded, plain = periastron.generate(_segments.started_early(params, 5.0)), periastron.generate(params)
    assert 4.9 < len(bounded.h_plus) * bounded.delta_t_s <= 5  # the start is found to 0.2% in frequency
    assert abs(bounded.h_plus[:10]).max() < 1e-3 * abs(plain.h_plus).max()  # it fades in
    # Each is sampled to 1e-6 of the peak, and their orbits are integrated over different spans.
    assert abs(bounded.h_plus[-len(plain.h_plus) :] - plain.h_plus).max() < 1e-5 * abs(plain.h_plus).max()
