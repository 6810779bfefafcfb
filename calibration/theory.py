"""Makes again the fits that need no waveforms: the quasinormal modes and the tails of the rates.

It prints how far the stored fits and the new ones lie from the functions that they stand for.
"""

import argparse

import numpy as np

from calibration import quasinormal_fits, tail_fits
from calibration.leaver import quasinormal_frequencies


def refit_quasinormal_modes() -> quasinormal_fits.Fits:
    stored, new = quasinormal_fits.read(), quasinormal_fits.fit()
    spins = quasinormal_fits.chebyshev_spins(101)
    print("Largest relative error in frequency and in decay rate")
    for (l, m), fit in new.items():
        exact = quasinormal_frequencies(l, m, spins)
        fits = {"new": fit} | ({"stored": stored[l, m]} if (l, m) in stored else {})
        for label, rows in fits.items():
            errors = quasinormal_fits.largest_differences(quasinormal_fits.frequencies(rows, spins), exact)
            print(f"  ({l},{m}) {label:6s}  {errors[0]:.1e}  {errors[1]:.1e}")
    return new


def refit_tails() -> tail_fits.Fits:
    stored = tail_fits.read()
    new = tail_fits.fit(stored)
    e = np.linspace(0.01, tail_fits.HIGHEST_ECCENTRICITY, 95)
    print("Largest error, over the numerator's largest value")
    for name, exact in tail_fits.summed_numerators(stored, e).items():
        errors = [tail_fits.largest_difference(fits[name].numerator(e), exact) for fits in (new, stored)]
        print(f"  {name:5s} new {errors[0]:.1e}  stored {errors[1]:.1e}")
    return new


def main() -> None:
    parser = argparse.ArgumentParser(prog="calibration/run-theory", description=__doc__)
    parser.add_argument("--write", action="store_true", help="replace the stored fits with the new ones")
    write = parser.parse_args().write
    modes, tails = refit_quasinormal_modes(), refit_tails()
    if write:
        quasinormal_fits.write(modes)
        tail_fits.write(tails)


if __name__ == "__main__":
    main()
