"""Tables for papers."""

from dataclasses import replace

from ..analytic.protocols import MAX_PROTOCOL_N, protocol_names, successes
from ..options.door import takes
from ..options.tables import CompareOptions, TableOptions
from ..posing.costs import unused_covariance
from ..problems.proof import MAX_D, MAX_N
from ..problems.settings import Settings
from ..readers.hypotheses import read_hypotheses
from ..render.style import TableStyle
from ..results.cost_tables import cost_cells, cost_table
from ..results.protocol_tables import protocol_table
from ..results.remarks import warn_of
from ..results.table import Table, format_for
from ..studies.cases import cases_of, prove_cases
from ..studies.quantities import candidate_cell, quantity_to_show
from ..support.arguments import integer, integers
from ..support.errors import InputError
from ..support.numbers import to_fraction


def style_of(options: TableOptions | CompareOptions) -> TableStyle:
    style = TableStyle.of(options)
    if options.output is not None:
        style.warn_of_unused(format_for(options.output, options.format))
    elif options.format is not None:
        style.warn_of_unused(options.format)
    return style


def with_fitting_sizes(options: TableOptions) -> TableOptions:
    """The default N is that of a list, or starts no lower than the number of clusters."""
    if not isinstance(options.N, str) or options.N != TableOptions.N:
        return options
    if options.hypotheses is not None and str(options.hypotheses) != "edge":
        return replace(options, N=len(read_hypotheses(options.hypotheses, None).strings[0]))
    if options.clusters is None:
        return options
    K = integer(options.clusters, "clusters", 2, MAX_N)
    return replace(options, N=[N for N in integers(options.N, "N", 2, MAX_N) if N >= K] or K)


def written(table: Table, options: TableOptions | CompareOptions) -> Table:
    if options.output is not None:
        table.save(options.output, options.format)
    return table


@takes(TableOptions)
def table(options: TableOptions) -> Table:
    """The rule, optimum, excess or loss over N, d and costs. By default, the paper's Table I.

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
    if options.hypotheses is None and options.solver is not None and options.method == "exact":
        raise InputError("the exact method uses no solver; add --method seed")
    show, style = quantity_to_show(options, "rule"), style_of(options)
    if show == "rule" and style.digits is not None:
        raise InputError("a rule has no decimals; --digits needs --show optimum, excess or loss")
    cases = cases_of(with_fitting_sizes(options))
    warn_of(unused_covariance(options.covariance, (case.options.cost for case in cases)))
    names = cost_cells((case.options.cost for case in cases), style.latex_labels)
    settings = Settings(options.method, options.solver, check=options.check).validated()
    summaries = prove_cases(cases, settings, options.jobs)
    return written(cost_table(summaries, show, style, names, candidate_cell(options)), options)


@takes(CompareOptions)
def compare(options: CompareOptions) -> Table:
    """The success probability of each of the paper's protocols, exactly, beside its asymptote.

    `overlap` is `|<phi_0|phi_1>|`; it adds the protocols for known states at that overlap.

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
    style = style_of(options)
    return written(protocol_table(successes(sizes, dimensions, names, overlap), style), options)
