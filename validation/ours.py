"""Runs this library in the same terms as the peers."""

import periastron
from periastron._params import Model
from validation.geometric import MASS_S, MEGAPARSEC, Binary, Mode, Modes, Start


def params_of(binary: Binary, start: Start) -> periastron.Params:
    return periastron.Params(
        *binary.masses_msun,
        spin1z=binary.chi1,
        spin2z=binary.chi2,
        eccentricity=start.eccentricity,
        mean_anomaly=start.anomaly,
        f_lower_hz=start.hertz,
        sample_rate_hz=1 / MASS_S,
        distance_mpc=1,
    )


def ours(binary: Binary, start: Start, modes: list[Mode], model: Model = "calibrated") -> Modes:
    found = periastron.generate_modes(params_of(binary, start), modes=modes, model=model)
    return Modes(found.times / MASS_S, {mode: h * MEGAPARSEC for mode, h in found.items()})


def paper(binary: Binary, start: Start, modes: list[Mode]) -> Modes:
    """The simulations without spin have spins of up to 1e-4, which the paper's model would refuse."""
    return ours(Binary(binary.q), start, modes, "paper")
