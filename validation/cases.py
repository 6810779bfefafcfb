"""The sets of references. Their seed is not the calibration's, so no drawn binary was fitted to."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from validation import peers
from validation.geometric import MODES, Binary, Mode, Modes, Start
from validation.scoring import Case
from validation.simulations import Simulation

SEED = 314159


def simulation_case(simulation: Simulation) -> Case:
    # Eccentricity goes roughly as one over the frequency.
    start = Start(0.85 * simulation.start.omega22, 1.18 * simulation.start.eccentricity)
    return Case(simulation.binary, start, simulation.waveform)


def teacher_case(binary: Binary, start: Start, waveform: Modes) -> Case:
    t, h = waveform
    kept = t > 0.95 * t[0]
    return Case(binary, start, Modes(t[kept], {mode: series[kept] for mode, series in h.items()}), -t[0])


def _binary(rng: np.random.Generator, q_range: tuple[float, float], spin: float) -> Binary:
    return Binary(float(np.exp(rng.uniform(*np.log(q_range)))), *map(float, rng.uniform(-spin, spin, 2)))


def _surrogate(rng: np.random.Generator) -> Case:
    binary = _binary(rng, (1, 2), 0.8)
    reference = peers.surrogate(binary)
    return Case(binary, Start(0.9 * (reference.phase22[200] - reference.phase22[0]) / 200), reference)


def _teacher(
    q_range: tuple[float, float],
    spin: float,
    omega22: float,
    e_range: tuple[float, float] = (0, 0),
    modes: list[Mode] = MODES,
) -> Callable[[np.random.Generator], Case]:
    def draw(rng: np.random.Generator) -> Case:
        start = Start(omega22, rng.uniform(*e_range), rng.uniform(0, 2 * np.pi))
        binary = _binary(rng, q_range, spin)
        return teacher_case(binary, start, peers.seobnr(binary, start, modes))

    return draw


class DrawnSet(NamedTuple):
    title: str
    size: int
    draw: Callable[[np.random.Generator], Case]
    peers: tuple[str, ...] = ()

    def case(self, number: int) -> Case:
        return self.draw(np.random.default_rng([SEED, *self.title.encode(), number]))


DRAWN = {
    "surrogate": DrawnSet("NRSur7dq2: q to 2, spins within 0.8", 60, _surrogate, ("SEOBNRv5", "IMRPhenomT")),
    "circular": DrawnSet(
        "SEOBNRv5HM: q to 20, spins within 0.95", 60, _teacher((1, 20), 0.95, 0.0124), ("IMRPhenomT",)
    ),
    "eccentric": DrawnSet(
        "SEOBNRv5EHM: q to 10, spins within 0.9, e to 0.5", 60, _teacher((1, 10), 0.9, 0.0155, (0.02, 0.5))
    ),
    "long": DrawnSet(
        "SEOBNRv5HM from M omega22 = 0.004, q to 3", 6, _teacher((1, 3), 0.9, 0.004, modes=MODES[:1])
    ),
    "very-eccentric": DrawnSet(
        "SEOBNRv5EHM: e from 0.6 to 0.75 at 0.006", 10, _teacher((1, 4), 0.9, 0.006, (0.6, 0.75), MODES[:1])
    ),
    "late-eccentric": DrawnSet(
        "SEOBNRv5EHM: e from 0.2 to 0.45 at 0.034", 60, _teacher((1, 10), 0.9, 0.034, (0.2, 0.45), MODES[:1])
    ),
    "wide-circular": DrawnSet(
        "SEOBNRv5HM: q from 20 to 50, spins within 0.99", 30, _teacher((20, 50), 0.99, 0.025)
    ),
    "wide-eccentric": DrawnSet(
        "SEOBNRv5EHM: q from 10 to 50, spins within 0.99",
        20,
        _teacher((10, 50), 0.99, 0.03, (0.02, 0.3), MODES[:1]),
    ),
}
