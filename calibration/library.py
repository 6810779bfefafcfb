"""Calls the library's own code with trial constants, through bridge.cpp."""

import ctypes
import os
import subprocess
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from validation.geometric import MODES, Binary, Complexes, Reals

ROOT = Path(__file__).resolve().parents[1]
Degrees = NDArray[np.uint8]


def _pointer(array: NDArray[Any]) -> ctypes.c_void_p:
    return array.ctypes.data_as(ctypes.c_void_p)


class Bridge:
    """One of this folder's C++ files, compiled again when it or a header changes."""

    def __init__(self, name: str, work: Path, ignored: tuple[str, ...]) -> None:
        """`ignored` matches the tables that it does not read."""
        built, source = work / f"{name}.so", ROOT / f"calibration/{name}.cpp"
        headers = (ROOT / "include").rglob("*.hpp")
        inputs = [source, *(path for path in headers if not any(path.match(f"tables/{i}") for i in ignored))]
        if not built.exists() or built.stat().st_mtime < max(path.stat().st_mtime for path in inputs):
            print(f"compiling {source.name}")
            flags = ["-std=c++17", "-O2", "-march=native", "-shared", "-fPIC", f"-I{ROOT / 'include'}"]
            subprocess.run([os.environ.get("CXX", "c++"), *flags, source, "-o", built], check=True)
        self.code = ctypes.CDLL(str(built))

    def call(self, function: str, *arguments: NDArray[Any] | int) -> Any:
        return getattr(self.code, function)(
            *(ctypes.c_size_t(a) if isinstance(a, int) else _pointer(a) for a in arguments)
        )


class Library:
    def __init__(self, work: Path) -> None:
        self._bridge = Bridge("bridge", work, ignored=("*",))
        self._code = self._bridge.code
        self._code.log_strain.restype = ctypes.c_double
        sizes = np.zeros(6, np.uintp)
        self._code.layout(_pointer(sizes))
        self.size, phase, amplitude, envelope, ringdown, eccentric = map(int, sizes)
        widths = {"phase": phase, "amplitude": amplitude}
        widths |= {f"envelope_{l}{m}": envelope for l, m in MODES[1:]}
        widths |= {f"ringdown_{l}{m}": ringdown for l, m in MODES}
        widths["eccentric"] = eccentric
        ends = np.cumsum(list(widths.values()))
        #: Where each table's constants lie in the flat copy of the C++ struct.
        self.slots = {
            name: slice(end - width, end) for (name, width), end in zip(widths.items(), ends, strict=True)
        }

    def _call(self, function: str, *arguments: Binary | NDArray[Any] | int) -> Any:
        held = [np.array(a, float) if isinstance(a, Binary) else a for a in arguments]
        return self._bridge.call(function, *held)

    def basis(self, binary: Binary, degrees: Degrees) -> Reals:
        values = np.empty(len(degrees))
        self._call("basis", binary, degrees, len(degrees), values)
        return values

    def phase_and_frequency(self, binary: Binary, constants: Reals, t: Reals) -> Reals:
        out = np.empty((len(t), 2))
        self._call("circular_phase", binary, constants, t, len(t), out)
        return out.T

    def envelope(self, binary: Binary, constants: Reals, mode: int, t: Reals) -> Complexes:
        out = np.empty(len(t), complex)
        self._call("circular_envelope", binary, constants, mode, t, len(t), out)
        return out

    def ringdown(self, binary: Binary, constants: Reals, mode: int, t: Reals) -> Complexes:
        out = np.empty(len(t), complex)
        self._call("ringdown", binary, constants, mode, t, len(t), out)
        return out

    def log_strain(self, binary: Binary, constants: Reals, orbit: Reals, t: Reals) -> tuple[Complexes, float]:
        """ln h22, and the eccentricity at the plunge, which is negative if the model refuses."""
        out = np.zeros(len(t), complex)
        return out, float(self._call("log_strain", binary, constants, orbit, t, len(t), out))
