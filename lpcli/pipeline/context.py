"""What every step of a solve works with."""

from typing import NamedTuple

from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.methods.monitor import Monitor
from lpcli.numeric.arrays import Codes
from lpcli.pipeline.catalogue import METHODS
from lpcli.pipeline.kept import Kept
from lpcli.proof.check import Check


class Context(NamedTuple):
    """`check` judges answers to the `model`. `basis` is a start that the user has given, and `kept` is what a
    `Solver` has from its last solve.
    """

    model: Model
    check: Check
    options: Options
    monitor: Monitor
    basis: Codes | None
    kept: Kept | None

    @property
    def family(self) -> str:
        return METHODS[self.options.method].family

    def note(self, text: str) -> None:
        self.monitor.observer.note(text)
