"""NumPy's handling of floating-point errors, which a caller may have changed."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def default_float_errors() -> Iterator[None]:
    """An underflow is harmless here, and must not raise. Without NumPy there is nothing to undo."""
    numpy = sys.modules.get("numpy")
    if numpy is None:
        yield
        return
    with numpy.errstate(all="warn", under="ignore"):
        yield
