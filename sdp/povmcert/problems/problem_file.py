"""Problem files: TOML whose keys are the flags of `certify`. They hold data, never code."""

import tomllib
from collections.abc import Mapping
from typing import Any

from ..support.errors import InputError
from ..support.files import PathLike, as_path, decode, read_bytes
from ..support.text import printable, quoted, suggestion
from .graph_input import SHAPES
from .problem import COST_OPTIONS, PRIOR_OPTIONS

VERSION = 1
TEXT, NUMBER = "text in quotes", "an integer"
KINDS: dict[str, tuple[tuple[type, ...], str]] = {
    "version": ((int,), NUMBER),
    "N": ((int,), NUMBER),
    "d": ((int,), NUMBER),
    "cost": ((str,), TEXT),
    "cost-graph": ((str,), TEXT),
    "cost-matrix": ((str,), TEXT),
    "prior": ((str, list), "text in quotes, or a list of weights"),
    "prior-graph": ((str,), TEXT),
    "coupling": ((int, float, str), "a number"),
    "prior-file": ((str,), TEXT),
    "method": ((str,), TEXT),
    "solver": ((str,), TEXT),
    "max-iterations": ((int,), NUMBER),
    "jobs": ((int,), NUMBER),
    "no-check": ((bool,), "true or false"),
}
COMMAND_LINE_ONLY = {
    "cost-function": "opening a problem file never runs code; pass --cost-function instead",
    **{
        key: f"a problem file never chooses what is written; pass --{key} instead"
        for key in ("output", "export", "json")
    },
}


def parse_toml(path: PathLike) -> dict[str, Any]:
    shown = printable(path)
    text = decode(read_bytes(path, 2**20), shown, legacy=False)
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        hint = 'Write lines such as N = 8 and cost = "hamming", and start a title with #.'
        if any(mark in text for mark in "\u201c\u201d\u2018\u2019\u00a0"):
            hint = "It has curly quotes or no-break spaces; use plain ones."
        elif "\\" in text:
            hint += " Write paths with /."
        raise InputError(f"{shown} is not valid TOML: {printable(error)[:200]}. {hint}") from None


def read_problem_file(path: PathLike) -> dict[str, Any]:
    """Options by the library's names. Paths are relative to the file."""
    options: dict[str, Any] = {}
    shown, entries = printable(path), parse_toml(path)
    if entries.get("version", VERSION) != VERSION:
        raise InputError(f"{shown}: this release reads problem files of version {VERSION} only")
    for written, value in entries.items():
        key = written.replace("_", "-")
        if key in COMMAND_LINE_ONLY:
            raise InputError(f"{shown}: {COMMAND_LINE_ONLY[key]}")
        if key not in KINDS:
            hint = "; keys stand at the top, in no [section]" if isinstance(value, dict) else ""
            raise InputError(
                f"{shown}: unknown key {quoted(written)}{suggestion(key, KINDS)}{hint}"
            )
        if type(value) not in KINDS[key][0] or value == "":
            raise InputError(f"{shown}: {key} must be {KINDS[key][1]}")
        if key.endswith(("matrix", "file")) or (
            key.endswith("graph") and value.lower() not in SHAPES
        ):
            value = as_path(path).parent / as_path(value.replace("\\", "/"))
        if options.setdefault(key.replace("-", "_"), value) is not value:
            raise InputError(f"{shown}: {key} is given twice")
    return options


def merged_options(path: PathLike | None, given: Mapping[str, Any]) -> dict[str, Any]:
    """What is given overrides the file: a cost of any kind its cost, and likewise the prior."""
    options = {} if path is None else read_problem_file(path)
    chosen = {key: value for key, value in given.items() if value is not None}
    for group in (COST_OPTIONS, PRIOR_OPTIONS):
        if chosen.keys() & group:
            options = {key: value for key, value in options.items() if key not in group}
    if chosen.keys() & {"prior", "prior_file"}:
        options.pop("coupling", None)
    return options | chosen
