"""What a table or a figure is asked to show, and whose loss that is."""

from ..options.plot import PlotOptions
from ..options.tables import TableOptions
from ..render.grid import Cell, joined
from ..support.errors import InputError


def quantity_to_show(options: TableOptions | PlotOptions, default: str) -> str:
    has_candidate = options.rule is not None or options.measurement is not None
    show = options.show or ("loss" if has_candidate else default)
    if show == "loss" and not has_candidate:
        raise InputError("--show loss needs a candidate: --rule, or --measurement pretty-good")
    if show != "loss" and has_candidate:
        raise InputError(
            f"--show {show} does not depend on --rule or --measurement; use --show loss"
        )
    return show


def candidate_cell(options: TableOptions | PlotOptions) -> Cell | None:
    if options.rule is not None:
        return joined("the rule ", str(options.rule))
    if isinstance(options.measurement, str) and options.measurement == "pretty-good":
        return Cell("the pretty-good measurement")
    return None if options.measurement is None else Cell("the given measurement")
