"""Least squares over many waveforms, each of which sees only its own binary's constants."""

from dataclasses import dataclass

import numpy as np
import scipy.linalg

from calibration.training import Example
from validation.geometric import Reals
from validation.noise import inverse_noise

MASSES_MSUN = (8, 20, 40, 100, 200)


def sample_weights(example: Example, m: int = 2) -> Reals:
    """Weights w for which sum(w |error in h_lm|^2)/2 is about the mismatch, averaged over total masses."""
    dt, power = np.gradient(example.t), abs(example.envelopes[0]) ** 2
    # A share that is even in the logarithm of time keeps what no detector hears from running wild.
    even = dt / (abs(example.t) + 100) / (power + 1e-3 * power.max())
    weights = 0.1 * even / (even @ power)
    for mass in MASSES_MSUN:
        heard = dt * inverse_noise(example.omega * m / 2, mass)
        weights += heard / ((dt * inverse_noise(example.omega, mass)) @ power) / len(MASSES_MSUN)
    return np.asarray(weights)


@dataclass
class Quadratic:
    """One waveform's mismatch after a change d of its constants: value + gradient.d + d.hessian.d/2."""

    value: float
    gradient: Reals
    hessian: Reals

    @staticmethod
    def of(residual: Reals, jacobian: Reals, nuisance: Reals | None = None) -> "Quadratic":
        """From weighted residuals, with the best multiples of the nuisance columns taken out."""
        both = np.column_stack([residual, jacobian])
        if nuisance is not None:
            both -= nuisance @ np.linalg.lstsq(nuisance, both, rcond=1e-12)[0]
        gram = both.T @ both
        return Quadratic(gram[0, 0] / 2, gram[0, 1:], gram[1:, 1:])

    def at(self, change: Reals) -> float:
        return float(self.value + change @ (self.gradient + self.hessian @ change / 2))


def normal_equations(quadratics: list[Quadratic], bases: Reals, weights: Reals) -> tuple[Reals, Reals]:
    """Spreads each waveform's quadratic over the polynomial terms, by a Kronecker product."""
    terms, width = bases.shape[1], len(quadratics[0].gradient)
    hessians = np.array([q.hessian.ravel() for q in quadratics])
    pairs = (weights[:, None, None] * bases[:, :, None] * bases[:, None, :]).reshape(len(bases), -1)
    matrix = (pairs.T @ hessians).reshape(terms, terms, width, width).transpose(0, 2, 1, 3)
    gradient = (weights[:, None] * bases).T @ np.array([q.gradient for q in quadratics])
    return matrix.reshape(terms * width, -1) / weights.sum(), gradient / weights.sum()


def solve(matrix: Reals, gradient: Reals, ridge: Reals | float) -> Reals:
    """The step that minimises the quadratic plus ridge step^2/2."""
    damped = matrix + np.diag(np.broadcast_to(ridge, gradient.shape).ravel())
    step = scipy.linalg.cho_solve(scipy.linalg.cho_factor(damped, overwrite_a=True), -gradient.ravel())
    return np.asarray(step.reshape(gradient.shape))


def summary(name: str, mismatches: Reals) -> str:
    median, tenth, worst = np.quantile(mismatches, [0.5, 0.9, 1])
    return f"{name:24s} median {median:.1e}   90% {tenth:.1e}   worst {worst:.1e}"
