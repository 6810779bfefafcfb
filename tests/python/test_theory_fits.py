"""The stored quasinormal-mode and tail fits are what calibration/run-theory makes."""

import shutil

import numpy as np
import pytest

from calibration import quasinormal_fits, tail_fits
from calibration.leaver import quasinormal_frequencies
from calibration.tail_sums import tail_sums
from validation.geometric import MODES

# As stated beside the constants.
FREQUENCY_ACCURACY, DECAY_ACCURACY, TAIL_ACCURACY = 5e-5, 7e-4, 2e-10

# Computed with the package qnm 0.4.4 (Stein, arXiv:1908.10377). A negative spin is its mode -m.
FROM_QNM = [
    (2, 2, 0.0, 0.3736716844 - 0.0889623157j),
    (2, 2, 0.7, 0.5326002436 - 0.0807928732j),
    (2, 2, 0.99, 0.8708926587 - 0.0293904242j),
    (2, 2, -0.9, 0.2972442136 - 0.0882806593j),
    (2, 1, 0.9, 0.5162914042 - 0.0698043456j),
    (3, 3, 0.7, 0.8436868622 - 0.0828556820j),
    (3, 2, 0.95, 0.9293747380 - 0.0582675126j),
    (4, 4, -0.5, 0.6974106537 - 0.0935948623j),
    (4, 3, 0.7, 1.0529941295 - 0.0851868359j),
    (5, 5, 0.9, 1.7718795948 - 0.0666387687j),
]


@pytest.mark.parametrize(("l", "m", "spin", "expected"), FROM_QNM)
def test_the_continued_fraction_agrees_with_another_solver(l, m, spin, expected):
    # Ten decimals were kept.
    assert abs(quasinormal_frequencies(l, m, np.array([spin]))[0] - expected) < 2e-10


@pytest.mark.parametrize("mode", MODES, ids=str)
def test_stored_and_new_quasinormal_fits_have_the_stated_accuracy(mode):
    spins = quasinormal_fits.chebyshev_spins(41)  # between the nodes of the fit, and at both ends
    exact = quasinormal_frequencies(*mode, spins)
    for fit in (quasinormal_fits.read()[mode], quasinormal_fits.fit_mode(*mode)):
        errors = quasinormal_fits.largest_differences(quasinormal_fits.frequencies(fit, spins), exact)
        assert errors[0] < FREQUENCY_ACCURACY
        assert errors[1] < DECAY_ACCURACY


def test_the_tail_sums_tend_to_the_exact_circular_values():
    e = 1e-4
    sums = tail_sums(e)
    for name, fit in tail_fits.read().items():
        # The terms in e^2 have coefficients under 2e4.
        assert abs(sums[name] - float(fit.circular)) < 2e4 * e**2, name


def test_stored_and_new_tail_fits_have_the_stated_accuracy():
    stored = tail_fits.read()
    new = tail_fits.fit(stored)
    assert stored.keys() == tail_sums(0.5).keys()
    e = np.linspace(0.01, tail_fits.HIGHEST_ECCENTRICITY, 48)
    for name, exact in tail_fits.summed_numerators(stored, e).items():
        assert tail_fits.largest_difference(stored[name].numerator(e), exact) < TAIL_ACCURACY, name
        # A few units in the last of the twelve digits that the sheet keeps.
        assert tail_fits.largest_difference(new[name].numerator(e), stored[name].numerator(e)) < 1e-11, name


def test_written_tail_fits_read_back(tmp_path):
    sheet = tmp_path / "sheet.txt"
    shutil.copy(tail_fits.SHEET, sheet)
    changed = {name: fit._replace(coefficients=-fit.coefficients) for name, fit in tail_fits.read().items()}
    tail_fits.write(changed, sheet)
    np.testing.assert_equal(tail_fits.read(sheet), changed)


def test_written_quasinormal_fits_read_back(tmp_path):
    header = tmp_path / "table.hpp"
    shutil.copy(quasinormal_fits.HEADER, header)
    stored = quasinormal_fits.read()
    changed = {mode: -rows for mode, rows in stored.items()} | {(6, 6): stored[5, 5]}
    quasinormal_fits.write(changed, header)
    np.testing.assert_equal(quasinormal_fits.read(header), changed)
    quasinormal_fits.write(stored, header)
    assert header.read_text() == quasinormal_fits.HEADER.read_text()
