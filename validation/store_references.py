"""Rewrites tests/data: a few short SEOBNRv5EHM waveforms with which the tests guard the accuracy."""

import numpy as np

from validation import peers
from validation.documents import DOCS
from validation.geometric import MODES, Binary, Start

FOLDER = DOCS.parent / "tests/data"
REFERENCES = [
    (Binary(1.3, 0.4, -0.3), Start(0.028, 0.3, 1.0)),
    (Binary(3.0, -0.6, 0.2), Start(0.032, 0.2, 4.0)),
    (Binary(7.0, 0.7, 0.5), Start(0.05, 0.12, 2.5)),
]


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    for number, (binary, start) in enumerate(REFERENCES):
        t, h = peers.seobnr(binary, start, MODES)
        kept = t < 100
        series = np.array([series[kept] for series in h.values()], np.complex64)
        np.savez_compressed(
            FOLDER / f"seobnrv5ehm-{number}.npz",
            binary=binary,
            start=start,
            epoch=t[0],
            modes=list(h),
            h=series,
        )


if __name__ == "__main__":
    main()
