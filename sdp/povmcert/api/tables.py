"""Tables for papers."""

from collections.abc import Iterable
from typing import Any

from ..certificates.settings import settings_from
from ..problems.builtin_costs import PAPER_COSTS
from ..problems.clusterings import MAX_D
from ..problems.problem import cost_recipes
from ..reports.cost_tables import SHOWN, cost_table
from ..reports.protocol_tables import protocol_table
from ..reports.table import Table
from ..studies.cases import all_cases, answer_cases
from ..studies.protocols import MAX_PROTOCOL_N, PROTOCOLS, successes
from ..support.arguments import Integers, choice, integers
from ..support.errors import InputError
from ..support.numbers import to_fraction


def table(
    N: Integers = "4..8",
    d: Integers = 2,
    cost: Any = None,
    *,
    prior: str | Iterable[Any] = "uniform",
    cost_function: str | Iterable[str] | None = None,
    show: str = "rule",
    method: str = "exact",
    solver: str | None = None,
    check: bool = True,
    jobs: int | None = None,
) -> Table:
    """The rule, the optimum or the excess over N, d and costs. By default, the paper's Table I.

    N and d are integers, lists of them, or text such as "4..8". `cost` is one cost, a list of
    costs, or a mapping from labels to costs. With method="seed" the rule comes from the SDP.

    >>> povmcert.table().matches_published
    True
    >>> povmcert.table(4, cost={"squared": "h^2"}, show="excess").rows[0]["excess"]["exact"]
    '1/72'
    """
    show, method = choice(show, "show", SHOWN), choice(method, "the method", ("exact", "seed"))
    if solver is not None and method == "exact":
        raise InputError("the exact method uses no solver; add --method seed")
    cases = all_cases(N, d, cost_recipes(cost, cost_function, PAPER_COSTS), prior)
    settings = settings_from({"method": method, "solver": solver, "no_check": not check})
    return cost_table(answer_cases(cases, settings, jobs), show)


def protocol_names(protocol: str | Iterable[str] | None) -> list[str]:
    names = [protocol] if isinstance(protocol, str) else list(protocol or PROTOCOLS)
    return list(dict.fromkeys(choice(name, "a protocol", list(PROTOCOLS)) for name in names))


def compare(
    N: Integers = "2..8",
    d: Integers = 2,
    *,
    overlap: Any = None,
    protocol: str | Iterable[str] | None = None,
) -> Table:
    """The success probability of each of the paper's protocols, exactly, beside its asymptote.

    `overlap` is |<phi_0|phi_1>|; it adds the protocols for known states at that overlap.

    >>> [row["exact"] for row in povmcert.compare("2..4", 3, protocol="known-classical").rows]
    ['3/5', '2/5', '159/560']
    """
    fixed = None if overlap is None else to_fraction(overlap, "the overlap")
    if fixed is not None and not 0 <= fixed <= 1:
        raise InputError("the overlap must be from 0 to 1")
    sizes, dimensions = integers(N, "N", 2, MAX_PROTOCOL_N), integers(d, "d", 2, MAX_D)
    return protocol_table(successes(sizes, dimensions, protocol_names(protocol), fixed))
