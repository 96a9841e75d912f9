"""What the author of a paper may choose about a table."""

import hashlib
import re
from dataclasses import dataclass, replace
from typing import Self

from ..options.tables import Styling
from ..support.arguments import integer
from ..support.errors import InputError
from ..support.progress import warn
from ..support.text import quoted
from .grid import Grid
from .typeset import label_cell

MAX_DIGITS = 30
USED_BY = {
    "caption": ("text", "latex", "markdown", "html"),
    "label": ("latex",),
    "digits": ("text", "latex", "tabular", "markdown", "html", "csv"),
    "latex_labels": ("latex", "tabular"),
}
LABEL = re.compile(r"[A-Za-z0-9:._+/-]{1,100}")


@dataclass(frozen=True)
class TableStyle:
    caption: str | None = None
    label: str | None = None
    digits: int | None = None
    latex_labels: bool = False

    def __post_init__(self) -> None:
        if self.digits is not None:
            object.__setattr__(self, "digits", integer(self.digits, "digits", 1, MAX_DIGITS))
        if self.label is not None and not (
            isinstance(self.label, str) and LABEL.fullmatch(self.label)
        ):
            raise InputError(
                f"the label {quoted(self.label)} must be 1 to 100 of the letters a-z and A-Z, "
                "digits and the signs : . _ + / -, as in tab:rule"
            )
        if self.caption is not None:
            if not isinstance(self.caption, str) or not self.caption.strip():
                raise InputError(f"the caption must be some text, not {quoted(self.caption)}")
            label_cell(" ".join(self.caption.split()), self.latex_labels)

    @classmethod
    def of(cls, options: Styling) -> Self:
        return cls(options.caption, options.label, options.digits, bool(options.latex_labels))

    def warn_of_unused(self, format: str) -> None:
        warn(
            f"--{name.replace('_', '-')} does nothing in the format {format}"
            for name, formats in USED_BY.items()
            if getattr(self, name) and format not in formats
        )

    def captioned(self, grid: Grid) -> Grid:
        if self.caption is None:
            return grid
        text = " ".join(self.caption.split())
        return replace(grid, caption=[label_cell(text, self.latex_labels)])

    def label_for(self, grid: Grid) -> str:
        """The default follows the request, so that two tables in one paper do not clash."""
        cells = [*grid.caption, *(cell for stub in grid.stubs for cell in stub.cells)]
        cells += [cell for column in grid.columns for cell in (column.group, column.head) if cell]
        digest = hashlib.sha256(ascii([self.digits, *(cell.plain for cell in cells)]).encode())
        return self.label or f"tab:povmcert-{digest.hexdigest()[:6]}"


PLAIN = TableStyle()
