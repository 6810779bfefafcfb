"""Fits the constants of precession by Gauss-Newton steps, and then those of a precessing binary's remnant."""

import functools
from collections.abc import Callable
from pathlib import Path

import numpy as np
from tqdm import tqdm

from calibration import tables
from calibration.least_squares import Quadratic, normal_equations, solve, summary
from calibration.precessing_library import PrecessingLibrary
from calibration.precessing_training import TiltedExample
from calibration.tables import Table
from validation.catalogue import Run
from validation.geometric import INERTIAL_MODES, Reals

#: Each constant is linear in these terms of the basis.
DEGREES = np.array([(0, 0, 0), (2, 0, 0), (0, 1, 0), (4, 0, 0), (2, 1, 0)], np.uint8)
REMNANT_DEGREES = DEGREES[:3]
#: The merger's turn starts from a switch 10 M before the peak, and about a ringdown's rate of precession.
FIRST_MERGER_TURN = (-0.42, 0.085, 0.064, 0, 0)
STEPS = 4
#: A poor model may lead the search to a wrong phase, so these steps search afresh.
SEARCHING_STEPS = (0, 1)
RIDGE = 1e-6
#: Each waveform counts by its relative gain, down to this mismatch.
MISMATCH_FLOOR = 1e-3
#: SEOBNRv5PHM is the further from numerical relativity.
TRUST = {"precessing-surrogate": 1.0, "precessing-seobnr": 0.5}
ORDERS = np.array([m for _, m in INERTIAL_MODES])


class Case:
    """An example, and what no two models define alike: the time, the spins' phase, the azimuth."""

    def __init__(self, library: PrecessingLibrary, example: TiltedExample, constants: Reals) -> None:
        self.library, self.example = library, example
        self.basis = library.basis(example.binary, DEGREES)
        azimuths = np.linspace(0, 2 * np.pi, 48, endpoint=False)
        found = []
        for shift in np.arange(-40.0, 41, 4):
            for turn in azimuths[::4]:
                ours = library.modes(example.binary.turned(turn), constants, example.t + shift)
                by_mode = example.weights @ (example.h.conj() * ours)
                overlaps = (np.exp(-1j * np.outer(azimuths, ORDERS)) @ by_mode).real
                best = abs(overlaps).argmax()
                found.append((abs(overlaps[best]), np.sign(overlaps[best]), shift, turn, azimuths[best]))
        # Models also differ in the sign of all their modes.
        _, self.sign, *nuisances = max(found)
        self.nuisances = np.array(nuisances)

    def residual(self, constants: Reals, nuisances: Reals) -> Reals:
        shift, turn, azimuth = nuisances
        ours = self.library.modes(self.example.binary.turned(turn), constants, self.example.t + shift)
        error = ours * np.exp(-1j * ORDERS * azimuth) - self.sign * self.example.h
        return np.asarray((error * np.sqrt(self.example.weights)[:, None]).view(float).ravel())

    def settle(self, constants: Reals) -> tuple[Reals, Reals]:
        """Moves the nuisances to their best values. Returns the residual, and its slopes by them."""
        largest_step = np.array([4, 0.4, 0.4])
        residual = self.residual(constants, self.nuisances)
        for _ in range(4):
            slopes = _slopes(functools.partial(self.residual, constants), self.nuisances, residual)
            step = np.linalg.lstsq(slopes, -residual, rcond=1e-4)[0]
            self.nuisances += np.clip(step, -largest_step, largest_step)
            residual = self.residual(constants, self.nuisances)
        return residual, slopes

    def quadratic(self, table: Reals) -> Quadratic:
        constants = self.basis @ table
        residual, by_nuisance = self.settle(constants)
        by_constant = _slopes(lambda c: self.residual(c, self.nuisances), constants, residual)
        return Quadratic.of(residual, by_constant, by_nuisance)


def _slopes(function: Callable[[Reals], Reals], at: Reals, value: Reals) -> Reals:
    step = 1e-4
    return np.column_stack([(function(at + change) - value) / step for change in step * np.eye(len(at))])


def first_table(library: PrecessingLibrary) -> Reals:
    table = np.zeros((len(DEGREES), library.size))
    table[0, library.merger_turn] = FIRST_MERGER_TURN
    return table


def gauss_newton_step(cases: list[Case], table: Reals, first: Reals, trust: Reals) -> tuple[Reals, Reals]:
    """Returns the next table, and the mismatches of the given one. The ridge pulls towards `first`."""
    quadratics = [case.quadratic(table) for case in tqdm(cases, "slopes", leave=False)]
    mismatches = np.array([q.value for q in quadratics])
    bases = np.array([case.basis for case in cases])
    matrix, gradient = normal_equations(quadratics, bases, trust / (mismatches + MISMATCH_FLOOR))
    damping = 1e-4 * np.diag(matrix).reshape(table.shape)
    return table + solve(matrix, gradient + RIDGE * (table - first), RIDGE + damping), mismatches


def fit_precession(library: PrecessingLibrary, sets: dict[str, list[TiltedExample]], work: Path) -> Table:
    """Each step is kept in the work folder."""
    table = first = first_table(library)
    names = np.array([name for name, examples in sets.items() for _ in examples])
    cases: list[Case] = []
    for step in range(STEPS):
        path = work / f"precession-step-{step}.npz"
        if not path.exists():
            if step in SEARCHING_STEPS or not cases:
                examples = tqdm([e for examples in sets.values() for e in examples], "phases", leave=False)
                cases = [Case(library, e, library.basis(e.binary, DEGREES) @ table) for e in examples]
            table, mismatches = gauss_newton_step(
                cases, table, first, np.array([TRUST[name] for name in names])
            )
            print(
                *(summary(f"before step {step}, {n}", mismatches[names == n]) for n in sets),
                sep="\n",
                flush=True,
            )
            tables.save({"precession": Table(DEGREES, table)}, path)
        table = tables.load(path)["precession"].coefficients
    return Table(DEGREES, table)


def fit_remnant(library: PrecessingLibrary, precession: Table, runs: list[Run]) -> Table:
    rows, misses = [], []
    for run in runs:
        if not run.for_training or max(np.linalg.norm([run.binary.chi1, run.binary.chi2], axis=1)) > 0.95:
            continue
        binary = run.binary._replace(q=max(1, run.binary.q))
        constants = library.basis(binary, precession.degrees) @ precession.coefficients
        remnant = functools.partial(library.remnant, binary, constants)
        none = np.zeros(library.remnant_size)
        rows.append(np.kron(library.basis(binary, REMNANT_DEGREES), _slopes(remnant, none, remnant(none))))
        misses.append(np.array([run.mass, np.linalg.norm(run.spin)]) - remnant(none))
    fitted = np.linalg.lstsq(np.vstack(rows), np.concatenate(misses), rcond=None)[0]
    return Table(REMNANT_DEGREES, fitted.reshape(len(REMNANT_DEGREES), -1))
