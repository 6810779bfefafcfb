"""Translates between a pipeline's names and ours: its parameters on the way in, our errors on the way out."""

import math
import re
import warnings
from collections.abc import Mapping
from typing import Any

from periastron._errors import InvalidParameter, OutOfDomain
from periastron._params import Params
from periastron._unmodelled import NEGLIGIBLE_SPIN
from periastron._values import integer, mode_list, plain, real

APPROXIMANT = "Periastron"
#: What the pipelines have no name for, and so may pass under ours. All but the last are fields of Params.
OPTIONS = (
    "eccentricity_kind",
    "model",
    "kepler",
    "conditioning",
    "nyquist_l_max",
    "max_output_bytes",
    "long_signal",
)
IN_PLANE_SPINS = ("spin1x", "spin1y", "spin2x", "spin2y")
HIGHEST_SPIN, HIGHEST_MASS_RATIO = 0.99, 50.0
HIGHEST_ECCENTRICITY = 0.99

_WHOLE_OPTIONS = ("nyquist_l_max", "max_output_bytes")
_REQUIRED = ("mass1_msun", "mass2_msun", "f_lower_hz")
_OPTIONAL = (
    *IN_PLANE_SPINS,
    *("spin1z", "spin2z", "eccentricity", "mean_anomaly", "f_ref_hz"),
    *("distance_mpc", "inclination", "phi_ref", "long_asc_nodes"),
)
_ALIGNED = dict.fromkeys(IN_PLANE_SPINS, 0.0)
_SPINS = (("spin1x", "spin1y", "spin1z"), ("spin2x", "spin2y", "spin2z"))
#: What a few operations in single precision can add to a number.
_SINGLE_ROUNDING = 1 + 4e-7


def options_in(arguments: Mapping[str, Any]) -> dict[str, Any]:
    options = {}
    for name in OPTIONS:
        if name in arguments and (value := plain(arguments[name])) is not None:
            options[name] = integer(name, value) if name in _WHOLE_OPTIONS else value
    return options


def long_signal_in(arguments: Mapping[str, Any]) -> Any:
    choice = plain(arguments["long_signal"]) if "long_signal" in arguments else None
    if choice not in (None, "refuse", "cut", "fold"):
        raise InvalidParameter(f"long_signal = {choice!r}: must be one of 'refuse', 'cut', 'fold'")
    return choice


def sample_rate(field: str, step_s: Any) -> float:
    if not 0 < (step := real(field, step_s)) < math.inf:
        raise InvalidParameter(f"{field} = {step_s}: must be finite and greater than 0")
    return 1 / step


def _restore_edges(params: Params) -> None:
    """Puts back on the domain's edge what only rounding has carried past it."""
    for x, y, z in _SPINS:
        size = math.hypot(getattr(params, x), getattr(params, y), getattr(params, z))
        if HIGHEST_SPIN < size < HIGHEST_SPIN * _SINGLE_ROUNDING:
            for part in (x, y, z):
                setattr(params, part, getattr(params, part) / size * HIGHEST_SPIN)
    if HIGHEST_ECCENTRICITY < params.eccentricity < HIGHEST_ECCENTRICITY * _SINGLE_ROUNDING:
        params.eccentricity = HIGHEST_ECCENTRICITY
    most1, most2 = HIGHEST_MASS_RATIO * params.mass2_msun, HIGHEST_MASS_RATIO * params.mass1_msun
    if most1 < params.mass1_msun < most1 * _SINGLE_ROUNDING:
        params.mass1_msun = most1
    if most2 < params.mass2_msun < most2 * _SINGLE_ROUNDING:
        params.mass2_msun = most2


class Vocabulary:
    """One pipeline's names.

    Args:
        names: Its name for each of ours, or an expression such as "1/delta_t". If it gives spins by
            their sizes, those are "size1" and "size2".
        options_go: Where its user puts one of OPTIONS.
    """

    def __init__(self, names: Mapping[str, str], options_go: str) -> None:
        self.names, self.options_go = names, options_go
        self._optional = [(ours, names[ours]) for ours in _OPTIONAL if ours in names]

    def params(self, given: Mapping[str, Any], **fields: Any) -> Params:
        """From `given`, under the pipeline's names, and `fields`, which are ready and take precedence."""
        for ours in _REQUIRED:
            if ours not in fields:
                fields[ours] = real(self.names[ours], given.get(self.names[ours]))
        for ours, theirs in self._optional:
            value = given.get(theirs)
            if isinstance(value, float) or (value is not None and plain(value) is not None):
                fields.setdefault(ours, real(theirs, value))
        if all(abs(fields.get(ours, 0.0)) <= NEGLIGIBLE_SPIN for ours in IN_PLANE_SPINS):
            fields |= _ALIGNED
        fields["f_ref_hz"] = fields.get("f_ref_hz") or None
        if "modes" not in fields:
            fields["modes"] = mode_list(self.names["modes"], given.get(self.names["modes"]))
        options = options_in(given)
        options.pop("long_signal", None)
        params = Params(**(options | fields))
        _restore_edges(params)
        return params

    def reworded(self, error: InvalidParameter | OutOfDomain) -> str:
        """The library's message, with a remedy that the pipeline's user can follow."""

        def theirs(match: re.Match[str]) -> str:
            inverse, name = match[1] or "", self.names.get(match[2], match[2])
            return name[2:] if inverse and name.startswith("1/") else inverse + name

        message = str(error)
        if "size1" in self.names:
            message = re.sub(
                r"\(spin(\d)x, .*its size is ([^;]+); keep that", r"size\1 = \2: keep it", message
            )
        # "modes" is also a word of prose.
        message = re.sub(r"(1/)?\b(modes(?= =)|(?!modes\b)[a-z]\w+)", theirs, message)
        message = re.sub(r"Model::(\w+)", r"model = '\1'", message)
        named = [name for name in OPTIONS if re.search(rf"{name}\b" if "_" in name else f"{name} =", message)]
        return f"{message}. Set {' and '.join(named)} {self.options_go}" if named else message


def field_of(error: Exception) -> str:
    """Messages read "field = value: remedy"."""
    return str(error).removeprefix("Input domain error: ").partition(" = ")[0]


def concerns_one_binary(error: Exception) -> bool:
    """Whether a sampler may step over this error. A bad setting would void every point of its run."""
    return isinstance(error, OutOfDomain) and field_of(error) not in ("modes", "kepler", "eccentricity_kind")


class Reported(set[str]):
    """The kinds of trouble already warned of. A sampler meets each thousands of times, with other numbers."""

    def warn_once(self, kind: str, message: str) -> None:
        if kind not in self:
            self.add(kind)
            warnings.warn(f"{message} (further cases are not reported)", stacklevel=3)
