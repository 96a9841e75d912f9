"""Reading files as people save them, and writing files whole or not at all."""

import codecs
import logging
import os
import re
import secrets
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from .errors import InputError
from .text import printable, quoted

PathLike = str | os.PathLike[str]

MAX_INPUT_BYTES = 2**26
DRAFT = re.compile(r"\.[0-9a-f]{12}\.part")
KNOWN_SUFFIXES = (
    ".json", ".tex", ".md", ".txt", ".html", ".csv", ".tsv", ".xlsx", ".toml",
    ".pdf", ".svg", ".png", ".npy", ".npz", ".mat", ".py",
)  # fmt: skip
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def as_path(path: object) -> Path:
    if not isinstance(path, str | os.PathLike) or "\0" in str(path):
        raise InputError(f"expected the path of a file, not {quoted(path)}")
    return Path(os.path.expanduser(path))


def read_bytes(path: PathLike, most: int = MAX_INPUT_BYTES) -> bytes:
    try:
        with as_path(path).open("rb") as file:
            data = file.read(most + 1)
    except OSError as error:
        raise InputError(f"cannot read {printable(path)}: {error.strerror}") from None
    if len(data) > most:
        raise InputError(f"{printable(path)} is larger than the limit of {most >> 20} MiB")
    return data


def decode(data: bytes, name: str, legacy: bool) -> str:
    """Text with plain newlines. `legacy` admits old code pages, where their letters are no data."""
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError(
            f"{name} is an old workbook or an archive, not text; save it as CSV or .xlsx"
        )
    encoding = next((name for mark, name in MARKS if data.startswith(mark)), "utf-8")
    start = data[:200]
    if encoding == "utf-8" and start.count(0) > len(start) // 4:
        encoding = "utf-16-be" if start[::2].count(0) > start[1::2].count(0) else "utf-16-le"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if not legacy or encoding != "utf-8":
            line = data[: error.start].count(b"\n") + 1
            complaint = f"{name}, line {line}: not {encoding.upper()} text; save it as UTF-8"
            raise InputError(complaint) from None
        text = data.decode("cp1252", errors="backslashreplace")
    if "\0" in text:
        raise InputError(f"{name} is not a text file")
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def check_writable(path: PathLike) -> Path:
    """Lets a command refuse before its long work, and not after."""
    target = as_path(path)
    if os.path.isdir(target):
        raise InputError(f"cannot write {printable(path)}: it is a folder")
    if os.path.exists(target) and not os.path.isfile(target):
        raise InputError(f"cannot write {printable(path)}: it is not an ordinary file")
    target = Path(os.path.realpath(target))
    # A rename would get past the protection, and so would the superuser.
    if os.path.exists(target) and not (
        os.access(target, os.W_OK) and target.stat().st_mode & 0o222
    ):
        raise InputError(f"cannot write {printable(path)}: it is read-only")
    parent = next(folder for folder in target.parents if os.path.exists(folder))
    if not parent.is_dir() or not os.access(parent, os.W_OK):
        reason = f"{printable(parent)} is not a writable folder"
        raise InputError(f"cannot write {printable(path)}: {reason}")
    return target


def file_identity(path: PathLike) -> object:
    """The same for all the names of one file, on a disk that ignores case too."""
    try:
        status = os.stat(as_path(path))
    except OSError:
        return os.path.realpath(as_path(path)).casefold()
    return (status.st_dev, status.st_ino) if status.st_ino else os.path.realpath(as_path(path))


def guard_outputs(inputs: Iterable[object], outputs: Iterable[PathLike]) -> None:
    paths = [os.path.expanduser(name) for name in inputs if isinstance(name, str | os.PathLike)]
    taken = {file_identity(path) for path in paths if os.path.isfile(path)}
    for output in outputs:
        target = file_identity(check_writable(output))
        if target in taken:
            raise InputError(f"{printable(output)} is named twice, and would be overwritten")
        taken.add(target)


def drafts_in(folder: Path) -> list[Path]:
    """Files that `replacing` has begun here. One that stays was left by a killed process."""
    return [path for path in folder.glob(".*.part") if DRAFT.fullmatch(path.name)]


@contextmanager
def replacing(path: PathLike) -> Iterator[BinaryIO]:
    """A file that takes the path's place only once it is complete."""
    target = check_writable(path)
    draft = target.with_name(f".{secrets.token_hex(6)}.part")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with draft.open("xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            draft.chmod(target.stat().st_mode & 0o777)
        draft.replace(target)
    except OSError as error:
        raise InputError(f"cannot write {printable(path)}: {error.strerror}") from None
    finally:
        with suppress(OSError):
            draft.unlink()


def write_text(path: PathLike, text: str) -> None:
    with replacing(path) as file:
        file.write(text.encode(errors="backslashreplace"))


def warn_of_suffix(path: PathLike, own: str, content: str) -> None:
    """Where a file's name promises another format than the one that it gets."""
    suffix = as_path(path).suffix.lower()
    if suffix != own and suffix in KNOWN_SUFFIXES:
        logging.getLogger("povmcert").warning(
            "Warning: %s gets %s, and is no %s file.", printable(path), content, suffix
        )
