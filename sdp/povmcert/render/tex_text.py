"""Text as LaTeX, and about how wide LaTeX will set it."""

import re
import unicodedata

from ..support.text import printable

SPECIAL = {c: f"\\{c}" for c in "#$%&_{}"} | {
    "\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"\texttt{\char34}",
    "`": r"\textasciigrave{}", "[": "{[}", "]": "{]}", "*": "{*}", "\u00df": r"\ss{}",
    "\u00f8": r"\o{}", "\u0142": r"\l{}", "\u2212": "$-$", "\u00b2": "$^2$", "\u00d7": r"$\times$",
}  # fmt: skip
ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327", "`'^~\"rvc", strict=True))
GREEK_CAPITALS = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"

EM = 9.25  # points, at the \small size of a 10 pt document
SCRIPT = 0.78
BREAK = r"\penalty2000 "  # in mathematics: a place to break a line, if no + or - will do
TOKEN = re.compile(r"\\penalty2000 |\\[A-Za-z]+ ?|\\.|.")
# The widths of Computer Modern, in ems, rounded up.
WIDTHS = {
    **dict.fromkeys("il.,:;!'[]|", 0.28), **dict.fromkeys(" fj-", 0.34),
    **dict.fromkeys("rst()I", 0.4), **dict.fromkeys("cez", 0.45),
    **dict.fromkeys("0123456789/agoJ*", 0.5), **dict.fromkeys("bdhknpquvxyS", 0.56),
    **dict.fromkeys("mMN", 0.92), "W": 1.03, r"\,": 0.17, r"\min": 1.7, r"\max": 1.9,
    r"\exp": 1.6, r"\sqrt": 0.85, r"\ldots": 1.35,
    **dict.fromkeys(["{", "}", "$", r"\allowbreak", BREAK.strip()], 0),
    **dict.fromkeys([r"\phantom", r"\mathrm", r"\textit", r"\textbf", r"\'"], 0),
}  # fmt: skip
OPERATORS = {"+": 1.23, "-": 1.23, r"\times": 1.23, r"\cdot": 0.73} | dict.fromkeys(
    ["=", "<", ">", r"\leq", r"\geq", r"\neq", r"\ll", r"\gg"], 1.45
)


def escape_character(character: str) -> str:
    if character in SPECIAL or character.isascii():
        return SPECIAL.get(character, character)
    base, *marks = list(unicodedata.normalize("NFD", character))
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in ACCENTS:
        return f"\\{ACCENTS[marks[0]]}{{{base}}}"
    greek = re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(character, ""))
    if greek and ("\u03b1" <= character <= "\u03c9" or greek[1] == "CAPITAL"):
        name = greek[2].lower().replace("lamda", "lambda")
        if greek[1] == "SMALL" and name != "omicron":
            return f"$\\{name}$"
        if name.title() in GREEK_CAPITALS.split():
            return f"$\\{name.title()}$"
    return f"{{[}}U+{ord(character):04X}{{]}}"


def escape(text: str) -> str:
    """Long words get places at which a line may break."""
    words = []
    for word in unicodedata.normalize("NFC", printable(text)).split(" "):
        joint = r"\allowbreak{}" if len(word) > (24 if word.isascii() else 8) else ""
        words.append(joint.join(map(escape_character, word)))
    return re.sub("-(?=-)", "-{}", " ".join(words))


def take_width(tokens: list[str], in_math: bool) -> float:
    """Removes one token, or one group in braces, from the end of the list. In ems."""
    token = tokens.pop() if tokens else "}"
    if token == "{":
        total = 0.0
        while tokens and tokens[-1] != "}":
            total += take_width(tokens, in_math)
        del tokens[-1:]
        return total
    if token == r"\frac":
        return max(take_width(tokens, in_math), take_width(tokens, in_math)) + 0.25
    if in_math and token in ("^", "_"):
        return SCRIPT * take_width(tokens, False)
    if in_math and token == " ":
        return 0
    return OPERATORS[token] if in_math and token in OPERATORS else WIDTHS.get(token, 0.8)


def unbroken_widths(source: str) -> list[float]:
    """The widths in points of the stretches between the places where a line may break."""
    tokens = [token.rstrip() or " " for token in reversed(TOKEN.findall(source))]
    widths, in_math = [0.0], False
    while tokens:
        token = tokens[-1]
        in_math ^= token == "$"
        widths[-1] += EM * take_width(tokens, in_math)
        if token in ((*OPERATORS, BREAK.strip()) if in_math else (" ", r"\allowbreak")):
            widths.append(0.0)
    return widths
