"""The pictures of docs/accuracy.md and docs/precession.md."""

from pathlib import Path

import matplotlib.pyplot as plt
from scipy.interpolate import CubicSpline

import periastron
from validation.geometric import MODES
from validation.measure import OURS, Row
from validation.mismatch import MASSES_MSUN, Comparison
from validation.ours import ours
from validation.simulations import Simulation

COLOURS = {OURS: "C0", "SEOBNRv5": "C1", "IMRPhenomT": "C2"}


def draw_overlay(simulation: Simulation, row: Row, path: Path) -> None:
    model = ours(row.binary, row.scores[OURS].start, MODES[:1])
    comparison = Comparison(simulation.waveform)
    delay, overlap = comparison.align(model, MASSES_MSUN[0])
    t, theirs = comparison.t, simulation.waveform.h[2, 2][: len(comparison.t)]
    aligned = CubicSpline(model.t, model.h[2, 2])(t - delay) * overlap / abs(overlap)
    figure, axes = plt.subplots(
        2,
        2,
        figsize=(10, 4),
        sharex="col",
        sharey="row",
        width_ratios=(4, 1),
        height_ratios=(5, 2),
        layout="constrained",
    )
    for column, shown in enumerate((t < -150, t >= -150)):
        axes[0, column].plot(
            t[shown], theirs.real[shown], "0.7", lw=2.5, label=simulation.name.replace("_", ":")
        )
        axes[0, column].plot(t[shown], aligned.real[shown], "C0", lw=0.9, label=OURS)
        axes[1, column].plot(t[shown], (aligned - theirs).real[shown], "C3", lw=0.8)
        axes[1, column].set(xlabel="t/M", xlim=(t[shown][0], t[shown][-1]))
    axes[0, 0].set_ylabel("Re $r h_{22}/M$")
    axes[1, 0].set_ylabel("residual")
    axes[0, 0].legend(loc="upper left", ncols=2)
    figure.savefig(path, dpi=100)


def draw_domain(results: dict[str, list[Row]], path: Path) -> None:
    figure, axes = plt.subplots(2, 2, figsize=(10, 6), sharey=True, layout="constrained")
    circular = [row for row in results["simulations"] if not row.scores[OURS].start.eccentricity]
    panels = [
        ("circular SXS simulations", circular, "mass ratio", lambda row: row.binary.q),
        ("NRSur7dq2", results["surrogate"], "effective spin", lambda row: row.binary.chi_eff),
        (
            "SEOBNRv5HM",
            results["circular"] + results["wide-circular"],
            "mass ratio",
            lambda row: row.binary.q,
        ),
        (
            "SEOBNRv5EHM",
            [row for row in results["eccentric"] + results["late-eccentric"] if row.info],
            "eccentricity at the plunge",
            lambda row: row.info.merger_eccentricity,
        ),
    ]
    for panel, (title, rows, label, position) in zip(axes.flat, panels, strict=True):
        for name, colour in COLOURS.items():
            if scored := [row for row in rows if name in row.scores]:
                panel.semilogy(
                    list(map(position, scored)),
                    [row.scores[name].dominant for row in scored],
                    ".",
                    color=colour,
                    label=name,
                )
        panel.set(title=f"Against {title}", xlabel=label)
        panel.grid(alpha=0.3)
    axes[1, 0].set_xscale("log")
    axes[0, 0].legend()
    figure.supylabel("mismatch of the (2,2) mode")
    figure.savefig(path, dpi=100)


def draw_precession(path: Path) -> None:
    binary = periastron.Params(
        36, 9, eccentricity=0.3, f_lower_hz=15, inclination=1.3, spin1x=0.8, spin2y=0.5
    )
    wave, spins = periastron.generate(binary), periastron.generate_spins(binary)
    figure, (strain, normal) = plt.subplots(
        2, figsize=(10, 4), sharex=True, height_ratios=(2, 1), layout="constrained"
    )
    strain.plot(wave.times, wave.h_plus, lw=0.8)
    strain.set(
        ylabel="$h_+$",
        title="36 + 9 solar masses, e = 0.3 at 15 Hz, spins of 0.8 and 0.5 in the orbit's plane",
    )
    normal.plot(spins.times, spins.orbit_normal, label=list("xyz"))
    normal.set(
        xlabel="time from the merger (s)", ylabel="the orbit's normal", xlim=(wave.times[0], wave.times[-1])
    )
    normal.legend(ncols=3, loc="lower left")
    figure.savefig(path, dpi=100)
