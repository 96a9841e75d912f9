"""The checker as one runnable file, with the pages that its reader needs."""

import io
import posixpath
import re
import zipfile
from importlib.resources import files
from importlib.resources.abc import Traversable
from pathlib import Path

from ..support.version import VERSION

GUIDE = "docs/referees.md"
SPECIFICATION = (GUIDE, "docs/certificates.md", "docs/mathematics.md", "docs/proofs/")
LINK = re.compile(r"\[([^\]]*)\]\(([^)#]+)[^)]*\)")
ENTRY = f"""import sys

if sys.version_info < (3, 11):
    sys.stderr.write("This checker needs Python 3.11 or later.\\n")
    sys.exit(2)

from checker.command import main

sys.exit(main(sys.argv[1:], "{VERSION}"))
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
    manual = texts_in(
        folder if folder.is_dir() else Path(__file__).parents[3] / "docs", "docs", ".md"
    )
    pages = {
        name: without_outside_links(name, text)
        for name, text in manual.items()
        if name.startswith(SPECIFICATION)
    }
    return pages | {"README.md": pages[GUIDE].replace("](", "](docs/")}


def without_outside_links(name: str, text: str) -> str:
    def kept(link: re.Match[str]) -> str:
        target = posixpath.normpath(posixpath.join(posixpath.dirname(name), link[2]))
        is_page = target.endswith(".md")
        return link[1] if is_page and not target.startswith(SPECIFICATION) else link[0]

    return LINK.sub(kept, text)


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
