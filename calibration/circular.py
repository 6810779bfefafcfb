"""Fits the circular inspiral and ringdown. The model is linear in each of these tables."""

import dataclasses
import functools
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.polynomial.chebyshev import chebder, chebval
from tqdm import tqdm

from calibration.least_squares import Quadratic, normal_equations, sample_weights, solve, summary
from calibration.library import Library
from calibration.tables import Table, Tables, constants_of, degrees_up_to
from calibration.training import Example
from validation.geometric import MODES, Complexes, Reals

# Weights in the phase fit: of a time shift, of the last frequencies, and of bending.
TIME_COST = 1e-2
FREQUENCY_COST = 2.0
STIFFNESS = [((0.05, 0.35), 3, 2e-16), ((0.9, 1.005), 4, 2e-15)]  # range of u, derivative, weight
EARLY_HOLD = 25.0  # weight of a correction to an early amplitude, over that of (2,2)


class Settings(NamedTuple):
    degree: int  # of the fit to the teacher
    correction_degree: int  # of the correction towards numerical relativity
    ridge: float


def settings_of(name: str) -> Settings:
    if name == "phase":
        return Settings(15, 5, 1e-13)
    return Settings(10, 4, 1e-10) if _mode_of(name) == 0 else Settings(11, 7, 1e-10)


def _mode_of(name: str) -> int:
    return MODES.index((int(name[-2]), int(name[-1]))) if "_" in name else 0


def _linearise(model: Callable[[Reals], Reals], constants: Reals, slot: slice) -> tuple[Reals, Reals]:
    base = model(constants)
    units = np.eye(slot.stop - slot.start, len(constants), slot.start)
    return base, np.column_stack([model(constants + unit) - base for unit in units])


@functools.cache
def _stiffness(terms: int) -> Reals:
    """Penalises bending of the phase remainder before the training waveforms begin, and at the peak."""
    penalty = np.zeros((terms, terms))
    for (first_u, last_u), order, weight in STIFFNESS:
        derivatives = 2**order * chebval(
            2 * np.linspace(first_u, last_u, 30) - 1, chebder(np.eye(terms), order)
        )
        penalty += weight * derivatives @ derivatives.T / 30
    return penalty


def _phase_problem(library: Library, constants: Reals, example: Example) -> tuple[Reals, Reals, Reals]:
    """Weighted residual, Jacobian, and columns for a constant phase and a time shift."""
    shares = sample_weights(example) * abs(example.envelopes[0]) ** 2
    t = example.t[example.t <= 0]
    # After the peak the phase error stays as it is there, so the last sample stands for the ringdown.
    shares = np.append(shares[: len(t) - 1], shares[len(t) - 1 :].sum())
    # The last frequencies are fitted too, since the ringdown has to continue from them.
    root = np.concatenate([np.sqrt(shares), FREQUENCY_COST * np.exp(t / 5)])
    model, jacobian = _linearise(
        lambda c: library.phase_and_frequency(example.binary, c, t).ravel(), constants, library.slots["phase"]
    )
    phase, omega = example.phase[: len(t)], example.omega[: len(t)]
    residual = model - np.concatenate([phase - phase[-1] + model[len(t) - 1], omega])
    nuisance = np.block([[np.ones(len(t)), np.zeros(len(t))], [omega, np.gradient(omega, t)]]).T
    # A last row makes the time shift cost a little, which keeps s = 0 at the amplitude's peak.
    return (
        np.append(root * residual, 0),
        np.vstack([root[:, None] * jacobian, np.zeros(jacobian.shape[1])]),
        np.vstack([root[:, None] * nuisance, [0, TIME_COST]]),
    )


def _mode_problem(library: Library, name: str, constants: Reals, example: Example) -> Quadratic:
    mode, after_peak = _mode_of(name), name.startswith("ringdown")
    kept = (example.t > 0) == after_peak
    t, m = example.t[kept], MODES[mode][1]
    target = example.envelopes[mode, kept]
    if after_peak:
        target = target * np.exp(-0.5j * m * (example.phase[kept] - np.interp(0, example.t, example.phase)))
    root = np.repeat(np.sqrt(sample_weights(example, m)[kept]), 2)
    evaluate = library.ringdown if after_peak else library.envelope
    model, jacobian = _linearise(
        lambda c: evaluate(example.binary, c, mode, t).view(float), constants, library.slots[name]
    )
    return Quadratic.of(root * (model - np.ascontiguousarray(target).view(float)), root[:, None] * jacobian)


def _quadratics(library: Library, tables: Tables, name: str, examples: list[Example]) -> list[Quadratic]:
    found = []
    for example in tqdm(examples, name, leave=False):
        constants = constants_of(library, tables, example.binary)
        if name == "phase":
            found.append(Quadratic.of(*_phase_problem(library, constants, example)))
            found[-1].hessian += _stiffness(len(found[-1].gradient))
        else:
            found.append(_mode_problem(library, name, constants, example))
    return found


def with_our_signs(library: Library, example: Example) -> Example:
    """Sources differ by an overall sign and by quarter turns of the orbit; early on, theory tells which."""
    early, zero = example.t[:20], np.zeros(library.size)
    theory = np.array([library.envelope(example.binary, zero, mode, early) for mode in range(len(MODES))])

    def turned(quarters: int) -> Complexes:
        return np.asarray(example.envelopes * [[(-1) ** quarters * 1j ** (quarters * m)] for _, m in MODES])

    best = min(map(turned, range(4)), key=lambda envelopes: float(np.linalg.norm(envelopes[:, :20] - theory)))
    return dataclasses.replace(example, envelopes=best)


def _on_our_clock(library: Library, tables: Tables, example: Example) -> Example:
    """Shifts the times as the phase fit did, so that the other tables are fitted on the same clock."""
    residual, _, nuisance = _phase_problem(library, constants_of(library, tables, example.binary), example)
    return dataclasses.replace(example, t=example.t - np.linalg.lstsq(nuisance, residual)[0][1])


def _robust_fit(
    quadratics: list[Quadratic], bases: Reals, weights: Reals, ridge: float
) -> tuple[Reals, Reals]:
    """Minimises the sum of ln(mismatch + floor), so that a glitch of the teacher's cannot steer."""
    trust = weights
    for _ in range(3):
        orders = np.arange(len(quadratics[0].gradient))
        step = solve(*normal_equations(quadratics, bases, trust), ridge * (1 + orders / 4))
        mismatches = np.array([q.at(change) for q, change in zip(quadratics, bases @ step, strict=True)])
        trust = weights / (mismatches + 30 * np.median(mismatches))
    return step, mismatches


def _validated(example: Example) -> bool:
    return example.binary.q <= 20 and max(map(abs, example.binary[1:])) <= 0.95


def fit_to_teacher(library: Library, examples: list[Example], dominant_only: bool = False) -> Tables:
    tables: Tables = {}
    inside = np.array([_validated(example) for example in examples])
    for name in [name for name in library.slots if name != "eccentric"]:
        if dominant_only and _mode_of(name) != 0:
            continue
        settings = settings_of(name)
        degrees = degrees_up_to(settings.degree, odd=MODES[_mode_of(name)][1] % 2 == 1)
        bases = np.array([library.basis(example.binary, degrees) for example in examples])
        quadratics = _quadratics(library, tables, name, examples)
        coefficients, mismatches = _robust_fit(quadratics, bases, np.where(inside, 1, 0.3), settings.ridge)
        tables[name] = Table(degrees, coefficients)
        print(summary(name, mismatches[inside]), "|", summary("beyond", mismatches[~inside]), flush=True)
        if name == "phase":
            examples = [_on_our_clock(library, tables, example) for example in examples]
    return tables


def _anchor_weight(example: Example, mode: int) -> float:
    """How firmly the teacher holds this binary: hardly at all where simulations speak."""
    q, chi1, chi2 = example.binary
    beyond_surrogate = max(0, np.log(q / 2)) + 2 * max(0, abs(chi1) - 0.8, abs(chi2) - 0.8)
    beyond_simulations = max(0, np.log(q / 10)) + 2 * abs(example.binary.chi_eff)
    # The simulations have (2,2) alone.
    distance = min(beyond_surrogate, beyond_simulations) if mode == 0 else beyond_surrogate
    return float(0.01 + min(1, distance**2))


def _early_hold(library: Library, name: str, example: Example) -> Quadratic:
    """Long before any simulation begins, theory knows an amplitude better, so it is not to be corrected."""
    t, zero = -np.geomspace(2e4, 1e7, 10), np.zeros(library.size)
    dominant = abs(library.envelope(example.binary, zero, 0, t))
    _, jacobian = _linearise(
        lambda c: (library.envelope(example.binary, c, _mode_of(name), t) / dominant).view(float),
        zero,
        library.slots[name],
    )
    return Quadratic.of(np.zeros(len(jacobian)), EARLY_HOLD * jacobian)


def correct_towards_relativity(
    library: Library,
    teacher: Tables,
    anchors: list[Example],
    surrogates: list[Example],
    simulations: list[Example],
) -> Tables:
    """Adds a low-order correction, which the anchors hold near zero wherever there is no simulation."""
    tables = {name: Table(table.degrees, table.coefficients.copy()) for name, table in teacher.items()}
    examples = surrogates + simulations
    # A simulation is the only evidence at its mass ratio, while the surrogates overlap each other.
    evidence = np.array([1.0] * len(surrogates) + [10.0] * len(simulations))
    for name in tables:
        mode, settings = _mode_of(name), settings_of(name)
        present = [i for i, example in enumerate(examples) if example.envelopes[mode].any()]
        if not present:
            continue
        degrees = degrees_up_to(settings.correction_degree, odd=MODES[mode][1] % 2 == 1)
        data = _quadratics(library, tables, name, [examples[i] for i in present])
        held = [Quadratic(0, 0 * q.gradient, q.hessian) for q in _quadratics(library, tables, name, anchors)]
        bases = np.array(
            [library.basis(example.binary, degrees) for example in [examples[i] for i in present] + anchors]
        )
        weights = np.concatenate([evidence[present], [_anchor_weight(anchor, mode) for anchor in anchors]])
        matrix, gradient = normal_equations(data + held, bases, weights)
        if name.startswith(("amplitude", "envelope")):
            early = [_early_hold(library, name, anchor) for anchor in anchors]
            matrix += normal_equations(early, bases[len(data) :], np.ones(len(early)))[0]
        step = solve(matrix, gradient, 100 * settings.ridge)
        tables[name].coefficients[: len(degrees)] += step
        after = np.array([q.at(change) for q, change in zip(data + held, bases @ step, strict=True)])
        before = np.median([q.value for q in data])
        print(
            summary(name, after[: len(data)]),
            f"(median was {before:.1e}) |",
            summary("anchors", after[len(data) :]),
            flush=True,
        )
        if name == "phase":
            examples = [_on_our_clock(library, tables, example) for example in examples]
    return tables
