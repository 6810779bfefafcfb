"""Reads numerical-relativity waveforms. docs/accuracy.md describes the files."""

from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.interpolate import CubicSpline

from validation.geometric import Binary, Modes, Start

# Never fitted to, like every eccentric simulation: they are the independent evidence.
HELD_OUT = {"SXS_BBH_0180", "SXS_BBH_0201", "SXS_BBH_0182", "SXS_BBH_0192", "SXS_BBH_0196"}
SHORTEST = 1000


class Simulation(NamedTuple):
    name: str
    binary: Binary
    start: Start  # measured from the waveform
    waveform: Modes

    @property
    def held_out(self) -> bool:
        return self.start.eccentricity > 0 or self.name in HELD_OUT


def _read(path: Path) -> Simulation | None:
    lines = path.read_text(encoding="utf-8-sig").splitlines()
    header = dict(line[2:].strip().split(" = ", 1) for line in lines if line[:2] == "# " and " = " in line)
    # Grade C was extracted at a finite radius, and is further from grade A than the models are.
    if header["grade"] == "C" or float(header["length_M"]) < SHORTEST:
        return None
    times, amplitude, phase = np.loadtxt(lines, usecols=(0, 1, 2)).T
    t = np.arange(np.ceil(times[0]), np.floor(times[-1]))
    phase = CubicSpline(times, phase)(t)
    waveform = Modes(t, {(2, 2): CubicSpline(times, amplitude)(t) * np.exp(-1j * phase)})
    binary = Binary(max(1.0, float(header["q"])), float(header["chi1z"]), float(header["chi2z"]))
    if header["kind"] == "eccentric":
        start = Start(float(header["e_gw_mean_omega22"]), float(header["e_gw_estimate"]))
    else:
        start = Start((phase[200] - phase[0]) / 200)
    return Simulation(path.stem, binary, start, waveform)


def read_simulations(folder: Path) -> list[Simulation]:
    found = []
    for path in sorted(folder.glob("*.txt")):
        try:
            if simulation := _read(path):
                found.append(simulation)
        except (KeyError, ValueError) as error:
            raise SystemExit(
                f"{path}: cannot read it ({error!r}); docs/accuracy.md gives the format"
            ) from error
    if not found:
        raise SystemExit(f"{folder}: no usable simulation; docs/accuracy.md gives the format")
    return found
