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
    r"|sigma|[d\u03b4][xyz]|(.*[ _.])?(err(or)?s?|std|sd|stderr|unc(ertainty)?)([ _.].*)?"
)
PRIOR_HEAD = re.compile(
    r"(?i).*prior(?!it).*|(.*_)?prob(s|as?|abilit(y|ies))?([_0-9].*)?|p|weights?|eta"
)
# A sentence too may hold the word "prior", so only these show that a line is a header.
SURE_PRIOR_HEAD = re.compile(r"(?i)(priors?|probabilit(y|ies)|prob|p|weights?|eta)(\W.*)?")
# These have other uses, so they head priors only where their numbers sum to 1.
POSSIBLE_PRIOR_HEAD = re.compile(r"(?i)q|w|value|p_?[ik]|p\(.*\)")
SHARE_HEAD = re.compile(r"(?i).*(count|shots|share|freq|fraction|percent|%).*")


def is_corner(head: str) -> bool:
    """As above an index, or above the names of the rows."""
    return bool(INDEX_HEAD.fullmatch(head) or NAME_HEAD.fullmatch(head))


def is_keyword(head: str) -> bool:
    """Whether it heads names, priors or notes."""
    return any(kind.fullmatch(head) for kind in (NAME_HEAD, PRIOR_HEAD, NOTE_HEAD))
