"""Makes the precessing training waveforms, and keeps each in a file so that a run can resume."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from tqdm import tqdm

from calibration.checkpoints import save_whole
from calibration.training import SEED
from validation import peers
from validation.geometric import INERTIAL_MODES, Complexes, Modes, Reals, TiltedBinary
from validation.noise import inverse_noise

MASSES_MSUN = (20, 60, 140, 200)


@dataclass
class TiltedExample:
    """A waveform at about 140 instants."""

    binary: TiltedBinary
    t: Reals
    h: Complexes  # a column for each of INERTIAL_MODES
    weights: Reals  # sum(weights |error|^2)/2 is about the mismatch, averaged over the sky and total masses


def thin(binary: TiltedBinary, waveform: Modes) -> TiltedExample:
    wanted = np.concatenate([-np.geomspace(-0.92 * waveform.t[0], 42, 96), np.arange(-40, 60, 2)])
    kept = np.unique(np.searchsorted(waveform.t, wanted))
    h = np.column_stack([waveform.h[mode] for mode in INERTIAL_MODES])
    quadrupole = h[:, [l == 2 for l, _ in INERTIAL_MODES]]
    # The angle between neighbouring samples of l = 2, which no rotation changes.
    overlap = (quadrupole[kept] * quadrupole[kept + 1].conj()).sum(axis=1).real
    sizes = np.linalg.norm(quadrupole[kept], axis=1) * np.linalg.norm(quadrupole[kept + 1], axis=1)
    omega = np.arccos(np.clip(overlap / sizes, -1, 1))
    heard = np.array([np.gradient(waveform.t[kept]) * inverse_noise(omega, mass) for mass in MASSES_MSUN])
    weights = (heard / (heard @ sizes)[:, None]).mean(axis=0)
    return TiltedExample(binary, waveform.t[kept], h[kept], weights)


def _spin(rng: np.random.Generator, limit: float) -> Reals:
    """In any direction, and mostly large, where the effects are."""
    direction = rng.normal(size=3)
    return np.asarray(limit * rng.random() ** (1 / 3) * direction / np.linalg.norm(direction))


def _surrogate(rng: np.random.Generator) -> TiltedExample:
    return thin(*peers.precessing_surrogate(2 ** rng.random(), _spin(rng, 0.8), _spin(rng, 0.8)))


def _seobnr(rng: np.random.Generator) -> TiltedExample:
    """Only beyond the surrogate's mass ratios, since it is the less accurate."""
    binary = TiltedBinary(
        2.5 * 4.4 ** rng.random(), _spin(rng, 0.92), _spin(rng, 0.92), rng.uniform(0.022, 0.034)
    )
    return thin(binary, peers.precessing_seobnr(binary))


TILTED_SETS: dict[str, tuple[Callable[[np.random.Generator], TiltedExample], int]] = {
    "precessing-surrogate": (_surrogate, 300),
    "precessing-seobnr": (_seobnr, 360),
}


def tilted_training_set(name: str, work: Path) -> list[TiltedExample]:
    make, count = TILTED_SETS[name]
    (work / name).mkdir(parents=True, exist_ok=True)
    examples = []
    for number in tqdm(range(count), f"{name} waveforms"):
        path = work / name / f"{number}.npz"
        if not path.exists():
            made = make(np.random.default_rng([SEED, 100 + list(TILTED_SETS).index(name), number]))
            save_whole(path, made.binary._asdict() | {"t": made.t, "h": made.h, "weights": made.weights})
        with np.load(path) as stored:
            binary = TiltedBinary(
                float(stored["q"]), stored["chi1"], stored["chi2"], float(stored["omega22"])
            )
            examples.append(TiltedExample(binary, stored["t"], stored["h"], stored["weights"]))
    return examples
