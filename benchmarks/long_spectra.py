"""Time and memory of long spectra, each the first call of a fresh process. It needs no other model."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks.programs import build, output_of
from validation.documents import table, write_section

YEAR_S = 2**25


class Case(NamedTuple):
    """The arguments of one_spectrum.cpp."""

    mass1: float
    mass2: float
    eccentricity: float
    f_lower_hz: float
    f_max_hz: float
    seconds: int
    #: 0 for every bin.
    points: int = 0


CASES = (
    Case(30, 20, 0.2, 2.5, 1024, 1280),
    Case(30, 20, 0.2, 2.5, 64, 1280),
    Case(30, 20, 0.2, 2.5, 1024, 1280, 1000),
    Case(1.4, 1.4, 0.01, 10, 2048, 1280),
    Case(1.4, 1.4, 0.01, 10, 2048, 1280, 1000),
    Case(36, 29, 0, 0.1, 0.2, 2**21),
    Case(36, 29, 0.01, 0.03, 1, YEAR_S, 1000),
)


def _row(folder: Path, case: Case) -> list[str]:
    arguments = case if case.points else case[:-1]
    tries = [np.array(output_of(folder / "one_spectrum", *arguments).split(), float) for _ in range(5)]
    values, seconds, growth = np.min(tries, axis=0)
    return [
        f"{case.mass1:g} + {case.mass2:g}",
        f"{case.eccentricity:g}",
        f"{case.f_lower_hz:g} to {case.f_max_hz:g}",
        f"{case.seconds:,}",
        f"{values:,.0f} {'chosen' if case.points else 'bins'}",
        f"{seconds * 1e3:,.0f}",
        f"{32 * values / 1e6:.1f}",
        f"{growth / 1e6:.1f}",
    ]


def write_long_spectra(folder: Path) -> None:
    header = ["Masses", "e", "Band (Hz)", "Data (s)", "Frequencies"]
    header += ["Time (ms)", "Output (MB)", "Peak memory added (MB)"]
    write_section("performance.md", "long spectra", table(header, [_row(folder, case) for case in CASES]))


if __name__ == "__main__":
    write_long_spectra(build("plain", "one_spectrum"))
