"""The reader of simulations, on a made-up signal of constant frequency."""

import re

import numpy as np
import pytest

from calibration.simulations import TRAINING, training_simulations
from validation.geometric import Binary
from validation.simulations import read_simulations

HEADER = """\
# q = 2
# chi1z = 0.3
# chi2z = -0.1
# kind = quasi-circular
# grade = A
# length_M = 1200
# credit = Universität
"""
TEXT = HEADER + "".join(f"{t} 0.1 {0.04 * t}\n" for t in range(-1100, 101, 10))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, encoding, newline):
    (tmp_path / "run.txt").write_text(TEXT, encoding, newline=newline)
    (simulation,) = read_simulations(tmp_path)
    assert simulation.binary == Binary(2, 0.3, -0.1)
    # A spline is exact on a straight line, up to rounding.
    assert simulation.start.omega22 == pytest.approx(0.04, rel=1e-12)
    t, modes = simulation.waveform
    np.testing.assert_allclose(modes[2, 2], 0.1 * np.exp(-0.04j * t), atol=1e-12)


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ("quasi-circular", "Eccentric", "kind = Eccentric: must be one of"),
        ("quasi-circular", "eccentric", "e_gw_mean_omega22 is given 0 times"),
        ("grade = A", "grade = c", "grade = c: must be one of"),
        ("q = 2", "q = 0.5", "q = 0.5: must be a number from 1"),
        ("q = 2", "q = 2\n# q = 3", "q is given 2 times"),
        ("0.3", "0,3", "chi1z = 0,3: must be a number"),
        ("0.3", "nan", "chi1z = nan: must be a number"),
        ("1200", "5000", "length_M = 5000: the times must span"),
    ],
)
def test_a_mistake_in_the_header_is_named(tmp_path, right, wrong, message):
    (tmp_path / "run.txt").write_text(TEXT.replace(right, wrong, 1), "utf-8")
    with pytest.raises(SystemExit, match=f"run.txt: {message}"):
        read_simulations(tmp_path)


def test_a_legacy_encoding_is_refused_by_line(tmp_path):
    (tmp_path / "run.txt").write_text(TEXT, "cp1252")
    with pytest.raises(SystemExit, match="line 7 has the byte 0xe4: save the file as UTF-8"):
        read_simulations(tmp_path)


def test_calibration_takes_the_named_simulations_and_needs_them_all(tmp_path):
    for name in (*TRAINING, "newcomer"):
        (tmp_path / f"{name}.txt").write_text(TEXT, "utf-8")
    assert [simulation.name for simulation in training_simulations(tmp_path)] == list(TRAINING)
    (tmp_path / "SXS_BBH_0190.txt").unlink()
    with pytest.raises(SystemExit, match=r"lacks a usable SXS_BBH_0190\.txt;"):
        training_simulations(tmp_path)


def test_the_docs_name_the_simulations_that_were_fitted_to(root):
    sentence = re.search(rf"The {len(TRAINING)} are ([^.]*)", (root / "docs/accuracy.md").read_text())[1]
    assert tuple(f"SXS_BBH_{number}" for number in re.findall(r"\d{4}", sentence)) == TRAINING
