"""The result of `table` and `compare`, in all its formats."""

import json
from copy import deepcopy
from dataclasses import dataclass, replace
from typing import Any, get_args

from ..options.tables import TableFormat
from ..render.csv import as_csv
from ..render.grid import Cell, Grid
from ..render.html import as_html
from ..render.latex import as_latex, as_tabular
from ..render.markdown import as_markdown
from ..render.style import PLAIN, TableStyle
from ..render.text import as_text
from ..support.arguments import choice
from ..support.files import PathLike, as_path, write_text
from ..support.text import Printable

FORMATS = {
    ".txt": "text",
    ".tex": "latex",
    ".md": "markdown",
    ".html": "html",
    ".csv": "csv",
    ".json": "json",
}
WRITERS = {"text": as_text, "tabular": as_tabular, "markdown": as_markdown, "html": as_html}


def format_for(path: PathLike, format: str | None) -> str:
    return format or FORMATS.get(as_path(path).suffix.lower(), "text")


@dataclass(frozen=True, repr=False)
class Table(Printable):
    """A table. `matches_published` is None where it has no cell of the paper's Table I.

    >>> table = povmcert.table(N=4, cost="hamming")
    >>> table.matches_published, table.rows[0]["rule"]
    (True, [[0], [2], [2]])
    >>> print(table.render("csv"), end="")
    N,d,cost,prior,k,n,published,povm_optimal
    4,2,hamming,uniform,0,0,0,true
    4,2,hamming,uniform,1,2,2,true
    4,2,hamming,uniform,2,2,2,true
    """

    matches_published: bool | None
    _grid: Grid
    _document: dict[str, Any]
    _records: list[dict[str, Any]]
    _style: TableStyle = PLAIN
    _asides: tuple[Cell, ...] = ()  # for the author at the terminal, and not for the paper

    @property
    def rows(self) -> list[dict[str, Any]]:
        """The rows of the JSON format."""
        return deepcopy(self._document["rows"])

    def to_dict(self) -> dict[str, Any]:
        return deepcopy(self._document)

    def render(self, format: str = "text") -> str:
        """As text, latex, tabular (LaTeX with no float), markdown, html, csv or json."""
        format = choice(format, "the format", get_args(TableFormat))
        if format == "csv":
            return as_csv(self._records)
        if format == "json":
            return json.dumps(self._document, indent=1) + "\n"
        grid = self._style.captioned(self._grid)
        if format == "text":
            grid = replace(grid, notes=[*grid.notes, *self._asides])
        if format == "latex":
            return as_latex(grid, self._style.label_for(grid)) + "\n"
        return WRITERS[format](grid) + "\n"

    def save(self, path: PathLike, format: str | None = None) -> None:
        """The format follows the file's suffix, unless it is given."""
        write_text(path, self.render(format_for(path, format)))

    def __str__(self) -> str:
        return self.render().removesuffix("\n")

    def _repr_html_(self) -> str:
        return self.render("html")
