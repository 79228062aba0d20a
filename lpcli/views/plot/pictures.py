"""What every plot shares: the optional Matplotlib, the file formats, and names that stay text."""

import io
import math
import os
import sys
import warnings
from collections.abc import Callable
from contextlib import ExitStack
from importlib.util import find_spec
from typing import TYPE_CHECKING

from lpcli.core.errors import OptionError, WriteError
from lpcli.core.wording import printable
from lpcli.linalg.blas_sharing import use_blas
from lpcli.system import memory
from lpcli.system.files import write_whole

if TYPE_CHECKING:
    from matplotlib.figure import Figure

PICTURE_FORMATS = ("png", "svg", "pdf")
MATPLOTLIB_BYTES = 75e6  # of address space: what it takes to load and to draw a figure, and a quarter more
LONGEST_NAME = 32  # characters: a longer one would cover what it labels
PHASE_ONE_COLOUR = "#f7d774"  # the same behind the curves and behind the path


def require_plotting(path: str | None = None) -> None:
    """Raise `OptionError` now, before a long run, if nothing can be drawn, or nothing in the format of `path`."""
    if find_spec("matplotlib") is None:
        raise OptionError("--plot needs Matplotlib: pip install 'lpcli[plot]'")
    if path is not None:
        _picture_format(path)


def write_picture(draw: Callable[[], "Figure"], path: str) -> None:
    """Write what `draw` makes, whole or not at all, in the format that the extension names. No text is read as TeX.

    `draw` is to import what it needs of Matplotlib by itself.
    """
    require_plotting(path)
    try:
        picture = _rendered(draw, _picture_format(path))
    except Exception as fault:
        if not memory.is_lack(fault):
            raise
        raise WriteError(f"{path}: cannot be written: out of memory") from None
    write_whole(path, picture)


def _rendered(draw: Callable[[], "Figure"], format: str) -> bytes:
    if "matplotlib" not in sys.modules:  # an interpreter that runs out of memory amid an import may never return
        memory.require_within_limits(MATPLOTLIB_BYTES, "drawing")
    from matplotlib import rc_context

    picture = io.BytesIO()
    with (
        ExitStack() as resources,
        rc_context({"text.parse_math": False, "text.usetex": False, "svg.fonttype": "none"}),
        warnings.catch_warnings(),
    ):
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")  # drawn as a box
        if memory.within_limits() < math.inf:
            use_blas(1, resources)  # Matplotlib calls it
        draw().savefig(picture, format=format)
    return picture.getvalue()


def caption(name: str) -> str:
    """A user's name, cut short, and with escapes for the control characters that SVG cannot hold."""
    text = printable(name)
    return text if len(text) <= LONGEST_NAME else text[: LONGEST_NAME - 1] + "…"


def stage_colour(number: int) -> str:
    """The colour of a stage's title and of its path."""
    return f"C{number}"


def _picture_format(path: str) -> str:
    extension = os.path.splitext(path)[1][1:].lower()
    if extension not in PICTURE_FORMATS:
        raise OptionError(f"{path}: a plot's name must end in one of .{', .'.join(PICTURE_FORMATS)}")
    return extension
