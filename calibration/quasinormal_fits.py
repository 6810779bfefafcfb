"""Fits the quasinormal modes, and reads and writes their table."""

import re
import subprocess
from pathlib import Path

import numpy as np
from numpy.polynomial import chebyshev, polynomial

from calibration.leaver import quasinormal_frequencies
from validation.geometric import MODES, Complexes, Reals

HEADER = Path(__file__).resolve().parents[1] / "include/periastron/bob_merger/quasinormal_table.hpp"
HIGHEST_SPIN = 0.999
CENTRE = 0.7
DEGREE = 10
NODES = 30

# For each mode, the coefficients of its frequency and of its decay rate, in two rows.
Fits = dict[tuple[int, int], Reals]


def variable(spins: Reals) -> Reals:
    return np.asarray((1 - spins) ** 0.25 - CENTRE)


def chebyshev_spins(count: int) -> Reals:
    """Crowded towards both ends of the variable's range, where a polynomial strays most."""
    ends = variable(np.array([HIGHEST_SPIN, -HIGHEST_SPIN]))
    return np.asarray(1 - (np.interp(chebyshev.chebpts2(count), [-1, 1], ends) + CENTRE) ** 4)


def frequencies(fit: Reals, spins: Reals) -> Complexes:
    frequency, decay_rate = polynomial.polyval(variable(spins), fit.T)
    return np.asarray(frequency - 1j * decay_rate)


def fit_mode(l: int, m: int) -> Reals:
    """Least squares in the relative error."""
    spins = chebyshev_spins(NODES)
    omega = quasinormal_frequencies(l, m, spins)
    return np.array(
        [polynomial.polyfit(variable(spins), y, DEGREE, w=1 / y) for y in (omega.real, -omega.imag)]
    )


def fit() -> Fits:
    return {(l, m): fit_mode(l, m) for l, m in MODES}


def read(header: Path = HEADER) -> Fits:
    entries = re.findall(r"\{(\d),\s*(\d),\s*\{(.*?)\},\s*\{(.*?)\}\}", header.read_text(), re.DOTALL)
    return {(int(l), int(m)): np.array([row.split(",") for row in rows], float) for l, m, *rows in entries}


def write(fits: Fits, header: Path = HEADER) -> None:
    """Replaces the table, and keeps the text around it."""

    def row(values: Reals) -> str:
        return "{" + ", ".join(f"{value:.10g}" for value in values) + "}"

    entries = "".join(f"{{{l}, {m}, {row(rows[0])}, {row(rows[1])}}},\n" for (l, m), rows in fits.items())
    table = f"{len(fits)}> quasinormal_fits{{{{\n{entries}}}}};"
    text = re.sub(r"\d+> quasinormal_fits\{\{.*?\}\};", table, header.read_text(), flags=re.DOTALL)
    command = ["clang-format", f"--assume-filename={HEADER}"]
    header.write_text(subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout)


def largest_differences(omega: Complexes, reference: Complexes) -> tuple[float, float]:
    """Relative, in frequency and in decay rate."""
    return float(abs(omega.real / reference.real - 1).max()), float(
        abs(omega.imag / reference.imag - 1).max()
    )
