"""What each command prints of its library call. A reply is (standard output, exit status)."""

import json
import logging
import os
import sys
from collections.abc import Callable
from typing import Any

from ..checker.command import expand_wildcards
from ..formulas.vocabulary import SUMMARY
from ..support.errors import InputError, PovmcertError
from ..support.progress import WARNINGS
from ..support.text import printable

Keywords = dict[str, Any]
Reply = tuple[str, int]


def wrote(keywords: Keywords) -> str:
    paths = [keywords[key] for key in ("output", "export", "table", "plot") if key in keywords]
    return "".join(f"Wrote {printable(path)}\n" for path in paths)


def shown(result: Any, as_json: bool, closing: str = "") -> str:
    return json.dumps(result.to_dict()) + "\n" if as_json else f"{result}\n{closing}"


def show_result(function: Callable[..., Any], keywords: Keywords, as_json: bool) -> Reply:
    # The text holds the warnings, so a terminal need not show them twice.
    logging.getLogger(WARNINGS).disabled = not as_json and os.isatty(1)
    return shown(function(**keywords), as_json, wrote(keywords)), 0


def show_checks(check: Callable[..., Any], keywords: Keywords, as_json: bool) -> Reply:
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
            texts.append(f"{result}\n")
            files.append({"path": path, "exit_status": 0, "proved": result.proved, "error": None})
    status = min((file["exit_status"] for file in files if file["error"]), default=0)
    if as_json:
        return json.dumps({"checked": not status, "files": files}) + "\n", status
    return "".join(texts), status


def show_checker(export: Callable[..., Any], keywords: Keywords, as_json: bool) -> Reply:
    path = printable(export(**keywords))
    return f"Wrote {path}. Run it as: python -I -S {path} CERT.json\n", 0


def show_costs(costs: Callable[..., Any], keywords: Keywords, as_json: bool) -> Reply:
    if as_json:
        return json.dumps(costs()) + "\n", 0
    return "".join(f"{name:26}{words}\n" for name, words in costs().items()) + SUMMARY, 0


def show_file(make: Callable[..., Any], keywords: Keywords, as_json: bool) -> Reply:
    content = make(**keywords)
    return wrote(keywords) or content, 0


def show_scan(scan: Callable[..., Any], keywords: Keywords, as_json: bool) -> Reply:
    result = scan(**keywords)
    if result.exit_status:
        print("povmcert: some cases failed; the summary gives their errors", file=sys.stderr)
    return shown(result, as_json), result.exit_status


def show_refutation(refute: Callable[..., Any], keywords: Keywords, as_json: bool) -> Reply:
    found = refute(**keywords)
    return shown(found, as_json, wrote(keywords) if found.result else ""), 0


def show_table(tabulate: Callable[..., Any], keywords: Keywords, as_json: bool) -> Reply:
    if as_json:
        keywords.setdefault("format", "json")
    if "output" not in keywords:
        keywords.setdefault("format", "text")
    table = tabulate(**keywords)
    status = int(table.matches_published is False)
    if status:
        print("povmcert: the rule differs from the published Table I", file=sys.stderr)
    if as_json:
        return table.render("json"), status
    return wrote(keywords) or table.render(keywords["format"]), status


def show_sweep(sweep: Callable[..., Any], keywords: Keywords, as_json: bool) -> Reply:
    if as_json and "table" not in keywords and keywords.get("format", "json") != "json":
        raise InputError(
            "--json and --format both say what to print; add --table FILE, or drop one"
        )
    result = sweep(**keywords)
    if as_json or "format" not in keywords or "table" in keywords:
        return shown(result, as_json, wrote(keywords)), 0
    return result.render(keywords["format"]), 0
