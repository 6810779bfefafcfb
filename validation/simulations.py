"""Reads numerical-relativity waveforms. docs/accuracy.md describes the files."""

import codecs
import contextlib
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.interpolate import CubicSpline

from validation.geometric import Binary, Modes, Start

SHORTEST = 1000


class Simulation(NamedTuple):
    name: str
    binary: Binary
    start: Start  # measured from the waveform
    waveform: Modes


def read_lines(path: Path) -> list[str]:
    data = path.read_bytes()
    try:
        wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        return data.decode("utf-16" if wide else "utf-8-sig").splitlines()
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise ValueError(f"line {line} has the byte {data[error.start]:#x}: save the file as UTF-8") from None


class _Header:
    def __init__(self, lines: list[str]) -> None:
        pairs = (line[1:].split("=", 1) for line in lines if line.startswith("#") and "=" in line)
        self._entries = [(key.strip(), value.strip()) for key, value in pairs]

    def _text(self, key: str) -> str:
        values = [value for name, value in self._entries if name == key]
        if len(values) != 1:
            raise ValueError(f"{key} is given {len(values)} times: it needs one line '# {key} = value'")
        return values[0]

    def choice(self, key: str, *choices: str) -> str:
        if (text := self._text(key)) not in choices:
            raise ValueError(f"{key} = {text}: must be one of {', '.join(choices)}")
        return text

    def number(self, key: str, low: float, high: float) -> float:
        text = self._text(key)
        with contextlib.suppress(ValueError):
            if low <= float(text) <= high:
                return float(text)
        raise ValueError(f"{key} = {text}: must be a number from {low:g} to {high:g}")


def _read(path: Path) -> Simulation | None:
    lines = read_lines(path)
    header = _Header(lines)
    # Grade C was extracted at a finite radius, and is further from grade A than the models are.
    if (
        header.choice("grade", "A", "B", "C") == "C"
        or (length := header.number("length_M", 0, 1e7)) < SHORTEST
    ):
        return None
    binary = Binary(header.number("q", 1, 50), header.number("chi1z", -1, 1), header.number("chi2z", -1, 1))
    times, amplitude, phase = np.loadtxt(lines, usecols=(0, 1, 2), ndmin=2).T
    if not (len(times) and 0.9 * length < times[-1] - times[0] < 1.5 * length and times[0] < 0 < times[-1]):
        raise ValueError(f"length_M = {length:g}: the times must span about that much, and pass through 0")
    t = np.arange(np.ceil(times[0]), np.floor(times[-1]))
    phase = CubicSpline(times, phase)(t)
    waveform = Modes(t, {(2, 2): CubicSpline(times, amplitude)(t) * np.exp(-1j * phase)})
    if header.choice("kind", "eccentric", "quasi-circular") == "eccentric":
        start = Start(header.number("e_gw_mean_omega22", 1e-4, 1), header.number("e_gw_estimate", 1e-6, 1))
    else:
        start = Start((phase[200] - phase[0]) / 200)
    return Simulation(path.stem, binary, start, waveform)


def read_simulations(folder: Path) -> list[Simulation]:
    found = []
    for path in sorted(folder.glob("*.txt")):
        try:
            if simulation := _read(path):
                found.append(simulation)
        except ValueError as error:
            raise SystemExit(f"{path}: {error}; docs/accuracy.md gives the format") from error
    if not found:
        raise SystemExit(f"{folder}: no usable simulation; docs/accuracy.md gives the format")
    return found
