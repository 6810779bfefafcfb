"""Fits the eccentric corrections to SEOBNRv5EHM by Levenberg-Marquardt steps.

The two models define eccentricity differently, so each waveform has nuisance values: our e and l,
a time shift and a phase. They are fitted again at every step, and projected out of its Jacobian.
"""

import multiprocessing
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from tqdm import tqdm

from calibration.least_squares import Quadratic, normal_equations, sample_weights, solve, summary
from calibration.library import Library
from calibration.tables import Table, Tables, constants_of, degrees_up_to
from calibration.training import Example
from validation.geometric import Reals

DEGREE = 4
STEPS = 24
FRESH_SEARCHES = (3, 7, 14)  # steps at which every waveform's e and l are sought from scratch
FLOOR = 3e-4  # the cost is the sum of ln(mismatch + FLOOR), so that a stray waveform cannot steer
RIDGE = 3e-9
HIGHEST_PLUNGE_ECCENTRICITY = 0.3


class Target:
    """One training waveform, and the model's residual against it. Its nuisance is (e, l, time shift)."""

    def __init__(self, library: Library, tables: Tables, example: Example) -> None:
        self.library, self.example = library, example
        self.constants = constants_of(library, tables, example.binary)
        self.slot = library.slots["eccentric"]
        self.log_strain = np.log(abs(example.envelopes[0])) - 1j * example.phase
        self.root = np.sqrt(sample_weights(example)) * abs(example.envelopes[0])
        plunge = np.array([-45 * (4 * example.binary.eta) ** -0.3])
        # e and l are taken late. At the start, l is so correlated with e that many fits fail.
        self.anchor = 0.55**1.5 * library.phase_and_frequency(example.binary, self.constants, plunge)[1, 0]
        self.plunge_eccentricity = 0.0

    def residual(self, fitted: Reals, nuisance: Reals) -> Reals:
        self.constants[self.slot] = fitted
        orbit = np.array([abs(nuisance[0]), nuisance[1], self.anchor, 0.6 * self.example.start.omega22])
        model, self.plunge_eccentricity = self.library.log_strain(
            self.example.binary, self.constants, orbit, self.example.t + nuisance[2]
        )
        if self.plunge_eccentricity < 0 or not np.isfinite(model).all():
            return np.ones(2 * len(model))
        error = model - self.log_strain
        error -= 1j * np.average(error.imag, weights=self.root**2)
        return np.asarray((self.root * error).view(float))

    def nuisance_columns(self, fitted: Reals, nuisance: Reals, residual: Reals) -> Reals:
        steps = np.array([1e-7, 1e-5, 1e-4])
        return np.column_stack([self.residual(fitted, nuisance + step) - residual for step in np.diag(steps)]) / steps

    def refine(self, fitted: Reals, nuisance: Reals, iterations: int) -> tuple[float, Reals]:
        residual = self.residual(fitted, nuisance)
        for _ in range(iterations):
            step = -np.linalg.lstsq(self.nuisance_columns(fitted, nuisance, residual), residual)[0]
            step /= max(1, abs(step[0]) / (0.3 * abs(nuisance[0]) + 1e-3), abs(step[1]), abs(step[2]) / 30)
            before = residual @ residual
            for fraction in (1, 0.3, 0.05):
                trial = self.residual(fitted, nuisance + fraction * step)
                if trial @ trial < before:
                    residual, nuisance = trial, nuisance + fraction * step
                    break
            if residual @ residual > 0.995 * before:
                break
        return float(residual @ residual / 2), nuisance

    def search(self, fitted: Reals) -> tuple[float, Reals]:
        """The phase fixes e nearly alone; l has several minima."""
        start = self.example.start
        guess = start.eccentricity * (start.omega22 / self.anchor) ** (19 / 18)
        trials = [np.array([min(e, 0.8), 0, 0]) for e in guess * np.geomspace(0.7, 1.8, 12)]
        best = min(trials, key=lambda trial: float(np.linalg.norm(self.residual(fitted, trial))))
        e, _, shift = self.refine(fitted, best, 4)[1]
        found = [self.refine(fitted, np.array([e, l, shift]), 6) for l in np.arange(5) * 2 * np.pi / 5]
        return min(found, key=lambda result: result[0])

    def linearise(self, fitted: Reals, nuisance: Reals) -> tuple[Quadratic, Reals]:
        """The mismatch near `fitted`, and how the best nuisance values follow a change of it."""
        residual, step = self.residual(fitted, nuisance), 1e-5
        columns = [self.residual(fitted + change, nuisance) - residual for change in step * np.eye(len(fitted))]
        jacobian, free = np.column_stack(columns) / step, self.nuisance_columns(fitted, nuisance, residual)
        return Quadratic.of(residual, jacobian, free), -np.linalg.lstsq(free, jacobian)[0]


# Worker processes inherit this by forking, which spares pickling the waveforms at every step.
_targets: list[Target] = []


def _refit(index: int, fitted: Reals, nuisance: Reals | None, fresh: bool) -> tuple[float, Reals, float]:
    target = _targets[index]
    found = [] if nuisance is None else [target.refine(fitted, nuisance, 6)]
    mismatch, best = min(found + ([target.search(fitted)] if fresh else []), key=lambda result: result[0])
    target.residual(fitted, best)
    return mismatch, best, target.plunge_eccentricity


def _linearise(index: int, fitted: Reals, nuisance: Reals) -> tuple[Quadratic, Reals]:
    return _targets[index].linearise(fitted, nuisance)


@dataclass
class State:
    coefficients: Reals
    mismatches: Reals
    nuisances: Reals
    plunge_eccentricities: Reals


def _ridge(width: int) -> Reals:
    """The plunge's shift is in units of M, and so some tens of times larger than the other constants."""
    ridge = np.full(width, RIDGE)
    ridge[24:29] /= 300
    return ridge


def fit_eccentric(library: Library, tables: Tables, examples: list[Example], checkpoint: Path) -> Table:
    _targets[:] = [Target(library, tables, example) for example in examples]
    degrees = degrees_up_to(DEGREE)
    bases = np.array([library.basis(example.binary, degrees) for example in examples])
    width = _targets[0].slot.stop - _targets[0].slot.start
    ridge, indices = _ridge(width), range(len(examples))
    inside = np.array([e.binary.q <= 10 and max(map(abs, e.binary[1:])) <= 0.9 for e in examples])

    with multiprocessing.get_context("fork").Pool() as pool:

        def evaluate(coefficients: Reals, nuisances: Reals | None, fresh: bool) -> State:
            previous = [None] * len(bases) if nuisances is None else list(nuisances)
            jobs = zip(indices, bases @ coefficients, previous, [fresh] * len(bases), strict=True)
            return State(coefficients, *map(np.array, zip(*pool.starmap(_refit, jobs), strict=True)))

        def cost(state: State, weights: Reals) -> float:
            misfit = FLOOR * np.average(np.log(state.mismatches + FLOOR), weights=weights)
            return float(misfit + np.sum(ridge * state.coefficients**2) / 2)

        if checkpoint.exists():
            with np.load(checkpoint) as stored:
                done, damping = int(stored["done"]), float(stored["damping"])
                state = evaluate(stored["coefficients"], stored["nuisances"], False)
        else:
            done, damping, state = 0, 1e4, evaluate(np.zeros((len(degrees), width)), None, True)

        for number in tqdm(range(done, STEPS), "eccentric", STEPS, initial=done):
            if number in FRESH_SEARCHES:
                state = evaluate(state.coefficients, state.nuisances, True)
            usable = (state.plunge_eccentricities >= 0) & (state.plunge_eccentricities < HIGHEST_PLUNGE_ECCENTRICITY)
            weights = np.where(inside, 1, 0.5) * usable
            linear = pool.starmap(_linearise, zip(indices, bases @ state.coefficients, state.nuisances, strict=True))
            quadratics, following = [entry[0] for entry in linear], np.array([entry[1] for entry in linear])
            trust = weights * FLOOR / (state.mismatches + FLOOR)
            matrix, gradient = (part * trust.sum() / weights.sum() for part in normal_equations(quadratics, bases, trust))
            for _ in range(6):
                step = solve(matrix, gradient + ridge * state.coefficients, ridge * (1 + damping))
                expected = state.nuisances + np.einsum("wnc,wc->wn", following, bases @ step)
                trial = evaluate(state.coefficients + step, expected, False)
                if cost(trial, weights) < cost(state, weights):
                    state, damping = trial, damping / 5
                    break
                damping = 10 * damping + 1
            beyond = summary("beyond", state.mismatches[~inside & usable])
            tqdm.write(f"{summary(f'eccentric, step {number + 1}', state.mismatches[inside & usable])} | {beyond}")
            np.savez(checkpoint.with_suffix(".part.npz"), done=number + 1, damping=damping, **vars(state))
            checkpoint.with_suffix(".part.npz").rename(checkpoint)
    return Table(degrees, state.coefficients)
