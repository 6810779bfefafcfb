"""Calls the library's own precession with trial constants, through precessing_bridge.cpp."""

from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from calibration.library import Bridge, Degrees
from validation.geometric import INERTIAL_MODES, Complexes, Reals, TiltedBinary


class PrecessingLibrary:
    def __init__(self, work: Path) -> None:
        self._bridge = Bridge("precessing_bridge", work, ignored=("precession.hpp", "remnant.hpp"))
        sizes = np.zeros(4, np.uintp)
        self._bridge.call("precessing_layout", sizes)
        clock, turn, self.size, self.remnant_size = map(int, sizes)
        #: Where the constants of the merger's turn lie in the flat copy of the C++ struct.
        self.merger_turn = slice(clock, clock + turn)

    def _call(self, function: str, binary: TiltedBinary, *arguments: NDArray[Any] | int) -> None:
        self._bridge.call(function, np.hstack(binary), *arguments)

    def basis(self, binary: TiltedBinary, degrees: Degrees) -> Reals:
        values = np.empty(len(degrees))
        self._call("precessing_basis", binary, degrees, len(degrees), values)
        return values

    def modes(self, binary: TiltedBinary, constants: Reals, t: Reals) -> Complexes:
        out = np.empty((len(t), len(INERTIAL_MODES)), complex)
        self._call("precessing_modes", binary, constants, t, len(t), out)
        return out

    def remnant(self, binary: TiltedBinary, precession: Reals, constants: Reals) -> Reals:
        out = np.empty(2)
        self._call("precessing_remnant", binary, precession, constants, out)
        return out
