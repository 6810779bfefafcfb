"""Guards the accuracy with short SEOBNRv5EHM waveforms, stored by validation/store_references.py."""

import numpy as np
import pytest

from validation.cases import teacher_case
from validation.geometric import Binary, Modes, Start
from validation.measured_eccentricity import e_gw
from validation.ours import ours
from validation.scoring import score


def stored_case(root, number):
    with np.load(root / f"tests/data/seobnrv5ehm-{number}.npz") as stored:
        t = stored["epoch"] + np.arange(stored["h"].shape[1])
        modes = {
            (int(l), int(m)): h.astype(complex)
            for (l, m), h in zip(stored["modes"], stored["h"], strict=True)
        }
        return teacher_case(Binary(*stored["binary"]), Start(*stored["start"]), Modes(t, modes))


@pytest.mark.parametrize("number", range(3))
def test_the_model_matches_its_teacher(root, number):
    found = score(ours, stored_case(root, number))
    # The median that the model is meant to reach over its domain; with every mode, three times that
    # median, since these signals are short and so mostly merger.
    assert found.dominant < 3e-4
    assert found.all_modes < 3e-3


def test_the_measure_can_fail(root):
    case = stored_case(root, 0)
    assert score(ours, case._replace(start=Start(case.start.omega22))).dominant > 0.03


def test_gw_eccentricity_takes_our_modes_and_finds_our_eccentricity_at_low_frequency():
    def run(e):
        return ours(Binary(1.5), Start(0.008, e), [(2, 2)])

    # Peters' decay takes 0.3 to 0.27 by this frequency, and the two definitions differ at 1PN, by some 3 x.
    assert e_gw(run(0.3), run(0), 0.009) == pytest.approx(0.27, rel=0.1)
