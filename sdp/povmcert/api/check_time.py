"""How long a check will take, from a glance at the certificate. It needs no NumPy."""

import json
import operator
import re
from contextlib import suppress
from typing import Any

from ..checker.reading import Malformed, parse
from ..problems.two_clusters.timings import table_work, typical_bits, work_by_distance
from ..support.workers import Work

BLOCK_SECONDS_PER_BYTE = 5e-6


def seems_by_distance(table: str) -> bool:
    """Whether the guesses of sizes 1 and 3 cost the same, at equal distances and true sizes.

    The text starts after the table's opening bracket, and only its first four parts are parsed.
    """
    decoder, parts, end = json.JSONDecoder(), list[Any](), 0
    try:
        while len(parts) < 4:
            part, end = decoder.raw_decode(table, table.index("[", end))
            parts.append(part)
        return all(map(operator.eq, parts[1][0][1:], parts[3][1]))
    except (ValueError, LookupError, TypeError, RecursionError):
        return False


def work_of_blocks(data: bytes) -> Work:
    """The general proof factors a matrix for each guess, and the square-root proof has products."""
    seconds = 0.0
    with suppress(Malformed, LookupError, TypeError):  # The checker will say what is wrong.
        for witness in (item["witness"] for item in parse(data)["proof"]["blocks"] if item):
            if "primal" in witness:
                guesses, side = len(witness["primal"]), len(witness["dual"]["gamma"])
                seconds += (1e-7 + 3.7e-8 * guesses) * side**3
            elif "root" in witness:
                side = len(witness["root"]["real"])
                seconds += 1e-5 * side**2 + 2e-8 * side**3
            elif "sign" in witness:
                parts = 3 if witness["sign"]["imag"] else 1
                seconds += 5e-7 * parts * len(witness["sign"]["real"]) ** 3
    return Work(seconds)


def apparent_work(data: bytes) -> Work:
    """Of checking, from a glance at the file. It only guides a notice and the number of workers."""
    data = data.replace(b"\0", b"")
    if re.search(rb'"kind"\s*:\s*"blocks"', data):
        return work_of_blocks(data)
    N, d = (re.search(rb'"%s"\s*:\s*([0-9]{1,5})\b' % key, data) for key in (b"N", b"d"))
    if re.search(rb'"method"\s*:\s*"block"', data):
        return Work(len(data) * BLOCK_SECONDS_PER_BYTE)
    if not (N and d and int(N[1]) <= min(1000, 2 * data.count(b"theta"))):
        return Work(0)
    size, named = int(N[1]), re.search(rb'"cost"\s*:\s*"(trace|infidelity)"', data)
    bits, table = typical_bits(size, max(2, int(d[1]))), re.search(rb'"table"\s*:\s*\[', data)
    if table and seems_by_distance(data[table.end() :][: 2**22].decode(errors="replace")):
        return work_by_distance(size, bits, False, has_table=True)
    if size <= 200 and (named or table or re.search(rb'"(n_guess|n[01][01])"', data)):
        distances = [named[1].decode()] if named else []
        whole, solving = (table_work(size, check, distances).seconds for check in (True, False))
        return Work(whole - solving)
    return work_by_distance(size, bits, False)
