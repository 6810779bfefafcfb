"""The time of one likelihood call in bilby and in PyCBC, with periastron and with IMRPhenomXHM.

Run `python benchmarks/likelihoods.py` where periastron and its extras `bilby` and `pycbc` are installed. It
prints the table of docs/pipelines.md.
"""

import itertools
import logging
import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import bilby
from astropy.utils import iers
from pycbc import waveform
from pycbc.inference import models
from pycbc.psd import aLIGOZeroDetHighPower
from pycbc.waveform.generator import FDomainCBCGenerator, FDomainDetFrameGenerator

import periastron
from periastron.bilby import WaveformGenerator

SPELLS, SPELL_S = 12, 0.1
OURS, THEIRS = "Periastron", "IMRPhenomXHM"
DETECTORS, TOP_HZ, GPS_S = ["H1", "L1"], 1024, 1e9
ORBIT = {"eccentricity": 0.1, "mean_per_ano": 1.0}
#: Takes the first mass, which changes in every call so that no cache answers.
Call = Callable[[float], object]


@dataclass(frozen=True)
class Segment:
    seconds: int
    mass1: float
    mass2: float


@dataclass(frozen=True)
class Calls:
    likelihood: Call
    #: What the likelihood calls for the two polarisations.
    waveform: Call
    #: None for the whole grid.
    frequencies: Any = None


def in_bilby(name: str, segment: Segment, kind: str) -> Calls:
    source = {"mass_1": segment.mass1, "mass_2": segment.mass2, "chi_1": 0.3, "chi_2": -0.2, "phase": 1.3}
    source |= {"luminosity_distance": 900.0, "theta_jn": 0.9, "psi": 0.6, "ra": 1.3, "dec": -1.2}
    source |= {"geocent_time": GPS_S, **(ORBIT if name == OURS else {})}

    def generator(model: Callable[..., Any]) -> Any:
        return (WaveformGenerator if name == OURS else bilby.gw.WaveformGenerator)(
            segment.seconds,
            2 * TOP_HZ,
            frequency_domain_source_model=model,
            waveform_arguments={"waveform_approximant": name, "reference_frequency": 20.0},
        )

    network = bilby.gw.detector.InterferometerList(DETECTORS)
    network.set_strain_data_from_zero_noise(2 * TOP_HZ, segment.seconds, GPS_S + 2 - segment.seconds)
    network.inject_signal(
        parameters=source, waveform_generator=generator(bilby.gw.source.lal_binary_black_hole)
    )
    if kind == "full":
        chosen = generator(bilby.gw.source.lal_binary_black_hole)
        likelihood = bilby.gw.GravitationalWaveTransient(network, chosen)
    else:
        chosen = generator(bilby.gw.source.lal_binary_black_hole_relative_binning)
        likelihood = bilby.gw.likelihood.RelativeBinningGravitationalWaveTransient(
            network, chosen, fiducial_parameters=source, epsilon=0.1
        )
    return Calls(
        lambda mass: likelihood.log_likelihood_ratio(source | {"mass_1": mass}),
        lambda mass: chosen.frequency_domain_strain(source | {"mass_1": mass}),
        chosen.waveform_arguments.get("frequency_bin_edges"),
    )


def in_pycbc(name: str, segment: Segment, kind: str) -> Calls:
    fixed: dict[str, Any] = {"approximant": name, "mass2": segment.mass2, "spin1z": 0.3, "spin2z": -0.2}
    fixed |= {"distance": 900.0, "inclination": 0.9, "coa_phase": 1.3, "polarization": 0.6, "ra": 1.3}
    fixed |= {"dec": -1.2, "tc": GPS_S, "f_lower": 20.0, "f_ref": 20.0, "f_final": float(TOP_HZ)}
    fixed |= ORBIT if name == OURS else {}
    spacing, bins = 1 / segment.seconds, TOP_HZ * segment.seconds + 1
    data = FDomainDetFrameGenerator(
        FDomainCBCGenerator, epoch=GPS_S + 2 - segment.seconds, detectors=DETECTORS, delta_f=spacing, **fixed
    ).generate(mass1=segment.mass1)
    shared = {
        "low_frequency_cutoff": dict.fromkeys(DETECTORS, 20.0),
        "psds": {detector: aLIGOZeroDetHighPower(bins, spacing, 15) for detector in DETECTORS},
        "static_params": fixed,
    }

    def likelihood(mass: float) -> object:
        model.update(mass1=mass)
        return model.loglr

    if kind == "full":
        model = models.GaussianNoise(["mass1"], data, **shared)
        return Calls(likelihood, lambda mass: waveform.get_fd_waveform(mass1=mass, delta_f=spacing, **fixed))
    model = models.Relative(
        ["mass1"],
        data,
        fiducial_params={"mass1": segment.mass1},
        epsilon=0.1,
        marginalize_phase=False,
        **shared,
    )
    (edges,) = model.edge_unique
    return Calls(
        likelihood,
        lambda mass: waveform.get_fd_waveform_sequence(mass1=mass, sample_points=edges, **fixed),
        edges.numpy(),
    )


def in_library(segment: Segment, frequencies: Any) -> Call:
    """The same spectrum with no pipeline and no adapter."""
    params = periastron.Params(
        segment.mass1, segment.mass2, 0.3, -0.2, 0.1, 1.0, inclination=0.9, phi_ref=1.3
    )

    def call(mass: float) -> object:
        params.mass1_msun = mass
        if frequencies is None:
            return periastron.generate_fd(
                params, delta_f_hz=1 / segment.seconds, f_max_hz=TOP_HZ, time_origin="merger"
            )
        return periastron.generate_fd_at(params, frequencies_hz=frequencies, max_duration_s=segment.seconds)

    return call


def spell(call: Call, mass: float) -> float:
    """The mean CPU seconds of a call. Unlike the wall clock, they leave out the machine's other users."""
    start = time.process_time()
    for calls in itertools.count(1):
        call(mass * (1 + 1e-6 * calls))
        if (spent := time.process_time() - start) > SPELL_S:
            break
    return spent / calls


def main() -> None:
    iers.conf.auto_download = False
    bilby.core.utils.logger.setLevel("ERROR")
    logging.disable(logging.WARNING)
    warnings.simplefilter("ignore", RuntimeWarning)  # PyCBC divides by its noise curve where that is 0
    print(f"| Likelihood | Data (s) | {OURS} | Its waveform | The library alone | {THEIRS} | Its waveform |")
    print("| --- " * 7 + "|")
    for (pipeline, build), kind, segment in itertools.product(
        (("bilby", in_bilby), ("PyCBC", in_pycbc)),
        ("full", "relative"),
        (Segment(4, 36, 29), Segment(16, 12, 7)),
    ):
        ours, theirs = build(OURS, segment, kind), build(THEIRS, segment, kind)
        library = in_library(segment, ours.frequencies)
        calls = (ours.likelihood, ours.waveform, library, theirs.likelihood, theirs.waveform)
        # They take turns, so a slow stretch hits all alike.
        rounds = [[spell(call, segment.mass1) for call in calls] for _ in range(SPELLS)]
        cells = [f"{1e3 * min(times):.2f}" for times in zip(*rounds, strict=True)]
        print(f"| {pipeline}, {kind} | {segment.seconds} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
