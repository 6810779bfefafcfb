"""Reads values in the forms in which pipelines store them: text, single precision, NumPy scalars."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from periastron._errors import InvalidParameter
from periastron._results import Reals


def plain(value: Any) -> Any:
    """The Python object that `value` stands for. Empty text and "None" are how files say "unset"."""
    if type(value) is np.ndarray and value.size == 1:
        value = value.flat[0]
    if isinstance(value, np.float32):
        # Six digits survive single precision, so this recovers a typed 0.99 and leaves 1/4096 alone.
        typed = float(f"{value:.6g}")
        return typed if np.float32(typed) == value else float(value)
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, bytes):
        value = value.decode(errors="replace")
    if isinstance(value, str):
        value = value.strip(" \t\n'\"")
        return None if value in ("", "None") else value
    return value


def real(field: str, value: Any, unset: float | None = None) -> float:
    """`unset` stands in for a missing value; without it, one is needed."""
    if isinstance(value, float):
        return float(value)
    number = plain(value)
    if number is None:
        number = unset
    elif isinstance(number, complex) and number.imag == 0:
        number = number.real
    try:
        return float(number)
    except (TypeError, ValueError, OverflowError):
        raise InvalidParameter(f"{field} = {value!r}: must be a real number") from None


def integer(field: str, value: Any) -> int:
    if isinstance(value, int | np.integer):
        return int(value)
    if not (number := real(field, value)).is_integer():
        raise InvalidParameter(f"{field} = {value!r}: must be a whole number")
    return int(number)


def flag(field: str, value: Any) -> bool:
    if isinstance(value, bool):
        return value
    word = str(plain(value)).lower()
    if word not in ("true", "1", "1.0", "false", "0", "0.0", "none"):
        raise InvalidParameter(f"{field} = {value!r}: must be True or False, or 1 or 0")
    return word in ("true", "1", "1.0")


def frequency_list(field: str, value: Any) -> Reals:
    try:
        frequencies = np.asarray(value, dtype=np.float64)
    except (TypeError, ValueError):
        frequencies = np.empty(0)
    listed = frequencies.ndim == 1 and frequencies.size > 0
    if not (listed and frequencies.min() >= 0 and 0 < frequencies.max() < np.inf):
        raise InvalidParameter(
            f"{field} = {value}: must list finite frequencies, none negative and not all 0"
        )
    return frequencies


def _pairs(entry: Any) -> Iterator[tuple[int, int]]:
    """The modes in (2, 2), 22, "2-2" or "[(2, 2), (3, 3)]", or in any nesting of these."""
    entry = plain(entry)
    if isinstance(entry, str):
        entry = re.findall(r"-?[^-\s,;()\[\]'\"]+", entry)
        if not all(re.fullmatch(r"-?\d+(\.0*)?", word) for word in entry):
            raise ValueError(entry)
    items = iter(map(plain, entry) if isinstance(entry, Iterable) else [entry])
    for item in items:
        if isinstance(item, Iterable) and not (isinstance(item, str) and item.replace(".", "").isdigit()):
            yield from _pairs(item)
        elif 20 <= (l := integer("l", item)) < 100:
            yield divmod(l, 10)
        else:
            yield l, integer("m", next(items, None))


def mode_list(field: str, mode_array: Any) -> list[tuple[int, int]]:
    """Pipelines list (l, -m) beside (l, m), or leave it implied; either way we generate the pair."""
    if mode_array is None or plain(mode_array) is None:
        return []
    try:
        modes = list(dict.fromkeys((l, abs(m)) for l, m in _pairs(mode_array)))
    except ValueError:
        modes = []
    if not modes:
        raise InvalidParameter(f"{field} = {mode_array!r}: must list pairs (l, m), or be None for every mode")
    return modes
