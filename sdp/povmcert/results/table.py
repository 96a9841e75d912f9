"""The result of `table` and `compare`, in all its formats."""

import json
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from ..render.csv import as_csv
from ..render.grid import Grid
from ..render.latex import as_latex
from ..render.markdown import as_markdown
from ..render.text import as_text
from ..support.arguments import choice
from ..support.files import PathLike, as_path, write_text
from ..support.text import Printable

FORMATS = {".txt": "text", ".tex": "latex", ".md": "markdown", ".csv": "csv", ".json": "json"}


@dataclass(frozen=True, repr=False)
class Table(Printable):
    """A table. `matches_published` is None where it has no cell of the paper's Table I.

    >>> table = povmcert.table(N=4, cost="hamming")
    >>> table.matches_published, table.rows[0]["rule"]
    (True, [[0], [2], [2]])
    >>> print(table.render("csv"), end="")
    N,d,cost,prior,k,n,published
    4,2,hamming,uniform,0,0,0
    4,2,hamming,uniform,1,2,2
    4,2,hamming,uniform,2,2,2
    """

    matches_published: bool | None
    _grid: Grid
    _document: dict[str, Any]
    _records: list[dict[str, Any]]

    @property
    def rows(self) -> list[dict[str, Any]]:
        """The rows of the JSON format."""
        return deepcopy(self._document["rows"])

    def to_dict(self) -> dict[str, Any]:
        return deepcopy(self._document)

    def render(self, format: str = "text") -> str:
        """As text, latex, markdown, csv or json."""
        format = choice(format, "the format", list(FORMATS.values()))
        if format == "csv":
            return as_csv(self._records)
        if format == "json":
            return json.dumps(self._document, indent=1) + "\n"
        return {"text": as_text, "latex": as_latex, "markdown": as_markdown}[format](
            self._grid
        ) + "\n"

    def save(self, path: PathLike, format: str | None = None) -> None:
        """The format follows the file's suffix, unless it is given."""
        write_text(path, self.render(format or FORMATS.get(as_path(path).suffix.lower(), "text")))

    def __str__(self) -> str:
        return as_text(self._grid)
