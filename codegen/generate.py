"""Rewrites include/periastron/pn_coefficients/generated from the sheets in codegen/series.

Whatever depends on the binary alone is computed once, in a constructor. What is left of each term
is a polynomial in the orbit's variables, written by Horner's rule.
"""

import argparse
import math
import re
import subprocess
from collections.abc import Callable
from pathlib import Path

import sympy

from sheet import Sheet, Term, read_sheet

ROOT = Path(__file__).resolve().parents[1]
OUTPUT = ROOT / "include/periastron/pn_coefficients/generated"
LONG_DOUBLE_DIGITS = 21


def literal(number: sympy.Expr) -> str:
    if number.is_Integer:
        return f"Real({number})"
    return f"Real({float_digits(number)}L)"


def float_digits(number: sympy.Expr) -> str:
    return str(sympy.sstr(sympy.Float(number.evalf(30), LONG_DOUBLE_DIGITS), full_prec=False))


def power(name: str, exponent: int) -> str:
    base = name if exponent > 0 else f"inv_{name}"
    return base if abs(exponent) == 1 else f"power<{abs(exponent)}>({base})"


def horner(value: sympy.Expr, symbols: list[sympy.Symbol], leaf: Callable[[sympy.Expr], str]) -> str:
    """C++ for a Laurent polynomial in `symbols`, whose coefficients `leaf` writes."""
    used = [symbol for symbol in symbols if value.has(symbol)]
    if not used:
        return leaf(value)
    name, by_power = str(used[0]), dict[int, sympy.Expr]()
    for summand in sympy.Add.make_args(value):
        coefficient, exponent = summand.as_coeff_exponent(used[0])
        by_power[int(exponent)] = by_power.get(int(exponent), 0) + coefficient
    # A series that has only negative powers runs in the inverse.
    first, last = sorted((min(by_power), max(by_power)), reverse=max(by_power) <= 0)
    step = int(math.copysign(math.gcd(*(n - first for n in by_power)) or 1, last - first))
    parts = [
        horner(by_power[n], used[1:], leaf) if n in by_power else "Real(0)"
        for n in range(first, last + step, step)
    ]
    series = parts[0] if len(parts) == 1 else f"horner({power(name, step)}, {', '.join(parts)})"
    return series if first == 0 else f"{power(name, first)} * {series}"


def comment(lines: list[str]) -> str:
    return "".join(f"/// {line}\n" for line in lines)


def write_function(sheet: Sheet, term: Term) -> tuple[str, list[sympy.Expr]]:
    """The function's text, and the coefficients that it reads from its array."""
    coefficients: list[sympy.Expr] = []

    def stored(value: sympy.Expr) -> str:
        if value.is_number:
            return literal(value)
        coefficients.append(value)
        return f"{term.name}_[{len(coefficients) - 1}]"

    body = horner(term.values[0], sheet.variables, stored)
    names = [prefix + str(symbol) for symbol in sheet.variables for prefix in ("", "inv_")]
    body = re.sub(rf"\b({'|'.join(names)})\b", r"p.\1", body)
    argument = "p" if "p." in body else "/*p*/"
    signature = f"PERIASTRON_INLINE T {term.name}(const Variables<T>& {argument}) const"
    return f"{comment(term.source)}template <class T>\n{signature} {{ return {body}; }}\n", coefficients


def write_amplitude_lookup(sheet: Sheet) -> list[str]:
    """Finds the tables hlm_re and hlm_im by l and m, if the sheet has any."""
    found = [(match, t) for t in sheet.tables if (match := re.fullmatch(r"h(\d)(\d)_im", t.name))]
    if not found:
        return []
    cases = "".join(f"if (l == {m[1]} && m == {m[2]}) return {{{m[0][:3]}_re, {m[0]}}};\n" for m, _ in found)
    result = f"std::array<std::array<Real, {len(found[0][1].values)}>, 2>"
    return [
        "/// hlm_re and hlm_im; zeros for a mode that lacks either.\n"
        f"[[nodiscard]] {result} amplitude(int l, int m) const {{\n{cases}return {{}};\n}}\n"
    ]


def write_header(sheet: Sheet) -> str:
    name = sheet.name.title().replace("_", "")
    arrays = {term.name: term.values for term in sheet.tables}
    public = [f"{comment(t.source)}std::array<Real, {len(t.values)}> {t.name};\n" for t in sheet.tables]
    public += write_amplitude_lookup(sheet)
    private = []
    for term in sheet.functions:
        text, coefficients = write_function(sheet, term)
        public.append(text)
        if coefficients:
            arrays[f"{term.name}_"] = coefficients
            private.append(f"std::array<Real, {len(coefficients)}> {term.name}_;")
    initialisers = [
        f"{array}{{{', '.join(horner(value, sheet.constants, literal) for value in values)}}}"
        for array, values in arrays.items()
    ]
    candidates = [prefix + str(symbol) for symbol in sheet.variables for prefix in ("", "inv_")]
    fields = [field for field in candidates if re.search(rf"\bp\.{field}\b", "".join(public))]
    if fields:
        public.insert(0, f"template <class T>\nstruct Variables {{ T {', '.join(fields)}; }};\n")
    parameters = ", ".join(f"Real {symbol}" for symbol in sheet.constants)
    return "\n".join(
        [
            f"// Written by codegen/generate.py from codegen/series/{sheet.name}.txt. Edit that file.",
            "#pragma once\n\n#include <array>\n\n#include <periastron/numerics/polynomial.hpp>\n",
            "namespace periastron::detail {\n",
            f"{comment(sheet.description)}template <class Real>\nclass {name} {{\npublic:",
            f"{name}({parameters}) : {', '.join(initialisers)} {{}}\n",
            *public,
            *(["private:", *private] if private else []),
            "};\n\n}  // namespace periastron::detail\n",
        ]
    )


def formatted(text: str, path: Path) -> str:
    command = ["clang-format", f"--assume-filename={path}"]
    return subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing; fail if a header is stale")
    check = parser.parse_args().check
    for source in sorted((ROOT / "codegen/series").glob("*.txt")):
        path = OUTPUT / f"{source.stem}.hpp"
        text = formatted(write_header(read_sheet(source)), path)
        if not check:
            path.write_text(text)
        elif path.read_text() != text:
            raise SystemExit(f"{path} does not match {source}; run codegen/generate.py")


if __name__ == "__main__":
    main()
