"""The success probability of each of the paper's protocols, beside its asymptote."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from ..support.arguments import choice
from ..support.bounds import Bounds
from ..support.errors import InputError
from ..support.progress import announce, tracked
from . import classical, quantum

MAX_PROTOCOL_N = 10_000
MAX_PAIRS = 5000
MAX_OVERLAP_BITS = 250_000


@dataclass(frozen=True)
class Protocol:
    title: str
    success: Callable[[int, int], Fraction]
    asymptote: Callable[[int, int], Fraction]
    at_overlap: Callable[[int, Fraction], Fraction | Bounds] | None = None


PROTOCOLS = {
    "unknown-quantum": Protocol(
        "unknown quantum", quantum.unknown_quantum, quantum.unknown_quantum_asymptote
    ),
    "known-labelled": Protocol(
        "known quantum, labelled",
        quantum.known_labelled,
        quantum.known_asymptote,
        quantum.known_labelled_at,
    ),
    "known-quantum": Protocol(
        "known quantum, up to complement",
        quantum.known_up_to_complement,
        quantum.known_asymptote,
        quantum.known_up_to_complement_at,
    ),
    "unambiguous": Protocol(
        "known, labelled, unambiguous",
        quantum.unambiguous,
        quantum.unambiguous_asymptote,
        quantum.unambiguous_at,
    ),
    "unknown-classical": Protocol(
        "unknown classical", classical.unknown_classical, classical.classical_asymptote
    ),
    "known-classical": Protocol(
        "known classical", classical.known_classical, classical.classical_asymptote
    ),
}


@dataclass(frozen=True)
class Success:
    N: int
    d: int
    protocol: str
    overlap: Fraction | None  # None for the average over Haar-random states
    probability: Bounds | None  # None past the limit of the unknown classical protocol
    asymptote: Fraction | None
    regimes: tuple[Fraction, ...] = ()


def within_reach(protocol: str, N: int, d: int) -> bool:
    return (
        protocol != "unknown-classical"
        or classical.partition_work(N, d) <= classical.MAX_PARTITIONS
    )


def successes_at(N: int, d: int, name: str, overlap: Fraction | None) -> list[Success]:
    protocol = PROTOCOLS[name]
    value = protocol.success(N, d) if within_reach(name, N, d) else None
    regimes = quantum.regime_asymptotes(N, d) if name == "unknown-quantum" else ()
    average = None if value is None else Bounds(value, value)
    found = [Success(N, d, name, None, average, protocol.asymptote(N, d), regimes)]
    if overlap is not None and protocol.at_overlap:
        fixed = protocol.at_overlap(N, overlap)
        bounds = fixed if isinstance(fixed, Bounds) else Bounds(fixed, fixed)
        found.append(Success(N, d, name, overlap, bounds, None))
    return found


def successes(
    sizes: Sequence[int],
    dimensions: Sequence[int],
    names: Sequence[str],
    overlap: Fraction | None = None,
) -> list[Success]:
    pairs = [(N, d) for d in dimensions for N in sizes]
    if len(pairs) > MAX_PAIRS:
        raise InputError(f"these ranges make more than the limit of {MAX_PAIRS} pairs of N and d")
    if overlap is not None and max(sizes) * overlap.denominator.bit_length() > MAX_OVERLAP_BITS:
        raise InputError(f"the overlap has too many digits for N = {max(sizes)}; round it")
    work = (
        [classical.partition_work(N, d) for N, d in pairs] if "unknown-classical" in names else []
    )
    seconds = 5e-7 * sum(count for count in work if count <= classical.MAX_PARTITIONS)
    announce("These sums", seconds + 2e-5 * sum(N + d for N, d in pairs))
    counted = tracked(pairs, "protocols", len(pairs))
    return [
        success
        for N, d in counted
        for name in names
        for success in successes_at(N, d, name, overlap)
    ]


def protocol_names(protocol: str | Iterable[str] | None) -> list[str]:
    names = [protocol] if isinstance(protocol, str) else list(protocol or PROTOCOLS)
    return list(dict.fromkeys(choice(name, "a protocol", list(PROTOCOLS)) for name in names))
