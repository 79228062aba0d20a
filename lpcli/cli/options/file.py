"""`--options FILE`: which of its keys hold for a command, and what overrules them.

From weakest to strongest: the top of the file, the command's own table in it, and the command line.
"""

import os
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import click
from click.core import ParameterSource

from lpcli.cli.options.document import Document, read_document
from lpcli.cli.options.values import option_value
from lpcli.core.errors import OptionError
from lpcli.core.options import CHANGES, unknown

Values = dict[str, Any]  # by the name under which the command receives each

COMMANDS = ("solve", "explain", "repair", "sweep", "batch", "compare")  # each takes the file, and may have a table
# Of each pair, the one that is given in the stronger place cancels the other.
RIVALS = (
    ("--maximize", "--minimize"),
    ("--quiet", "--verbose"),
    ("--top", "--all"),
    ("--jobs", "--scheduler"),
    ("--integer", "--relax"),
)
# What a stronger place gives for these follows what the weaker one does.
CUMULATIVE = ("set", *CHANGES, "then_minimize", "then_maximize", "soften", "keep")
OF_THE_SEARCH = ("gap", "max_nodes", "start")  # whatever cancels `integer` cancels these too


def values_from_file(ctx: click.Context, path: str) -> Values:
    """The values that the file changes."""
    typed = {
        name: value for name, value in ctx.params.items() if ctx.get_parameter_source(name) != ParameterSource.DEFAULT
    }
    merged = _overruled(ctx.command, _OptionsReader(ctx, read_document(path)).values(), typed)
    _protect(path, ctx.command, merged)
    return {name: value for name, value in merged.items() if name not in typed or value != typed[name]}


class _OptionsReader:
    """Checks the whole file, so that a mistake shows under whichever command is tried first."""

    def __init__(self, ctx: click.Context, document: Document) -> None:
        self._ctx = ctx
        self._document = document
        self._name = str(ctx.command.name)

    def values(self) -> Values:
        top = {key: value for key, value in self._document.table.items() if key not in COMMANDS}
        owners = {key: self._owner(key) for key in top}
        shared = {
            name: self._converted(name, (), {key: top[key] for key in top if owners[key] == name})
            for name in dict.fromkeys(owners.values())
        }
        own = {name: self._table_of(name) for name in COMMANDS if name in self._document.table}
        for key, owner in owners.items():
            if owner != self._name:
                _warn(f"{self._name} has no {_flag(key)}, and ignores it: put it under [{owner}] in the options file")
        return _overruled(self._ctx.command, shared.get(self._name, {}), own.get(self._name, {}))

    def _owner(self, key: str) -> str:
        """The running command if it has this option, and else another that has."""
        known = list(COMMANDS)
        for name in dict.fromkeys((self._name, *COMMANDS)):
            options = _long_options(self._command(name))
            if _flag(key) in options:
                return name
            known += [flag.removeprefix("--") for flag in options]
        raise self._unknown((key,), "option", known)

    def _table_of(self, name: str) -> Values:
        table = self._document.table[name]
        if not isinstance(table, dict):
            raise self._document.error((name,), f"{name}: expected a table of options, under [{name}]")
        return self._converted(name, (name,), table)

    def _converted(self, command: str, place: tuple[str, ...], table: Mapping[str, object]) -> Values:
        options = _long_options(self._command(command))
        values: Values = {}
        for key, given in table.items():
            keys, option = (*place, key), options.get(_flag(key))
            if option is None:
                raise self._unknown(keys, f"option of {command}", [flag.removeprefix("--") for flag in options])
            if option.name in values:
                raise self._document.error(keys, f"{key}: the option is given twice, in two spellings")
            try:
                values[str(option.name)] = option_value(self._ctx, option, _flag(key), given)
            except (ValueError, click.BadParameter) as fault:
                raise self._document.error(keys, f"{key}: {fault}") from None
        return values

    def _unknown(self, keys: tuple[str, ...], kind: str, known: list[str]) -> Exception:
        if keys[-1] == "options":
            return self._document.error(keys, "an options file cannot name another")
        return self._document.error(keys, str(unknown(kind, keys[-1], sorted(set(known)))))

    def _command(self, name: str) -> click.Command:
        """Another command is loaded only if the file has something for it."""
        if name == self._name:
            return self._ctx.command
        program = self._ctx.find_root()
        assert isinstance(program.command, click.Group)
        command = program.command.get_command(program, name)
        assert command is not None
        return command


def _flag(key: str) -> str:
    return "--" + key.replace("_", "-")


def _long_options(command: click.Command) -> dict[str, click.Option]:
    return {
        flag: option
        for option in command.params
        if isinstance(option, click.Option)
        for flag in (*option.opts, *option.secondary_opts)
        if flag.startswith("--") and flag != "--options"
    }


def _overruled(command: click.Command, weaker: Values, stronger: Values) -> Values:
    """Merge two sets of values. Of two assignments to one parameter of `set`, the later holds."""
    names = {flag: str(option.name) for flag, option in _long_options(command).items()}
    pairs = [(names[one], names[other]) for one, other in RIVALS if one in names and other in names]
    cancelled = {name for pair in pairs if any(map(stronger.get, pair)) for name in pair}
    if stronger.get("relax") or stronger.get("integer") is False:
        cancelled.update(OF_THE_SEARCH)
    merged = {name: value for name, value in weaker.items() if name not in cancelled} | stronger
    for name in CUMULATIVE:
        if name in weaker and name in stronger:
            merged[name] = (*weaker[name], *stronger[name])
    return merged


def _protect(path: str, command: click.Command, values: Values) -> None:
    """Refuse an output that would replace the options file."""
    for flag, option in _long_options(command).items():
        other = values.get(str(option.name)) if option.metavar == "FILE" else None
        if other and os.path.isfile(other) and os.path.samefile(other, path):
            raise OptionError(f"{flag} names {other}, which is the options file")


def _warn(message: str) -> None:
    with suppress(OSError):  # a log that cannot be shown is no reason to give up a solve
        click.echo(f"warning: {message}", err=True)
