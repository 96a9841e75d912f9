"""The checker as one runnable file."""

import io
import zipfile
from collections.abc import Iterator
from importlib.resources import files
from importlib.resources.abc import Traversable

ENTRY = """import sys

if sys.version_info < (3, 11):
    sys.stderr.write("This checker needs Python 3.11 or later.\\n")
    sys.exit(2)

from checker.command import main

sys.exit(main(sys.argv[1:]))
"""


def sources_in(folder: Traversable, prefix: str) -> Iterator[tuple[str, str]]:
    for item in folder.iterdir():
        if item.is_dir():
            yield from sources_in(item, f"{prefix}/{item.name}")
        elif item.name.endswith(".py"):
            yield f"{prefix}/{item.name}", item.read_text(encoding="utf-8")


def checker_archive() -> bytes:
    """Uncompressed and undated, so that its source can be read and its bytes compared."""
    sources = {"__main__.py": ENTRY} | dict(sources_in(files("povmcert.checker"), "checker"))
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in sorted(sources):
            entry = zipfile.ZipInfo(name)
            entry.create_system, entry.external_attr = 3, 0o100644 << 16
            archive.writestr(entry, sources[name])
    return buffer.getvalue()
