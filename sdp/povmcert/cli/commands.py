"""The commands. Each calls the public function of its name."""

from collections.abc import Callable
from typing import Any, NamedTuple

from ..options.certify import CertifyOptions, SimulateOptions
from ..options.declaration import Options
from ..options.discriminate import DiscriminateOptions
from ..options.files import CheckOptions, ExportCheckerOptions, TemplateOptions
from ..options.plot import PlotOptions
from ..options.studies import RefuteOptions, ReproduceOptions, ScanOptions
from ..options.sweep import SweepOptions
from ..options.tables import CompareOptions, TableOptions
from . import replies
from .replies import Keywords, Reply


class Command(NamedTuple):
    summary: str
    options: type[Options]
    reply: Callable[[Callable[..., Any], Keywords, bool], Reply] = replies.show_result
    has_json: bool = True


COMMANDS = {
    "certify": Command("find the optimal measurement, and prove it optimal", CertifyOptions),
    "discriminate": Command(
        "find the optimal measurement for your own states", DiscriminateOptions
    ),
    "check": Command("verify certificates", CheckOptions, replies.show_checks),
    "export-checker": Command(
        "write the checker as one file, for `python -I -S check.pyz`",
        ExportCheckerOptions,
        replies.show_checker,
        has_json=False,
    ),
    "costs": Command(
        "list the built-in costs, and what a formula may hold", Options, replies.show_costs
    ),
    "template": Command(
        "write a labelled cost matrix or prior to fill in",
        TemplateOptions,
        replies.show_file,
        has_json=False,
    ),
    "scan": Command(
        "certify many cases, and find where each statement first fails",
        ScanOptions,
        replies.show_scan,
    ),
    "sweep": Command(
        "prove the rule for every d, or for every value of a parameter",
        SweepOptions,
        replies.show_sweep,
    ),
    "refute": Command(
        "find the smallest N at which a cost of a family breaks a statement",
        RefuteOptions,
        replies.show_refutation,
    ),
    "table": Command(
        "make a table of rules or optima; by default the paper's Table I",
        TableOptions,
        replies.show_table,
    ),
    "compare": Command(
        "make a table of the success probabilities of all the protocols",
        CompareOptions,
        replies.show_table,
    ),
    "simulate": Command("run the optimal measurement as an experiment", SimulateOptions),
    "plot": Command(
        "draw a figure at a journal's column width", PlotOptions, replies.show_file, has_json=False
    ),
    "reproduce": Command("rebuild the paper's tables and figures, with a report", ReproduceOptions),
}
