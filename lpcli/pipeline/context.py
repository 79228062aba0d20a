"""What every step of a solve works with."""

from typing import NamedTuple

from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.methods.monitor import Monitor
from lpcli.methods.simplex.live import LiveSimplex
from lpcli.numeric.arrays import Codes
from lpcli.pipeline.catalogue import METHODS
from lpcli.proof.check import Check


class Context(NamedTuple):
    """`check` judges answers to the `model`. `basis` is a start that the user has given, and `simplex` is the live
    simplex that a `Solver` keeps from one solve to the next.
    """

    model: Model
    check: Check
    options: Options
    monitor: Monitor
    basis: Codes | None
    simplex: LiveSimplex | None

    @property
    def family(self) -> str:
        return METHODS[self.options.method].family

    def note(self, text: str) -> None:
        self.monitor.observer.note(text)
