"""The words by which people head a column, or call a variable."""

import re

NAME_HEAD = re.compile(
    r"(?i)((state|ket)[ _.]?)?(name|label)s?|states?|kets?|guess(es)?|outcomes?|elements?"
    r"|clusterings?|bits|hypothes[ie]s|truth|.+\\.+"
)
INDEX_HEAD = re.compile(
    r"(?i)|#|unnamed: [0-9]+(\.[0-9]+)?|\.\.\.1|level_[0-9]|index|idx|nr|no\.?|number|key"
    r"|(edge|link|row|state)?[ _.]?(id|index|names?|no|number)|edge|link|row|eid"
)
NOTE_HEAD = re.compile(
    r"(?i)colou?r|class|group|category|value|distance|time|notes?|comments?|description"
)
PRIOR_HEAD = re.compile(
    r"(?i).*prior(?!it).*|(.*_)?prob(s|as?|abilit(y|ies))?([_0-9].*)?|p|weights?|eta"
)
# A sentence too may hold the word "prior", so only these show that a line is a header.
SURE_PRIOR_HEAD = re.compile(r"(?i)(priors?|probabilit(y|ies)|prob|p|weights?|eta)(\W.*)?")
# These have other uses, so they head priors only where their numbers sum to 1.
POSSIBLE_PRIOR_HEAD = re.compile(r"(?i)q|w|value|p_[ik]|p\((state|[ikx])\)")
SUMMARY = re.compile("(?i)(grand )?totals?:?|sum|mean|average|min|max")  # It names a last row.
SHARE_HEAD = re.compile(r"(?i).*(count|shots|share|freq|fraction|percent|%).*")
AXIS = re.compile(r"(?:[rsnbp]|sigma|bloch|exp|mean)?([xyz])")
ERROR = re.compile(r"d|delta|err(or)?|std\w*|unc\w*")
STOKES = re.compile(r"(?i)[sr]_?([0-3])(?:/s_?0)?")
# s1, R2, +x and plus_x may name states as well as axes.
STATE_LIKE_AXIS = re.compile(r"[sRr]_?[0-3]|(?i:.*([-+|]|plus|minus|up|down|ket|state|rho).*)")


def axis_of(head: str) -> str:
    """Of a Bloch vector: x for sx, expX, X_mean and S1, and 0 for S0. Else empty."""
    if stokes := STOKES.fullmatch(head):
        return "0xyz"[int(stokes[1])]
    words = re.findall(r"[a-z]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", head[:99]).lower())
    axes = [match[1] for match in map(AXIS.fullmatch, words) if match]
    return axes[0] if len(axes) == 1 and not any(map(ERROR.fullmatch, words)) else ""


def is_corner(head: str) -> bool:
    """As above an index, or above the names of the rows."""
    return bool(INDEX_HEAD.fullmatch(head) or NAME_HEAD.fullmatch(head))


def is_keyword(head: str) -> bool:
    """Whether it heads names, priors or notes."""
    return any(kind.fullmatch(head) for kind in (NAME_HEAD, PRIOR_HEAD, NOTE_HEAD))
