"""Fits the tail functions, and reads and writes their lines of codegen/series/rate_terms.txt.

Each is a polynomial in b = 1 - w over a power of w = sqrt(1 - e^2). The sheet gives the power, the degree and
the exact value at e = 0, and these stay.
"""

import re
from pathlib import Path
from typing import NamedTuple

import numpy as np
import sympy
from numpy.polynomial import chebyshev, polynomial

from calibration.tail_sums import tail_sums
from validation.geometric import Reals

SHEET = Path(__file__).resolve().parents[1] / "codegen/series/rate_terms.txt"
LINE = re.compile(r"^(T[XE]\w+) = \((.*)\)/w\*\*(\d+)$", re.MULTILINE)
HIGHEST_ECCENTRICITY = 0.95
NODES = 48


class TailFit(NamedTuple):
    circular: sympy.Expr
    coefficients: Reals  # of b, b^2, ...
    power: int

    def numerator(self, eccentricities: Reals) -> Reals:
        b = 1 - np.sqrt(1 - eccentricities**2)
        return np.asarray(float(self.circular) + b * polynomial.polyval(b, self.coefficients))


Fits = dict[str, TailFit]


def summed_numerators(forms: Fits, eccentricities: Reals) -> dict[str, Reals]:
    sums, w = [tail_sums(e) for e in eccentricities], np.sqrt(1 - eccentricities**2)
    return {name: np.array([s[name] for s in sums]) * w**form.power for name, form in forms.items()}


def fit(forms: Fits) -> Fits:
    """Least squares in the numerator, at Chebyshev's nodes in b."""
    b = np.interp(chebyshev.chebpts2(NODES + 1)[1:], [-1, 1], [0, 1 - np.sqrt(1 - HIGHEST_ECCENTRICITY**2)])
    numerators = summed_numerators(forms, np.sqrt(b * (2 - b)))

    def fitted(form: TailFit, numerator: Reals) -> TailFit:
        powers = np.arange(1, len(form.coefficients) + 1)
        return form._replace(coefficients=polynomial.polyfit(b, numerator - float(form.circular), powers)[1:])

    return {name: fitted(form, numerators[name]) for name, form in forms.items()}


def read(sheet: Path = SHEET) -> Fits:
    fits = {}
    for name, numerator, power in LINE.findall(sheet.read_text()):
        circular, rest = sympy.sympify(numerator).as_independent(sympy.Symbol("b"), as_Add=True)
        coefficients = sympy.Poly(rest).all_coeffs()[-2::-1]
        fits[name] = TailFit(circular, np.array(coefficients, float), int(power))
    return fits


def write(fits: Fits, sheet: Path = SHEET) -> None:
    def line(match: re.Match[str]) -> str:
        circular, coefficients, power = fits[match[1]]
        terms = [str(circular), *(f"{c:.12g}*b**{k}" for k, c in enumerate(coefficients, 1))]
        return f"{match[1]} = ({' + '.join(terms).replace('+ -', '- ')})/w**{power}"

    sheet.write_text(LINE.sub(line, sheet.read_text()))


def largest_difference(numerator: Reals, reference: Reals) -> float:
    """Over the reference's largest value, since some of the functions pass through zero."""
    return float(abs(numerator - reference).max() / abs(reference).max())
