"""Writes the files from which a run resumes."""

from pathlib import Path
from typing import Any

import numpy as np


def save_whole(path: Path, arrays: dict[str, Any]) -> None:
    """An interrupted write leaves `path` as it was, so a file that exists is complete."""
    unfinished = path.with_suffix(".part.npz")
    np.savez(unfinished, **arrays)
    unfinished.rename(path)
