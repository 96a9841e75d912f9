"""What each command prints of its library call. A reply is (standard output, exit status)."""

import json
import logging
import os
import sys
from collections.abc import Callable
from typing import Any, NamedTuple

from ..checker.command import expand_wildcards
from ..formulas.vocabulary import SUMMARY
from ..support.errors import InputError, PovmcertError
from ..support.progress import WARNINGS
from ..support.text import printable

Keywords = dict[str, Any]
Reply = tuple[str, int]


def wrote(keywords: Keywords) -> str:
    paths = [
        keywords[key]
        for key in ("output", "statement", "export", "table", "plot")
        if key in keywords
    ]
    return "".join(f"Wrote {printable(path)}\n" for path in paths)


class Shown(NamedTuple):
    """How a result is to be printed."""

    as_json: bool
    detailed: bool

    def text(self, result: Any, closing: str = "") -> str:
        if self.as_json:
            return json.dumps(result.to_dict()) + "\n"
        return f"{result.details() if self.detailed else result}\n{closing}"


def show_result(function: Callable[..., Any], keywords: Keywords, shown: Shown) -> Reply:
    # The text holds the warnings, so a terminal need not show them twice.
    logging.getLogger(WARNINGS).disabled = not shown.as_json and os.isatty(1)
    return shown.text(function(**keywords), wrote(keywords)), 0


def show_checks(check: Callable[..., Any], keywords: Keywords, shown: Shown) -> Reply:
    texts, files = [], list[dict[str, Any]]()
    for path in expand_wildcards(keywords.pop("path")):
        try:
            result = check(path, **keywords)
        except PovmcertError as error:
            message = error._with_flags or str(error)
            print(message, file=sys.stderr)
            files.append(
                {"path": path, "exit_status": error.exit_status, "proved": [], "error": message}
            )
        else:
            texts.append(f"{result.details() if shown.detailed else result}\n")
            files.append({"path": path, "exit_status": 0, "proved": result.proved, "error": None})
    status = min((file["exit_status"] for file in files if file["error"]), default=0)
    if shown.as_json:
        return json.dumps({"checked": not status, "files": files}) + "\n", status
    return "".join(texts), status


def show_checker(export: Callable[..., Any], keywords: Keywords, shown: Shown) -> Reply:
    path = printable(export(**keywords))
    return f"Wrote {path}. Run it as: python -I -S {path} CERT.json\n", 0


def show_costs(costs: Callable[..., Any], keywords: Keywords, shown: Shown) -> Reply:
    if shown.as_json:
        return json.dumps(costs()) + "\n", 0
    return "".join(f"{name:26}{words}\n" for name, words in costs().items()) + SUMMARY, 0


def show_file(make: Callable[..., Any], keywords: Keywords, shown: Shown) -> Reply:
    content = make(**keywords)
    return wrote(keywords) or content, 0


def show_scan(scan: Callable[..., Any], keywords: Keywords, shown: Shown) -> Reply:
    result = scan(**keywords)
    if result.exit_status:
        print("povmcert: some cases failed; the summary gives their errors", file=sys.stderr)
    return shown.text(result), result.exit_status


def show_refutation(refute: Callable[..., Any], keywords: Keywords, shown: Shown) -> Reply:
    found = refute(**keywords)
    return shown.text(found, wrote(keywords) if found.result else ""), 0


def show_table(tabulate: Callable[..., Any], keywords: Keywords, shown: Shown) -> Reply:
    if shown.as_json:
        keywords.setdefault("format", "json")
    if "output" not in keywords:
        keywords.setdefault("format", "text")
    table = tabulate(**keywords)
    status = int(table.matches_published is False)
    if status:
        print("povmcert: the rule differs from the published Table I", file=sys.stderr)
    if shown.as_json:
        return table.render("json"), status
    return wrote(keywords) or table.render(keywords["format"]), status


def show_sweep(sweep: Callable[..., Any], keywords: Keywords, shown: Shown) -> Reply:
    if shown.as_json and "table" not in keywords and keywords.get("format", "json") != "json":
        raise InputError(
            "--json and --format both say what to print; add --table FILE, or drop one"
        )
    result = sweep(**keywords)
    if shown.as_json or "format" not in keywords or "table" in keywords:
        return shown.text(result, wrote(keywords)), 0
    return result.render(keywords["format"]), 0
