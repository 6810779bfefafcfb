"""Maps the signal-to-noise that a circular template loses on an eccentric binary, on Dask.

The template has the binary's own masses and spins, and the best time and phase. A search would win some
of the loss back by changing the masses. Both are the (2,2) mode, in Advanced LIGO noise from 20 Hz.
Workers of a remote cluster need periastron and lalsuite installed.
"""

import argparse
import time
from pathlib import Path

import dask
import matplotlib.pyplot as plt
import numpy as np
from distributed import Client, as_completed
from numpy.typing import NDArray
from scipy.stats import binned_statistic_2d
from tqdm import tqdm

import periastron

CHUNK = 250
DELTA_F_HZ, F_MAX_HZ = 1 / 8, 1024
MASS_RANGE_MSUN, HIGHEST_ECCENTRICITY = (20, 100), 0.3
Reals = NDArray[np.float64]


def losses(seed: int, chunk: int, count: int) -> Reals:
    """Total mass, eccentricity and loss for each binary; the loss is NaN outside the model's domain."""
    from lalsimulation import SimNoisePSDaLIGOZeroDetHighPower as noise

    frequencies = DELTA_F_HZ * np.arange(round(F_MAX_HZ / DELTA_F_HZ) + 1)
    whitening = np.array([noise(f) ** -0.5 if f >= 20 else 0 for f in frequencies])

    def unit_spectrum(binary: periastron.Params, e: float) -> NDArray[np.complex128]:
        spectrum = periastron.generate_fd(
            binary,
            eccentricity=e,
            delta_f_hz=DELTA_F_HZ,
            f_max_hz=F_MAX_HZ,
            time_origin="merger",
            long_signal="cut",
        )
        white = spectrum.h_plus * whitening
        return np.asarray(white / np.linalg.norm(white))

    rng, rows = np.random.default_rng([seed, chunk]), []
    for _ in range(count):
        mass, q, e = rng.uniform(*MASS_RANGE_MSUN), rng.uniform(1, 4), rng.uniform(0, HIGHEST_ECCENTRICITY)
        spin1, spin2 = rng.uniform(-0.5, 0.5, 2)
        binary = periastron.Params(
            mass * q / (1 + q),
            mass / (1 + q),
            spin1,
            spin2,
            mean_anomaly=rng.uniform(0, 2 * np.pi),
            modes=[(2, 2)],
        )
        try:
            # Padded, so that the best time is not missed between two samples.
            overlaps = np.fft.ifft(
                unit_spectrum(binary, e) * unit_spectrum(binary, 0).conj(), 32768, norm="forward"
            )
            rows.append((mass, e, 1 - abs(overlaps).max()))
        except periastron.OutOfDomain:
            rows.append((mass, e, np.nan))
    return np.array(rows)


def draw(rows: Reals, path: Path) -> None:
    mass, e, loss = rows[np.isfinite(rows[:, 2])].T
    bins = int(np.clip(np.sqrt(len(loss) / 60), 2, 40))
    median, mass_edges, e_edges, _ = binned_statistic_2d(mass, e, 100 * loss, "median", bins)
    figure, axes = plt.subplots(figsize=(7, 4), layout="constrained")
    figure.colorbar(
        axes.pcolormesh(mass_edges, e_edges, median.T, cmap="magma_r"),
        label="median loss of signal-to-noise (%)",
    )
    centres = [(edges[1:] + edges[:-1]) / 2 for edges in (mass_edges, e_edges)]
    axes.clabel(axes.contour(*centres, median.T, [3, 10, 30], colors=["black", "black", "white"]), fmt="%g%%")
    axes.set(
        xlabel="total mass (solar masses)", ylabel="eccentricity at 20 Hz", title=f"{len(loss):,} binaries"
    )
    figure.savefig(path, dpi=100)


def local_cluster() -> Client:
    # Dask's workers otherwise hand each freed array back to the system, and page faults double the time.
    with dask.config.set({"distributed.nanny.pre-spawn-environ.MALLOC_TRIM_THRESHOLD_": None}):
        return Client(threads_per_worker=1, dashboard_address=None)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument(
        "--scheduler", help="a Dask scheduler's address, such as tcp://host:8786; default: a local cluster"
    )
    parser.add_argument("--count", type=int, default=100_000)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument(
        "--output",
        type=Path,
        default=Path("circular-template-loss.png"),
        help="the rows go beside it, as .npy",
    )
    arguments = parser.parse_args()
    if arguments.count < 10:
        parser.error(f"--count {arguments.count}: a map needs at least 10")
    start = time.perf_counter()
    sizes = [min(CHUNK, arguments.count - first) for first in range(0, arguments.count, CHUNK)]
    with Client(arguments.scheduler) if arguments.scheduler else local_cluster() as client:
        futures = client.map(losses, [arguments.seed] * len(sizes), range(len(sizes)), sizes)
        with tqdm(total=arguments.count, unit=" binaries") as progress:
            for future in as_completed(futures):
                progress.update(len(future.result()))
        rows = np.concatenate(client.gather(futures))
    np.save(arguments.output.with_suffix(".npy"), rows)
    draw(rows, arguments.output)
    seconds, refused = time.perf_counter() - start, np.isnan(rows[:, 2]).sum()
    print(f"{len(rows):,} binaries in {seconds:.0f} s; {refused} were outside the model's domain")


if __name__ == "__main__":
    main()
