"""The options of `check`, `export-checker`, `template` and `costs`."""

from dataclasses import KW_ONLY, dataclass
from typing import Annotated, Literal

from ..support.files import PathLike
from .declaration import Flag, Options
from .shared import OUTPUT_NAMES, Jobs, output_flag
from .types import Certified


@dataclass(frozen=True, eq=False)
class CheckOptions(Options):
    path: Annotated[
        PathLike | Certified,
        Flag(
            "a certificate; in Python, a result will do",
            "CERT.json",
            positional=True,
            repeated=True,
        ),
    ]
    _: KW_ONLY
    jobs: Jobs = None


@dataclass(frozen=True, eq=False)
class ExportCheckerOptions(Options):
    path: Annotated[
        PathLike, Flag("the file to write", "check.pyz", OUTPUT_NAMES, positional=True, writes=True)
    ]


@dataclass(frozen=True, eq=False)
class TemplateOptions(Options):
    N: Annotated[int, Flag("the number of systems")]
    kind: Annotated[
        Literal["cost", "prior"], Flag("what to fill in (default cost)", positional=True)
    ] = "cost"
    _: KW_ONLY
    output: Annotated[
        PathLike | None,
        output_flag("write to this new file, and not to standard output", "FILE.csv"),
    ] = None
