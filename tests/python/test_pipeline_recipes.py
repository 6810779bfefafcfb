"""The recipes in docs/pipelines.md that are not Python; test_examples.py runs those that are."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import adapters  # noqa: F401
import bilby
import bilby_pipe.data_analysis
import bilby_pipe.data_generation
import numpy as np
import pytest
from bilby_pipe.utils import convert_string_to_dict, parse_args
from pycbc.waveform import FilterBank


@pytest.fixture
def page(root, tmp_path, monkeypatch):
    """The page, with its ini files written to the working folder."""
    text = (root / "docs/pipelines.md").read_text()
    for contents, name in re.findall(r"```ini\n(# (\S+)\n.*?)```", text, re.DOTALL):
        (tmp_path / name).write_text(contents)
    monkeypatch.chdir(tmp_path)
    return text


def test_the_bank_reaches_signals_longer_than_its_buffer(page, tmp_path):
    tool, *options = shlex.split(
        re.search(r"```sh\n(pycbc_brute_bank.*?)```", page, re.DOTALL)[1].replace("\\\n", "")
    )
    (tmp_path / "astropy").mkdir()
    (tmp_path / "astropy/astropy.cfg").write_text("[utils.iers.iers]\nauto_download = False\n")
    run = subprocess.run(
        [sys.executable, Path(sys.executable).with_name(tool), *options, "--seed", "1"],
        env=os.environ | {"XDG_CONFIG_HOME": str(tmp_path)},
        capture_output=True,
        text=True,
        check=True,
        timeout=120,
    )
    assert "error" not in run.stdout
    bank = FilterBank("bank.hdf", 4097, 1 / 8, np.complex64, low_frequency_cutoff=20)
    assert len(bank) > 1
    assert bank.table["eccentricity"].max() > 0.05
    assert min(template.chirp_length for template in bank) > 2


@pytest.mark.parametrize(
    "kind",
    [
        "GravitationalWaveTransient",
        "RelativeBinningGravitationalWaveTransient",
        "MBGravitationalWaveTransient",
    ],
)
def test_bilby_pipe_recovers_its_injection(page, kind, monkeypatch):
    # bilby's check of the prior spends seconds on redshifts, and calls no waveform.
    monkeypatch.setattr(bilby.gw.prior.CBCPriorDict, "validate_prior", lambda *_, **__: True)
    truth = convert_string_to_dict(
        " ".join(re.search(r"injection-dict = (\{.*?\})", page, re.DOTALL)[1].split())
    )
    options = ["run.ini", "--idx", "0", "--trigger-time", "0", "--likelihood-type", kind]
    if kind.startswith("Relative"):
        options += ["--fiducial-parameters", str(truth), "--update-fiducial-parameters", "False"]
    generation = bilby_pipe.data_generation
    data = generation.DataGenerationInput(*parse_args(options, generation.create_generation_parser()))
    data.save_data_dump()
    options += ["--data-dump-file", str(next(Path("out/data").glob("*dump.pickle")))]
    analysis = bilby_pipe.data_analysis
    likelihood, priors = analysis.DataAnalysisInput(
        *parse_args(options, analysis.create_analysis_parser())
    ).get_likelihood_and_priors()
    best = sum(detector.meta_data["optimal_SNR"] ** 2 for detector in data.interferometers) / 2
    point = priors.sample() | truth
    # Without noise ln L peaks at half the squared signal-to-noise; the fast methods approximate that.
    assert likelihood.log_likelihood_ratio(point) == pytest.approx(best, abs=0.1)
    assert likelihood.log_likelihood_ratio(point | {"eccentricity": 0.0}) < best - 3
