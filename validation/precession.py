"""Measures the accuracy of precession and of the remnant, and rewrites the figures of docs/precession.md."""

import argparse
import functools
import json
import multiprocessing
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np
from tqdm import tqdm

import periastron
from validation import peers
from validation.cases import SEED
from validation.catalogue import Run, circular_runs
from validation.documents import DOCS, median_and_worst, short, table, write_section
from validation.geometric import INERTIAL_MODES, MASS_MSUN, MASS_S, Modes, Reals, TiltedBinary
from validation.ours import precessing, tilted_params
from validation.pictures import draw_precession
from validation.sky import TiltedModel, sky_score

Case = tuple[TiltedBinary, Modes]
PEERS: dict[str, TiltedModel] = {"SEOBNRv5PHM": peers.precessing_seobnr, "IMRPhenomTPHM": peers.phenom_tp}
LIGHT_KM_S = 299792.458


class Drawn(NamedTuple):
    title: str
    size: int
    q: tuple[float, float]
    spin: tuple[float, float]
    #: Where SEOBNRv5PHM starts. None means NRSur7dq2.
    omega22: float | None

    def case(self, number: int) -> Case:
        rng = np.random.default_rng([SEED, *self.title.encode(), number])
        q = float(np.exp(rng.uniform(*np.log(self.q))))
        chi1, chi2 = (rng.uniform(*self.spin) * v / np.linalg.norm(v) for v in rng.normal(size=(2, 3)))
        if self.omega22 is None:
            binary, waveform = peers.precessing_surrogate(q, chi1, chi2)
        else:
            binary = TiltedBinary(q, chi1, chi2, self.omega22)
            waveform = peers.precessing_seobnr(binary)
        # A model that merges sooner must still cover it.
        late = waveform.t > 0.9 * waveform.t[0]
        return binary, Modes(waveform.t[late], {mode: h[late] for mode, h in waveform.h.items()})


DRAWN = [
    Drawn("NRSur7dq2: q to 2, spins of 0.4 to 0.8", 30, (1, 2), (0.4, 0.8), None),
    Drawn("SEOBNRv5PHM: q to 10, spins of 0.45 to 0.9", 30, (1, 10), (0.45, 0.9), 0.026),
    Drawn("The same to q = 6, from M omega22 = 0.012", 10, (1, 6), (0.45, 0.9), 0.012),
    Drawn("SEOBNRv5PHM at the validated corner: q = 10, spins of 0.9", 10, (10, 10), (0.9, 0.9), 0.026),
    Drawn("Extrapolated: q to 10, spins of 0.99", 10, (1, 10), (0.99, 0.99), 0.026),
    Drawn("Extrapolated: q from 10 to 20, spins of 0.45 to 0.9", 10, (10, 20), (0.45, 0.9), 0.034),
    Drawn("Extrapolated: q from 20 to 50, spins of 0.45 to 0.99", 10, (20, 50), (0.45, 0.99), 0.042),
]


def simulation(path: Path) -> Case:
    try:
        with np.load(path) as stored:
            binary = TiltedBinary(
                float(stored["q"]), stored["chi1"], stored["chi2"], float(stored["omega22"])
            )
            t, h = stored["t"], stored["h"].astype(complex)
        if (
            h.shape != (len(INERTIAL_MODES), len(t))
            or not np.allclose(np.diff(t), 1)
            or not np.isfinite(h).all()
        ):
            raise ValueError(
                f"h has the shape {h.shape}: it needs 21 finite rows, on times t that are 1 M apart"
            )
    except (OSError, KeyError, ValueError, zipfile.BadZipFile) as error:
        raise ValueError(f"{path}: {error}; docs/precession.md gives the format") from error
    return binary, Modes(t, dict(zip(INERTIAL_MODES, h, strict=True)))


def scores(make: Callable[[], Case], others: tuple[str, ...], stored: Path) -> dict[str, float]:
    """The peers' are kept on disk, since they do not change."""
    case = make()
    if not stored.exists():
        stored.write_text(json.dumps({name: sky_score(PEERS[name], *case) for name in others}))
    return {"periastron": sky_score(precessing, *case), **json.loads(stored.read_text())}


def write_mismatches(simulations: list[Path], work: Path) -> None:
    rows = {
        "Simulations, not fitted to": [
            (functools.partial(simulation, path), tuple(PEERS), work / f"{path.stem}.json")
            for path in simulations
        ]
    }
    for row, drawn in enumerate(DRAWN):
        others = tuple(PEERS)[drawn.omega22 is not None :]
        rows[drawn.title] = [
            (functools.partial(drawn.case, n), others, work / f"tilted-{row}-{n}.json")
            for n in range(drawn.size)
        ]
    models, lines = ("periastron", *PEERS), []
    with multiprocessing.Pool() as pool:
        for title, jobs in tqdm(rows.items(), "sets"):
            found = pool.starmap(scores, jobs, chunksize=1)
            cells = [
                median_and_worst([f[model] for f in found]) if model in found[0] else "" for model in models
            ]
            lines.append([title, str(len(jobs)), *cells])
    write_section("precession.md", "mismatches", table(["Reference", "Cases", *models], lines))


def _tilt(vector: Reals) -> float:
    return float(np.arctan2(np.hypot(*vector[:2]), vector[2]))


def _remnant_errors(run: Run) -> list[float]:
    """As the rows of the table, and then our recoil and the simulation's."""
    params = tilted_params(run.binary)
    hole = periastron.final_state(params)
    ours, theirs = np.linalg.norm([hole.recoil_km_s, LIGHT_KM_S * run.velocity], axis=1)
    return [
        hole.mass_msun / MASS_MSUN - run.mass,
        float(np.linalg.norm(hole.spin) - np.linalg.norm(run.spin)),
        _tilt(hole.spin) - _tilt(run.spin),
        -periastron.generate_orbit(params).info.t_ref_s / MASS_S / run.time_to_horizon - 1,
        ours - theirs,
        ours,
        theirs,
    ]


def write_remnants(runs: list[Run]) -> None:
    groups: dict[str, list[list[float]]] = {"aligned": [], "precessing": []}
    for run in tqdm(runs, "remnants"):
        spins = np.array([run.binary.chi1, run.binary.chi2])
        if not run.for_training and run.binary.q <= 10 and np.linalg.norm(spins, axis=1).max() <= 0.9:
            groups["precessing" if abs(spins[:, :2]).max() > 1e-3 else "aligned"].append(_remnant_errors(run))
    quantiles = [np.percentile(np.abs(group), [50, 90], axis=0).T for group in groups.values()]
    errors = ("mass, over M", "the spin's size", "the spin's tilt (rad)", "the time to merger, relative")
    lines = [
        [f"Error of {name}", *(", ".join(map(short, q[row])) for q in quantiles)]
        for row, name in enumerate(errors)
    ]
    for row, name in enumerate(
        ("Error of the recoil's size", "Our recoils", "The simulations'"), len(errors)
    ):
        lines.append([f"{name} (km/s)", *(f"{q[row][0]:.0f}, {q[row][1]:.0f}" for q in quantiles)])
    header = ["Median, 90th percentile", *(f"{len(group)} {kind}" for kind, group in groups.items())]
    write_section("precession.md", "remnants", table(header, lines))


def main() -> None:
    parser = argparse.ArgumentParser(prog="validation/run-precession", description=__doc__)
    parser.add_argument("simulations", type=Path, help="folder of precessing simulations")
    parser.add_argument("catalogue", type=Path, help="table of simulations and their remnants")
    parser.add_argument(
        "--work", type=Path, default=DOCS.parent / "build/validation", help="default: %(default)s"
    )
    arguments = parser.parse_args()
    if not (simulations := sorted(arguments.simulations.glob("*.npz"))):
        raise SystemExit(f"{arguments.simulations}: no .npz file; docs/precession.md gives the format")
    arguments.work.mkdir(parents=True, exist_ok=True)
    draw_precession(DOCS / "images/precession.png")
    write_remnants(circular_runs(arguments.catalogue))
    write_mismatches(simulations, arguments.work)


if __name__ == "__main__":
    main()
