"""The flags, from the declared options. Nothing heavy is imported here, so that --help is quick."""

import argparse
import re
from difflib import get_close_matches
from functools import partial
from itertools import takewhile
from typing import Any, NoReturn

import povmcert

from ..options.declaration import Option, declared
from ..support.arguments import ONE_VALUE, is_range
from ..support.errors import InputError
from ..support.progress import warn
from ..support.text import quoted, shortened, suggestion
from . import help
from .commands import COMMANDS, Command

VERBOSE = ("-v", "--verbose")
FORMULA_FLAGS = ("--cost", "--rule")


class Once(argparse.Action):
    """The last of several values counts, as is usual; but not in silence."""

    def __call__(self, parser: Any, namespace: Any, value: Any, flag: str | None = None) -> None:
        earlier = getattr(namespace, self.dest, value)
        if earlier != value:
            several = "; `table` and `scan` take several" * self.dest.startswith("cost")
            dropped = f"{quoted(value)} is used, and {quoted(earlier)} is dropped"
            warn([f"{flag} is given more than once: {dropped}{several}."])
        setattr(namespace, self.dest, value)


def whole_number(keyword: str, text: str) -> int:
    try:
        return int(text)
    except ValueError:
        has_ranges = keyword in ("N", "d") and is_range(text)
        complaint = ONE_VALUE if has_ranges else f"invalid int value: {quoted(text)}"
        raise argparse.ArgumentTypeError(complaint) from None


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{shortened(message, 400)}; see `{self.prog} --help`")

    def add_option(self, option: Option, section: argparse._ArgumentGroup) -> None:
        flag, kinds = option.flag, option.types
        settings: dict[str, Any] = {"help": flag.help.replace("%", "%%")}
        if option.choices:
            settings["help"] += f"; one of {', '.join(option.choices)}"
        if kinds == [bool]:
            settings["action"] = "store_false" if option.negated else "store_true"
        else:
            settings["metavar"] = flag.metavar
        if flag.positional:
            count = "+" if flag.repeated else None if option.required and not option.names else "?"
            section.add_argument(option.keyword, **settings, nargs=count)
        if option.names:
            if kinds != [bool]:
                settings["action"] = "append" if flag.repeated else Once
                settings["type"] = partial(whole_number, option.keyword) if kinds == [int] else str
            required = (option.required and not flag.positional) or flag.required
            section.add_argument(*option.names, dest=option.keyword, required=required, **settings)


def by_group(options: list[Option]) -> list[Option]:
    """The members of a group stand together, where the first of them stood."""
    groups = [option.flag.group or option.keyword for option in options]
    return sorted(options, key=lambda option: groups.index(option.flag.group or option.keyword))


def usage_of(name: str, options: list[Option]) -> str:
    """Only what must be given, or has no flag."""
    words = []
    for option in options:
        value = option.flag.metavar or option.keyword.upper()
        if option.flag.positional:
            words.append(value if option.required else f"[{value}]")
        elif option.required or option.flag.required:
            words.append(f"{option.names[0]} {value}")
    return " ".join(["povmcert", name, *words, "[options]"])


def add_flags(parser: Parser, command: Command) -> None:
    sections = {title: parser.add_argument_group(title) for title in (help.COMMON, *help.SECTIONS)}
    for option in by_group(declared(command.options)):
        parser.add_option(option, sections[help.section_of(command, option.keyword)])
    common = sections[help.COMMON]
    if command.has_details:
        common.add_argument(*VERBOSE, action="store_true", help="print the details too")
    if command.has_json:
        common.add_argument(
            "--json", action="store_true", help="print one JSON object, and nothing else"
        )
    common.add_argument("-h", "--help", action="help", help="show this help")


def build_parser() -> Parser:
    layout = partial(argparse.RawDescriptionHelpFormatter, max_help_position=28)
    parser = Parser(
        prog="povmcert",
        usage="povmcert COMMAND [options]",
        description=help.overview(),
        epilog=help.EXIT_STATUS,
        formatter_class=layout,
    )
    parser.add_argument("--version", action="version", version=f"povmcert {povmcert.__version__}")
    group = parser.add_subparsers(
        dest="command", prog="povmcert", metavar="COMMAND", required=True, help=argparse.SUPPRESS
    )
    for name, command in COMMANDS.items():
        summary = command.summary[0].upper() + command.summary[1:]
        # A flag that is not given stays out of the call: the only defaults are the library's.
        flags = group.add_parser(
            name,
            usage=usage_of(name, declared(command.options)),
            description=f"{summary}.\n\n{help.examples(name, command)}",
            formatter_class=layout,
            argument_default=argparse.SUPPRESS,
            allow_abbrev=False,
            add_help=False,
        )
        add_flags(flags, command)
    return parser


def flags_of(name: str) -> list[str]:
    command = COMMANDS[name]
    names = [flag for option in declared(command.options) for flag in option.names]
    return [*names, "-h", "--help", *["--json"] * command.has_json, *VERBOSE * command.has_details]


def require_known_flags(name: str, arguments: list[str]) -> None:
    """argparse would first complain of what an unknown flag leaves missing."""
    known = flags_of(name)
    for argument in takewhile(lambda argument: argument != "--", arguments):
        flag = argument.partition("=")[0]
        if re.fullmatch(r"--?[A-Za-z][\w-]*", flag) and flag not in known and flag[:2] not in known:
            elsewhere = [other for other in COMMANDS if flag in flags_of(other)]
            words = {word.lstrip("-").lower(): word for word in reversed(known)}
            close = get_close_matches(flag.lstrip("-").lower()[:100], words, n=1, cutoff=0.7)
            hint = f" (did you mean '{words[close[0]]}'?)" if close else ""
            hint += f" (a flag of {', '.join(elsewhere)})" if elsewhere else ""
            raise InputError(
                f"unrecognized flag {quoted(flag)}{hint}; see `povmcert {name} --help`"
            )


def parse(arguments: list[str]) -> dict[str, Any]:
    joined: list[str] = []
    for argument in arguments or ["--help"]:
        # argparse would take a formula such as -h for a flag.
        if joined and joined[-1] in FORMULA_FLAGS and not argument.startswith("--"):
            joined[-1] += f"={argument}"
        else:
            joined.append(argument)
    name = joined[0]
    if name in COMMANDS:
        require_known_flags(name, joined[1:])
    elif not name.startswith("-"):
        hint = suggestion(name, COMMANDS)
        raise InputError(f"unknown command {quoted(name)}{hint}; see `povmcert --help`")
    known, surplus = build_parser().parse_known_args(joined)
    keywords, more_help = vars(known), f"see `povmcert {known.command} --help`"
    if surplus:
        raise InputError(f"unrecognized arguments: {quoted(' '.join(surplus), 200)}; {more_help}")
    for option in declared(COMMANDS[known.command].options):
        if option.required and option.keyword not in keywords:
            raise InputError(f"the argument {option.flag.metavar} is required; {more_help}")
    return keywords
