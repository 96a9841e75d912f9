"""Each command: one library call, and what to print. A reply is (standard output, exit status)."""

import json
import os
import sys
from collections.abc import Callable
from functools import partial
from typing import Any

import povmcert

from ..support.errors import InputError, PovmcertError
from ..support.files import check_writable, write_text
from ..support.text import printable

Options = dict[str, Any]
Reply = tuple[str, int]

INPUTS = (
    "problem",
    "states",
    "priors",
    "cost",
    "cost_matrix",
    "cost_graph",
    "prior_file",
    "prior_graph",
)
FORMULAS = """
A formula may use:
  N, d                  the number of systems and their dimension
  h                     the Hamming distance of guess and truth
  n_guess, n_true       the size of the smaller cluster of each
  n00, n01, n10, n11    how many systems have each (guess bit, truth bit)
  + - * / ^ **          arithmetic; 0.1 means 1/10
  < <= > >= == !=       comparisons, which count as 0 or 1
  min max abs sqrt log exp
For example: --cost "min(h, 2) + abs(n_guess - n_true)/3"
"""


def guard_outputs(options: Options) -> None:
    """Before any long work: an output must be writable, and no other file of the command."""
    taken = {
        os.path.realpath(it) for key in INPUTS if os.path.isfile(it := str(options.get(key, "")))
    }
    for key in options.keys() & {"output", "export"}:
        target = str(check_writable(options[key]))
        if target in taken:
            raise InputError(f"{printable(options[key])} is named twice, and would be overwritten")
        taken.add(target)


def shown(result: Any, as_json: bool, *written: str | None) -> str:
    if as_json:
        return json.dumps(result.to_dict()) + "\n"
    return f"{result}\n" + "".join(f"Wrote {printable(path)}\n" for path in written if path)


def certify(options: Options, as_json: bool) -> Reply:
    output = options.pop("output", None)
    result = povmcert.certify(**options)
    if output:
        result.save(output)
    return shown(result, as_json, output, options.get("export")), 0


def discriminate(options: Options, as_json: bool) -> Reply:
    output, export = options.pop("output", None), options.pop("export", None)
    result = povmcert.discriminate(**options)
    if output:
        result.save(output)
    if export:
        result.export(export)
    return shown(result, as_json, output, export), 0


def check(options: Options, as_json: bool) -> Reply:
    texts, files = [], []
    for path in options.pop("paths"):
        try:
            result = povmcert.check(path, **options)
        except PovmcertError as error:
            print(error, file=sys.stderr)
            files.append(
                {"path": path, "exit_status": error.exit_status, "proved": [], "error": str(error)}
            )
        else:
            texts.append(f"{result}\n")
            files.append({"path": path, "exit_status": 0, "proved": result.proved, "error": None})
    status = min((it["exit_status"] for it in files if it["error"]), default=0)
    if as_json:
        return json.dumps({"checked": not status, "files": files}) + "\n", status
    return "".join(texts), status


def export_checker(options: Options, as_json: bool) -> Reply:
    path = printable(povmcert.export_checker(**options))
    return f"Wrote {path}. Run it as: python -I -S {path} CERT.json\n", 0


def costs(options: Options, as_json: bool) -> Reply:
    if as_json:
        return json.dumps(povmcert.costs()) + "\n", 0
    return "".join(f"{name:26}{words}\n" for name, words in povmcert.costs().items()) + FORMULAS, 0


def template(options: Options, as_json: bool) -> Reply:
    output = options.pop("output", None)
    text = povmcert.template(**options)
    if output is None:
        return text, 0
    if check_writable(output).exists():
        raise InputError(
            f"{printable(output)} exists, and may be filled in; remove it, or choose another name"
        )
    write_text(output, text)
    return f"Wrote {printable(output)}\n", 0


def scan(options: Options, as_json: bool) -> Reply:
    result = povmcert.scan(**options)
    if result.exit_status:
        print("povmcert: some cases failed; the summary gives their errors", file=sys.stderr)
    return shown(result, as_json), result.exit_status


def refute(options: Options, as_json: bool) -> Reply:
    output = options.pop("output", None)
    found = povmcert.refute(**options)
    if output and found.result:
        found.result.save(output)
    return shown(found, as_json, output if found.result else None), 0


def tabulate(name: str, options: Options, as_json: bool) -> Reply:
    output, format = options.pop("output", None), options.pop("format", "json" if as_json else None)
    table = getattr(povmcert, name)(**options)
    status = int(table.matches_published is False)
    if status:
        print("povmcert: the rule differs from the published Table I", file=sys.stderr)
    if output is None:
        return table.render("json" if as_json else format or "text"), status
    table.save(output, format)
    return table.render("json") if as_json else f"Wrote {printable(output)}\n", status


def plot(options: Options, as_json: bool) -> Reply:
    povmcert.plot(**options)
    return f"Wrote {printable(options['output'])}\n", 0


def show_result(name: str, options: Options, as_json: bool) -> Reply:
    return shown(getattr(povmcert, name)(**options), as_json), 0


COMMANDS: dict[str, Callable[[Options, bool], Reply]] = {
    "certify": certify,
    "discriminate": discriminate,
    "check": check,
    "export-checker": export_checker,
    "costs": costs,
    "template": template,
    "scan": scan,
    "refute": refute,
    "table": partial(tabulate, "table"),
    "compare": partial(tabulate, "compare"),
    "simulate": partial(show_result, "simulate"),
    "plot": plot,
    "reproduce": partial(show_result, "reproduce"),
}
