"""The layout of --help: commands and flags in groups, and examples."""

from .commands import GROUPS, Command

COMMON = "common options"
OTHER = "more about the problem"
SECTIONS = {
    OTHER: "",
    "verify your own measurement": "rule measurement",
    "how it is solved": "method solver max_iterations check jobs scheduler covariance",
    "tables, figures and other files": (
        "export table plot format caption label digits latex_labels show certificates"
    ),
}
OVERVIEW = """Optimal quantum measurements, with proofs that plain Python can check.

{groups}

examples:
  povmcert certify -N 8 --cost hamming -o proof.json
  povmcert check proof.json

`povmcert COMMAND --help` gives a command's options, with examples."""
EXIT_STATUS = """Exit status: 0 done; 1 a false proof, or methods that disagree;
2 bad input, or a limit; 3 a solver failed."""


def overview() -> str:
    groups = [
        "\n".join([f"{title}:", *(f"  {name:16}{one.summary}" for name, one in commands.items())])
        for title, commands in GROUPS.items()
    ]
    return OVERVIEW.format(groups="\n\n".join(groups))


def section_of(command: Command, keyword: str) -> str:
    if keyword in command.common.split():
        return COMMON
    return next((title for title, words in SECTIONS.items() if keyword in words.split()), OTHER)


def examples(name: str, command: Command) -> str:
    lines = (f"  povmcert {name} {flags}".rstrip() for flags in command.examples)
    return "\n".join(["examples:", *lines])
