"""Tables for papers."""

from ..analytic.protocols import MAX_PROTOCOL_N, protocol_names, successes
from ..options.declaration import takes
from ..options.tables import CompareOptions, TableOptions
from ..problems.interface import MAX_D
from ..problems.settings import Settings
from ..results.cost_tables import cost_table
from ..results.protocol_tables import protocol_table
from ..results.table import Table
from ..studies.cases import cases_of, prove_cases
from ..support.arguments import integers
from ..support.errors import InputError
from ..support.numbers import to_fraction


def written(table: Table, options: TableOptions | CompareOptions) -> Table:
    if options.output is not None:
        table.save(options.output, options.format)
    return table


@takes(TableOptions)
def table(options: TableOptions) -> Table:
    """The rule, the optimum or the excess over N, d and costs. By default, the paper's Table I.

    N and d are integers, lists of them, or text such as "4..8". `cost` is one cost, a list of
    costs, or a mapping from labels to costs. With method="seed" the rule comes from the SDP.

    Returns
    -------
    Table
        Its `rows`, `render(format)` and `save(path)`.

    Examples
    --------
    >>> povmcert.table().matches_published
    True
    >>> povmcert.table(4, cost={"squared": "h^2"}, show="excess").rows[0]["excess"]["exact"]
    '1/72'
    """
    if options.solver is not None and options.method == "exact":
        raise InputError("the exact method uses no solver; add --method seed")
    cases = cases_of(options)
    settings = Settings(options.method, options.solver, check=bool(options.check)).validated()
    return written(cost_table(prove_cases(cases, settings, options.jobs), options.show), options)


@takes(CompareOptions)
def compare(options: CompareOptions) -> Table:
    """The success probability of each of the paper's protocols, exactly, beside its asymptote.

    `overlap` is |<phi_0|phi_1>|; it adds the protocols for known states at that overlap.

    Returns
    -------
    Table
        Its `rows`, `render(format)` and `save(path)`.

    Examples
    --------
    >>> [row["exact"] for row in povmcert.compare("2..4", 3, protocol="known-classical").rows]
    ['3/5', '2/5', '159/560']
    """
    overlap = None if options.overlap is None else to_fraction(options.overlap, "the overlap")
    if overlap is not None and not 0 <= overlap <= 1:
        raise InputError("the overlap must be from 0 to 1")
    sizes = integers(options.N, "N", 2, MAX_PROTOCOL_N)
    dimensions, names = integers(options.d, "d", 2, MAX_D), protocol_names(options.protocol)
    return written(protocol_table(successes(sizes, dimensions, names, overlap)), options)
