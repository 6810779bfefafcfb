"""Reads a sheet of post-Newtonian formulas.

A sheet opens with a comment that describes it. Its other lines are:

    constants a b       symbols that are fixed for one binary
    variables x y       symbols that change along the orbit, outermost in Horner's rule first
    name = expression   a term, for use by later lines
    emit name = ...     a term that becomes a C++ function of the variables
    table name = a, b   terms free of variables, which become a C++ array

`part(term, x, n)` is the coefficient of x^n, and `truncated(term, x, n)` the polynomial up to x^n.
The comment above an `emit` or a `table` is its source.
"""

from dataclasses import dataclass, field
from pathlib import Path

import sympy
from sympy.parsing.sympy_parser import parse_expr, rationalize, standard_transformations


@dataclass
class Term:
    name: str
    source: list[str]
    values: list[sympy.Expr]


@dataclass
class Sheet:
    name: str
    description: list[str]
    constants: list[sympy.Symbol] = field(default_factory=list)
    variables: list[sympy.Symbol] = field(default_factory=list)
    functions: list[Term] = field(default_factory=list)
    tables: list[Term] = field(default_factory=list)


def _part(term: sympy.Expr, symbol: sympy.Symbol, power: int) -> sympy.Expr:
    return sympy.expand(term).coeff(symbol, power)


def _truncated(term: sympy.Expr, symbol: sympy.Symbol, order: int) -> sympy.Expr:
    """Drops high powers factor by factor, since expanding a composed series whole takes hours."""
    if not term.has(symbol) or term == symbol:
        return term
    if term.is_Add:
        return sympy.Add(*(_truncated(summand, symbol, order) for summand in term.args))
    product = sympy.S.One
    for factor in term.args if term.is_Mul else [term.base] * int(term.exp):
        full = sympy.expand(product * _truncated(factor, symbol, order))
        product = sympy.Add(
            *(s for s in sympy.Add.make_args(full) if s.as_coeff_exponent(symbol)[1] <= order)
        )
    return product


def read_sheet(path: Path) -> Sheet:
    lines = path.read_text().splitlines()
    opening = next(number for number, line in enumerate(lines) if not line.startswith("#"))
    sheet = Sheet(path.stem, [line[2:] for line in lines[:opening]])
    names: dict[str, object] = {"part": _part, "truncated": _truncated}
    comment: list[str] = []

    def parse(text: str) -> sympy.Expr:
        return parse_expr(text, dict(names), (*standard_transformations, rationalize))

    for line in lines[opening:]:
        keyword, _, rest = line.partition(" ")
        name, _, text = rest.partition(" = ")
        if not line:
            comment = []
        elif keyword == "#":
            comment = [*comment, rest]
        elif keyword in ("constants", "variables"):
            symbols = [sympy.Symbol(word, real=True) for word in rest.split()]
            getattr(sheet, keyword).extend(symbols)
            names.update({str(symbol): symbol for symbol in symbols})
        elif keyword == "emit":
            sheet.functions.append(Term(name, comment, [sympy.expand(parse(text))]))
        elif keyword == "table":
            sheet.tables.append(Term(name, comment, [sympy.expand(v) for v in parse(f"[{text}]")]))
        else:
            names[keyword] = parse(rest.removeprefix("= "))
    return sheet
