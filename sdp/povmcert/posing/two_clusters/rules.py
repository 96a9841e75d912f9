"""What --rule gives: a size to guess for each irrep, as a list or as a formula."""

import re
from fractions import Fraction
from numbers import Integral

from ...certificates.candidate import Rule
from ...formulas.evaluation import enclosures
from ...formulas.parameters import read_parameters
from ...formulas.syntax import parse_formula
from ...options.types import ParameterSpec, RuleSpec
from ...support.errors import InputError
from ...support.numbers import approximate
from ...support.text import quoted

# No formula looks like this, but for a single number, which is the same size for every k.
LIST = re.compile(r"[\[(]?\s*+-?[0-9.]++(?:\s*+,\s*+-?[0-9.]++|\s++[0-9.]++)++\s*+,?\s*+[\])]?")


def entries_of(rule: object) -> list[object]:
    if isinstance(rule, str):
        return list(re.findall(r"[-0-9.]+", rule))
    entries = rule.tolist() if hasattr(rule, "tolist") else rule
    if not isinstance(entries, list | tuple | range):
        raise InputError(f"a rule is a list of sizes or a formula, not {quoted(rule)}")
    return list(entries)


def listed_sizes(entries: list[object], N: int) -> list[int]:
    if len(entries) != N // 2 + 1:
        raise InputError(
            f"at N = {N} a rule needs {N // 2 + 1} sizes, for k = 0 to {N // 2}, and this has "
            f"{len(entries)}. A formula in N, d and k fits every N"
        )
    sizes = []
    for entry in entries:
        # A result's own rule lists the best sizes of each k.
        size = entry[0] if isinstance(entry, list) and len(entry) == 1 else entry
        if isinstance(size, str) and re.fullmatch(r"-?[0-9]{1,9}", size):
            size = int(size)
        if isinstance(size, bool) or not isinstance(size, Integral):
            raise InputError(f"a rule lists one whole number for each k, not {quoted(entry)}")
        sizes.append(int(size))
    return sizes


def formula_sizes(text: str, N: int, d: int, given: ParameterSpec | None) -> list[int]:

    parameters = read_parameters(given, [text])
    formula = parse_formula(text, ("N", "d", "k"), parameters, "rule")
    values = enclosures(formula, [{"N": N, "d": d, "k": k} for k in range(N // 2 + 1)], 20)
    for k, (low, high) in enumerate(values):
        if low != high or low.denominator != 1:
            raise InputError(
                f"the rule {quoted(text)} gives {approximate(low, 6)} at N = {N}, d = {d}, "
                f"k = {k}. A size is a whole number: round it with floor() or ceil()"
            )
    return [int(low) for low, _ in values]


def read_rule(rule: RuleSpec, N: int, d: int, parameters: ParameterSpec | None) -> Rule:
    if isinstance(rule, str) and not LIST.fullmatch(rule.strip()):
        sizes, text = formula_sizes(rule.strip(), N, d, parameters), " ".join(rule.split())
    else:
        sizes = listed_sizes(entries_of(rule), N)
        text = ",".join(map(str, sizes))
    for k, n in enumerate(sizes):
        if not 0 <= n <= N // 2:
            raise InputError(
                f"the rule gives n = {approximate(Fraction(n), 9)} at N = {N}, d = {d}, k = {k}. "
                f"n is the size of the guess's smaller cluster, from 0 to {N // 2}"
            )
    return Rule(f"rule {text}", tuple(sizes))
