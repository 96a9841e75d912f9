"""The checker as one runnable file, with the pages that its reader needs."""

import io
import zipfile
from importlib.resources import files
from importlib.resources.abc import Traversable
from pathlib import Path

GUIDE = "docs/referees.md"
ENTRY = """import sys

if sys.version_info < (3, 11):
    sys.stderr.write("This checker needs Python 3.11 or later.\\n")
    sys.exit(2)

from checker.command import main

sys.exit(main(sys.argv[1:]))
"""


def texts_in(folder: Traversable, prefix: str, suffix: str) -> dict[str, str]:
    texts: dict[str, str] = {}
    for item in folder.iterdir():
        if item.is_dir():
            texts |= texts_in(item, f"{prefix}/{item.name}", suffix)
        elif item.name.endswith(suffix):
            texts[f"{prefix}/{item.name}"] = item.read_text(encoding="utf-8")
    return texts


def referee_pages() -> dict[str, str]:
    """An installed package has its own copy of the manual; a checkout has docs/."""
    folder = files("povmcert") / "docs"
    pages = texts_in(
        folder if folder.is_dir() else Path(__file__).parents[3] / "docs", "docs", ".md"
    )
    return pages | {"README.md": pages[GUIDE].replace("](", "](docs/")}


def checker_archive() -> bytes:
    """Uncompressed and undated, so that its source can be read and its bytes compared."""
    checker = texts_in(files("povmcert.checker"), "checker", ".py")
    sources = {"__main__.py": ENTRY} | checker | referee_pages()
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in sorted(sources):
            entry = zipfile.ZipInfo(name)
            entry.create_system, entry.external_attr = 3, 0o100644 << 16
            archive.writestr(entry, sources[name])
    return buffer.getvalue()
