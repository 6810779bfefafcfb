"""Writes measured tables into the docs, between <!-- begin NAME --> and <!-- end NAME -->."""

import math
import re
import statistics
from collections.abc import Iterable, Sequence
from pathlib import Path

DOCS = Path(__file__).resolve().parents[1] / "docs"


def short(number: float) -> str:
    return f"{number:.1e}".replace("e-0", "e-")


def median_and_worst(values: Sequence[float]) -> str:
    """NaN stands for a case without a score."""
    scored = [value for value in values if not math.isnan(value)]
    return f"{short(statistics.median(scored))}, {short(max(scored))}" if scored else ""


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(cells)} |" for cells in (header, ["---"] * len(header), *rows))


def write_section(page: str, name: str, text: str) -> None:
    path = DOCS / page
    pattern = rf"(<!-- begin {name} -->\n).*?(<!-- end {name} -->)"
    updated, found = re.subn(
        pattern, lambda match: f"{match[1]}{text}\n{match[2]}", path.read_text(), flags=re.DOTALL
    )
    if found != 1:
        raise SystemExit(f"{path} needs exactly one pair of markers for {name}")
    path.write_text(updated)
    print(f"{page}:\n{text}\n")
