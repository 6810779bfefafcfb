"""The eccentricity e_gw that gw_eccentricity measures from a waveform (arXiv:2302.11257)."""

import numpy as np
from gw_eccentricity import measure_eccentricity

from validation.geometric import Modes


def e_gw(waveform: Modes, circular: Modes, omega22: float) -> float:
    """At the orbit-averaged frequency `omega22`. `circular` is the same binary at e = 0, and no shorter."""
    data = {"t": waveform.t, "hlm": waveform.h, "t_zeroecc": circular.t, "hlm_zeroecc": circular.h}
    return float(
        measure_eccentricity(fref_in=omega22 / (2 * np.pi), method="ResidualAmplitude", dataDict=data)[
            "eccentricity"
        ]
    )
