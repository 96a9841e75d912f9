"""The sample certificates of each format version, and how to edit one as a forger would."""

import hashlib
import json
from functools import reduce
from operator import getitem
from pathlib import Path

from povmcert.checker.reading import Malformed, Rejected
from povmcert.checker.verify import verify

DATA = Path(__file__).parent / "data"
VERSION_1 = DATA / "version-1"
FILES = {path.stem: path for path in sorted(DATA.glob("version-*/certificates/*.json"))}
NAMES = list(FILES)


def load(name):
    return json.loads(FILES[name].read_text())


def paths(value, path=()):
    """The path of everything below the top."""
    children = (
        value.items()
        if isinstance(value, dict)
        else enumerate(value)
        if isinstance(value, list)
        else ()
    )
    for key, child in children:
        yield (*path, key)
        yield from paths(child, (*path, key))


def at(document, path):
    return reduce(getitem, path, document)


def resealed(document):
    """A digest is no signature: a forger can make a new one."""
    problem = document.get("problem") if isinstance(document, dict) else None
    for part in problem.values() if isinstance(problem, dict) else ():
        if isinstance(part, dict) and len(part) == 3 and {"name", "sha256"} < set(part):
            (key,) = set(part) - {"name", "sha256"}
            text = json.dumps([part["name"], key, part[key]], separators=(",", ":"))
            part["sha256"] = hashlib.sha256(text.encode()).hexdigest()
    return document


def status(document):
    try:
        verify(document if isinstance(document, bytes) else json.dumps(document).encode())
    except Rejected:
        return 1
    except Malformed:
        return 2
    return 0
