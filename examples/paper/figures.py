"""Draws the figures of arXiv:2203.08998 and prints its tables, from the program paper_curves."""

import argparse
import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import CubicSpline

X0_TABLE_1 = 0.0391248787  # 50 solar masses at 10 Hz
X0_TABLE_2 = 0.06210687353770735
NOTEBOOK_MERGER = (0.5698227206371902, 11.585742734934087, 0.07408453065081907, 7.950705436979995e-4)
Columns = NDArray[Any]


def curves(program: Path, *arguments: object) -> Columns:
    text = subprocess.run([program, *map(str, arguments)], capture_output=True, text=True, check=True).stdout
    return np.genfromtxt(text.splitlines(), names=True)


def draw_inspirals(program: Path, folder: Path) -> None:
    runs = {e: curves(program, "run", 1, X0_TABLE_1, e, "notebook") for e in (0.1, 0.25, 0.5)}
    panels: dict[str, tuple[str, Callable[[Columns], Columns]]] = {
        "eccentricity": ("e", lambda run: run["e"]),
        "amplitude": ("$R|h_{22}|/M$", lambda run: np.hypot(run["inspiral_re"], run["inspiral_im"])),
        "phase": ("orbital phase (rad)", lambda run: run["phi"]),
    }
    for name, (label, quantity) in panels.items():
        figure, axes = plt.subplots(figsize=(7, 3.2), layout="constrained")
        for e, run in runs.items():
            inspiral = run[run["x"] < 0.178]
            axes.plot(inspiral["t"], quantity(inspiral), lw=0.9, label=f"$e_0$ = {e}")
        axes.set(xlabel="t/M", ylabel=label, title="Equal masses, 50 solar masses in all, from 10 Hz")
        axes.legend()
        figure.savefig(folder / f"paper-{name}.png", dpi=100)


def draw_hybrids(program: Path, folder: Path) -> None:
    frequency, frequency_axes = plt.subplots(figsize=(7, 3.2), layout="constrained")
    strain, strain_axes = plt.subplots(2, figsize=(7, 4.6), layout="constrained", sharex=True)
    for e, axes in zip((0.001, 0.15), strain_axes, strict=True):
        for name, style in (("notebook", "-"), ("corrected", "--")):
            run = curves(program, "run", 1, 0.1, e, name)
            frequency_axes.plot(run["t"], run["hybrid_omega"], style, lw=1, label=f"$e_0$ = {e}, {name}")
            axes.plot(run["t"], run["hybrid_re"], style, lw=1, label=name)
        axes.set(ylabel="Re $R h_{22}/M$", title=f"$e_0$ = {e}")
    frequency_axes.set(
        xlabel="t/M", ylabel=r"$2M\Omega$", title="Hybrid frequency, equal masses, from x = 0.1"
    )
    frequency_axes.legend()
    strain_axes[0].legend(loc="upper left", ncols=2)
    strain_axes[1].set_xlabel("t/M")
    frequency.savefig(folder / "paper-hybrid-frequency.png", dpi=100)
    strain.savefig(folder / "paper-hybrid-strain.png", dpi=100)


def compare_with_authors(program: Path, folder: Path) -> None:
    """Prints the largest difference from each of the curves stored in the authors' notebooks."""
    sources = {
        "A": curves(program, "run", 1, X0_TABLE_2, 0.001, "notebook"),
        "B": curves(program, "run", 1, 0.1, 0.001, "notebook"),
        "bob": curves(program, "bob", *NOTEBOOK_MERGER),
    }
    face_on = np.sqrt(5 / (4 * np.pi))
    # The file's ending, then our column, the factor on it, and whether the difference is relative.
    columns = {
        "x_nodes": ("x", 1, True),
        "x": ("x", 1, True),
        "e": ("e", 1, True),
        "r": ("r", 1, True),
        "phi": ("phi", 1, False),
        "phidot": ("phi_dot", 1, True),
        "hplus": ("inspiral_re", face_on, False),
        "hcross": ("inspiral_im", -face_on, False),
        "frequency": ("omega", 1, True),
        "amplitude": ("amplitude", 1, True),
        "phase": ("phase", 1, False),
    }
    for path in sorted(folder.glob("*_*.txt")):
        source, ending = path.stem.split("_", 1)
        if ending not in columns:
            print(f"{path.stem:14s} not compared: the library has the continuous stitch only")
            continue
        column, factor, relative = columns[ending]
        ours = sources[source][np.isfinite(sources[source][column])]
        t, theirs = np.loadtxt(path).T
        inside = (t >= ours["t"][0] - 1e-6) & (t <= ours["t"][-1])
        difference = factor * CubicSpline(ours["t"], ours[column])(t[inside]) - theirs[inside]
        largest = np.max(abs(difference / (theirs[inside] if relative else 1)))
        kind = "relative" if relative else "absolute"
        print(f"{path.stem:14s} {largest:.1e} {kind}, at {inside.sum()} of {len(t)} points")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="the built paper_curves")
    parser.add_argument("output", type=Path, help="folder for the pictures")
    parser.add_argument("--authors", type=Path, help="folder of the authors' curves, to compare with")
    arguments = parser.parse_args()
    arguments.output.mkdir(parents=True, exist_ok=True)
    program = arguments.program.resolve()
    subprocess.run([program, "tables"], check=True)
    draw_inspirals(program, arguments.output)
    draw_hybrids(program, arguments.output)
    if arguments.authors:
        compare_with_authors(program, arguments.authors)


if __name__ == "__main__":
    main()
