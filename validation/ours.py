"""Runs this library in the same terms as the peers."""

import periastron
from periastron._params import Model
from validation.geometric import MASS_S, MEGAPARSEC, Binary, Mode, Modes, Start, TiltedBinary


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


def in_geometric_units(found: periastron.ModeSet) -> Modes:
    return Modes(found.times / MASS_S, {mode: h * MEGAPARSEC for mode, h in found.items()})


def ours(binary: Binary, start: Start, modes: list[Mode], model: Model = "calibrated") -> Modes:
    return in_geometric_units(periastron.generate_modes(params_of(binary, start), modes=modes, model=model))


def tilted_params(binary: TiltedBinary) -> periastron.Params:
    params = params_of(Binary(binary.q, binary.chi1[2], binary.chi2[2]), Start(binary.omega22))
    params.spin1x, params.spin1y, params.spin2x, params.spin2y = *binary.chi1[:2], *binary.chi2[:2]
    return params


def precessing(binary: TiltedBinary) -> Modes:
    return in_geometric_units(periastron.generate_modes(tilted_params(binary)))


def paper(binary: Binary, start: Start, modes: list[Mode]) -> Modes:
    """The simulations without spin have spins of up to 1e-4, which the paper's model would refuse."""
    return ours(Binary(binary.q), start, modes, "paper")
