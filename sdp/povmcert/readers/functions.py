"""A Python function from a file of the user's."""

import runpy
import sys

from ..support.choices import CostFunction
from ..support.errors import InputError
from ..support.files import as_path
from ..support.text import cause, printable, quoted, suggestion


def load_function(reference: str) -> CostFunction:
    """Runs the user's file. Nothing but an explicit FILE.py:NAME argument leads here."""
    file, _, name = str(reference).rpartition(":")
    if not file or not name.isidentifier():
        raise InputError(f"a cost function is given as FILE.py:NAME, not {quoted(reference)}")
    path = as_path(file)
    if not path.is_file():
        raise InputError(f"cannot read {printable(file)}: no such file")
    folder = str(path.resolve().parent)
    sys.path.insert(0, folder)
    try:
        names = runpy.run_path(str(path))
    except (Exception, SystemExit) as error:
        raise InputError(f"running {printable(file)} failed with {cause(error)}") from error
    finally:
        sys.path.remove(folder)
    if not callable(names.get(name)):
        raise InputError(
            f"{printable(file)} has no function {quoted(name)}{suggestion(name, names)}"
        )
    return names[name]
