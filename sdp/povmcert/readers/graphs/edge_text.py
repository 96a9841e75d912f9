"""What stands in the text of an edge list beside cells: dashes, dictionaries of attributes, and
tuples.
"""

import ast
import re
import warnings

from ...support.errors import InputError
from ...support.text import quoted
from ..formats.sheets import Sheet
from ..formats.text_tables import split_sheet

DICTIONARY = re.compile(r'"?(\{(?:[\'"].*)?\})"?(?=[ \t,;]*$)', re.MULTILINE)
TUPLE_NODE = re.compile(r"(?<![^\s,;])\(-?[0-9]+(?:, -?[0-9]+)+\)")
MARKER = re.compile(r"\{([0-9]+)\}")

JOINED_PAIR = re.compile(
    r"^ *\(?(\w+) ?(?:--?|\u2013|<?->|\u2192|(?<=\w), ?(?=\w+\))) ?(\w+)\)?;?"
    r"(?=$|[ \t,;:]+[0-9.]+$)[,;:]?",
    re.M,
)
ON_ONE_LINE = re.compile(r"\s*\{?(\w+ ?(--?|<->) ?\w+[,;] ?)+\w+ ?(--?|<->) ?\w+\}?\s*")
PRINTED_LIST = re.compile(r"\s*(?:Edge\w*View\()?\[\s*[(\[](.*?)[)\]]\s*\]\)?\s*", re.S)
Attributes = dict[str, object]


def attribute_value(node: ast.expr, text: str) -> object:
    """Numbers stay text, so that they are read exactly. Nothing is evaluated."""
    if isinstance(node, ast.Call) and not node.keywords and len(node.args) in (1, 2):
        parts = [attribute_value(argument, text) for argument in node.args]
        called = ast.unparse(node.func).rpartition(".")[2]
        if called == "Fraction":
            return "/".join(map(str, parts))
        if len(parts) == 1 and re.fullmatch("(float|u?int)[0-9]*|str_|Decimal|array", called):
            return parts[0]
    if isinstance(node, ast.Constant) and isinstance(node.value, str | bool):
        return node.value
    return ast.get_source_segment(text, node)


def parse_attributes(text: str, shown: str) -> Attributes:
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(text, mode="eval").body if len(text) < 2000 else None
        if isinstance(tree, ast.Dict) and None not in tree.keys:
            pairs = zip(filter(None, tree.keys), tree.values, strict=True)
            return {str(attribute_value(k, text)): attribute_value(v, text) for k, v in pairs}
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        pass
    raise InputError(f"in {shown}, the attributes {quoted(text)} are not readable")


def one_edge_on_each_line(text: str) -> str:
    """Of a list as networkx, JSON or Mathematica prints it, unless it is an array of numbers."""
    listed = PRINTED_LIST.fullmatch(text)
    if listed and re.match(r"""\s*["']|[^\n#]*\{["']""", listed[1]):
        return re.sub(r"[)\]],\s*[(\[]", "\n", listed[1])
    if ON_ONE_LINE.fullmatch(text[:100_000]):
        return re.sub("[,;]", "\n", text.strip().strip("{}"))
    return text


def split_edge_text(text: str, shown: str) -> tuple[Sheet, list[Attributes]]:
    """Each dictionary leaves a cell such as {7}, its place in the list."""
    dictionaries: list[Attributes] = []

    def marker(match: re.Match[str]) -> str:
        is_quoted = match[0].startswith('"')
        dictionaries.append(
            parse_attributes(match[1].replace('""', '"') if is_quoted else match[1], shown)
        )
        return f"{{{len(dictionaries) - 1}}}"

    plain = [line for line in text.split("\n") if len(line.split()) and not line.startswith("#")]
    joined = list(filter(JOINED_PAIR.match, plain))
    if joined and (
        2 * len(joined) > len(plain) or any(line.strip()[0].isdigit() for line in joined)
    ):  # as in 0-1
        text = JOINED_PAIR.sub(r"\1 \2 ", text)
    lines = [
        line
        if re.match(r"\s*#(?!\w+[ ,\t]\S+[ ,\t]\{)", line) or len(line) > 5000
        else DICTIONARY.sub(marker, line)
        for line in text.split("\n")
    ]
    text = TUPLE_NODE.sub(lambda match: f'"{match[0]}"', "\n".join(lines))
    return split_sheet(text, shown), dictionaries
