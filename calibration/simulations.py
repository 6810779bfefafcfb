"""The numerical-relativity simulations that the tables are fitted to."""

from pathlib import Path

from validation.simulations import Simulation, read_simulations

_NUMBERS = (181, 183, 184, 185, 186, 188, 190, 193, 197, 198, 199, 200, 2325)
#: All circular and without spin. Every other simulation is independent evidence, and is left to validation.
TRAINING = tuple(f"SXS_BBH_{number:04}" for number in _NUMBERS)


def training_simulations(folder: Path) -> list[Simulation]:
    """Insists on every one, since a fit to fewer would give other tables without a word."""
    found = {simulation.name: simulation for simulation in read_simulations(folder)}
    if missing := [f"{name}.txt" for name in TRAINING if name not in found]:
        raise SystemExit(
            f"{folder}: lacks a usable {', '.join(missing)}; add each in the format of docs/accuracy.md, or "
            "change TRAINING in calibration/simulations.py"
        )
    return [found[name] for name in TRAINING]
