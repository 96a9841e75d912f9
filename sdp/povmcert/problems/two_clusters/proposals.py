"""What --rule and --measurement propose, read and tested before any long work."""

import hashlib
import re
from dataclasses import dataclass
from fractions import Fraction
from numbers import Integral

from ...certificates.candidate import MAX_SIDE, PRETTY_GOOD, is_pretty_good
from ...options.certify import CertifyOptions
from ...readers.measurements import GivenMeasurement, read_measurement
from ...support.errors import InputError
from ...support.numbers import approximate
from ...support.text import quoted
from .building import problem_size
from .states import require_full_space

# No formula looks like this, but for a single number, which is the same size for every k.
LIST = re.compile(r"[\[(]?\s*+-?[0-9.]++(?:\s*+,\s*+-?[0-9.]++|\s++[0-9.]++)++\s*+,?\s*+[\])]?")


@dataclass(frozen=True)
class Rule:
    name: str
    sizes: tuple[int, ...]  # of the guess's smaller cluster, for each k


@dataclass(frozen=True)
class PrettyGood:
    name: str = PRETTY_GOOD


Proposal = Rule | PrettyGood | GivenMeasurement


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


def formula_sizes(text: str, options: CertifyOptions) -> list[int]:
    from ...formulas.evaluation import enclosures
    from ...formulas.parameters import read_parameters
    from ...formulas.syntax import parse_formula

    N, d = problem_size(options)
    parameters = read_parameters(options.set, [text])
    formula = parse_formula(text, ("N", "d", "k"), parameters, "rule")
    values = enclosures(formula, [{"N": N, "d": d, "k": k} for k in range(N // 2 + 1)], 20)
    for k, (low, high) in enumerate(values):
        if low != high or low.denominator != 1:
            raise InputError(
                f"the rule {quoted(text)} gives {approximate(low, 6)} at N = {N}, d = {d}, "
                f"k = {k}. A size is a whole number: round it with floor() or ceil()"
            )
    return [int(low) for low, _ in values]


def read_rule(options: CertifyOptions) -> Rule:
    rule, (N, d) = options.rule, problem_size(options)
    if isinstance(rule, str) and not LIST.fullmatch(rule.strip()):
        sizes, text = formula_sizes(rule.strip(), options), " ".join(rule.split())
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


def require_feasible_proposal(options: CertifyOptions) -> None:
    N, d = problem_size(options)
    if options.rule is not None and options.measurement is not None:
        raise InputError("give only one of rule and measurement")
    if options.rule is not None:
        read_rule(options)
    elif options.measurement is not None and not is_pretty_good(options.measurement):
        require_full_space(N, d, "a measurement of your own")
        if d**N > MAX_SIDE:
            raise InputError(f"a measurement of your own needs d^N <= {MAX_SIDE}, not {d}^{N}")


def read_proposal(options: CertifyOptions) -> Proposal | None:
    if options.rule is not None:
        return read_rule(options)
    if options.measurement is None:
        return None
    if is_pretty_good(options.measurement):
        return PrettyGood()
    N, d = problem_size(options)
    return read_measurement(options.measurement, d**N, 2 ** (N - 1))


def identity_of(proposal: Proposal | None) -> list[object]:
    """What it adds to the identity of a scan's case."""
    if proposal is None:
        return []
    if isinstance(proposal, Rule):
        return [[proposal.name, list(proposal.sizes)]]
    if isinstance(proposal, PrettyGood):
        return [proposal.name]
    digests = [hashlib.sha256(factor.tobytes()).hexdigest() for factor in proposal.factors]
    return [[proposal.name, digests]]
