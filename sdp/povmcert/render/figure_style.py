"""The style and the file formats that all figures share."""

import hashlib
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.figure import Figure

from ..support.errors import InputError
from ..support.files import PathLike, as_path
from ..support.text import printable

COLUMN_INCHES = 3.375  # one column of a Physical Review page
UNDATED: dict[str, dict[str, Any]] = {
    "pdf": {"CreationDate": None},
    "svg": {"Date": None},
    "png": {},
}
STYLE = {
    "font.size": 8, "font.family": "STIXGeneral", "mathtext.fontset": "stix", "axes.titlesize": 8,
    "legend.fontsize": 7, "legend.frameon": False, "xtick.labelsize": 7, "ytick.labelsize": 7,
    "axes.linewidth": 0.5, "lines.linewidth": 0.8, "xtick.major.width": 0.5,
    "ytick.major.width": 0.5, "pdf.fonttype": 42, "svg.hashsalt": "povmcert", "savefig.dpi": 400,
}  # fmt: skip
drawing_lock = threading.RLock()


@contextmanager
def styled(is_ours: bool = True) -> Iterator[None]:
    """Our style, or else the caller's. Matplotlib has one for all threads, so they take turns."""
    with drawing_lock, matplotlib.style.context(["default", STYLE] if is_ours else []):
        yield


def figure_format(path: PathLike) -> str:
    format = as_path(path).suffix.lower().removeprefix(".")
    if format not in UNDATED:
        raise InputError(f"a figure's file must end in .pdf, .svg or .png, not {printable(path)}")
    return format


def data_digest(figure: Figure) -> str:
    """Of what is drawn, not of how: a file is not stale because Matplotlib changed."""
    parts: list[Any] = []
    for axes in figure.axes:
        parts += [line.get_xydata() for line in axes.lines]
        parts += [image.get_array() for image in axes.images]
        for tiles in axes.collections:
            if tiles.get_gid():  # A colour bar's own have none.
                parts += [path.vertices for path in tiles.get_paths()]
                parts += [] if tiles.get_array() is None else [tiles.get_array()]
        parts += [text.get_text() for text in axes.texts]
        parts += [axes.get_title(), axes.get_xlabel(), axes.get_ylabel()]
    rounded = [
        part if isinstance(part, str) else [f"{x:.5e}" for x in np.ma.filled(part, -1).flat]
        for part in parts
    ]
    return "povmcert-data-" + hashlib.sha256(repr(rounded).encode()).hexdigest()[:16]
