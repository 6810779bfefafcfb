import dataclasses
import resource
import subprocess

import numpy as np
import pytest

import periastron

BINARY = ["--mass1-msun", "30", "--mass2-msun", "20"]


@pytest.fixture
def run(built, tmp_path):
    def call(*arguments, **options):
        return subprocess.run(
            [built / "periastron", *arguments],
            capture_output=True,
            text=True,
            cwd=tmp_path,
            check=False,
            **options,
        )

    return call


def test_help_lists_every_field(run):
    shown = run("--help")
    assert shown.returncode == 0
    for field in dataclasses.fields(periastron.Params):
        assert f"--{field.name.replace('_', '-')}" in shown.stdout


def test_it_prints_the_largest_eccentricity_and_takes_it(run):
    options = [*BINARY, "--eccentricity-kind", "gw"]
    printed = run(*options, "--max-eccentricity").stdout.strip()
    expected = periastron.max_eccentricity(mass1_msun=30, mass2_msun=20, eccentricity_kind="gw")
    assert float(printed) == pytest.approx(expected, rel=1e-8)  # the two builds round differently
    assert run(*options, "--eccentricity", printed).returncode == 0
    assert "max_eccentricity" in run(*options, "--eccentricity", str(1.001 * expected)).stderr


def test_it_writes_the_chosen_modes_to_a_file(run, tmp_path):
    assert (
        run(
            *BINARY, "--inclination", "1", "--spin1z", "-0.5", "--modes", "2,2", "3,3", "-o", "h.txt"
        ).returncode
        == 0
    )
    assert [path.name for path in tmp_path.iterdir()] == ["h.txt"]
    expected = periastron.generate(
        mass1_msun=30, mass2_msun=20, inclination=1, spin1z=-0.5, modes=[(2, 2), (3, 3)]
    ).h_cross
    assert abs(np.loadtxt(tmp_path / "h.txt")[:, 2] - expected).max() < 2e-6 * abs(expected).max()


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (["--eccentricity", "0,1"], "--eccentricity"),
        (["--eccentricity", ""], "--eccentricity"),
        (["--eccentricity", "nan"], "--eccentricity"),
        (["--f-ref-hz", "2O"], "--f-ref-hz"),
        (["--eccentricty", "0.1"], "--eccentricty"),
        (["--mass1-msun", "31"], "--mass1-msun"),
        (["--model", "papr"], "--model"),
        (["--modes", "22"], "--modes"),
        (["--max-output-bytes", "-1"], "--max-output-bytes"),
        (["--eccentricity", "1.5"], "eccentricity = 1.5"),
        (["--f-lower-hz", "900"], "f_lower_hz = 900"),
    ],
)
def test_a_mistake_is_named_and_leaves_the_file_alone(run, tmp_path, arguments, named):
    (tmp_path / "h.txt").write_text("earlier")
    failed = run(*BINARY, "-o", "h.txt", *arguments)
    assert failed.returncode != 0
    assert named in failed.stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


def test_a_failed_write_leaves_no_file(run, tmp_path):
    failed = run(
        *BINARY, "-o", "h.txt", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20000, 20000))
    )
    assert failed.returncode == 1
    assert "--output h.txt" in failed.stderr
    assert "--output missing/h.txt" in run(*BINARY, "-o", "missing/h.txt").stderr
    assert not list(tmp_path.iterdir())
