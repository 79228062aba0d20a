"""The options of `lpcli-ampl`, from its environment and its command line."""

import shlex
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from lpcli.adapters.search import is_search_option
from lpcli.adapters.spelling import value_of
from lpcli.api import KEYWORDS
from lpcli.core.errors import OptionError
from lpcli.core.options import unknown

VARIABLES = ("lpcli_options", "lpcli_ampl_options", "lpcli-ampl_options")  # Pyomo sets the last
# The names that AMPL's other solvers give to lpcli's keywords. `search.py` knows those of an integer search.
ALIASES = {
    **dict.fromkeys(("timelim", "timelimit", "lim:time"), "time_limit"),
    **dict.fromkeys(("iterlim", "iterlimit", "maxit", "lim:iter"), "max_iter"),
    "tech:threads": "threads",
    "tech:outlev": "outlev",
    "mip:gap": "gap",
    "nodelim": "max_nodes",
    "alg:relax": "relax",
}
OWN = {"objno": 1, "outlev": 0, "wantsol": 0}  # with their defaults
HELP = """\
method, linsolve, pivot   the algorithm, as 'lpcli methods' lists them
set.NAME                  a parameter of the method
crossover, presolve       0 or 1; likewise scale, exact and relax
tol                       the relative tolerance
time_limit, timelim       in seconds
max_iter, iterlim         the most iterations
gap, mipgap               the relative gap at which an integer search stops
max_nodes, nodelim        its most nodes
threads, seed             the most threads; the seed of any random choice
objno                     which objective to optimise, from 1; or 0 for none
outlev                    1 prints the log
wantsol                   1 writes STUB.sol even without -AMPL"""


class Directives(NamedTuple):
    """`keywords` are those of `lpcli.solve`. `objective` counts from 0."""

    keywords: dict[str, Any]
    objective: int
    shows_log: bool
    wants_file: bool


def directives_of(environment: Mapping[str, str], arguments: Sequence[str]) -> Directives:
    """Of two values for one option the later holds, and the command line comes last."""
    settings = [pair for name in VARIABLES for pair in _pairs(_words(name, environment.get(name, "")))]
    keywords: dict[str, Any] = dict(OWN)
    for given, text in [*settings, *_pairs(arguments)]:
        name = ALIASES.get(given.lower(), given.lower())
        if name.startswith("set."):
            keywords.setdefault("set", {})[name.removeprefix("set.")] = text
        elif name in OWN or (name in KEYWORDS and name != "set") or (is_search_option(name) and name != "start"):
            keywords[name] = value_of(text)
        else:
            raise unknown("option", given, [*KEYWORDS, *OWN])
    objno, outlev, wantsol = (_count(name, keywords.pop(name)) for name in OWN)
    return Directives(keywords, objno - 1, outlev > 0, wantsol % 2 == 1)


def _words(variable: str, text: str) -> list[str]:
    try:
        return shlex.split(text)
    except ValueError:
        raise OptionError(f"${variable} has a quotation mark that is not closed") from None


def _pairs(words: Sequence[str]) -> Iterator[tuple[str, str]]:
    """AMPL allows `name=value`, `name = value` and `name value`."""
    parts = (part for word in words for part in word.split("=", 1) if part)
    for name in parts:
        if (value := next(parts, None)) is None:
            raise OptionError(f"the option {name!r} has no value")
        yield name, value


def _count(name: str, value: object) -> int:
    if not (isinstance(value, int) and value >= 0):
        raise OptionError(f"{name} must be a whole number, 0 or more, not {value!r}")
    return value
