"""The door of the library: what every public function does with its arguments, and its errors.

Messages are written with flags, as the command line needs them. Here they get the keywords that a
caller in Python would write.
"""

import inspect
import re
import textwrap
from collections.abc import Callable, Sequence
from difflib import SequenceMatcher
from functools import wraps
from typing import ParamSpec, TypeVar

from ..support.errors import PovmcertError
from ..support.float_errors import default_float_errors
from .declaration import Option, Options, declared

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")
Given = TypeVar("Given", bound=Options)

# A user's own text, or a whole command; or else a flag, and the word after it.
FLAG_IN_MESSAGE = re.compile(
    r"""(?<!\w)'[^']*'|`[^`]*`|(?<![\w-])(--?[A-Za-z][\w-]*)(?: ("[^"]*"|[\w-]+(?:[:=]\w+)?))?"""
)


def with_keywords(message: str, options: list[Option]) -> str:
    """With gram=True for --gram, and method="block" for --method block."""
    by_flag = {name: option for option in options for name in option.names}

    def keyword_for(match: re.Match[str]) -> str:
        option, word = by_flag.get(match[1]), match[2] or ""
        if option is None:
            return match[0]
        if option.types == [bool]:
            return f"{option.keyword}={not option.negated} {word}".rstrip()
        if word.isdecimal() or word.startswith('"'):
            return f"{option.keyword}={word}"
        if word in (*option.choices, *option.flag.words) or ":" in word or "=" in word:
            return f'{option.keyword}="{word}"'
        return f"{option.keyword}=... {word}".rstrip()

    return FLAG_IN_MESSAGE.sub(keyword_for, message)


def nearest_keyword(word: str, known: list[str]) -> str:
    def likeness(keyword: str) -> float:
        ours, theirs = keyword.lower(), word[:100].lower()
        return SequenceMatcher(None, ours, theirs).ratio() + theirs.startswith(ours) / 3

    return max(known, key=likeness)


def bind(
    signature: inspect.Signature,
    aliases: dict[str, str],
    arguments: tuple[object, ...],
    keywords: dict[str, object],
) -> inspect.BoundArguments:
    for alias in aliases.keys() & keywords.keys():
        if aliases[alias] in keywords:
            raise TypeError(f"got both {alias!r} and {aliases[alias]!r}")
        keywords[aliases[alias]] = keywords.pop(alias)
    for word in keywords:
        if word not in signature.parameters:
            known = [*signature.parameters, *aliases]
            hint = f"; did you mean {nearest_keyword(word, known)!r}?" if known else ""
            raise TypeError(f"got an unexpected keyword argument {word!r}{hint}")
    return signature.bind(*arguments, **keywords)


def at_the_door(
    body: Callable[Arguments, Returned], options: Sequence[Option] = ()
) -> Callable[Arguments, Returned]:
    """Makes a function public. Its `options` have aliases, and flags that its errors may name."""
    signature = inspect.signature(body)
    aliases = {
        alias: option.keyword
        for option in options
        for alias in option.aliases
        if alias not in signature.parameters
    }

    @wraps(body)
    def call(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Returned:
        try:
            bound = bind(signature, aliases, arguments, keywords)
        except TypeError as error:
            raise TypeError(f"{body.__name__}() {error}") from None
        try:
            with default_float_errors():
                return body(*bound.args, **bound.kwargs)
        except PovmcertError as error:
            error._with_flags = error._with_flags or str(error)
            error.args = (with_keywords(str(error), list(options)),)
            raise

    return call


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
        lines += textwrap.wrap(
            text, 92, break_on_hyphens=False, initial_indent="    ", subsequent_indent="    "
        )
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
        parameters = inspect.signature(declaration).parameters

        @wraps(body)
        def call(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Returned:
            given = declaration(*arguments, **keywords)
            given.guard_files()
            return body(given)

        # Spelled out, the types would fill a screen. They stay in the annotations.
        vars(call)["__signature__"] = inspect.Signature(
            [given.replace(annotation=given.empty) for given in parameters.values()],
            return_annotation=annotations["return"],
        )
        call.__annotations__, call.__doc__ = annotations, documented(body.__doc__ or "", options)
        return at_the_door(call, options)

    return decorate
