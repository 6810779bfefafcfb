"""Scores a model against one reference."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from validation.geometric import MODES, Binary, Mode, Modes, Reals, Start
from validation.mismatch import MASSES_MSUN, Comparison, descend

Model = Callable[[Binary, Start, list[Mode]], Modes]


class Case(NamedTuple):
    binary: Binary
    start: Start  # before the reference begins; its eccentricity is a first guess
    reference: Modes
    duration: float = 0.0  # from the start to the peak, where that is known


def fit_orbit(model: Model, case: Case, comparison: Comparison) -> Start:
    """Every model defines e and the anomaly its own way, so they are fitted, at the lightest mass."""
    if not case.start.eccentricity:
        return case.start

    def run(e: float, anomaly: float) -> Modes:
        return model(case.binary, Start(case.start.omega22, abs(e), anomaly), MODES[:1])

    def cost(orbit: Reals) -> float:
        try:
            return comparison.dominant(run(*orbit), MASSES_MSUN[0])
        except ValueError:
            return 1.0

    def duration(e: float) -> float:
        try:
            return float(-run(e, 0).t[0])
        except ValueError:
            return 0.0

    guesses = case.start.eccentricity * np.linspace(0.7, 1.2, 11)
    if case.duration:
        same_length = np.interp(-case.duration, [-duration(e) for e in guesses], guesses)
        guesses = np.append(same_length * np.linspace(0.98, 1.02, 5), guesses[[4, 6]])
    grid = sorted((cost(np.array([e, l])), e, l) for e in guesses for l in np.arange(6) * np.pi / 3)
    e, anomaly = min(
        (descend(cost, (e, l), (0.01 * e, 0.4)) for _, e, l in grid[:2]), key=lambda found: found[0]
    )[1]
    return Start(case.start.omega22, abs(e), anomaly)


class Score(NamedTuple):
    """The largest mismatch over the total masses."""

    dominant: float
    all_modes: float  # NaN if the reference has (2,2) alone
    start: Start


def score(model: Model, case: Case) -> Score:
    comparison = Comparison(case.reference)
    start = fit_orbit(model, case, comparison)
    waveform = model(case.binary, start, [mode for mode in MODES if mode in case.reference.h])
    several = len(case.reference.h) > 1
    return Score(
        max(comparison.dominant(waveform, mass) for mass in MASSES_MSUN),
        max(comparison.strain(waveform, mass) for mass in MASSES_MSUN) if several else np.nan,
        start,
    )
