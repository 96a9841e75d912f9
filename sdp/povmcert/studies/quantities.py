"""What a table or a figure is asked to show, and whose loss that is."""

from ..formulas.parameters import read_parameters
from ..formulas.syntax import parse_formula
from ..options.plot import PlotOptions
from ..options.tables import TableOptions
from ..options.types import ParameterSpec, RuleSpec
from ..posing.parameters import with_parameters
from ..render.grid import Cell, joined
from ..render.typeset import formula_cell
from ..support.errors import InputError


def quantity_to_show(options: TableOptions | PlotOptions, default: str) -> str:
    has_candidate = options.rule is not None or options.measurement is not None
    default = default if options.hypotheses is None else "optimum"  # A list has no rule.
    show = options.show or ("loss" if has_candidate else default)
    if show == "success" and isinstance(options, PlotOptions):  # It draws the candidate's too.
        return show
    if show == "loss" and not has_candidate:
        raise InputError("--show loss needs a candidate: --rule, or --measurement pretty-good")
    if show != "loss" and has_candidate:
        raise InputError(
            f"--show {show} does not depend on --rule or --measurement; use --show loss"
        )
    return show


def rule_cell(rule: RuleSpec, parameters: ParameterSpec | None) -> Cell:
    text = rule if isinstance(rule, str) else ",".join(map(str, rule))
    try:
        formula = parse_formula(text.strip(), ("N", "d", "k"), read_parameters(parameters, [text]))
    except InputError:  # It is a list of sizes. The kind of problem refuses a bad rule.
        return Cell(text)
    cell = formula_cell(formula)
    return Cell(f"n = {cell.plain}", cell.latex.replace("$", "$n=", 1))


def candidate_cell(options: TableOptions | PlotOptions) -> Cell | None:
    """In words that LaTeX and Matplotlib set alike."""
    if options.rule is not None:
        cell = rule_cell(options.rule, with_parameters(options).set)
        return Cell(f"the rule {cell.plain}") if cell.tex is None else joined("the rule ", cell)
    if isinstance(options.measurement, str) and options.measurement == "pretty-good":
        return Cell("the pretty-good measurement")
    return None if options.measurement is None else Cell("the given measurement")
