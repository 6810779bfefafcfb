"""Fits the eccentric corrections to SEOBNRv5EHM by Levenberg-Marquardt steps.

The two models define eccentricity differently, so each waveform has nuisance values: our e and l,
a time shift and a phase. They are fitted again at every step, and projected out of its Jacobian.
"""

import multiprocessing
from dataclasses import dataclass, fields
from multiprocessing.pool import Pool
from pathlib import Path
from typing import NamedTuple

import numpy as np
from tqdm import tqdm

from calibration.checkpoints import save_whole
from calibration.least_squares import Quadratic, normal_equations, sample_weights, solve, summary
from calibration.library import Library
from calibration.tables import Table, Tables, constants_of, degrees_up_to
from calibration.training import Example
from validation.geometric import Reals

DEGREE = 5
FLOOR = 3e-4  # the cost is the sum of ln(mismatch + FLOOR), so that a stray waveform cannot steer
RIDGE = 1e-9
DECAY_RIDGE = 1e-7
# Where these members lie in the C++ struct EccentricConstants.
DECAY = slice(8, 16)
PLUNGE_SHIFT = slice(24, 29)
EVERYTHING, ALL_BUT_RATES = slice(0, None), slice(24, None)
HIGHEST_PLUNGE_ECCENTRICITY = 0.3


class Round(NamedTuple):
    stride: int  # every so-manyth waveform is used
    steps: int
    damping: float  # at the first step
    fresh_searches: tuple[int, ...]  # steps before which every waveform's e and l are sought from scratch


# The long way down the valley needs few waveforms.
ROUNDS = [Round(4, 20, 3e3, (3, 7, 12, 17)), Round(1, 7, 10, (4,))]
# With the rates held there is no such valley.
ROUNDS_AT_HELD_RATES = [Round(4, 9, 3e2, (3, 6)), Round(1, 4, 10, ())]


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
        columns = [self.residual(fitted, nuisance + step) - residual for step in np.diag(steps)]
        return np.asarray(np.column_stack(columns) / steps)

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
        trials = [np.array([min(e, 0.8), 0, 0]) for e in guess * np.geomspace(0.7, 3.5, 20)]
        best = min(trials, key=lambda trial: float(np.linalg.norm(self.residual(fitted, trial))))
        e, _, shift = self.refine(fitted, best, 4)[1]
        found = [self.refine(fitted, np.array([e, l, shift]), 6) for l in np.arange(5) * 2 * np.pi / 5]
        return min(found, key=lambda result: result[0])

    def linearise(self, fitted: Reals, nuisance: Reals, varied: slice) -> tuple[Quadratic, Reals]:
        """The mismatch as these of `fitted` change, and how the best nuisance values follow."""
        residual, step = self.residual(fitted, nuisance), 1e-5
        changes = step * np.eye(len(fitted))[varied]
        columns = [self.residual(fitted + change, nuisance) - residual for change in changes]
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


def _linearise(index: int, fitted: Reals, nuisance: Reals, varied: slice) -> tuple[Quadratic, Reals]:
    return _targets[index].linearise(fitted, nuisance, varied)


@dataclass
class State:
    coefficients: Reals
    mismatches: Reals
    nuisances: Reals
    plunge_eccentricities: Reals


def _ridge(width: int) -> Reals:
    ridge = np.full(width, RIDGE)
    # The modulation can make up for much drift in what e means, so its decay is held more firmly.
    ridge[DECAY] = DECAY_RIDGE
    # The shift is in units of M, and so some tens of times larger than the other constants.
    ridge[PLUNGE_SHIFT] /= 300
    return ridge


class Fit:
    def __init__(self, pool: Pool, examples: list[Example], bases: Reals, width: int, varied: slice) -> None:
        self.pool, self.bases, self.varied, self.ridge = pool, bases, varied, _ridge(width)[varied]
        self.inside = np.array([e.binary.q <= 10 and max(map(abs, e.binary[1:])) <= 0.9 for e in examples])

    def evaluate(self, coefficients: Reals, nuisances: Reals | None, fresh: bool = False) -> State:
        previous = [None] * len(self.bases) if nuisances is None else list(nuisances)
        jobs = [(i, fitted, previous[i], fresh) for i, fitted in enumerate(self.bases @ coefficients)]
        return State(coefficients, *map(np.array, zip(*self.pool.starmap(_refit, jobs), strict=True)))

    def weights(self, state: State) -> Reals:
        usable = (state.plunge_eccentricities >= 0) & (
            state.plunge_eccentricities < HIGHEST_PLUNGE_ECCENTRICITY
        )
        return np.where(usable, np.where(self.inside, 1, 0.5), 0)

    def step(self, state: State, damping: float) -> tuple[State, float]:
        """The better state, and the damping for the next step."""
        weights = self.weights(state)
        jobs = [
            (i, fitted, state.nuisances[i], self.varied)
            for i, fitted in enumerate(self.bases @ state.coefficients)
        ]
        quadratics, following = zip(*self.pool.starmap(_linearise, jobs), strict=True)
        trust = weights * FLOOR / (state.mismatches + FLOOR)
        matrix, gradient = (
            part * trust.sum() / weights.sum()
            for part in normal_equations(list(quadratics), self.bases, trust)
        )
        step = np.zeros_like(state.coefficients)
        step[:, self.varied] = solve(
            matrix,
            gradient + self.ridge * state.coefficients[:, self.varied],
            self.ridge + damping * np.minimum(self.ridge, RIDGE),
        )
        drift = np.einsum("wnc,wc->wn", np.array(following), self.bases @ step[:, self.varied])

        def cost(trial: State) -> float:
            misfit = FLOOR * np.average(np.log(trial.mismatches + FLOOR), weights=weights)
            return float(misfit + np.sum(self.ridge * trial.coefficients[:, self.varied] ** 2) / 2)

        # The valley is curved, so a shorter step is often the better one.
        best, taken = state, 0.0
        for fraction in (1, 0.5, 0.2, 0.05):
            trial = self.evaluate(state.coefficients + fraction * step, state.nuisances + fraction * drift)
            if cost(trial) < cost(best):
                best, taken = trial, fraction
            elif taken:
                break
        return best, damping / 5 if taken == 1 else damping if taken == 0.5 else 4 * damping + 1

    def report(self, number: int, state: State) -> str:
        used = self.weights(state) > 0
        inside = summary(f"eccentric, step {number}", state.mismatches[self.inside & used])
        return f"{inside} | {summary('beyond', state.mismatches[~self.inside & used])}"


def _run(
    plan: Round, examples: list[Example], bases: Reals, coefficients: Reals, varied: slice, checkpoint: Path
) -> Reals:
    with multiprocessing.get_context("fork").Pool() as pool:
        fit = Fit(pool, examples, bases, coefficients.shape[1], varied)
        if checkpoint.exists():
            with np.load(checkpoint) as stored:
                done, damping = int(stored["done"]), float(stored["damping"])
                state = State(*(stored[field.name] for field in fields(State)))
        else:
            done, damping, state = 0, plan.damping, fit.evaluate(coefficients, None, fresh=True)
        for number in tqdm(range(done, plan.steps), checkpoint.stem, plan.steps, initial=done):
            if number in plan.fresh_searches:
                state = fit.evaluate(state.coefficients, state.nuisances, fresh=True)
            state, damping = fit.step(state, damping)
            tqdm.write(fit.report(number + 1, state))
            save_whole(checkpoint, {"done": number + 1, "damping": damping, **vars(state)})
    return state.coefficients


def fit_eccentric(
    library: Library, tables: Tables, examples: list[Example], work: Path, held: Table | None = None
) -> Table:
    """Starts from zero, but for the corrections to the rates if they are `held` at another table's."""
    degrees, slot = degrees_up_to(DEGREE), library.slots["eccentric"]
    coefficients: Reals = np.zeros((len(degrees), slot.stop - slot.start))
    rounds, varied, stem = ROUNDS, EVERYTHING, "eccentric"
    if held is not None:
        rounds, varied, stem = ROUNDS_AT_HELD_RATES, ALL_BUT_RATES, "modulation"
        coefficients[:, : varied.start] = held.coefficients[:, : varied.start]
    for number, plan in enumerate(rounds):
        used = examples[:: plan.stride]
        _targets[:] = [Target(library, tables, example) for example in used]
        bases = np.array([library.basis(example.binary, degrees) for example in used])
        coefficients = _run(plan, used, bases, coefficients, varied, work / f"{stem}-round-{number}.npz")
    return Table(degrees, coefficients)
