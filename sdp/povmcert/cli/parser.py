"""The flags, from the declared options. Nothing heavy is imported here, so that --help is quick."""

import argparse
from typing import Any, NoReturn

import povmcert

from ..options.declaration import Option, declared
from ..support.errors import InputError
from ..support.text import printable
from .commands import COMMANDS


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{printable(message)[:400]}; see `{self.prog} --help`")

    def add_option(self, option: Option) -> None:
        flag = option.flag
        settings: dict[str, Any] = {"help": flag.help.replace("%", "%%")}
        if option.choices:
            settings["help"] += f": {', '.join(option.choices)}"
        if option.types == [bool]:
            settings["action"] = "store_false" if option.negated else "store_true"
        else:
            settings |= {"metavar": flag.metavar, "type": int if option.types == [int] else str}
        if flag.positional:
            count = "+" if flag.repeated else None if option.required else "?"
            settings |= {"nargs": count, "type": None}
            self.add_argument(option.keyword, **settings)
        elif option.names:
            if flag.repeated:
                settings["action"] = "append"
            required = option.required or flag.required
            self.add_argument(*option.names, dest=option.keyword, required=required, **settings)


def by_group(options: list[Option]) -> list[Option]:
    """The members of a group stand together, where the first of them stood."""
    groups = [option.flag.group or option.keyword for option in options]
    return sorted(options, key=lambda option: groups.index(option.flag.group or option.keyword))


def build_parser() -> Parser:
    parser = Parser(
        prog="povmcert",
        description="Optimal quantum measurements, with proofs that plain Python can check.",
        epilog="Exit status: 0 done; 1 a false proof, or methods that disagree; "
        "2 bad input, or a limit; 3 a solver failed.",
    )
    parser.add_argument("--version", action="version", version=f"povmcert {povmcert.__version__}")
    group = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name, command in COMMANDS.items():
        summary = command.summary
        # A flag that is not given stays out of the call: the only defaults are the library's.
        flags = group.add_parser(
            name, help=summary, description=summary[0].upper() + summary[1:] + ".",
            argument_default=argparse.SUPPRESS, allow_abbrev=False,
        )  # fmt: skip
        for option in by_group(declared(command.options)):
            flags.add_option(option)
        if command.has_json:
            words = "print one JSON object, and nothing else"
            flags.add_argument("--json", action="store_true", help=words)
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
