"""The `lpcli` program: its commands, and the one place where a failure becomes a message and an exit code."""

import gc
import os
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from itertools import takewhile
from typing import NoReturn

import click

from lpcli.cli import exit_codes
from lpcli.cli.display import streams
from lpcli.cli.loading import import_undisturbed
from lpcli.cli.sigterm import SigtermHandler
from lpcli.core.errors import LpcliError, ReadError
from lpcli.core.status import Status
from lpcli.core.version import VERSION
from lpcli.system import memory

# Each command, with the module that defines it as a function of the same name.
COMMANDS = {
    "solve": "lpcli.cli.commands.solve.command",
    "explain": "lpcli.cli.commands.explain",
    "repair": "lpcli.cli.commands.repair",
    "sweep": "lpcli.cli.commands.sweep",
    "diff": "lpcli.cli.commands.diff",
    "verify": "lpcli.cli.commands.verify",
    "batch": "lpcli.cli.commands.batch.command",
    "compare": "lpcli.cli.commands.compare",
    "info": "lpcli.cli.commands.info",
    "convert": "lpcli.cli.commands.convert",
    "methods": "lpcli.cli.commands.methods",
}


class _CommandContext(click.Context):
    def get_help(self) -> str:
        from lpcli.cli.help import help_page

        return help_page(self)


class LazyGroup(click.Group):
    """Imports only the command that runs, and its help and completions only when they are asked for."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = getattr(import_undisturbed(COMMANDS[cmd_name]), cmd_name)
        command.context_class = _CommandContext
        if ctx.resilient_parsing:
            from lpcli.cli.completion import add_completions

            add_completions(command)
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        name = args[0]
        if name not in COMMANDS and not name.startswith("-") and not ctx.resilient_parsing:
            from difflib import get_close_matches

            nearest = [f"lpcli solve {name}"] if os.path.isfile(name) else get_close_matches(name, COMMANDS, n=1)
            ctx.fail(f"No such command {name!r}." + (f" Did you mean {nearest[0]!r}?" if nearest else ""))
        return super().resolve_command(ctx, args)


@click.group(cls=LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, message="lpcli %(version)s")
def program() -> None:
    """Solve linear programs, and check every answer on the model as you wrote it.

    Start with: lpcli solve model.mps

    For the options and examples of a command: lpcli COMMAND --help
    """


def run_and_exit() -> NoReturn:
    with SigtermHandler() as sigterm:
        code = run(sys.argv[1:])
    if sigterm.has_come and code == exit_codes.INTERRUPTED:
        code = exit_codes.TERMINATED
    if any(thread.daemon for thread in threading.enumerate()):
        os._exit(code)  # work left behind at a limit may hold locks that an orderly shutdown would wait for
    gc.freeze()  # spares the shutdown a search for garbage, which takes longer than a small solve
    sys.exit(code)


def run(arguments: Sequence[str]) -> int:
    """Run one command line and return its exit code."""
    streams.tolerate_any_encoding()
    try:
        return int(program.main(arguments, prog_name="lpcli", standalone_mode=False) or 0)
    except streams.ReaderGone:
        return exit_codes.CLOSED_PIPE
    except (click.Abort, KeyboardInterrupt):
        streams.log("interrupted")
        _answer_in_json(arguments, status=Status.INTERRUPTED)
        return exit_codes.BY_STATUS[Status.INTERRUPTED]
    except (click.ClickException, LpcliError, OSError, MemoryError) as fault:
        _report(fault, arguments)
        return exit_codes.ERROR
    except Exception as fault:
        if not memory.is_lack(fault):
            raise
        _report(MemoryError(), arguments)
        return exit_codes.ERROR


def _report(fault: Exception, arguments: Sequence[str]) -> None:
    if isinstance(fault, click.exceptions.NoArgsIsHelpError):
        streams.log(fault.format_message())
        return
    message, line = _message(fault), None
    if isinstance(fault, ReadError):
        line = fault.line
        streams.log(streams.printable(message))  # bare `file:line: cause`, which editors can follow
    else:
        streams.log_error(message)
    if isinstance(fault, click.UsageError) and fault.ctx:
        streams.log(f"Try '{fault.ctx.command_path} --help'.")
    _answer_in_json(arguments, status="error", error={"message": message, "line": line})


def _message(fault: Exception) -> str:
    if isinstance(fault, click.ClickException):
        return fault.format_message()
    if isinstance(fault, MemoryError) or (isinstance(fault, OSError) and memory.is_lack(fault)):
        return f"out of memory: {fault}" if str(fault) else "out of memory"
    return str(fault)


def _answer_in_json(arguments: Sequence[str], **fields: object) -> None:
    """Looks at the raw arguments, because the fault may be that they could not be parsed."""
    if "--json" in takewhile(lambda argument: argument != "--", arguments):
        from lpcli.cli.display.json_output import as_json
        from lpcli.core.result import SCHEMA

        with suppress(streams.ReaderGone, OSError):
            streams.answer(as_json({"schema": SCHEMA, **fields}))
