from pathlib import Path

import pytest

import periastron

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def base():
    return periastron.Params(30, 20, eccentricity=0.1, inclination=1.0)


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def built():
    """The folder of the examples that scripts/test builds."""
    return ROOT / "build/release/examples"
