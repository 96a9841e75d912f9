"""The entry point: errors become a plain line and an exit status."""

import io
import os
import sys
from contextlib import redirect_stdout

import povmcert

from ..support.errors import InputError, PovmcertError
from .commands import COMMANDS
from .parser import parse

INTERRUPTED = 130
CLOSED_PIPE = 141


def run(arguments: list[str]) -> int:
    keywords = parse(arguments)
    name, as_json = keywords.pop("command"), keywords.pop("json", False)
    function = getattr(povmcert, name.replace("-", "_"))
    # A solver or a user's function may print, and standard output is for the result alone.
    with redirect_stdout(sys.stderr):
        text, status = COMMANDS[name].reply(function, keywords, as_json)
    try:
        sys.stdout.write(text)
        sys.stdout.flush()
    except OSError as error:
        # Python would try to flush once more at exit, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return status or CLOSED_PIPE
        raise InputError(f"cannot write the output: {error.strerror}") from None
    return status


def main(arguments: list[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    arguments = sys.argv[1:] if arguments is None else arguments
    try:
        return run(arguments)
    except PovmcertError as error:
        message, status = str(error), error.exit_status
    except MemoryError:
        message, status = "there is not enough memory; try a smaller problem, or --jobs 1", 2
    except KeyboardInterrupt:
        message, status = "interrupted", INTERRUPTED
        if arguments[:1] == ["scan"]:
            message += "; finished cases are kept, and the same command resumes"
    print(f"povmcert: {message}", file=sys.stderr)
    return status
