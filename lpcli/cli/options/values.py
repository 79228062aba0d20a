"""From a value in an options file to the value that the option would have from the command line."""

from typing import Any

import click
from click.types import FloatParamType, FuncParamType, IntParamType

from lpcli.core.amounts import Amount
from lpcli.core.errors import OptionError
from lpcli.core.options import Options
from lpcli.pipeline.catalogue import resolve

# The TOML types that an option takes, by its own type. Any other option takes a string.
KINDS: dict[type, tuple[tuple[type, ...], str]] = {
    IntParamType: ((int,), "a whole number"),
    FloatParamType: ((int, float), "a number"),
    FuncParamType: ((str, int, float), "a string or a number"),
}
STRING = ((str,), "a string")
WORDS = {bool: "true or false", list: "a list", dict: "a table"}
CHECKED_ALONE = ("method", "linsolve", "pivot", "tol", "time_limit", "max_iter", "threads", "seed", "gap", "max_nodes")


def option_value(ctx: click.Context, option: click.Option, flag: str, given: object) -> Any:
    """`flag` is the spelling that was used, such as `--no-scale`. Raises `ValueError` or `click.BadParameter`."""
    if option.is_flag:
        _require(given, (bool,), WORDS[bool])
        return not given if flag in option.secondary_opts else given
    if option.name == "set":
        return _assignments(given)
    if option.nargs == 2:
        return _pairs(given)
    items = given if option.multiple and isinstance(given, list) else [given]
    if not items:
        raise OptionError("the list is empty")
    texts = [_text(option, item) for item in items]
    value = option.process_value(ctx, texts if option.multiple else texts[0])
    if option.name in CHECKED_ALONE:
        for each in value if option.multiple else [value]:
            resolve(Options(**{option.name: each}))
    return value


def _text(option: click.Option, given: object) -> str:
    _require(given, *next((kind for base, kind in KINDS.items() if isinstance(option.type, base)), STRING))
    if "\0" in str(given):
        raise OptionError("the string holds a NUL character")
    return str(given)


def _assignments(given: object) -> tuple[str, ...]:
    """The parameters of `set`, each as NAME=VALUE."""
    if isinstance(given, dict):
        for name, value in given.items():
            _require(value, (str, int, float), f"a string or a number for {name}")
        return tuple(f"{name}={value}" for name, value in given.items())
    items = given if isinstance(given, list) else [given]
    for item in items:
        if not (isinstance(item, str) and "=" in item[1:]):
            raise OptionError(f'expected a table, or a list of "NAME=VALUE", not {_described(item)}')
    return tuple(map(str, items))


def _pairs(given: object) -> tuple[tuple[str, str], ...]:
    """The patterns and values of an option that takes both."""
    entries = [list(entry) for entry in given.items()] if isinstance(given, dict) else given
    if isinstance(entries, list) and entries and not isinstance(entries[0], list):
        entries = [entries]
    if not (isinstance(entries, list) and all(isinstance(entry, list) and len(entry) == 2 for entry in entries)):
        raise OptionError(f'expected a table, or a list of ["PATTERN", VALUE], not {_described(given)}')
    for pattern, value in entries:
        _require(pattern, *STRING)
        _require(value, (str, int, float), f"a string or a number for {pattern}")
        Amount.of(value)
    return tuple((pattern, str(value)) for pattern, value in entries)


def _require(given: object, types: tuple[type, ...], expected: str) -> None:
    if type(given) not in types:  # to `isinstance`, true would be a whole number
        raise OptionError(f"expected {expected}, not {_described(given)}")


def _described(given: object) -> str:
    if isinstance(given, str):
        return f"the string {given!r}"
    return WORDS[type(given)] if isinstance(given, list | dict) else str(given).lower()
