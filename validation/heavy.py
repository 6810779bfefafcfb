"""Scores the orbits that only a heavy binary may have: those still very eccentric just before the plunge."""

from typing import NamedTuple

import numpy as np

import periastron
from validation import peers
from validation.cases import SEED, teacher_case
from validation.geometric import MASS_S, MODES, Binary, Mode, Modes, Start
from validation.ours import in_geometric_units, params_of
from validation.scoring import score

#: 10 Hz at 260 solar masses.
REFERENCE = 0.0805
START = 0.03
TYPICAL_ECCENTRICITY = 0.34


class Result(NamedTuple):
    eccentricity: float  # ours, at REFERENCE
    mismatch: float
    extrapolated: bool


def _params(binary: Binary, start: Start) -> periastron.Params:
    params = params_of(binary, start)
    params.f_ref_hz = Start(REFERENCE).hertz
    return params


def _given_late(binary: Binary, start: Start, modes: list[Mode]) -> Modes:
    return in_geometric_units(periastron.generate_modes(_params(binary, start), modes=modes))


def measure_heavy(number: int) -> Result | str:
    """For one drawn binary with q to 4 and spins within 0.8. Text says why there is no score."""
    rng = np.random.default_rng([SEED, *b"heavy", number])
    binary = Binary(4 ** rng.random(), *rng.uniform(-0.8, 0.8, 2))
    # A spin along the orbit leaves it longer to circularise.
    start = Start(START, rng.uniform(0.52, 0.72) + 0.08 * binary.chi_eff, rng.uniform(0, 2 * np.pi))
    try:
        reference = peers.seobnr(binary, start, MODES[:1])
    except (ValueError, RuntimeError, IndexError):
        return "SEOBNRv5EHM refused"
    params = _params(binary, Start(START))
    shortest = periastron.generate_orbit(params, eccentricity=periastron.max_eccentricity(params))
    if reference.t[0] > 0.9 * shortest.epoch_s / MASS_S:
        return "Beyond our edge: over a tenth shorter than our most eccentric orbit"
    found = score(_given_late, teacher_case(binary, Start(START, TYPICAL_ECCENTRICITY), reference))
    # The flag is that of a user, whose signal starts at the reference.
    info = periastron.generate(_params(binary, found.start), f_lower_hz=Start(REFERENCE).hertz).info
    return Result(found.start.eccentricity, found.dominant, info.extrapolated)
