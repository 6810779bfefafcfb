"""Runs every comparison, on all cores. The peers' scores are kept on disk, since they do not change."""

import functools
import multiprocessing
import pickle
from pathlib import Path
from typing import NamedTuple

import numpy as np
from tqdm import tqdm

import periastron
from validation import ours, peers
from validation.cases import DRAWN, simulation_case
from validation.geometric import Binary, Start
from validation.scoring import Case, Model, Score, score
from validation.simulations import Simulation

OURS, PAPER = "periastron", "Model::paper"
MODELS: dict[str, Model] = {
    OURS: ours.ours,
    PAPER: ours.paper,
    "SEOBNRv5": peers.seobnr,
    "IMRPhenomT": peers.phenom_t,
}


class Row(NamedTuple):
    binary: Binary
    scores: dict[str, Score]
    info: periastron.Info | None  # of our best fit; None if we refuse the binary


def _row(case: Case, others: tuple[str, ...], stored: Path) -> Row:
    if not stored.exists():
        stored.write_bytes(
            pickle.dumps({name: score(MODELS[name], case) for name in others if name != PAPER})
        )
    scores: dict[str, Score] = pickle.loads(stored.read_bytes())
    if PAPER in others:
        scores[PAPER] = score(MODELS[PAPER], case)
    try:
        scores[OURS] = score(MODELS[OURS], case)
    except periastron.OutOfDomain:
        return Row(case.binary, {**scores, OURS: Score(np.nan, np.nan, Start(0))}, None)
    return Row(case.binary, scores, periastron.generate(ours.params_of(case.binary, scores[OURS].start)).info)


def _drawn_row(name: str, work: Path, number: int) -> Row:
    return _row(DRAWN[name].case(number), DRAWN[name].peers, work / f"{name}-{number}.pickle")


def _simulation_row(work: Path, simulation: Simulation) -> Row:
    others = (PAPER, "SEOBNRv5") if simulation.start.eccentricity else (PAPER, "SEOBNRv5", "IMRPhenomT")
    return _row(simulation_case(simulation), others, work / f"{simulation.name}.pickle")


def measure(simulations: list[Simulation], work: Path) -> dict[str, list[Row]]:
    work.mkdir(parents=True, exist_ok=True)
    with multiprocessing.Pool() as pool:
        jobs = pool.imap(functools.partial(_simulation_row, work), simulations)
        results = {"simulations": list(tqdm(jobs, "simulations", len(simulations)))}
        for name, drawn in DRAWN.items():
            jobs = pool.imap(functools.partial(_drawn_row, name, work), range(drawn.size))
            results[name] = list(tqdm(jobs, name, drawn.size))
    return results
