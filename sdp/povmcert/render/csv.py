"""Records as CSV."""

import csv
import io
import json
import re
from typing import Any

from ..support.numbers import parse_number
from ..support.text import printable

FORMULA_START = re.compile(r"\s*[=+\-@]")


def csv_field(key: str, value: object) -> str:
    """A leading apostrophe keeps a spreadsheet from running a user's name as a formula."""
    text = "" if value is None else json.dumps(value) if isinstance(value, bool) else str(value)
    if key not in ("cost", "prior", "candidate"):
        return text
    return "'" * bool(FORMULA_START.match(text) and parse_number(text) is None) + printable(text)


def as_csv(records: list[dict[str, Any]]) -> str:
    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator="\n")
    writer.writerow(records[0])
    writer.writerows([csv_field(*item) for item in record.items()] for record in records)
    return buffer.getvalue()
