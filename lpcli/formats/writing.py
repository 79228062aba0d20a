"""From a model to a file."""

import os
from collections.abc import Iterator
from dataclasses import dataclass

from lpcli.core.errors import ModelError, OptionError
from lpcli.core.model import Model
from lpcli.core.options import truth, unknown
from lpcli.formats.packing import PACKED_ENDINGS, packing_of
from lpcli.formats.sink import in_pieces, write_text
from lpcli.system.files import check_writable

FORMATS = ("mps", "lp")


def write(
    model: Model, path: str | os.PathLike[str], format: str | None = None, *, fixed: bool = False
) -> tuple[str, ...]:
    """Write the model, whole or not at all, as .mps or .lp; a further .gz, .bz2, .xz, .zst or .zip compresses it.

    `format` overrides the extension, and `fixed` asks for fixed MPS. Returns a warning for each kind of change that
    the format forced, such as replaced names.
    """
    if not isinstance(model, Model):
        raise ModelError(f"write takes a Model and then a path, not {type(model).__name__} first")
    if not isinstance(path, str | os.PathLike):
        raise OptionError(f"write takes the path of a file, not {path!r}")
    target = Target.of(os.fsdecode(path), format, truth("fixed", fixed))
    check_writable(target.path)
    return target.write(model)


@dataclass(frozen=True)
class Target:
    """A file to be written, and its form."""

    path: str
    format: str
    fixed: bool

    @classmethod
    def of(cls, path: str, format: str | None, fixed: bool) -> "Target":
        unpacked = path.lower().removesuffix(packing_of(path))
        if format is None:
            format = os.path.splitext(unpacked)[1].removeprefix(".")
            if format not in FORMATS:
                raise OptionError(f"{path}: the name must end in .mps or .lp, which {PACKED_ENDINGS} may follow")
        if not isinstance(format, str) or format not in FORMATS:
            raise unknown("format", format, FORMATS)
        if fixed and format != "mps":
            raise OptionError("only MPS has a fixed form")
        return cls(path, format, fixed)

    def pieces(self, model: Model, notes: list[str]) -> Iterator[str]:
        """The text in pieces of whole lines. Once they are all taken, `notes` holds the warnings."""
        from lpcli.formats.writers import lp, mps

        lines = lp.lp_lines if self.format == "lp" else mps.fixed_mps_lines if self.fixed else mps.free_mps_lines
        return in_pieces(lines(model, notes))

    def write(self, model: Model) -> tuple[str, ...]:
        notes: list[str] = []
        write_text(self.path, self.pieces(model, notes))
        return tuple(notes)
