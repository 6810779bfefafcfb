import dataclasses
import pickle

import numpy as np
import pytest

import periastron

GRID = {"delta_f_hz": 0.25, "f_max_hz": 512, "time_origin": "merger", "long_signal": "cut"}


def test_any_frequencies_give_the_grids_bins_in_their_own_shape(base):
    grid = periastron.generate_fd(base, **GRID)
    bins = np.random.default_rng(0).integers(80, 2049, (3, 5))
    for frequencies in (bins / 4, (bins / 4).tolist(), np.float32(bins / 4), np.asfortranarray(bins / 4)):
        at = periastron.generate_fd_at(base, frequencies, max_duration_s=4)
        # The same slices; the kernel that reads them is good to 1e-7.
        assert abs(at.h_cross - grid.h_cross[bins]).max() < 1e-6 * abs(grid.h_cross).max()
    assert np.array_equal(pickle.loads(pickle.dumps(at)).h_plus, at.h_plus)


@pytest.mark.parametrize("frequencies", [None, "20", [20, 1j], [[20], [30, 40]], [20, np.inf]])
def test_bad_frequencies_are_refused_by_name(base, frequencies):
    with pytest.raises(periastron.InvalidParameter, match="frequencies_hz"):
        periastron.generate_fd_at(base, frequencies_hz=frequencies)


def test_a_spectrum_is_written_over_an_earlier_one(base):
    out = periastron.generate_fd(base, mass1_msun=40, **GRID)
    memory = out.h_plus
    periastron.generate_fd_into(out, base, **GRID)
    expected = periastron.generate_fd(base, **GRID)
    assert out.h_plus is memory
    assert np.array_equal(out.h_plus, expected.h_plus)
    assert (out.epoch_s, out.info) == (expected.epoch_s, expected.info)


@pytest.mark.parametrize("spoil", [lambda h: h[:-1], lambda h: h.astype("c8"), lambda h: h[::-1], list, None])
def test_arrays_that_cannot_be_reused_are_replaced(base, spoil):
    out = periastron.generate_fd(base, mass1_msun=40, **GRID)
    out.h_cross = spoil(out.h_cross) if spoil else out.h_plus
    periastron.generate_fd_into(out, base, **GRID)
    expected = periastron.generate_fd(base, **GRID)
    assert np.array_equal([out.h_plus, out.h_cross], [expected.h_plus, expected.h_cross])


def test_a_batch_of_spectra_keeps_its_order_and_its_errors(base):
    entries = [dataclasses.replace(base, mass1_msun=mass) for mass in (40, "heavy", 5000, 30)]
    results = periastron.generate_fd_batch(entries, threads=2, **GRID)
    assert [type(r).__name__ for r in results] == ["Spectrum", "InvalidParameter", "OutOfDomain", "Spectrum"]
    assert np.array_equal(results[3].h_plus, periastron.generate_fd(base, **GRID).h_plus)
