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
from .replies import Keywords, Reply, Shown


class Command(NamedTuple):
    summary: str
    options: type[Options]
    common: str  # the keywords of the options that its help lists first
    examples: tuple[str, str]
    reply: Callable[[Callable[..., Any], Keywords, Shown], Reply] = replies.show_result
    has_json: bool = True
    has_details: bool = False


SOLVE = {
    "certify": Command(
        "find the optimal measurement that sorts N systems into clusters, and prove it",
        CertifyOptions,
        "N d cost prior output statement",
        ("-N 8 --cost hamming", '-N 6 --cost "h^3" -o proof.json --statement result.tex'),
        has_details=True,
    ),
    "discriminate": Command(
        "find the optimal measurement for your own states, and prove it",
        DiscriminateOptions,
        "states priors strategy copies output statement",
        ("kets.txt", "kets.txt --copies 10 --strategy unambiguous"),
        has_details=True,
    ),
    "costs": Command(
        "list the built-in costs, and what a formula may hold",
        Options,
        "",
        ("", "--json"),
        replies.show_costs,
    ),
    "template": Command(
        "write a labelled cost matrix or prior to fill in",
        TemplateOptions,
        "kind N output",
        ("-N 4 -o cost.csv", "prior -N 4"),
        replies.show_file,
        has_json=False,
    ),
}
EXPLORE = {
    "scan": Command(
        "certify many cases, and find where the paper's conjecture first fails",
        ScanOptions,
        "N d cost prior out",
        (
            '-N 2..12 --cost "h^2" --cost infidelity --out scan',
            "-N 4..8 -d 2,3 --cost hamming --rule k --out mine",
        ),
        replies.show_scan,
        has_details=True,
    ),
    "sweep": Command(
        "prove the best guess for every d, or for every value of a parameter",
        SweepOptions,
        "N d cost prior over output statement",
        ("-N 8 --cost hamming --over d", '-N 4 --cost "h + t*h^2" --over t=0..2 --plot phases.pdf'),
        replies.show_sweep,
        has_details=True,
    ),
    "refute": Command(
        "find the smallest N at which some cost breaks the paper's conjecture",
        RefuteOptions,
        "claim d ratio monotone output",
        ("--claim povm", "--claim eigenspace --monotone --ratio 10 -o proof.json"),
        replies.show_refutation,
        has_details=True,
    ),
    "simulate": Command(
        "run the optimal measurement as an experiment",
        SimulateOptions,
        "N d cost prior shots",
        ("-N 4 --cost hamming", "-N 4 --shots 5000 --semiclassical"),
    ),
}
PUBLISH = {
    "table": Command(
        "make a table of best guesses or optima; by default the paper's Table I",
        TableOptions,
        "N d cost prior show output",
        ("-o table1.tex", '-N 4..10 --cost hamming --cost "h^2" --show optimum'),
        replies.show_table,
    ),
    "compare": Command(
        "make a table of the success probabilities of the paper's protocols",
        CompareOptions,
        "N d protocol overlap output",
        ("-N 2..8", "-N 10,100 -d 3 --protocol unknown-quantum -o success.csv"),
        replies.show_table,
    ),
    "plot": Command(
        "draw a figure at a journal's column width",
        PlotOptions,
        "kind N d cost output",
        (
            'rule -N 2..16 --cost "h^3" -o rule.pdf',
            "optimum -N 2..20 --cost hamming -o optimum.png",
        ),
        replies.show_file,
        has_json=False,
    ),
    "reproduce": Command(
        "rebuild the paper's tables and figures, with a report",
        ReproduceOptions,
        "folder",
        ("report", "report --certificates proofs"),
    ),
}
VERIFY = {
    "check": Command(
        "verify certificates",
        CheckOptions,
        "path",
        ("proof.json", "scan/certificates/*.json --json"),
        replies.show_checks,
        has_details=True,
    ),
    "export-checker": Command(
        "write the checker as one file, which needs only Python",
        ExportCheckerOptions,
        "path",
        ("check.pyz", "-o scan/check.pyz"),
        replies.show_checker,
        has_json=False,
    ),
}
GROUPS = {"solve": SOLVE, "explore": EXPLORE, "publish": PUBLISH, "verify": VERIFY}
COMMANDS = SOLVE | EXPLORE | PUBLISH | VERIFY
