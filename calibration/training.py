"""Makes the training waveforms, thins them, and keeps each in a file so that a run can resume."""

import functools
import multiprocessing
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from tqdm import tqdm

from calibration.checkpoints import save_whole
from validation import peers
from validation.geometric import MODES, Binary, Complexes, Modes, Reals, Start

SEED = 220308998
RINGDOWN_END = 120


@dataclass
class Example:
    """A waveform at a few hundred instants: h_lm = envelope_lm exp(-i m phase/2), real for (2,2)."""

    binary: Binary
    start: Start
    t: Reals
    phase: Reals
    omega: Reals
    envelopes: Complexes  # a row for each of MODES; zero where the source lacks the mode


def thin(binary: Binary, start: Start, waveform: Modes, count: int) -> Example:
    """Keeps every sample of the merger, and ever fewer towards the start."""
    t, phase = waveform.t, waveform.phase22
    wanted = 60 - np.linspace(60**0.25, (60 - 0.98 * t[0]) ** 0.25, count // 2) ** 4
    wanted = np.concatenate([wanted, 60 - np.geomspace(60, 60 - 0.98 * t[0], count // 2)])
    wanted = np.concatenate([wanted, np.arange(-30, min(RINGDOWN_END, t[-1] - 1))])
    kept = np.unique(np.searchsorted(t, wanted))
    envelopes = np.zeros((len(MODES), len(kept)), complex)
    for row, (l, m) in enumerate(MODES):
        if (l, m) in waveform.h:
            envelopes[row] = waveform.h[l, m][kept] * np.exp(0.5j * m * phase[kept])
    omega = (phase[kept + 1] - phase[kept - 1]) / 2
    return Example(binary, start, t[kept], phase[kept], omega, envelopes)


def _draw(rng: np.random.Generator, q_max: float, spin_max: float) -> Binary:
    """Overshoots and clips, so that a share of the binaries lies on the edges, where fits go wrong."""
    q = q_max ** np.clip(rng.uniform(-0.03, 1.03), 1e-4, 1)
    chi1, chi2 = spin_max * np.sin(np.pi / 2 * rng.uniform(-1, 1, 2))
    return Binary(float(q), float(chi1), float(chi2))


def _circular(rng: np.random.Generator) -> Example:
    binary = _draw(rng, 50 if rng.random() < 0.7 else 8, 0.99)
    # The early inspiral varies slowly from one binary to the next, so few need to be long.
    duration = 5e5 if rng.random() < 0.2 else 4e4
    start = Start(2 * (256 * binary.eta * duration / 5) ** -0.375)
    start = Start(min(start.omega22, 0.03))
    return thin(binary, start, peers.seobnr(binary, start, MODES), 300)


def _eccentric(rng: np.random.Generator, scale: tuple[float, float] = (0.02, 1)) -> Example:
    wide = rng.random() < 0.2
    binary = _draw(rng, 50, 0.99) if wide else _draw(rng, 11, 0.92)
    omega22 = float(np.exp(rng.uniform(np.log(0.022 if wide else 0.012), np.log(0.036))))
    highest = 0.55 * (omega22 / 0.0155) ** -0.5
    start = Start(omega22, highest * rng.uniform(*scale) ** 0.75, rng.uniform(0, 2 * np.pi))
    return thin(binary, start, peers.seobnr(binary, start, MODES), 640)


def _long_eccentric(rng: np.random.Generator) -> Example:
    """These hold the corrections at low frequency, where a small error has many orbits to build up."""
    binary, omega22 = _draw(rng, 10, 0.9), float(np.exp(rng.uniform(np.log(0.005), np.log(0.012))))
    highest = np.interp(np.log(omega22), np.log([0.005, 0.012]), [0.76, 0.6])
    start = Start(omega22, highest * rng.uniform(0.6, 1), rng.uniform(0, 2 * np.pi))
    return thin(binary, start, peers.seobnr(binary, start, MODES[:1]), 1200)


def _surrogate(rng: np.random.Generator) -> Example:
    binary = _draw(rng, 2, 0.8)
    return thin(binary, Start(0), peers.surrogate(binary), 300)


SETS: dict[str, tuple[Callable[[np.random.Generator], Example], int]] = {
    "circular": (_circular, 2400),
    "eccentric": (_eccentric, 1200),
    "surrogate": (_surrogate, 500),
    # Our e is about 0.9 of the teacher's, so the edge of our domain lies beyond that of the set above.
    "very-eccentric": (functools.partial(_eccentric, scale=(0.9, 1.25)), 240),
    "long-eccentric": (_long_eccentric, 160),
}


def _make(path: Path) -> None:
    name, number = path.parent.name, int(path.stem)
    try:
        example = SETS[name][0](np.random.default_rng([SEED, list(SETS).index(name), number]))
        save_whole(path, vars(example))
    except (ValueError, RuntimeError, IndexError) as refusal:  # the teacher fails on a few extreme binaries
        save_whole(path, {"refusal": str(refusal)})


def training_set(name: str, work: Path) -> list[Example]:
    paths = [work / name / f"{number}.npz" for number in range(SETS[name][1])]
    (work / name).mkdir(parents=True, exist_ok=True)
    if missing := [path for path in paths if not path.exists()]:
        with multiprocessing.Pool() as pool:
            for _ in tqdm(pool.imap_unordered(_make, missing), f"{name} waveforms", len(missing)):
                pass
    examples = []
    for path in paths:
        with np.load(path) as stored:
            if "refusal" not in stored:
                series = [stored[field] for field in ("t", "phase", "omega", "envelopes")]
                examples.append(Example(Binary(*stored["binary"]), Start(*stored["start"]), *series))
    print(f"{name}: {len(examples)} waveforms; the teacher refused {len(paths) - len(examples)}")
    return examples
