"""The commands and their flags. Nothing heavy is imported here, so that --help is quick."""

import argparse
from typing import Any, NoReturn

import povmcert

from ..support.errors import InputError
from ..support.text import printable

FLAGS: dict[str, dict[str, Any]] = {
    "-N": {"type": int, "help": "the number of systems"},
    "-d": {"type": int, "help": "their dimension (default 2)"},
    "--cost": {"help": "a name, or a formula such as 'h^2'; see `povmcert costs`"},
    "--cost-function": {"metavar": "FILE.py:NAME", "help": "a Python cost; this runs the file"},
    "--cost-graph": {
        "metavar": "G",
        "help": "path, cycle, star, complete, or an edge list or GraphML file",
    },
    "--cost-matrix": {
        "metavar": "FILE",
        "help": "CSV or .npy; rows are guesses and columns are truths",
    },
    "--prior": {"help": "uniform (default), sizes, bias:P, or weights by size such as 1,2,1"},
    "--prior-graph": {
        "metavar": "G",
        "help": "a prior proportional to Q^(edges of G that are cut)",
    },
    "--coupling": {"metavar": "Q", "help": "the Q of --prior-graph"},
    "--prior-file": {"metavar": "FILE", "help": "CSV or .npy, with one prior for each hypothesis"},
    "--solver": {"help": "native, scs, clarabel or mosek"},
    "--max-iterations": {
        "type": int,
        "metavar": "COUNT",
        "help": "a limit for the numerical solver",
    },
    "--no-check": {"dest": "check", "action": "store_false", "help": "do not run the checker"},
    "--jobs": {
        "type": int,
        "metavar": "COUNT",
        "help": "processes (default: all cores, for long work)",
    },
    "--export": {"metavar": "FILE.npz", "help": "write the POVM and Gamma as matrices"},
    "--protocol": {
        "action": "append",
        "help": "unknown-quantum, known-labelled, known-quantum, unambiguous, unknown-classical or "
        "known-classical; may be repeated (default: all)",
    },
    "--format": {
        "choices": ["text", "latex", "markdown", "csv", "json"],
        "help": "default: text, or as the output's suffix says",
    },
    "--json": {"action": "store_true", "help": "print one JSON object, and nothing else"},
}
COSTS = "--cost", "--cost-function", "--cost-graph", "--cost-matrix"
PROBLEM = "-N", "-d", *COSTS, "--prior", "--prior-graph", "--coupling", "--prior-file"


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{printable(message)[:400]}; see `{self.prog} --help`")

    def flags(self, *names: str) -> None:
        for name in names:
            self.add_argument(name, **FLAGS[name])

    def output(self, metavar: str, help: str, **options: Any) -> None:
        self.add_argument("-o", "--output", metavar=metavar, help=help, **options)

    def ranges(self, default_N: str | None) -> None:
        words = f" (default {default_N})" if default_N else ""
        self.add_argument(
            "-N", metavar="RANGE", required=not default_N, help=f"such as 4..8,16{words}"
        )
        self.add_argument("-d", metavar="RANGE", help="such as 2,3 (default 2)")

    def several_costs(self) -> None:
        words = "a name, a formula, or 'LABEL := cost'; may be repeated (default: the paper's four)"
        self.add_argument("--cost", action="append", help=words)
        self.add_argument("--cost-function", action="append", **FLAGS["--cost-function"])
        self.flags("--prior", "--jobs")


class Commands:
    def __init__(self, parser: Parser) -> None:
        self.group = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)

    def add(self, name: str, summary: str) -> Parser:
        # A flag that is not given stays out of the call: the only defaults are the library's.
        return self.group.add_parser(
            name, help=summary, description=summary[0].upper() + summary[1:] + ".",
            argument_default=argparse.SUPPRESS, allow_abbrev=False,
        )  # fmt: skip


def add_proofs(commands: Commands) -> None:
    it = commands.add("certify", "find the optimal measurement, and prove it optimal")
    it.add_argument(
        "problem", nargs="?", metavar="PROBLEM.toml", help="a problem file; flags override it"
    )
    it.flags(*PROBLEM)
    it.add_argument("--method", help="auto (default), exact, seed, block or dense")
    it.flags("--solver", "--max-iterations", "--no-check", "--jobs", "--export", "--json")
    it.output("CERT.json", "write the certificate")

    it = commands.add("discriminate", "find the optimal measurement for your own states")
    it.add_argument("states", metavar="STATES", help="kets or density matrices: .npy, .npz or .mat")
    it.add_argument("--prior-file", dest="priors", **FLAGS["--prior-file"])
    it.add_argument("--cost-matrix", dest="cost", **FLAGS["--cost-matrix"])
    it.flags("--solver", "--max-iterations", "--no-check", "--export", "--json")
    it.output("CERT.json", "write the certificate")

    it = commands.add("check", "verify certificates")
    it.add_argument("paths", nargs="+", metavar="CERT.json")
    it.flags("--jobs", "--json")

    it = commands.add(
        "export-checker", "write the checker as one file, for `python -I -S check.pyz`"
    )
    it.add_argument("path", metavar="check.pyz")


def add_costs(commands: Commands) -> None:
    commands.add("costs", "list the built-in costs, and what a formula may hold").flags("--json")

    it = commands.add("template", "write a labelled cost matrix or prior to fill in")
    it.add_argument("kind", nargs="?", help="cost (default) or prior")
    it.add_argument("-N", required=True, **FLAGS["-N"])
    it.output("FILE.csv", "write to this new file, and not to standard output")

    it = commands.add("scan", "certify many cases, and find where each statement first fails")
    it.ranges(None)
    it.several_costs()
    it.add_argument("--out", required=True, metavar="DIR", help="the folder; run again to resume")
    it.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    it.flags("--json")

    it = commands.add(
        "refute", "find the smallest N at which a cost of a family breaks a statement"
    )
    it.add_argument("--claim", required=True, help="povm or eigenspace")
    it.flags("-d")
    it.add_argument("--ratio", metavar="R", help="wrong guesses cost from 1 to R (default 2)")
    it.add_argument("--monotone", action="store_true", help="only nondecreasing functions of h")
    it.add_argument("--max-N", type=int, help="where the search ends (default 20, the limit)")
    it.output("CERT.json", "write the certificate")
    it.flags("--json")


def add_paper(commands: Commands) -> None:
    it = commands.add("table", "make a table of rules or optima; by default the paper's Table I")
    it.ranges("4..8")
    it.several_costs()
    it.add_argument("--show", help="rule (default), optimum or excess")
    it.add_argument("--method", help="exact (default), or seed for the SDP's rule")
    it.flags("--solver", "--no-check", "--format", "--json")
    it.output("FILE", "write to this file")

    it = commands.add("compare", "make a table of the success probabilities of all the protocols")
    it.ranges("2..8")
    it.add_argument("--overlap", metavar="C", help="add known states at |<phi0|phi1>| = C")
    it.flags("--protocol", "--format", "--json")
    it.output("FILE", "write to this file")

    it = commands.add("simulate", "run the optimal measurement as an experiment")
    it.add_argument(
        "problem", nargs="?", metavar="PROBLEM.toml", help="a problem file; flags override it"
    )
    it.flags(*PROBLEM)
    it.add_argument("--shots", type=int, help="default 20000")
    it.add_argument("--seed", type=int, help="default 0")
    it.add_argument(
        "--semiclassical", action="store_true", help="also measure the systems one by one"
    )
    it.flags("--json")

    it = commands.add("plot", "draw a figure at a journal's column width")
    it.add_argument("kind", help="heatmap, clusterings, success, rule or sectors")
    it.add_argument("-N", help="one N; a range for success and rule")
    it.flags("-d", *COSTS, "--prior", "--protocol")
    it.add_argument("-k", type=int, help="for sectors: the irrep (N-k, k) (default 1)")
    it.output("FILE", "a .pdf, .svg or .png file", required=True)

    it = commands.add("reproduce", "rebuild the paper's tables and figures, with a report")
    it.add_argument("folder", metavar="DIR")
    it.add_argument(
        "--certificates", metavar="DIR", help="where they go (default DIR/certificates)"
    )
    it.flags("--json")


def build_parser() -> Parser:
    parser = Parser(
        prog="povmcert",
        description="Optimal quantum measurements, with proofs that plain Python can check.",
        epilog="Exit status: 0 done; 1 a false proof, or methods that disagree; "
        "2 bad input, or a limit; 3 a solver failed.",
    )
    parser.add_argument("--version", action="version", version=f"povmcert {povmcert.__version__}")
    commands = Commands(parser)
    for add in (add_proofs, add_costs, add_paper):
        add(commands)
    return parser


def parse(arguments: list[str]) -> dict[str, Any]:
    joined: list[str] = []
    for argument in arguments or ["--help"]:
        # argparse would take a formula such as -h for a flag.
        if joined[-1:] == ["--cost"] and not argument.startswith("--"):
            joined[-1] += f"={argument}"
        else:
            joined.append(argument)
    return vars(build_parser().parse_args(joined))
