"""Problem files: TOML whose keys are the flags of `certify`. They hold data, never code."""

import os
import tomllib
from dataclasses import replace
from typing import Any, TypeVar

from ..formulas.parameters import assignments, mentioned
from ..options.certify import CertifyOptions, ProblemOptions
from ..options.declaration import Option, declared
from ..support.errors import InputError
from ..support.files import PathLike, as_path, decode, read_bytes
from ..support.text import printable, quoted, shortened, suggestion

Posed = TypeVar("Posed", bound=ProblemOptions)

VERSION = 1
KEYS = {
    option.names[0].lstrip("-"): option for option in declared(CertifyOptions) if option.flag.toml
}
# These leave the problem as it is, so a command that has no use for them may pass over them.
ABOUT_SOLVING = ("method", "solver", "max_iterations", "check", "jobs")
TYPE_WORDS = {
    int: "an integer", float: "a number", str: "text in quotes", list: "a list",
    bool: "true or false", dict: "a table",
}  # fmt: skip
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
        raise InputError(
            f"{shown} is not valid TOML: {shortened(str(error), 300)}. {hint}"
        ) from None


def read_problem_file(path: PathLike) -> dict[Option, Any]:
    """Paths are relative to the file."""
    found: dict[Option, Any] = {}
    shown, entries = printable(path), parse_toml(path)
    version = entries.pop("version", VERSION)
    if version != VERSION or type(version) is not int:
        raise InputError(f"{shown}: this release reads problem files of version {VERSION} only")
    for written, value in entries.items():
        key = written.replace("_", "-")
        if key in COMMAND_LINE_ONLY:
            raise InputError(f"{shown}: {COMMAND_LINE_ONLY[key]}")
        if key not in KEYS:
            hint = "; keys stand at the top, in no [section]" if isinstance(value, dict) else ""
            guess = suggestion(key, ["version", *KEYS])
            raise InputError(f"{shown}: unknown key {quoted(written)}{guess}{hint}")
        option, flag = KEYS[key], KEYS[key].flag
        if type(value) not in flag.toml or value == "":
            wanted = " or ".join(TYPE_WORDS[kind] for kind in flag.toml)
            raise InputError(f"{shown}: {key} must be {wanted}")
        if option in found:
            raise InputError(f"{shown}: {key} is given twice")
        if flag.reads and value.lower() not in flag.words:
            file = as_path(path).parent / as_path(value.replace("\\", "/"))
            value = file if os.path.isfile(file) else flag.word_for(value) or file
        found[option] = not value if option.negated else value
    return found


def with_problem_file(options: Posed) -> Posed:
    """What is given overrides the file: a cost of any kind its cost, and likewise the prior."""
    if options.problem is None:
        return options
    groups = {option.flag.group for option, _ in options.given()} - {None}
    open_keywords = {keyword for keyword, value in vars(options).items() if value is None}
    if options.prior is not None or options.prior_file is not None:
        open_keywords.discard("coupling")
    entries = read_problem_file(options.problem)
    for option in entries:
        if option.keyword not in (*vars(options), *ABOUT_SOLVING):
            raise InputError(f"{printable(options.problem)}: only certify takes {option.keyword}")
    taken = {
        option.keyword: value
        for option, value in entries.items()
        if option.keyword in open_keywords and option.flag.group not in groups
    }
    merged = replace(options, **taken)
    if KEYS["set"] in entries:
        merged = with_file_parameters(merged, options, entries)
    merged.guard_files()
    return merged


def with_file_parameters(merged: Posed, given: Posed, entries: dict[Option, Any]) -> Posed:
    """`--set` overrides the file name by name. A formula that is overridden takes its own along."""
    keys = ("cost", "prior", "rule")
    in_file = mentioned([entries.get(KEYS[key]) for key in keys])
    dropped = in_file - mentioned([vars(merged).get(key) for key in keys])
    flags = list(assignments([] if given.set is None else given.set))
    dropped |= {str(name) for name, _ in flags}
    kept = [pair for pair in assignments(entries[KEYS["set"]]) if pair[0] not in dropped]
    pairs: Any = [{name: value} for name, value in kept + flags]
    return replace(merged, set=pairs or None)
