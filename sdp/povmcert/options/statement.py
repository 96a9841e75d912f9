"""The option that writes a result as a proposition, and what it needs."""

from typing import Annotated, Literal

from ..support.errors import InputError
from ..support.files import PathLike, as_path
from .declaration import Flag

StatementFormat = Literal["latex", "markdown"]
FORMATS: dict[str, StatementFormat] = {".tex": "latex", ".md": "markdown"}
UNCHECKED = "only a checked result is stated as a proposition, so the checker must run"

StatementOutput = Annotated[
    PathLike | None,
    Flag("write the result as a proposition for a paper: .tex or .md", "FILE", writes=True),
]


def statement_format(path: PathLike) -> StatementFormat:
    if (suffix := as_path(path).suffix.lower()) not in FORMATS:
        raise InputError("--statement needs a file that ends in .tex, for LaTeX, or in .md")
    return FORMATS[suffix]


def require_statable(path: PathLike | None, check: bool | None) -> None:
    """Before the work."""
    if path is not None:
        statement_format(path)
        if check is False:
            raise InputError(UNCHECKED)
