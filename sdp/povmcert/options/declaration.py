"""An option is a field of a dataclass, with its type and a `Flag`. All else follows from that."""

import os
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import MISSING, Field, dataclass, field, fields
from functools import cache
from types import UnionType
from typing import Any, Literal, TypeVar, Union, get_args, get_origin

from ..support.arguments import choice, items_of, truth_value
from ..support.errors import InputError
from ..support.files import guard_outputs

Given = TypeVar("Given", bound="Options")


@dataclass(frozen=True)
class Flag:
    help: str
    metavar: str | None = None
    names: tuple[str, ...] | None = None  # None: after the keyword. Empty: for the library only.
    positional: bool = False
    repeated: bool = False
    required: bool = False  # on the command line, although the library has a default
    group: str | None = None  # Only one of a group may be given.
    reads: bool = False  # It may name a file to read,
    words: tuple[str, ...] = ()  # unless it is one of these.
    file_in: Callable[[object], object] = lambda value: value  # where the name is only a part
    writes: bool = False
    keywords: tuple[str, ...] = ()  # other names for it, in the library
    synonyms: Mapping[str, str] = field(default_factory=dict, hash=False)  # of its words
    toml: tuple[type, ...] = ()  # what a problem file may give for it; nothing, if it may not

    def word_for(self, text: str) -> str | None:
        """The one of its words that the text spells, if any."""
        spelled = re.sub("[ _]", "-", text.lower())
        return spelled if spelled in self.words else self.synonyms.get(spelled)


@dataclass(frozen=True)
class Option:
    keyword: str
    annotation: object
    default: object
    flag: Flag

    @property
    def required(self) -> bool:
        return self.default is MISSING

    @property
    def names(self) -> tuple[str, ...]:
        if self.flag.names is not None:
            return self.flag.names
        if self.flag.positional:
            return ()
        spelled = self.keyword.replace("_", "-")
        return (f"-{spelled}", f"--{spelled}") if len(spelled) == 1 else (f"--{spelled}",)

    @property
    def aliases(self) -> list[str]:
        """Its other keywords, among them those that its flags spell."""
        spelled = [name[2:].replace("-", "_") for name in self.names if name.startswith("--")]
        words = [*self.flag.keywords, *([] if self.negated else spelled)]
        return [word for word in words if word != self.keyword]

    @property
    def negated(self) -> bool:
        """As --no-check is, for `check`."""
        return any(name.startswith("--no-") for name in self.names)

    @property
    def types(self) -> list[object]:
        is_union = get_origin(self.annotation) in (Union, UnionType)
        members = get_args(self.annotation) if is_union else (self.annotation,)
        return [member for member in members if member is not type(None)]

    @property
    def choices(self) -> tuple[str, ...]:
        first, *others = self.types
        return get_args(first) if get_origin(first) is Literal and not others else ()

    def validated(self, value: Any) -> object:
        """In its one plain form. None stands for the default."""
        if value is None:
            return None if self.required else self.default
        if self.choices:
            return choice(value, self.keyword.replace("_", "-"), self.choices)
        if self.types == [bool]:
            return truth_value(value, self.keyword)
        if isinstance(value, Iterator):
            return items_of(value, self.keyword)
        if isinstance(value, str) and self.flag.synonyms and not os.path.isfile(value):
            return self.flag.word_for(value) or value
        return value


@dataclass(frozen=True, eq=False)
class Options:
    """The base of each command's options."""

    def __post_init__(self) -> None:
        for option in declared(type(self)):
            object.__setattr__(
                self, option.keyword, option.validated(getattr(self, option.keyword))
            )

    def given(self) -> Iterator[tuple[Option, Any]]:
        for option in declared(type(self)):
            value = getattr(self, option.keyword)
            if value is not None or option.default is not None:
                yield option, value

    def one_of(self, group: str) -> tuple[str, Any]:
        """The keyword and the value of the group's one given option; (group, None) for none."""
        found = {
            option.keyword: value for option, value in self.given() if option.flag.group == group
        }
        if len(found) > 1:
            raise InputError(f"give only one of {' and '.join(found).replace('_', '-')}")
        return next(iter(found.items()), (group, None))

    def passed_to(self, other: type[Given], **changes: object) -> Given:
        """The options that another command takes too, under the same keywords."""
        keywords = {option.keyword for option in declared(other)} & vars(self).keys()
        return other(**{keyword: getattr(self, keyword) for keyword in keywords} | changes)

    def guard_files(self) -> None:
        """Before any long work: an output must be writable, and no other file of the command."""
        given = list(self.given())
        guard_outputs(
            [
                option.flag.file_in(item)
                for option, value in given
                if option.flag.reads
                for item in (value if option.flag.repeated and isinstance(value, list) else [value])
            ],
            [value for option, value in given if option.flag.writes],
        )


def declared(options: Any) -> list[Option]:
    return list(map(option_of, fields(options)))


@cache
def option_of(member: Field[Any]) -> Option:
    annotation, flag = get_args(member.type)
    return Option(member.name, annotation, member.default, flag)
