"""The result of `plot`."""

import io
import warnings
from dataclasses import dataclass

from matplotlib.figure import Figure

from ..render.figure_style import UNDATED, data_digest, figure_format, styled
from ..support.files import PathLike, replacing
from ..support.float_errors import default_float_errors


@dataclass(frozen=True, eq=False)
class Plot:
    """`figure` is the Matplotlib figure, which may be changed before it is saved."""

    kind: str
    figure: Figure
    _styled: bool = True  # False for a figure of the caller's, which keeps the caller's style

    def save(self, path: PathLike) -> None:
        """As PDF, SVG or PNG, by the file's suffix."""
        data = self._render(figure_format(path))
        with replacing(path) as file:
            file.write(data)

    def _render(self, format: str, dpi: int | None = None) -> bytes:
        buffer, metadata = io.BytesIO(), UNDATED[format] | {"Keywords": data_digest(self.figure)}
        with styled(self._styled), default_float_errors(), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing")
            self.figure.savefig(buffer, format=format, metadata=metadata, dpi=dpi)
        return buffer.getvalue()

    def _repr_png_(self) -> bytes:
        return self._render("png", 160)
