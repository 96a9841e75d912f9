"""One proof for every d, or for every value of a parameter."""

from dataclasses import replace

from ..formulas.parameters import assignments
from ..options.door import takes
from ..options.statement import require_statable, statement_format
from ..options.sweep import SweepOptions
from ..posing.sweeps import pose_sweep, read_range
from ..problems.sweeps.problem import Range
from ..problems.sweeps.proving import prove_sweep
from ..readers.problem_file import with_problem_file
from ..render.style import TableStyle
from ..results.sweep import Sweep
from ..results.sweep_tables import tabled_optimum
from ..results.table import format_for
from ..support.errors import InputError
from ..support.files import as_path, write_text
from ..support.progress import warn

OTHER_FILES = {
    "table": (".tex", ".md", ".csv", ".txt", ".html"),
    "plot": (".pdf", ".svg", ".png"),
}


def require_meaningful(options: SweepOptions, over: Range) -> None:
    if over.last is None and options.d is not None:
        raise InputError("a sweep over d covers every d; leave out -d")
    if over.last is None and options.digits is not None:
        raise InputError("digits has no meaning in a sweep over d, whose ends are integers")
    if over.name in dict(assignments([] if options.set is None else options.set)):
        raise InputError(f"{over.name} is both set and swept; leave it out of --set")
    suffix = "" if options.output is None else as_path(options.output).suffix.lower()
    for flag, suffixes in OTHER_FILES.items():
        if suffix in suffixes:
            raise InputError(f"-o writes the certificate, which is JSON; for {suffix} use --{flag}")
    if options.table is not None and as_path(options.table).suffix.lower() in OTHER_FILES["plot"]:
        raise InputError("--table writes text, such as .tex or .csv; for a figure use --plot")
    if options.plot is not None:
        from ..render.figure_style import figure_format

        figure_format(options.plot)


def warn_of_unused(options: SweepOptions, style: TableStyle) -> None:
    """Without a format, a caller of the library may still ask the result for any."""
    if options.plot is not None:
        style = replace(style, latex_labels=False)  # The figure uses them.
    if options.table is None and options.format is None:
        if style.latex_labels:
            warn(["--latex-labels is for --table, --format or --plot"])
        if style.caption or style.label:
            warn(["--caption and --label are for the table, which --format or --table gives"])
        return
    format = format_for(options.table or "-", options.format)
    style.warn_of_unused(format)
    if style.digits and format == "csv":
        warn(["--digits does nothing in a sweep's csv, whose ends are exact"])


@takes(SweepOptions)
def sweep(options: SweepOptions) -> Sweep:
    """The rule, the verdicts and the optimum for every d, or along a parameter, with one proof.

    `over="d"` covers every integer d >= 2, for a rational cost that does not depend on d.
    `over="t=0..1"` covers every real t in the range if the cost is a rational formula that is
    affine in t. Otherwise it proves a grid of points and narrows each change by bisection, and
    `complete` is false. The problem is posed as for `certify`.

    Returns
    -------
    Sweep
        The maximal `pieces`, with `certificate`, `optimum_at(value)`, `table()` and `plot()`.

    Examples
    --------
    >>> found = povmcert.sweep(N=8, cost="hamming", over="d")
    >>> [(piece["from"], piece["to"]) for piece in found.pieces]
    [(2, 3), (4, 6), (7, 7), (8, None)]
    >>> found = povmcert.sweep(N=4, cost="h + t*(h^2 - h)", over="t=0..1")
    >>> [(piece["from"], piece["to"], piece["povm_optimal"]) for piece in found.pieces]
    [('0', '1/2', True), ('1/2', '1/2', True), ('1/2', '1', False)]
    """
    over, style = read_range(options.over), TableStyle.of(options)
    require_meaningful(options, over)
    warn_of_unused(options, style)
    options = with_problem_file(options)
    require_statable(options.statement, options.check)
    family, account = pose_sweep(options, over)
    proof = prove_sweep(family, options.check is not False, options.jobs)
    result = Sweep._of(proof, account, style)
    if options.output is not None:
        result.save(options.output)
    if options.statement is not None:
        text = result._statement(statement_format(options.statement), options.output)
        write_text(options.statement, text)
    if options.table is not None or options.format is not None:
        exact = format_for(options.table or "-", options.format) in ("csv", "json")
        if result.complete and not exact and not tabled_optimum(proof, style.digits)[0]:
            warn(["the optimum is too long for a table; the formats csv and json hold it"])
    if options.table is not None:
        result.table().save(options.table, options.format)
    if options.plot is not None:
        result.plot().save(options.plot)
    return result
