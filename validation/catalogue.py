"""Reads a table of simulations and their remnants. docs/precession.md describes the file."""

import csv
import math
from pathlib import Path
from typing import NamedTuple

import numpy as np

from validation.geometric import Reals, TiltedBinary
from validation.simulations import read_lines

_VECTORS = ("chi1", "chi2", "spin_", "velocity_")
_COLUMNS = (
    "q",
    "omega22",
    "eccentricity",
    "time_to_horizon",
    "mass",
    *(v + a for v in _VECTORS for a in "xyz"),
)
HIGHEST_ECCENTRICITY = 2e-3


class Run(NamedTuple):
    binary: TiltedBinary
    time_to_horizon: float
    mass: float
    spin: Reals
    velocity: Reals
    #: Every fourth row is fitted to, so that the rest can test the fit.
    for_training: bool


def _number(row: dict[str, str], name: str) -> float:
    try:
        if math.isfinite(value := float(row[name])):
            return value
    except ValueError:
        pass
    raise ValueError(f"{name} = {row[name]!r}: must be a finite number")


def _run(header: list[str], cells: list[str], for_training: bool) -> Run | None:
    if len(cells) != len(header):
        raise ValueError(f"has {len(cells)} cells, and the header {len(header)}")
    row = dict(zip(header, cells, strict=True))
    values = {name: _number(row, name) for name in _COLUMNS}
    if values["eccentricity"] > HIGHEST_ECCENTRICITY:
        return None
    chi1, chi2, spin, velocity = (np.array([values[name + axis] for axis in "xyz"]) for name in _VECTORS)
    binary = TiltedBinary(values["q"], chi1, chi2, values["omega22"])
    return Run(binary, values["time_to_horizon"], values["mass"], spin, velocity, for_training)


def circular_runs(path: Path) -> list[Run]:
    number = 0
    try:
        rows = [row for row in csv.reader(read_lines(path)) if row]
        header = [name.strip() for name in rows[0]] if rows else []
        for name in _COLUMNS:
            if header.count(name) != 1:
                raise ValueError(f"the header has {name} {header.count(name)} times, and needs it once")
        runs = []
        for number, cells in enumerate(rows[1:], 1):
            if run := _run(header, cells, for_training=number % 4 == 2):
                runs.append(run)
        if not runs:
            raise ValueError(f"no run has an eccentricity under {HIGHEST_ECCENTRICITY}")
    except (OSError, ValueError, csv.Error) as error:
        place = f"{path}, row {number}" if number else path
        raise SystemExit(f"{place}: {error}; docs/precession.md gives the format") from error
    return runs
