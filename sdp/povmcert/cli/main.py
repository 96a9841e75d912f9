"""The entry point: errors become a plain line and an exit status.

Status 1 says that a proof is false. Python gives it for any uncaught exception too, so none may get
past `main`, and all but the lightest imports wait until it runs.
"""

import io
import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout, suppress

from ..support.errors import InputError, PovmcertError

OTHER_FAILURE = 3
INTERRUPTED = 130
CLOSED_PIPE = 141


def open_closed_streams() -> bool:
    """Or the next file to be opened would take their place. Says if standard output was closed."""
    was_closed = sys.stdout is None or sys.stdout.closed
    for name in ("stdin", "stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None or stream.closed:
            setattr(sys, name, os.fdopen(os.open(os.devnull, os.O_RDWR), "r+"))
        elif name != "stdin" and isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    return was_closed


@contextmanager
def interrupts_kept() -> Iterator[None]:
    """A library that is being imported turns Ctrl-C into an error of its own.

    This turns it back.
    """
    interrupts = []

    def interrupt(number: int, frame: object) -> None:
        interrupts.append(number)
        raise KeyboardInterrupt

    is_ours = (
        threading.current_thread() is threading.main_thread()
        and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    )
    if is_ours:
        signal.signal(signal.SIGINT, interrupt)
    try:
        yield
    except Exception:
        if interrupts:
            raise KeyboardInterrupt from None
        raise
    finally:
        if is_ours:
            signal.signal(signal.SIGINT, signal.default_int_handler)


def run(arguments: list[str], has_no_output: bool) -> int:
    import povmcert

    from .commands import COMMANDS
    from .parser import parse
    from .replies import Shown

    keywords = parse(arguments)
    name = keywords.pop("command")
    shown = Shown(keywords.pop("json", False), keywords.pop("verbose", False))
    function = getattr(povmcert, name.replace("-", "_"))
    # A solver or a user's function may print, and standard output is for the result alone.
    with redirect_stdout(sys.stderr):
        text, status = COMMANDS[name].reply(function, keywords, shown)
    try:
        sys.stdout.write(text)
        sys.stdout.flush()
    except OSError as error:
        # Python would try to flush once more at exit, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return status or CLOSED_PIPE
        if not status:
            raise InputError(f"cannot write the output: {error.strerror}") from None
    if has_no_output and not status:
        raise InputError("cannot write the output: standard output is closed")
    return status


def main(arguments: list[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    try:
        with interrupts_kept():
            return run(arguments, open_closed_streams())
    except PovmcertError as error:
        message, status = error._with_flags or str(error), error.exit_status
    except MemoryError:
        message, status = "there is not enough memory; try a smaller problem, or --jobs 1", 2
    except KeyboardInterrupt:
        message, status = "interrupted", INTERRUPTED
        if arguments[:1] == ["scan"]:
            message += "; finished cases are kept, and the same command resumes"
    except Exception:
        import traceback

        message = (
            f"an unexpected failure, which says nothing of the proof\n{traceback.format_exc()}"
        )
        status = OTHER_FAILURE
    with suppress(OSError):
        print(f"povmcert: {message}", file=sys.stderr)
    return status
