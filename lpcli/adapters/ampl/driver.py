"""Read STUB.nl, solve it, and write STUB.sol."""

import os
import sys
from collections.abc import Sequence
from functools import partial

from lpcli.adapters.ampl.directives import HELP, Directives, directives_of
from lpcli.adapters.ampl.sol_file import message_of, sol_lines
from lpcli.adapters.bridge import Bridge
from lpcli.adapters.search import start_of
from lpcli.core.errors import LpcliError, ModelError, OptionError, ReadError
from lpcli.core.version import VERSION
from lpcli.formats.nl.reader import NlFile, read_nl
from lpcli.formats.sink import in_pieces, write_text
from lpcli.formats.source import open_source
from lpcli.system.deadline import Deadline
from lpcli.system.encoding import write_escaping

USAGE = """\
usage: lpcli-ampl STUB [-AMPL] [NAME=VALUE ...]

Solves the linear or integer program in STUB.nl.

  -AMPL, -s  write the answer to STUB.sol
  -=         list the options, which $lpcli_options may hold too
  -v         print the version"""
REPLIES = {
    "-v": f"lpcli {VERSION}",
    "--version": f"lpcli {VERSION}",
    "-=": HELP,
    **dict.fromkeys(("-?", "-h", "--help"), USAGE),
}
WRITES = ("-AMPL", "-s")
ERROR = 2  # the exit code, as of lpcli. After a solve it is 0, and the outcome stands in the .sol file

_BRIDGE = Bridge(ModelError, "relax=1")


def run(arguments: Sequence[str]) -> int:
    """Run one command line and return its exit code."""
    flags = [argument for argument in arguments if argument in REPLIES or argument in WRITES]
    words = [argument for argument in arguments if argument not in flags]
    if reply := next((REPLIES[flag] for flag in flags if flag in REPLIES), None):
        print(reply)
        return 0
    if not words or words[0].startswith("-"):
        print(USAGE, file=sys.stderr)
        return ERROR
    try:
        _solve(words[0].removesuffix(".nl"), directives_of(os.environ, words[1:]), writes=bool(flags))
    except (LpcliError, OSError, MemoryError) as fault:
        write_escaping(partial(print, file=sys.stderr), f"lpcli-ampl: {str(fault) or 'out of memory'}")
        return ERROR
    return 0


def _solve(stub: str, directives: Directives, writes: bool) -> None:
    nl = _read(f"{stub}.nl", directives.objective)
    options = {"start": start_of(nl.start.tolist()), **directives.keywords}
    result = _BRIDGE.solve(nl.model, options, [sys.stdout] if directives.shows_log else [])
    if writes or directives.wants_file:
        write_text(f"{stub}.sol", in_pieces(sol_lines(result, nl.header, directives.objective)))
    if not writes:  # otherwise the caller shows the message
        write_escaping(print, "\n".join(message_of(result)))


def _read(path: str, objective: int) -> NlFile:
    with open_source(path, Deadline()) as source:
        try:
            nl = read_nl(source, objective)
        except ModelError as fault:
            raise ReadError(path, None, str(fault)) from None
    if objective >= max(nl.header.objectives, 1):
        raise OptionError(f"objno is {objective + 1}, but the model has no more than {nl.header.objectives} objectives")
    return nl
