"""Injects an eccentric SEOBNRv5EHM signal without noise, and recovers it with bilby and periastron.

It needs bilby, pyseobnr and gw_eccentricity. Time and phase are marginalised; the distance, the sky position,
the polarisation and the inclination are fixed at their true values.
"""

import argparse
import os
from pathlib import Path
from typing import Any

import bilby
import corner
import numpy as np
from gw_eccentricity import measure_eccentricity
from numpy.typing import NDArray
from pyseobnr.generate_waveform import GenerateWaveform

import periastron
from periastron.bilby import eccentric_binary_black_hole

DURATION_S, SAMPLE_RATE_HZ, SIGNAL_TO_NOISE = 4, 1024, 25
# Far below the band, the anomaly would wind round with the chirp mass, which slows any sampler.
REFERENCE_HZ = 25.0
# The two models define e differently, so e_gw is compared, just after the injection starts.
COMPARISON_HZ = 12.0
SOURCE: dict[str, Any] = {
    "approximant": "SEOBNRv5EHM",
    "mass1": 35.0,
    "mass2": 28.0,
    "spin1z": 0.2,
    "spin2z": -0.1,
    "eccentricity": 0.2,
    "rel_anomaly": 1.0,
    "f22_start": 10.0,
    "inclination": 0.6,
    "phi_ref": 0.7,
    "deltaT": 1 / 4096,
}
FIXED = {"ra": 1.375, "dec": -1.2108, "psi": 2.659, "theta_jn": SOURCE["inclination"]}
MERGER_GPS = 1126259642.413
Series = tuple[NDArray[np.float64], NDArray[np.complex128]]


def injected_spectra() -> dict[str, NDArray[np.complex128]]:
    """At 1 Mpc, with the merger at t = 0. The signal outlasts the segment, so its start is faded in."""
    spectra, rate = {}, 1 / SOURCE["deltaT"]
    polarisations = GenerateWaveform({**SOURCE, "distance": 1.0}).generate_td_polarizations()
    for name, h in zip(("plus", "cross"), polarisations, strict=True):
        t = float(h.epoch) + np.arange(h.data.length) / rate
        window = np.sin(np.pi / 2 * np.clip((t + DURATION_S - 1) / 0.5, 0, 1)) ** 2
        size, bins = round(DURATION_S * rate), DURATION_S * SAMPLE_RATE_HZ // 2 + 1
        spectrum = np.fft.rfft((window * h.data.data)[-size:])[:bins] / rate
        spectra[name] = spectrum * np.exp(-2j * np.pi * np.arange(bins) / DURATION_S * t[-size])
    return spectra


def injected_detectors() -> tuple[Any, float]:
    """Hanford and Livingston holding the signal, and the distance in Mpc that gives it its strength."""
    detectors = bilby.gw.detector.InterferometerList(["H1", "L1"])
    detectors.set_strain_data_from_zero_noise(SAMPLE_RATE_HZ, DURATION_S, MERGER_GPS + 1 - DURATION_S)
    signal = injected_spectra()
    place = {**FIXED, "geocent_time": MERGER_GPS}
    loudness = np.sqrt(
        sum(d.optimal_snr_squared(d.get_detector_response(signal, place)).real for d in detectors)
    )
    distance = float(loudness / SIGNAL_TO_NOISE)
    detectors.inject_signal(
        parameters=place,
        injection_polarizations={name: h / distance for name, h in signal.items()},
        raise_error=False,
    )
    return detectors, distance


def priors(distance_mpc: float) -> Any:
    uniform = bilby.core.prior.Uniform
    return bilby.gw.prior.BBHPriorDict(
        {
            "chirp_mass": bilby.gw.prior.UniformInComponentsChirpMass(23, 32, name="chirp_mass"),
            "mass_ratio": bilby.gw.prior.UniformInComponentsMassRatio(0.25, 1, name="mass_ratio"),
            "chi_1": bilby.gw.prior.AlignedSpin(uniform(0, 0.9), name="chi_1"),
            "chi_2": bilby.gw.prior.AlignedSpin(uniform(0, 0.9), name="chi_2"),
            "eccentricity": uniform(0, 0.2, "eccentricity"),
            "mean_per_ano": uniform(0, 2 * np.pi, "mean_per_ano", boundary="periodic"),
            "phase": uniform(0, 2 * np.pi, "phase", boundary="periodic"),
            "luminosity_distance": distance_mpc,
            "geocent_time": uniform(MERGER_GPS - 0.05, MERGER_GPS + 0.05, "geocent_time"),
            **FIXED,
        }
    )


def e_gw(eccentric: Series, circular: Series) -> float:
    data = {
        "t": eccentric[0],
        "hlm": {(2, 2): eccentric[1]},
        "t_zeroecc": circular[0],
        "hlm_zeroecc": {(2, 2): circular[1]},
    }
    return float(
        measure_eccentricity(fref_in=COMPARISON_HZ, method="ResidualAmplitude", dataDict=data)["eccentricity"]
    )


def injected_e_gw() -> float:
    def mode(**changes: float) -> Series:
        t, modes = GenerateWaveform({**SOURCE, **changes}).generate_td_modes()
        return t, modes[2, 2]

    return e_gw(mode(), mode(eccentricity=0.0, f22_start=9.0))


def recovered_e_gw(sample: Any) -> float:
    def mode(e: float) -> Series:
        binary = periastron.Params(
            sample.mass_1, sample.mass_2, sample.chi_1, sample.chi_2, e, sample.mean_per_ano
        )
        modes = periastron.generate_modes(
            binary, f_lower_hz=10, f_ref_hz=REFERENCE_HZ, modes=[(2, 2)], sample_rate_hz=2048
        )
        return modes.times, modes[2, 2]

    return e_gw(mode(sample.eccentricity), mode(0))


def report(result: Any, picture: Path) -> None:
    posterior = bilby.gw.conversion.generate_mass_parameters(result.posterior)
    posterior["chi_eff"] = (posterior.chi_1 + posterior.mass_ratio * posterior.chi_2) / (
        1 + posterior.mass_ratio
    )
    posterior["e_gw"] = [recovered_e_gw(sample) for sample in posterior.itertuples()]
    m1, m2, chi1, chi2 = (SOURCE[name] for name in ("mass1", "mass2", "spin1z", "spin2z"))
    truths = {
        "chirp_mass": bilby.gw.conversion.component_masses_to_chirp_mass(m1, m2),
        "mass_ratio": m2 / m1,
        "chi_eff": (m1 * chi1 + m2 * chi2) / (m1 + m2),
        "e_gw": injected_e_gw(),
    }
    for name, truth in truths.items():
        low, median, high = np.quantile(posterior[name], [0.05, 0.5, 0.95])
        print(f"| {name} | {truth:.3f} | {median:.3f} | {low:.3f} to {high:.3f} |")
    print(f"{result.num_likelihood_evaluations:,} likelihoods in {result.sampling_time:.0f} s")
    labels = [
        "chirp mass",
        "mass ratio",
        r"$\chi_\mathrm{eff}$",
        f"$e_\\mathrm{{gw}}$ at {COMPARISON_HZ:g} Hz",
    ]
    figure = corner.corner(
        posterior[list(truths)].to_numpy(),
        labels=labels,
        truths=list(truths.values()),
        levels=(0.5, 0.9),
        smooth=1,
    )
    figure.savefig(picture, dpi=75)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--output", type=Path, default=Path("injection"), help="folder for the run, which resumes from it"
    )
    parser.add_argument("--live-points", type=int, default=300)
    arguments = parser.parse_args()
    arguments.output.mkdir(parents=True, exist_ok=True)
    bilby.core.utils.random.seed(1)
    detectors, distance = injected_detectors()
    print(f"injected at {distance:.0f} Mpc")
    # Sampled, the phase winds round with the masses and stalls the sampler. bilby can marginalise it only
    # for the (2,2) mode, so the template has no other. The injection has them all.
    generator = bilby.gw.WaveformGenerator(
        DURATION_S,
        SAMPLE_RATE_HZ,
        frequency_domain_source_model=eccentric_binary_black_hole,
        waveform_arguments={
            "reference_frequency": REFERENCE_HZ,
            "minimum_frequency": 20.0,
            "mode_array": [(2, 2)],
        },
    )
    prior = priors(distance)
    likelihood = bilby.gw.GravitationalWaveTransient(
        detectors,
        generator,
        priors=prior,
        time_marginalization=True,
        phase_marginalization=True,
    )
    result = bilby.run_sampler(
        likelihood,
        prior,
        sampler="dynesty",
        nlive=arguments.live_points,
        sample="acceptance-walk",
        naccept=15,
        npool=os.cpu_count(),
        check_point_plot=False,
        outdir=str(arguments.output),
        label="injection",
    )
    report(result, arguments.output / "corner.png")


if __name__ == "__main__":
    main()
