"""Draws a file that the command-line program wrote."""

import argparse
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("columns", type=Path)
    parser.add_argument("picture", type=Path)
    parser.add_argument("--title", default="")
    arguments = parser.parse_args()
    t, h_plus, h_cross = np.loadtxt(arguments.columns).T
    figure, axes = plt.subplots(figsize=(9, 2.6), layout="constrained")
    axes.plot(t, h_plus, lw=1, label=r"$h_+$")
    axes.plot(t, h_cross, lw=1, alpha=0.6, label=r"$h_\times$")
    axes.set(xlabel="time from the merger (s)", ylabel="strain", xlim=(t[0], t[-1]), title=arguments.title)
    axes.legend(loc="upper left", ncols=2)
    figure.savefig(arguments.picture, dpi=100)


if __name__ == "__main__":
    main()
