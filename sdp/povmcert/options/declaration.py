"""An option is a field of a dataclass, with its type and a `Flag`. All else follows from that."""

import inspect
import textwrap
from collections.abc import Callable, Iterator
from dataclasses import MISSING, Field, dataclass, fields
from functools import cache, wraps
from types import UnionType
from typing import Any, Literal, ParamSpec, TypeVar, Union, get_args, get_origin

from ..support.arguments import choice
from ..support.errors import InputError
from ..support.files import guard_outputs

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")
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
    toml: tuple[type, ...] = ()  # what a problem file may give for it; nothing, if it may not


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
        """The other keywords that its flags spell."""
        spelled = [name[2:].replace("-", "_") for name in self.names if name.startswith("--")]
        return [] if self.negated else [word for word in spelled if word != self.keyword]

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


@dataclass(frozen=True, eq=False)
class Options:
    """The base of each command's options."""

    def __post_init__(self) -> None:
        for option, value in self.given():
            if option.choices:
                name = option.keyword.replace("_", "-")
                object.__setattr__(self, option.keyword, choice(value, name, option.choices))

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


def documented(docstring: str, options: list[Option]) -> str:
    """With a section Parameters, before the section Returns."""
    lines = ["Parameters", "----------"]
    for option in options:
        choices = f" : {{{', '.join(map(repr, option.choices))}}}" if option.choices else ""
        lines.append(option.keyword + choices)
        words = f"whether to {option.flag.help.removeprefix('do not ')}"
        text = words if option.negated else option.flag.help
        if option.aliases:
            text += f" (also by the keyword {' or '.join(option.aliases)})"
        lines += textwrap.wrap(text, 92, initial_indent="    ", subsequent_indent="    ")
    return inspect.cleandoc(docstring).replace(
        "Returns\n---", "\n".join(lines) + "\n\nReturns\n---"
    )


def takes(
    declaration: Callable[Arguments, Given],
) -> Callable[[Callable[[Given], Returned]], Callable[Arguments, Returned]]:
    """Turns a function of one `Options` into a public function, whose arguments are its fields."""

    def decorate(body: Callable[[Given], Returned]) -> Callable[Arguments, Returned]:
        options = declared(declaration)
        annotations = {option.keyword: option.annotation for option in options}
        annotations["return"] = body.__annotations__["return"]
        aliases = {alias: option.keyword for option in options for alias in option.aliases}
        aliases = {alias: keyword for alias, keyword in aliases.items() if alias not in annotations}
        parameters = inspect.signature(declaration).parameters
        signature = inspect.Signature(
            [given.replace(annotation=annotations[name]) for name, given in parameters.items()],
            return_annotation=annotations["return"],
        )

        @wraps(body)
        def call(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Returned:
            try:
                for alias in aliases.keys() & keywords.keys():
                    if aliases[alias] in keywords:
                        raise TypeError(f"got both {alias!r} and {aliases[alias]!r}")
                    keywords[aliases[alias]] = keywords.pop(alias)
                signature.bind(*arguments, **keywords)
            except TypeError as error:
                raise TypeError(f"{body.__name__}() {error}") from None
            given = declaration(*arguments, **keywords)
            given.guard_files()
            return body(given)

        vars(call)["__signature__"] = signature
        call.__annotations__, call.__doc__ = annotations, documented(body.__doc__ or "", options)
        return call

    return decorate
