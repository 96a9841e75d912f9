"""The checker as one runnable file."""

import io
import zipfile
from importlib.resources import files

ENTRY = """import sys

if sys.version_info < (3, 11):
    sys.stderr.write("This checker needs Python 3.11 or later.\\n")
    sys.exit(2)

from checker.command import main

sys.exit(main(sys.argv[1:]))
"""


def checker_archive() -> bytes:
    """Uncompressed and undated, so that its source can be read and its bytes compared."""
    sources = {"__main__.py": ENTRY} | {
        f"checker/{file.name}": file.read_text(encoding="utf-8")
        for file in files("povmcert.checker").iterdir()
        if file.name.endswith(".py")
    }
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in sorted(sources):
            entry = zipfile.ZipInfo(name)
            entry.create_system, entry.external_attr = 3, 0o100644 << 16
            archive.writestr(entry, sources[name])
    return buffer.getvalue()
